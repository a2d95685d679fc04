import type { Call, Node } from '../../swift/syntax';
import { nameOf, receiverOf } from '../../swift/walk';
import { textAt, valueAt, type Value } from '../formats/value';
import { callMethod } from './library';
import { join } from './literals';
import { impliedAt, isNil, unknownAt, type Expressions, type Locals, type Types } from './locals';

/** An assignment, an `append` or a `merge`, to a local or to a property or key of one. */
export interface Change {
  readonly statement: Node;
  /** The local's name, as it is written there. */
  readonly root: Node;
  readonly name: string;
  /** A property's name, or a key's expression, for each step down from the local. */
  readonly path: readonly (string | Node)[];
  readonly effect: 'sets' | 'adds' | 'merges';
  readonly value: Node;
}

export function changeIn(statement: Node, locals: Locals): Change | undefined {
  const [target, value, effect] = partsOf(statement) ?? [];
  const path: (string | Node)[] = [];
  let root = target;
  for (;;) {
    const [owner, key, more] = root?.kind === 'opaque' && root.type === 'subscript' ? root.children : [];
    const step = root?.kind === 'member' ? root.name : key;
    if (step === undefined || more) break;
    path.unshift(step);
    root = root?.kind === 'member' ? root.base : owner;
  }
  if (root?.kind !== 'name' || !value || !effect) return undefined;
  if (locals.has(root.name)) return { statement, root, name: root.name, path, effect, value };
  const isOwnProperty = locals.get('self')?.isConstant === false;
  return isOwnProperty ? { statement, root, name: 'self', path: [root.name, ...path], effect, value } : undefined;
}

function partsOf(
  node: Node,
): [target: Node | undefined, value: Node | undefined, effect: Change['effect']] | undefined {
  if (node.kind === 'assignment')
    return /^\+?=$/.test(node.operator)
      ? [node.target, node.value, node.operator === '=' ? 'sets' : 'adds']
      : undefined;
  const method = node.kind === 'call' ? nameOf(node.callee) : undefined;
  if (node.kind !== 'call' || (method !== 'append' && method !== 'merge')) return undefined;
  return [receiverOf(node), node.arguments[0]?.value, method === 'append' ? 'adds' : 'merges'];
}

/** Where it is not certain that the change is made, what it would change becomes unknown. */
export function makeChange(change: Change, isCertain: boolean, locals: Locals, code: Expressions): void {
  const { statement, name, path, effect } = change;
  const unknown = unknownAt(statement);

  function newValue(old: Value | undefined, types: Types): Value | undefined {
    if (effect === 'merges')
      return isCertain && old ? callMethod(old, statement as Call, locals, types, code) : undefined;
    const given = isCertain ? code.evaluate(change.value, locals, types) : unknown;
    if (effect === 'sets') return given;
    // Through `list?.append`, nothing happens to nil.
    return old && (isNil(old) ? old : join(old, given, impliedAt(statement)));
  }

  function changed(old: Value | undefined, types: Types, [step, ...rest]: Change['path']): Value {
    if (step === undefined) return newValue(old, types) ?? unknown;
    const isProperty = typeof step === 'string';
    const isKeyKnown = isProperty || isCertain || step.kind === 'literal';
    const key = isProperty ? step : textAt(code.evaluate(step, locals, ['String']));
    if (!old || !('entries' in old) || (old.kind === 'construction') !== isProperty || key === undefined || !isKeyKnown)
      return unknown;
    const value = changed(
      valueAt(old, key),
      isProperty ? code.typesOfProperty(old, key) : ['Value', 'SettingValue'],
      rest,
    );
    const entries = new Map(old.entries).set(key, { key, value, start: statement.start, end: statement.end });
    if (!isProperty && isNil(value)) entries.delete(key);
    return { ...old, syntax: 'implied', entries };
  }

  const local = locals.get(name);
  if (local) locals.set(name, { ...local, value: changed(local.value, local.types, path) });
}
