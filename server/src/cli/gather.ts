import path from 'node:path';
import type { FileTree } from '../text/file-tree';
import type { Location } from '../text/location';
import { Refusal } from '../text/refusal';
import { childPath, isAtOrBelow, pathWithin } from '../workspace/relative-path';
import type { Results } from './formats/results';
import { Places } from './places';
import { scopeOf } from './scope';
import type { Subject } from './subject';

/** The findings of one project or several, by paths from the folder that holds them all. */
export function resultsOf(subjects: readonly [Subject, ...Subject[]]): Results {
  const root = subjects.map(({ workspace }) => workspace.root).reduce(commonFolder);
  const parts = subjects.map((subject) => ({ subject, folder: pathWithin(root, subject.workspace.root) ?? '' }));
  const results = parts.map(({ subject, folder }) => resultsBelow(folder, subject));
  const read: FileTree['read'] = (file) => {
    const part = parts.find(({ folder }) => isAtOrBelow(folder, file));
    return part?.subject.workspace.read(part.folder ? file.slice(part.folder.length + 1) : file) ?? { kind: 'missing' };
  };
  return {
    findings: results.flatMap(({ findings }) => findings),
    skipped: results.flatMap(({ skipped }) => skipped),
    places: new Places({ workspace: { root }, folder: subjects[0].folder }, { read }),
  };
}

function resultsBelow(folder: string, subject: Subject): Omit<Results, 'places'> {
  const { findings, skipped } = subject.workspace.report();
  const isInScope = scopeOf(subject);
  const moved = (location: Location): Location => ({ ...location, file: childPath(folder, location.file) });
  return {
    findings: findings
      .filter(({ location }) => isInScope(location.file))
      .map((finding) => ({
        ...finding,
        location: moved(finding.location),
        related: finding.related.map((hop) => ({ ...hop, location: moved(hop.location) })),
      })),
    // A skipped file is listed wherever it is, as verdicts in scope may have needed it.
    skipped: skipped.map((entry) => ({ ...entry, file: childPath(folder, entry.file) })),
  };
}

function commonFolder(a: string, b: string): string {
  if (pathWithin(a, b) !== undefined) return a;
  if (a === path.dirname(a)) throw new Refusal('The paths lie on separate drives. Check one at a time.');
  return commonFolder(path.dirname(a), b);
}
