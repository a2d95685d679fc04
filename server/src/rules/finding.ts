import type { FixOutcome } from '../fixes/fix';
import type { Hop } from '../flow/hop';
import type { Location } from '../text/location';

export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** The rule whose findings say that something could not be followed. */
export const UNCERTAIN_PATH = 'uncertain-path';

export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly location: Location;
  readonly message: string;
  readonly related: readonly RelatedLocation[];
  /** A dead request whose result holds anyway, in every app that builds it. */
  readonly isNeedless?: boolean;
  /** Planned when first asked for. The first ready one is the preferred one. */
  fixes(effort?: FixEffort): readonly FixOutcome[];
}

/**
 * To try a fix out costs an analysis of the app. With `if-safe`, an unsafe fix may be left out instead. With `if-shared`,
 * one that serves this finding alone comes back untried.
 */
export type FixEffort = 'if-safe' | 'if-shared';

export interface RelatedLocation {
  readonly location: Location;
  readonly message: string;
  /** Where it is a hop of a request. */
  readonly state?: Hop['state'];
}
