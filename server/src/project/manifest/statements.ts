import type { Choice, Node } from '../../swift/syntax';
import { descendants, enclosing, nameOf, receiverOf, sourceOf } from '../../swift/walk';
import type { Value } from '../formats/value';
import { changeIn, makeChange } from './changes';
import { branchTaken } from './choices';
import { fixed, truthIn, unknownAt, type Expressions, type Locals, type Types } from './locals';

/**
 * The value that the statements return, if they do. Declarations, changes, choices and loops over a list are followed.
 * Any other statement makes unknown whatever it could have changed.
 */
export function run(body: readonly Node[], locals: Locals, types: Types, code: Expressions): Value | undefined {
  for (const node of body) {
    if (node.kind === 'return') return node.value ? code.evaluate(node.value, locals, types) : unknownAt(node);
    const change = changeIn(node, locals);
    if (change) makeChange(change, true, locals, code);
    else if (node.kind === 'variable') locals.set(node.name, code.declare(node, locals));
    else {
      const result = node.kind === 'choice' ? choose(node, locals, types, code) : repeat(node, locals, types, code);
      if (result) return result;
    }
  }
  return undefined;
}

function choose(choice: Choice, locals: Locals, types: Types, code: Expressions): Value | undefined {
  const taken = branchTaken(choice, locals, code);
  const body = taken?.body.filter((node, index, all) => index < all.length - 1 || !isJump(node));
  if (!taken || !body || (choice.keyword === 'switch' && descendants(...body).some(isJump)))
    return passOver(choice, locals, code);
  if (choice.keyword !== 'guard' || body.length > 0) return runNested(body, taken.bound, locals, types, code);
  for (const [name, local] of taken.bound) locals.set(name, local);
  return undefined;
}

function runNested(
  body: readonly Node[],
  bound: Locals,
  locals: Locals,
  types: Types,
  code: Expressions,
): Value | undefined {
  const inner = new Map([...locals, ...bound]);
  const result = run(body, inner, types, code);
  const bindings = body.flatMap((node) =>
    node.kind === 'choice' && node.keyword === 'guard' ? node.conditions : node,
  );
  const shadowed = new Set([
    ...bound.keys(),
    ...bindings.flatMap((node) => (node.kind === 'variable' ? node.name : [])),
  ]);
  for (const [name, local] of inner) if (locals.has(name) && !shadowed.has(name)) locals.set(name, local);
  return result;
}

interface Loop {
  readonly name: string;
  readonly list: Node;
  readonly condition?: Node;
  readonly body: readonly Node[];
}

function repeat(statement: Node, locals: Locals, types: Types, code: Expressions): Value | undefined {
  const loop = loopIn(statement);
  const list =
    loop && !descendants(...loop.body).some(isJump) ? code.evaluate(loop.list, locals, undefined) : undefined;
  if (!loop || list?.kind !== 'list') return passOver(statement, locals, code);
  for (const item of list.items) {
    const bound: Locals = new Map([[loop.name, fixed(item)]]);
    const isTaken =
      !loop.condition || truthIn(code.evaluate(loop.condition, new Map([...locals, ...bound]), undefined));
    if (isTaken === false) continue;
    const isKnown = isTaken && item.kind !== 'unknown';
    const result = isKnown ? runNested(loop.body, bound, locals, types, code) : passOver(statement, locals, code);
    if (result) return result;
  }
  return undefined;
}

function loopIn(node: Node): Loop | undefined {
  if (node.kind === 'call') {
    const [list, closure] = [receiverOf(node), node.arguments[0]?.value];
    if (nameOf(node.callee) !== 'forEach' || !list || closure?.kind !== 'closure') return undefined;
    const isPlain = closure.parameters.length < 2 && !descendants(closure).some(({ kind }) => kind === 'return');
    return isPlain ? { name: closure.parameters[0] ?? '$0', list, body: closure.body } : undefined;
  }
  if (node.kind !== 'opaque' || node.type !== 'for_statement') return undefined;
  const [name, [, list, ...rest]] = [/^for\s+(\w+)\s+in\b/.exec(sourceOf(node))?.[1], node.children];
  const [first] = rest;
  if (name === undefined || name === '_' || !list) return undefined;
  const condition = first?.kind === 'opaque' && first.type === 'where_clause' ? first.children[0] : undefined;
  return { name, list, condition, body: rest.slice(condition ? 1 : 0) };
}

function isJump(node: Node): boolean {
  return node.kind === 'opaque' && node.type === 'control_transfer_statement';
}

function passOver(statement: Node, locals: Locals, code: Expressions): Value | undefined {
  const nodes = descendants(statement);
  const changes = nodes.flatMap((node) => changeIn(node, locals) ?? []);
  for (const change of changes) makeChange(change, false, locals, code);
  const changed = new Set(changes.map(({ root }) => root));
  for (const node of nodes) {
    if (node.kind !== 'name' || changed.has(node)) continue;
    // In an initialiser, any call may be of a method that changes the value.
    const name = node.parent?.kind === 'call' && !locals.has(node.name) ? 'self' : node.name;
    const local = locals.get(name);
    if (local && !local.isConstant) locals.set(name, { ...local, value: unknownAt(statement) });
  }
  const returns = (node: Node): boolean =>
    node.kind === 'return' &&
    enclosing(node, 'closure') === enclosing(statement, 'closure') &&
    enclosing(node, 'function') === enclosing(statement, 'function');
  return nodes.some(returns) ? unknownAt(statement) : undefined;
}
