import type { Call, Node, Reference, TypeDeclaration, VariableDeclaration } from '../../swift/syntax';
import type { ScreenProperty } from '../screen-property';

export interface ScreenKey {
  readonly type: TypeDeclaration;
  readonly property: ScreenProperty;
  /** As written, with aliases followed: `UIInterfaceOrientationMask?`. Empty where it is not written down. */
  readonly valueType: string;
  /** The same without its `?`. */
  readonly plainType: string;
  readonly defaultValue: VariableDeclaration | undefined;
}

/** A place where a view asks for something: a key set directly, or a modifier applied that sets one. */
export interface Use {
  readonly node: Call | Reference;
  readonly property: ScreenProperty;
  /** Undefined for a usual modifier that nothing visible defines. */
  readonly key: ScreenKey | undefined;
  /** What is asked for, where that is one expression: the use's own argument, or a constant inside a wrapper. */
  readonly value: Node | undefined;
  /** Whether it always replaces what the views beneath it ask for, as `preference` does. */
  readonly replaces: boolean;
  /** The use inside the modifier that this one applies. */
  readonly inner?: Use;
  /** Where that modifier, or one inside it, also acts by other means than the key. */
  readonly sideChannel?: Node;
}

export interface Listener {
  readonly call: Call;
  /** The names of the properties that it sets, itself or through functions and observers. */
  readonly writes: ReadonlySet<string>;
  /** The names of the functions that it calls, on the same terms. */
  readonly calls: ReadonlySet<string>;
  /** Whether it also does something that could not be followed. */
  readonly hasUnseenEffects: boolean;
}
