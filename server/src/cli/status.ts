import type { Invocation } from './arguments';

export const DONE = 0;
export const PROBLEMS_REMAIN = 1;
export const NOT_DONE = 2;

export type Status = typeof DONE | typeof PROBLEMS_REMAIN | typeof NOT_DONE;

export function statusAfter({ options }: Invocation, hasProblems: boolean): Status {
  return hasProblems && !options.has('exit-zero') ? PROBLEMS_REMAIN : DONE;
}
