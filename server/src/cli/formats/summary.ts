import { SEVERITIES, UNCERTAIN_PATH, type Finding, type Severity } from '../../rules/finding';
import { WHOLE_WORKSPACE } from '../../text/file-tree';
import { isProblem } from '../../workspace/fix-all';
import { counted } from '../terminal';
import type { Results } from './results';

/** One line, which calls a run clean only if everything was read and followed. */
export function summaryOf({ findings, skipped }: Results, hasNoSources = false): string {
  if (findings.length === 0 && hasNoSources) return 'Nothing was checked: there are no Swift files.';
  if (findings.length === 0 && skipped.length > 0 && skipped.every(({ file }) => file === WHOLE_WORKSPACE))
    return 'Nothing was checked: no Swift file is part of an iOS app.';
  const counts = SEVERITIES.flatMap((severity) => tally(findings, severity)).join(', ');
  const fileCount = new Set(skipped.map(({ file }) => file)).size;
  const doubtCount = findings.filter(({ rule }) => rule === UNCERTAIN_PATH).length;
  const gaps = [
    ...(fileCount > 0 ? [`${counted(fileCount, 'file was', 'files were')} skipped`] : []),
    ...(doubtCount > 0 ? [`${counted(doubtCount, 'request')} could not be followed`] : []),
  ];
  const caveat = gaps.length > 0 ? ` ${gaps.join(' and ')}, so findings may be missing.` : '';
  if (findings.some(isProblem)) return `Found ${counts}.${caveat}`;
  const extent = fileCount > 0 ? ' in what was read' : doubtCount > 0 ? ' in what was followed' : '';
  return `No problems found${extent}${counts && ` (${counts})`}.${caveat}`;
}

function tally(findings: readonly Finding[], severity: Severity): string[] {
  const count = findings.filter((finding) => finding.severity === severity).length;
  return count === 0 ? [] : [counted(count, severity, severity === 'info' ? 'info' : undefined)];
}
