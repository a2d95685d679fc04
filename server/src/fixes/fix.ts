import type { FileChange } from '../text/draft';
import type { App } from './app';
import { combined, resultOf, type ScreenEffect } from './screen-changes';

export type FixOutcome = Fix | RefusedFix;

export interface Fix {
  readonly kind: 'ready';
  readonly title: string;
  /** Unsafe fixes change what the app does at run time. */
  readonly safety: 'safe' | 'unsafe';
  readonly changes: readonly FileChange[];
  /** What the user must still know or do, such as running a generator. */
  readonly notes: readonly string[];
  /** It sets to work something that speaks for the whole app, such as a delegate's mask, so any screen may change. */
  readonly isForEveryScreen?: boolean;
  /** What to do instead, should the screens before and after rule it out. */
  readonly byHand?: string;
  /** Undefined for a safe fix, and in an app whose screens cannot be found. */
  readonly effect?: ScreenEffect;
  /** One plan serves many findings. */
  readonly isShared?: boolean;
  /** Planned but not tried out on the app, so it may yet be refused. It is for listing only. */
  readonly isUntried?: boolean;
  /** The guard runs it, and takes it off. */
  readonly verify?: Verification;
}

/** A check of the app as a fix would leave it, which throws a `Refusal` where the fix would not help. */
export type Verification = (after: App) => void;

export interface RefusedFix {
  readonly kind: 'refused';
  readonly title: string;
  /** Why not, and what to do by hand. May span lines. */
  readonly reason: string;
}

/** What the fixes do to the screens, applied in this order, as one line or none. */
export function resultOfAll(fixes: readonly Fix[]): string[] {
  const effect = combined(fixes.flatMap((fix) => fix.effect ?? []));
  return effect ? [resultOf(effect)] : [];
}

export function makeSameChanges(a: Fix, b: Fix): boolean {
  return (
    a.changes.length === b.changes.length &&
    a.changes.every(({ file, after }, index) => file === b.changes[index]?.file && after === b.changes[index].after)
  );
}
