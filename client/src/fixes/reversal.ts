import { applyPatch, structuredPatch } from 'diff';
import { isSameText, withLineFeeds } from './file-state';

/** One file's part in a fix. Undefined stands for no file. */
export interface Step {
  readonly from: string | undefined;
  readonly to: string | undefined;
}

export type Replay =
  | { readonly kind: 'becomes'; readonly text: string | undefined }
  /** `reason` is a clause to follow the file's name. */
  | { readonly kind: 'blocked'; readonly reason: string };

const CONTEXT_LINES = 2;

/** Takes `step` on a file that may have changed since, and keeps those changes. `leaving` names the files that go. */
export function replay(current: string | undefined, { from, to }: Step, leaving: readonly string[] = []): Replay {
  const becomes = (text: string | undefined): Replay => ({ kind: 'becomes', text });
  const blocked = (reason: string): Replay => ({ kind: 'blocked', reason });
  if (current === undefined) return from === undefined || to === undefined ? becomes(to) : blocked('is gone');
  if (to !== undefined && isSameText(current, to)) return becomes(current);
  if (from === undefined) return blocked('exists already');
  if (isSameText(current, from)) return becomes(to);
  if (to === undefined) return differsInLayoutOnly(current, from) ? becomes(to) : blocked('has been edited');

  const patch = structuredPatch('', '', withLineFeeds(from), withLineFeeds(to), '', '', { context: CONTEXT_LINES });
  const merged = applyPatch(withLineFeeds(current), patch);
  if (merged !== false) {
    const dangling = leaving.find((name) => merged.split(name).length > to.split(name).length);
    return dangling ? blocked(`has gained another mention of ${dangling}`) : becomes(merged);
  }
  if (differsInLayoutOnly(current, from)) return becomes(to);
  return differsInLayoutOnly(current, to) ? becomes(current) : blocked('has changed in the lines that the fix wrote');
}

/** As a formatter leaves it. */
function differsInLayoutOnly(a: string, b: string): boolean {
  return a.replace(/\s+/g, '') === b.replace(/\s+/g, '');
}
