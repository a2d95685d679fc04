import type { ScreenProperty } from '../flow/screen-property';
import type { Use } from '../flow/screens/preference-sites';
import type { Orientation } from '../project/orientation';

export const STRATEGIES = ['root-controller', 'app-lifecycle'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** What is left out is chosen from the app: its only target, the preferred strategy, every property, today's orientations. */
export interface ScaffoldOptions {
  /** A target's name, or the `id` of a choice. */
  readonly target?: string;
  readonly strategy?: Strategy;
  readonly properties?: readonly ScreenProperty[];
  readonly defaultOrientations?: readonly Orientation[];
}

/** What can be asked of one target. */
export interface ScaffoldChoice {
  /** The target's name, with its project where two share it. */
  readonly id: string;
  readonly definedIn: string;
  /** The preferred one first. */
  readonly strategies: readonly StrategyChoice[];
  readonly allowedOrientations: readonly Orientation[] | undefined;
}

export interface StrategyChoice {
  readonly strategy: Strategy;
  /** One line on what it costs. */
  readonly cost: string;
  readonly properties: readonly ScreenProperty[];
  readonly unavailableBecause?: string;
}

export interface WiringRequest {
  /** Unasked, new code serves every property, and the app's own controller gains only those that its views use. */
  readonly properties?: readonly ScreenProperty[];
  readonly defaultOrientations?: readonly Orientation[];
  /** The property whose finding asked for the fix. It is served, or the fix is refused. */
  readonly required?: ScreenProperty;
  /** The use of that finding. */
  readonly use?: Use;
}
