import type { SkippedFile } from '../text/file-tree';
import type { Span } from '../text/location';

/**
 * What is kept of a file: plain objects, with the branches of `#if` that iOS does not compile left out. Each declaration
 * and body is parsed when it is first touched, so asking by name is cheap, and asking for everything is not.
 */
export interface SwiftFile extends NodeBase<'file'> {
  readonly path: string;
  readonly text: string;
  readonly body: readonly Node[];
  /** Where the grammar gave up. Valid Swift can have some. */
  readonly damage: readonly Span[];
  /** The damage that touches `span`. */
  damageAt(span: Span): readonly Span[];
  /** The narrowest damage in which `name` stands. */
  damageHolding(name: string): Node | undefined;
  /** The first part that was needed and passed a limit. All of that part is damage. */
  readonly failure: SkippedFile | undefined;
  readonly imports: readonly Import[];
  /** The `#if` branches that were kept. */
  readonly conditionalRegions: readonly ConditionalRegion[];
  /** Name and member nodes by name. */
  readonly references: NameTable<Reference>;
  /** Some of those: the parts in which the name stands at no wanted offset are left out, unparsed. */
  referencesWhere(name: string, isWanted: (offset: number) => boolean): Reference[];
  /** All of them, the cheapest to parse first, for whoever may stop early. */
  referencesInTurn(name: string): Iterable<Reference>;
  /** Types, extensions, functions and variables, at any depth, by their last name. */
  readonly declarations: NameTable<Declaration>;
  /** The members of `type` that have this name. Unlike `members`, it leaves the others unparsed. */
  declaredIn(type: TypeDeclaration, name: string): Declaration[];
  /** The declarations that have this attribute, written without its `@`. */
  withAttribute(name: string): readonly Declaration[];
  /** The types, extensions and aliases, at any depth, whose heads hold this word; and perhaps a few beside them. */
  typesNaming(word: string): readonly TypeDeclaration[];
}

export interface NameTable<Item> {
  get(name: string): readonly Item[] | undefined;
  has(name: string): boolean;
  values(): Iterable<readonly Item[]>;
}

export interface Import extends Span {
  readonly module: string;
}

export interface ConditionalRegion extends Span {
  /** False where the condition depends on the build, as `DEBUG` does. */
  readonly certain: boolean;
  /** The other platforms that never compile the branch: `macOS`, `tvOS`, `watchOS`, `visionOS`. */
  readonly excludes: readonly string[];
  /** Branches of one `#if` share this: the offset of its first directive. */
  readonly group: number;
}

export type Node = SwiftFile | Declaration | Expression | Statement;
export type Declaration = TypeDeclaration | FunctionDeclaration | VariableDeclaration;
export type Reference = Name | Member;
export type Expression = Reference | Call | Closure | Literal | Collection | Operation | Cast | Assignment | Opaque;
export type Statement = Choice | Branch | Return;

interface NodeBase<Kind extends string> extends Span {
  readonly kind: Kind;
  parent?: Node;
}

interface DeclarationBase<Kind extends string> extends NodeBase<Kind> {
  readonly name: string;
  readonly nameSpan: Span;
  readonly attributes: readonly Attribute[];
  /** `private`, `static`, `override` and the like. */
  readonly modifiers: readonly string[];
  readonly modifierSpans: readonly Span[];
}

export interface Attribute extends Span {
  /** Without the `@`. */
  readonly name: string;
  readonly arguments: readonly Argument[];
  /** For `@available`: the iOS that brings the declaration, and the one that deprecates or obsoletes it. */
  readonly versions?: { readonly from?: number; readonly until?: number };
}

interface Generic {
  readonly genericParameters: readonly string[];
  /** From `where Content == HomeView`. */
  readonly sameTypes: readonly (readonly [string, TypeName])[];
}

export interface TypeDeclaration extends DeclarationBase<'type'>, Generic {
  readonly keyword: 'struct' | 'class' | 'enum' | 'actor' | 'protocol' | 'extension' | 'typealias';
  /** As written: `extension Cinema.Screen` has two parts. */
  readonly path: readonly string[];
  /** From `@objc(Name)`. */
  readonly objectiveCName?: string;
  /** Superclass and conformances; for a typealias, what it stands for. */
  readonly inherits: readonly TypeName[];
  readonly members: readonly Node[];
  /** From `{` to `}`. */
  readonly braces: Span;
}

/** Initialisers are named `init`. */
export interface FunctionDeclaration extends DeclarationBase<'function'>, Generic {
  /** Whether a call needs `try` or `await`, or may give nil, as `init?` does. */
  readonly hasEffects: boolean;
  readonly parameters: readonly Parameter[];
  readonly type?: TypeName;
  readonly body: readonly Node[];
  readonly braces?: Span;
}

export interface Parameter extends Span {
  readonly label?: string;
  readonly name: string;
  readonly type?: TypeName;
  readonly attributes: readonly string[];
  readonly hasDefault: boolean;
  readonly defaultValue?: Node;
}

