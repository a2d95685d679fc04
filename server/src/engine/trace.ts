import type { Hop } from '../flow/hop';
import type { MechanismName } from '../flow/mechanisms/mechanism';
import type { Outcome } from '../flow/outcome/outcome';
import type { Decider, Screen } from '../flow/outcome/screens';
import type { ScreenProperty } from '../flow/screen-property';
import type { DeviceFamily } from '../project/orientation';
import type { Location } from '../text/location';

/** One app's flow, worded for hovers, lenses, the picture and `rootward explain`. */
export interface AppTrace {
  readonly target: string;
  /** From the root controller up to the entry point: what to show of an app in which no view asks for anything. */
  readonly root: readonly Hop[];
  readonly uses: readonly UseTrace[];
  readonly controllers: readonly ControllerTrace[];
  /** Worked out when asked for, since it reads the whole app. */
  screens(): readonly ScreenTrace[];
}

export interface ScreenTrace extends Omit<Screen, 'requests'> {
  /** Whether one of its own requests is blocked. */
  readonly isBroken: boolean;
  /** Those requests, whichever property they are for. */
  readonly blocked: readonly Decider[];
  /** The devices that the app runs on. */
  readonly families: readonly DeviceFamily[];
}

export interface UseTrace extends Omit<Outcome, 'heardBy'> {
  readonly mechanism: MechanismName;
  /** `.supportedOrientations(.landscape)` */
  readonly label: string;
  readonly location: Location;
  readonly property: ScreenProperty;
}

export interface ControllerTrace {
  readonly name: string;
  readonly location: Location;
  /** The uses that it hears. */
  readonly requests: readonly Location[];
}
