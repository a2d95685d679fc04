import { resolve } from '../program/bindings';
import type { Program } from '../program/program';
import { NAMED_MASKS, unite, type Orientation } from '../project/orientation';
import type { Node } from '../swift/syntax';
import { isReference, nameOf, soleResult, statementsOf } from '../swift/walk';

const DEEPEST_CONSTANT = 6;

/** Every mask that an expression can give. Undefined where one of them is not a constant. */
export function possibleMasks(
  program: Program,
  node: Node | undefined,
  depth = 0,
): (readonly Orientation[])[] | undefined {
  if (!node || depth > DEEPEST_CONSTANT) return undefined;
  const ofAll = (nodes: readonly (Node | undefined)[]): (readonly Orientation[])[] | undefined => {
    const each = nodes.map((one) => possibleMasks(program, one, depth + 1));
    return each.every((masks) => masks !== undefined) ? each.flat() : undefined;
  };
  if (node.kind === 'operation' && node.operator === '?:') return ofAll(node.operands.slice(1));
  if (node.kind === 'choice') {
    const isExhaustive = node.keyword === 'switch' || node.branches.length === 2;
    return isExhaustive ? ofAll(node.branches.map(({ body }) => soleResult(body))) : undefined;
  }
  if (node.kind === 'collection' && node.type !== 'dictionary') {
    const members = ofAll(node.items);
    if (node.type === 'tuple') return members;
    return members?.length === node.items.length ? [unite(...members)] : undefined;
  }
  if (!isReference(node)) return undefined;
  const isOnMaskType = node.kind === 'member' && (!node.base || nameOf(node.base) === 'UIInterfaceOrientationMask');
  const named = isOnMaskType ? NAMED_MASKS.get(node.name) : undefined;
  if (named) return [named];
  const { declarations, exact } = resolve(program, node);
  const [declaration] = declarations;
  if (!exact || declarations.length !== 1 || declaration?.kind !== 'variable') return undefined;
  const isFixed = declaration.constant || (declaration.getter !== undefined && declaration.observers.length === 0);
  return isFixed ? ofAll([soleResult(statementsOf(declaration))]) : undefined;
}

/** The mask of an expression that always gives the same one. */
export function constantMask(program: Program, node: Node | undefined): readonly Orientation[] | undefined {
  const [first, ...others] = possibleMasks(program, node) ?? [];
  return others.every((other) => unite(other).join() === unite(first ?? []).join()) ? first : undefined;
}
