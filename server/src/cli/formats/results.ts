import type { Fix } from '../../fixes/fix';
import type { Finding, FixEffort } from '../../rules/finding';
import type { SkippedFile } from '../../text/file-tree';
import { isProblem } from '../../workspace/fix-all';
import type { Places } from '../places';

/** What every format of `check` prints. */
export interface Results {
  readonly findings: readonly Finding[];
  readonly skipped: readonly SkippedFile[];
  readonly places: Places;
}

export function readyFixesOf(finding: Finding, effort?: FixEffort): Fix[] {
  return finding.fixes(effort).filter((outcome) => outcome.kind === 'ready');
}

/**
 * Those whose fixes are worth trying out: that takes an analysis each, so all of a long list would cost the square of its
 * length. Problems come before infos, as they are what `fix --unsafe` is for.
 */
export function firstOfEachRule(findings: readonly Finding[], most: number): Finding[] {
  const counts = new Map<string, number>();
  return [...findings.filter(isProblem), ...findings.filter((each) => !isProblem(each))].filter(({ rule }) => {
    const earlier = counts.get(rule) ?? 0;
    counts.set(rule, earlier + 1);
    return earlier < most;
  });
}

/** JSON leaves some control characters as they are, and a terminal would obey them. */
export function jsonLines(value: unknown): string[] {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return [JSON.stringify(value, undefined, 2).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escape)];
}
