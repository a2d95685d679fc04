import type { AppTarget } from '../project/target';
import type { Call, Name, Node, Reference } from '../swift/syntax';
import type { FileTree } from '../text/file-tree';

/** What the frameworks beneath an app do with its types, unseen by its source. */
export interface Framework {
  /** The members that make a type a view. Only the view, and code that names it, uses its other members. */
  readonly viewMembers: readonly string[];
  /** The frameworks' properties whose names apps also give to methods. */
  readonly properties: readonly string[];
  /** The label of the initialiser's argument that has the type of a framework class's generic argument. */
  readonly contentLabel: string;
  /** The team's own modifiers that present their content. */
  readonly presenters: readonly string[];
  /** The argument whose value, or each of whose elements, the framework gives to a call's closure. */
  feeds(call: Call): { readonly source: Node; readonly isElement: boolean } | undefined;
  /** The frameworks' class or protocol above one that the app does not declare, whose extensions it also gets. */
  baseOf(name: string): string | undefined;
  /** The member, of the type around the reference, whose result the framework gives back there. */
  makerOf(reference: Reference): string | undefined;
  /** Whether this `self` is handed to the framework. */
  takes(self: Name): boolean;
  /** Whether the framework makes instances of a class from its name. */
  builds(program: { readonly files: FileTree; readonly target: AppTarget }, className: string): boolean;
}
