import type { Node, VariableDeclaration } from '../../swift/syntax';
import { fileOf } from '../../swift/walk';
import type { Value, Written } from '../formats/value';

/** The names of the types that the context expects, where it is known. */
export type Types = readonly string[] | undefined;

export interface Local {
  readonly value: Value;
  readonly types: Types;
  readonly isConstant: boolean;
}

/** Inside a member of a value, `self` is among them. */
export type Locals = Map<string, Local>;

/** What statements, operators and methods need to know of expressions. */
export interface Expressions {
  evaluate(node: Node, locals: Locals, types: Types): Value;
  declare(node: VariableDeclaration, locals: Locals): Local;
  /** What a closure or a key path makes of the values. */
  apply(transform: Node, values: readonly Value[], locals: Locals, types: Types): Value;
  typesOfProperty(owner: Value, name: string): Types;
}

export function impliedAt(node: Node): Written {
  return { syntax: 'implied', file: fileOf(node).path, start: node.start, end: node.end };
}

export function unknownAt(node: Node): Value {
  return { ...impliedAt(node), kind: 'unknown' };
}

export function scalarAt(node: Node, content: string | boolean | undefined): Value {
  return { ...impliedAt(node), kind: 'scalar', text: String(content ?? ''), isNil: content === undefined };
}

export function fixed(value: Value, types?: Types): Local {
  return { value, types, isConstant: true };
}

export function isNil(value: Value): boolean {
  return value.kind === 'scalar' && value.isNil === true;
}

export function truthIn(value: Value): boolean | undefined {
  return value.kind === 'scalar' && /^(?:true|false)$/.test(value.text) ? value.text === 'true' : undefined;
}

/** For the values that can be compared: literals, and cases with nothing attached. */
export function identityOf(value: Value): string | undefined {
  if (value.kind === 'scalar') return isNil(value) ? 'nil' : `"${value.text}`;
  return value.kind === 'construction' && value.entries.size === 0 ? `.${value.name}` : undefined;
}

export function typesOfLocal(node: Node | undefined, locals: Locals): Types {
  return node?.kind === 'name' ? locals.get(node.name)?.types : undefined;
}
