import type { Call, Member, Node } from '../../swift/syntax';
import { calleeName, enclosing, nameOf } from '../../swift/walk';
import type { Value } from '../formats/value';
import { impliedAt, type Types } from './locals';

/** The types whose member `Type.name` or `.name` may be. */
export function ownersOf(reference: Member, expected: Types): Types {
  const names = reference.base ? [nameOf(reference.base) ?? ''] : expected;
  return names?.map((name) => (/^[sS]elf$/.test(name) ? (enclosing(reference, 'type')?.name ?? '') : name));
}

/** `target` for `.target(…)` and `Target.target(…)`, and the type for an initialiser. Undefined for a method of a value. */
export function constructedBy({ callee }: Call, types: Types): string | undefined {
  const resolved = (name: string | undefined): string | undefined =>
    name === 'Self' ? enclosing(callee, 'type')?.name : name;
  if (callee.kind === 'name') return /^[A-Z]/.test(callee.name) ? resolved(callee.name) : undefined;
  if (callee.kind !== 'member') return undefined;
  const base = nameOf(callee.base);
  if (callee.base && !/^[A-Z]/.test(base ?? '')) return undefined;
  return callee.name === 'init' ? (resolved(base ?? types?.[0]) ?? 'init') : callee.name;
}

/** A chain that starts with a dot starts in the type of its result. */
export function receiverTypes(call: Call, result: Types): Types {
  return /[mM]ap$/.test(calleeName(call) ?? '') ? undefined : result;
}

/** For `[Target]()`, `[String: Value]()` and `SettingsDictionary()`. */
export function emptyCollection(call: Call): Value | undefined {
  const { callee } = call;
  if (call.arguments.length > 0) return undefined;
  if (callee.kind === 'collection' && callee.type === 'array') return { ...impliedAt(call), kind: 'list', items: [] };
  const isDictionary =
    callee.kind === 'collection' ? callee.type === 'dictionary' : nameOf(callee) === 'SettingsDictionary';
  return isDictionary ? { ...impliedAt(call), kind: 'dictionary', entries: new Map() } : undefined;
}

/** Whether what is written in it may serve several callers or items. */
export function mayRunAgain(node: Node): boolean {
  if (node.kind === 'closure') return node.parent?.kind !== 'call' || node.parent.callee !== node;
  if (node.kind === 'variable') return node.parent?.kind === 'type' && !node.modifiers.includes('static');
  return node.kind === 'function' || (node.kind === 'opaque' && node.type === 'for_statement');
}