/** A property, a local, or the binding of an `if let` or `guard let`. */
export interface VariableDeclaration extends DeclarationBase<'variable'> {
  readonly constant: boolean;
  readonly type?: TypeName;
  readonly value?: Node;
  readonly getter?: readonly Node[];
  /** The statements of `willSet`, `didSet` and `set`. */
  readonly observers: readonly Node[];
  /** The braces of `didSet`. */
  readonly didSet?: Span;
  /** Whether it is one of several, as in `var a = 1, b = 2`. */
  readonly isListed?: boolean;
  /** Around the getter or the observers. */
  readonly braces?: Span;
}

export interface TypeName extends Span {
  readonly text: string;
  /** The last name of the outermost type: `Screen` for `Cinema.Screen<Clip>?`, `View` for `some View`. */
  readonly name: string;
  readonly path: readonly string[];
  readonly keyword?: 'some' | 'any';
  readonly arguments: readonly TypeName[];
  /** The `?` or `!` at its end, and the text before that. */
  readonly optionalMark: string;
  readonly unwrapped: string;
  readonly isCollection: boolean;
  /** `T` of `[T]`. */
  readonly element?: TypeName;
  /** Whether it is, or holds, a function type. */
  readonly isFunction: boolean;
  /** `T` of `() -> T`. */
  readonly produces?: TypeName;
}

/** An identifier, `self`, `super` or `$0`; `#Preview` and other macros keep their `#`. */
export interface Name extends NodeBase<'name'> {
  readonly name: string;
}

/** `base.name`, or `.name` with no base. Optional chaining and unwrapping are dropped. */
export interface Member extends NodeBase<'member'> {
  readonly base?: Node;
  readonly name: string;
  readonly nameSpan: Span;
}

export interface Call extends NodeBase<'call'> {
  readonly callee: Node;
  /** Trailing closures included. */
  readonly arguments: readonly Argument[];
  readonly parentheses?: Span;
}

export interface Argument extends Span {
  readonly label?: string;
  readonly value: Node;
  readonly trailing: boolean;
}

export interface Closure extends NodeBase<'closure'> {
  readonly parameters: readonly string[];
  /** The types of those parameters that have one written. */
  readonly annotations?: readonly (readonly [string, TypeName])[];
  /** The names that it captures as `weak` or `unowned`. */
  readonly weakCaptures: readonly string[];
  readonly body: readonly Node[];
}

/** A string with interpolation is `Opaque`. */
export interface Literal extends NodeBase<'literal'> {
  readonly type: 'string' | 'number' | 'boolean' | 'nil';
  readonly value: string;
}

/** A dictionary's items alternate between key and value. */
export interface Collection extends NodeBase<'collection'> {
  readonly type: 'array' | 'dictionary' | 'tuple';
  readonly items: readonly Node[];
}

/** One operand for a prefix operator, two for an infix one, three for `?:`. */
export interface Operation extends NodeBase<'operation'> {
  readonly operator: string;
  readonly operands: readonly Node[];
}

export interface Cast extends NodeBase<'cast'> {
  readonly operator: string;
  readonly value: Node;
  readonly type: TypeName;
}

export interface Assignment extends NodeBase<'assignment'> {
  readonly operator: string;
  readonly target: Node;
  readonly value: Node;
}

/** Syntax that nothing needs the shape of (loops, key paths, damage), with what could be read inside it. */
export interface Opaque extends NodeBase<'opaque'> {
  readonly type: string;
  readonly children: readonly Node[];
  /** For an `enum_entry`. */
  readonly cases?: readonly EnumCase[];
}

export interface EnumCase {
  readonly name: string;
  readonly payload: readonly TypeName[];
}

/** An `else if` is a choice inside the last branch. A `guard` has one branch: its `else`. */
export interface Choice extends NodeBase<'choice'> {
  readonly keyword: 'if' | 'guard' | 'switch';
  readonly conditions: readonly Node[];
  /** The starts of the conditions that `if let name` binds to themselves. */
  readonly rebindings: readonly number[];
  /** Whether a condition is a `case` pattern. */
  readonly matchesPattern: boolean;
  /** From `#available(iOS 16, *)` or `#unavailable(iOS 16)` among the conditions. */
  readonly availability?: { readonly available: boolean; readonly version: number };
  readonly branches: readonly Branch[];
}

export interface Branch extends NodeBase<'branch'> {
  readonly body: readonly Node[];
  /** The cases that it takes, in a `switch` that tells them by name alone. Empty for `default`. */
  readonly cases?: readonly string[];
  /** From its `case` patterns. */
  readonly bindings?: readonly PatternBinding[];
}

export interface PatternBinding {
  readonly name: string;
  /** Where the matched expression starts, among the choice's conditions. */
  readonly subject: number;
  /** Set where it is one of the values of the subject's own case: `x` of `.item(let x)`. */
  readonly payload?: { readonly of: string; readonly index: number };
}

export interface Return extends NodeBase<'return'> {
  readonly value?: Node;
}
