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
  /** Planned when first asked for. The first ready one is the preferred one. With `'if-safe'`, an unsafe one may be left out rather than tried on the screens. */
  fixes(when?: 'if-safe'): readonly FixOutcome[];
}

export interface RelatedLocation {
  readonly location: Location;
  readonly message: string;
  /** Where it is a hop of a request. */
  readonly state?: Hop['state'];
}
