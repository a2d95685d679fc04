import type { Program } from '../../program/program';
import type { DeviceFamily } from '../../project/orientation';
import type { Node } from '../../swift/syntax';
import type { Outcome } from '../outcome/outcome';
import type { ScreenProperty } from '../screen-property';
import type { ScreenValue } from '../screen-values';

export type MechanismName =
  'delegate-lock' | 'system-modifier' | 'app-mask' | 'override' | 'geometry-request' | 'device-key' | 'preference';

/** A place where the app says what a screen property should be. */
export interface Request {
  readonly mechanism: MechanismName;
  readonly node: Node;
  /** `.supportedOrientations(.landscape)` */
  readonly label: string;
  readonly property: ScreenProperty;
  /** Worked out when asked for, since it follows the request to UIKit. */
  outcome(): Outcome;
  claim(): Claim;
}

/** What a request does to screens, unless it is blocked. */
export interface Claim {
  /** The views, as expressions, and the controllers, as types, that make it. Empty where no screen does. */
  readonly holders: readonly Node[];
  /** `app` replaces the target's list, `controller` narrows it, and `none` leaves what a screen allows as it is. */
  readonly level: 'app' | 'controller' | 'none';
  /** Whether it stays in force once its holder has left the window. */
  readonly lingers: boolean;
  /** Whether it is always made before the first window, and so is what every screen starts from. */
  readonly isAtLaunch?: boolean;
  /** Whether it waits for a tap or a condition, so that its screen starts without it. */
  readonly isOccasional?: boolean;
  /** Undefined where it is not one constant. */
  valueOn(family: DeviceFamily): ScreenValue | undefined;
  /** Each value that it can have, where it has several. Undefined where they cannot be told. */
  choicesOn?(family: DeviceFamily): readonly ScreenValue[] | undefined;
}

/** One way of making a request. */
export interface Mechanism {
  requestsIn(program: Program): readonly Request[];
}
