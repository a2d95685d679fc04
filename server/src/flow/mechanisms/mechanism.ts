import type { Program } from '../../program/program';
import type { Node } from '../../swift/syntax';
import type { Outcome } from '../outcome/outcome';
import type { ScreenProperty } from '../screen-property';

/** A place where the app says what a screen property should be. */
export interface Request {
  readonly node: Node;
  /** `.supportedOrientations(.landscape)` */
  readonly label: string;
  readonly property: ScreenProperty;
  /** Worked out when asked for, since it follows the request to UIKit. */
  outcome(): Outcome;
}

/** One way of making a request. */
export interface Mechanism {
  requestsIn(program: Program): readonly Request[];
}
