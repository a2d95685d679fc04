import { resolve } from '../program/bindings';
import type { Program } from '../program/program';
import { ORIENTATIONS, spellMask, type Orientation } from '../project/orientation';
import type { Node } from '../swift/syntax';
import { isReference, nameOf, statementsOf } from '../swift/walk';
import { constantMask } from './masks';
import { PROPERTY_FACTS, type ScreenProperty } from './screen-property';

/** A constant of a screen property: nil, a Boolean, a case's name, or an option set's members in a fixed order. */
export type ScreenValue = null | boolean | string | readonly string[];

const EDGES = ['top', 'left', 'bottom', 'right'];
const STYLES = ['default', 'lightContent', 'darkContent'];
/** With SwiftUI's `Edge.Set`, read left to right. */
export const NAMED_EDGES = new Map<string, readonly string[]>([
  ['all', EDGES],
  ['vertical', ['top', 'bottom']],
  ['horizontal', ['left', 'right']],
  ['leading', ['left']],
  ['trailing', ['right']],
  ...EDGES.map((edge) => [edge, [edge]] as const),
]);
const DEEPEST_CONSTANT = 8;

/** Every value that an expression, or a function's body, can give. Undefined where one of them is not a constant. */
export function possibleValues(
  program: Program,
  property: ScreenProperty,
  code: Node | readonly Node[] | undefined,
): ScreenValue[] | undefined {
  const leaves = code && resultsOf(program, 'kind' in code ? [code] : code, 0);
  const values = leaves?.map((leaf) => literalValue(program, property, leaf));
  if (!values?.every((value) => value !== undefined)) return undefined;
  return [...new Map(values.map((value) => [spellValue(value), value])).values()];
}

function resultsOf(program: Program, statements: readonly Node[], depth: number): Node[] | undefined {
  const ofAll = (bodies: readonly (readonly Node[])[]): Node[] | undefined => {
    const each = bodies.map((body) => resultsOf(program, body, depth + 1));
    return each.every((results) => results !== undefined) ? each.flat() : undefined;
  };
  const [node, ...rest] = statements;
  if (!node || depth > DEEPEST_CONSTANT) return undefined;
  if (node.kind === 'return') return node.value && ofAll([[node.value]]);
  if (node.kind === 'choice') {
    const isExhaustive = node.keyword === 'switch' || node.branches.length === 2;
    const bodies = node.branches.map(({ body }) => body);
    return isExhaustive && rest.length > 0 ? undefined : ofAll(isExhaustive ? bodies : [...bodies, rest]);
  }
  if (rest.length > 0) return undefined;
  if (node.kind === 'operation' && node.operator === '?:') return ofAll(node.operands.slice(1).map((arm) => [arm]));
  if (node.kind === 'collection' && node.type === 'tuple' && node.items.length === 1) return ofAll([node.items]);
  if (!isReference(node) || (node.kind === 'member' && (!node.base || isSystemType(node.base)))) return [node];
  const { declarations, exact } = resolve(program, node);
  const [declaration] = declarations;
  if (!exact || declarations.length !== 1 || declaration?.kind !== 'variable') return undefined;
  const isFixed = declaration.constant || (declaration.getter !== undefined && declaration.observers.length === 0);
  return isFixed ? ofAll([statementsOf(declaration)]) : undefined;
}

function isSystemType(node: Node): boolean {
  return Object.values(PROPERTY_FACTS).some(({ valueType }) => valueType === nameOf(node));
}

/** The value that `node` spells out. */
export function literalValue(program: Program, property: ScreenProperty, node: Node): ScreenValue | undefined {
  if (node.kind === 'literal') {
    return node.type === 'nil' ? null : node.type === 'boolean' ? node.value === 'true' : undefined;
  }
  const name = node.kind === 'member' && (!node.base || isSystemType(node.base)) ? node.name : '';
  if (name === 'none') return null;
  if (property === 'orientations') return constantMask(program, node);
  if (property === 'status-bar-style') return STYLES.find((style) => style === name);
  if (property !== 'deferred-edges') return undefined;
  if (node.kind !== 'collection' || node.type !== 'array') return NAMED_EDGES.get(name);
  const members = node.items.map((item) => literalValue(program, property, item));
  return members.every(isOptionSet) ? optionSet(members.flat()) : undefined;
}

/** Every value of the property's own type that a view might ask for. */
export function allValues(property: ScreenProperty): ScreenValue[] {
  if (property === 'status-bar-style') return STYLES;
  if (PROPERTY_FACTS[property].valueType === 'Bool') return [true, false];
  const members: readonly string[] = property === 'orientations' ? ORIENTATIONS : EDGES;
  return members.reduce<string[][]>((sets, member) => [...sets, ...sets.map((set) => [...set, member])], [[]]).slice(1);
}

export function optionSet(members: readonly string[]): string[] {
  return [...ORIENTATIONS, ...EDGES].filter((member) => members.includes(member));
}

export function isOptionSet(value: ScreenValue | undefined): value is readonly string[] {
  return Array.isArray(value);
}

/** Empty for anything but a mask. */
export function orientationsIn(value: ScreenValue): Orientation[] {
  return ORIENTATIONS.filter((orientation) => isOptionSet(value) && value.includes(orientation));
}

export function isSameValue(a: ScreenValue, b: ScreenValue): boolean {
  return spellValue(a) === spellValue(b);
}

/** As Swift. */
export function spellValue(value: ScreenValue): string {
  if (!isOptionSet(value)) return typeof value === 'string' ? `.${value}` : String(value ?? 'nil');
  if (orientationsIn(value).length > 0) return spellMask(orientationsIn(value));
  if (value.length === EDGES.length) return '.all';
  return value.length === 1 ? `.${value.join()}` : `[${value.map((edge) => `.${edge}`).join(', ')}]`;
}
