import type { Location } from '../text/location';

/** One link of the chain from a request to UIKit. */
export interface Hop {
  readonly kind:
    | 'view'
    | 'boundary'
    | 'listener'
    | 'controller'
    | 'helper'
    | 'lock'
    | 'update'
    | 'mask'
    | 'app-delegate'
    | 'scene-delegate'
    | 'manifest'
    | 'entry-point';
  /** In the user's own names: `PlayerView`, `fullScreenCover`. */
  readonly name: string;
  /** A short clause: "PlayerView is shown in HomeView". */
  readonly message: string;
  readonly state: 'holds' | 'broken' | 'unknown';
  /** A link that does not exist has none. */
  readonly location?: Location;
  /** Where the link is made, if that is not at `location`: the call that shows a view. */
  readonly site?: Location;
}
