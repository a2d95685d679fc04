import type { Node, TypeDeclaration } from '../../../swift/syntax';
import type { Controller } from '../uikit/controllers';
import type { Placement } from '../uikit/placements';

export type ShownBy = 'root' | 'tab' | 'push' | 'cover' | 'presentation';

/** One place in which a view or controller fills the window. */
export interface Showing {
  readonly shownBy: ShownBy;
  /** Undefined for a view that is written in place. */
  readonly type: TypeDeclaration | undefined;
  /** Its type, or the view that is written in place. */
  readonly node: Node;
  /** The expressions whose value is the whole screen. */
  readonly spine: readonly Node[];
  /** The code that shows it, or the controller whose storyboard scene does. */
  readonly site: Node | undefined;
  /** Its own controller and where that stands, where UIKit shows it. */
  readonly host?: { readonly controller: Controller; readonly placement: Placement };
}
