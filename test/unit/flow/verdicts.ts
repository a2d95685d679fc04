import assert from 'node:assert/strict';
import { RULES } from '../../../server/src/rules/all';
import { swift } from '../../../server/src/rules/example';
import { LineMap } from '../../../server/src/text/lines';
import { assertFindings, mapTexts, unmarked, workspaceOf, type Files } from '../../support/apps';

const FLOW_RULES = [
  'undefined-modifier',
  'no-root-controller',
  'controller-not-installed',
  'controller-not-listening',
  'scene-delegate-not-connected',
  'behind-presentation',
  'uncertain-path',
];
const levels = new Map(RULES.filter(({ id }) => !FLOW_RULES.includes(id)).map(({ id }) => [id, 'off'] as const));

/** The flow findings are those marked `// finds: rule`, and the uses that reach UIKit those marked `// reaches`. */
export function assertVerdicts(workspace: Files, configuration = {}) {
  const report = assertFindings(workspace, { levels, ...configuration });
  const texts = unmarked(workspace);
  const expected = Object.entries(workspace).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => (line.includes('// reaches') ? `${file}:${index + 1}` : [])),
  );
  const reaching = report
    .traces()
    .flatMap(({ uses }) => uses.filter(({ verdict, mechanism }) => verdict === 'reaches' && mechanism !== 'override'))
    .map(({ location: { file, start } }) => `${file}:${new LineMap(texts[file]).positionAt(start).line + 1}`);
  assert.deepEqual([...new Set(reaching)].sort(), expected.sort());
  return report;
}

/** One file is `HomeView.swift`. */
export function app(kind, files: Files | string, settings = {}) {
  const named = typeof files === 'string' ? { 'HomeView.swift': files } : files;
  const imported = mapTexts(named, (text, file) =>
    file.endsWith('.swift') && !text.startsWith('import') ? `import SwiftUI\n${text}` : text,
  );
  return workspaceOf({ app: kind, files: imported, settings });
}

export function home(body: string, members = '') {
  return `struct HomeView: View {\n@State var on = false\n${members}\nvar body: some View {\n${body}\n}\n}\n`;
}

export function player(mark: string) {
  return swift`
    struct Player: View {
        var body: some View {
            Color.black.supportedOrientations(.landscape) // MARK
        }
    }`.replace('MARK', mark);
}
