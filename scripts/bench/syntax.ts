import { createHash } from 'node:crypto';
import { Engine } from '../../server/src/engine/engine';
import { keyOf, namesIn } from '../../server/src/swift/name-index';
import { parseSwift } from '../../server/src/swift/parser';
import type { SwiftFile } from '../../server/src/swift/syntax';
import { textOf } from '../../server/src/text/file-tree';
import { LineMap } from '../../server/src/text/lines';
import { Workspace } from '../../server/src/workspace/workspace';

export interface SyntaxSurvey {
  files: number;
  names: number;
  /** The first error of each file that has one. */
  readonly errors: string[];
  /** Names that the tree has and the index lacks: a question about one would pass its file over. */
  readonly unindexed: string[];
}

/** Parses every distinct Swift file in full. */
export function surveySyntax(folders: readonly string[]): SyntaxSurvey {
  const survey: SyntaxSurvey = { files: 0, names: 0, errors: [], unindexed: [] };
  const seen = new Set<string>();
  for (const folder of folders) {
    const workspace = new Workspace(folder, new Engine());
    for (const file of workspace.paths().filter((each) => each.endsWith('.swift'))) {
      const text = textOf(workspace, file) ?? '';
      const digest = createHash('sha1').update(text).digest('base64');
      if (seen.has(digest)) continue;
      seen.add(digest);
      survey.files++;
      const result = parseSwift(workspace.absolutePath(file), text);
      if (result.kind === 'parsed') inspect(result.file, survey);
      else survey.errors.push(`${workspace.absolutePath(file)}: ${result.reason}`);
    }
  }
  return survey;
}

function inspect(file: SwiftFile, survey: SyntaxSurvey): void {
  const placeAt = (offset: number): string => `${file.path}:${new LineMap(file.text).positionAt(offset).line + 1}`;
  const [error] = file.damageAt(file);
  if (error) survey.errors.push(placeAt(error.start));
  const keys = new Set(namesIn(file.text).keys);
  for (const [node] of [...file.references.values(), ...file.declarations.values()]) {
    // Operators, `_` and the like are not looked up by name.
    if (!node || !/^[\p{L}_$][\p{L}\p{N}_]+$|^\p{L}$/u.test(node.name)) continue;
    survey.names++;
    if (!keys.has(keyOf(node.name, 'mention'))) survey.unindexed.push(`${placeAt(node.start)}: ${node.name}`);
  }
}
