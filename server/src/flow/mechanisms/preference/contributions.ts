import { startOfChain } from '../../../program/expressions';
import { remembered, type Program } from '../../../program/program';
import type { Closure, Node } from '../../../swift/syntax';
import {
  ancestors,
  argumentLabelled,
  calleeName,
  descendants,
  enclosingMember,
  nameOf,
  receiverOf,
  soleResult,
} from '../../../swift/walk';
import { possibleValues, type ScreenValue } from '../../screen-values';
import { hasOneReturn, isBuildDependent } from '../../screens/conditions';
import type { ScreenKey, Use } from '../../screens/preference-sites';
import { sitesOf } from './listeners';
import { usesOf, valueOutside } from './uses';

/** What a use asks for, and what that does to the requests of the view that it is applied to. */
export interface Contribution {
  /** `sometimes` is a replacement under a condition, such as "while presenting" or "unless something else asks". */
  readonly effect: 'replaces' | 'merges' | 'sometimes' | 'unknown';
  readonly expression: Node | undefined;
  /** Undefined where the expression is not made of constants. */
  readonly values: readonly ScreenValue[] | undefined;
}

type Meaning = Omit<Contribution, 'values'>;

const UNKNOWN: Meaning = { effect: 'unknown', expression: undefined };

export const contributionOf = remembered((program, use: Use): Contribution => {
  const meaning = use.inner ? throughWrapper(program, use, use.inner) : ofSetter(use);
  return { ...meaning, values: possibleValues(program, use.property, meaning.expression) };
});

function ofSetter({ node, key, value }: Use): Meaning {
  if (!key || node.kind !== 'call') return { ...UNKNOWN, expression: value };
  if (calleeName(node) === 'preference') return { effect: 'replaces', expression: argumentLabelled(node, 'value') };
  const transform = calleeName(node) === 'transformPreference' ? node.arguments.at(-1)?.value : undefined;
  return transform?.kind === 'closure' ? ofTransform(transform, transform.body) : UNKNOWN;
}

function ofTransform(closure: Closure, statements: readonly Node[]): Meaning {
  const isCurrent = (node: Node | undefined): boolean =>
    node?.kind === 'name' && node.name === (closure.parameters[0] ?? '$0');
  const merging = (call: Node | undefined): Meaning =>
    call?.kind === 'call' && isCurrent(receiverOf(call)) && /^(formI|i)ntersection$/.test(calleeName(call) ?? '')
      ? { effect: 'merges', expression: call.arguments[0]?.value }
      : UNKNOWN;
  const statement = soleResult(statements);
  if (statement?.kind === 'choice' && statement.keyword === 'if' && statement.branches.length === 1)
    return { ...ofTransform(closure, statement.branches[0]?.body ?? []), effect: 'sometimes' };
  if (statement?.kind !== 'assignment') return merging(statement);
  if (statement.operator !== '=' || !isCurrent(statement.target)) return UNKNOWN;
  const { value } = statement;
  return descendants(value).some(isCurrent) ? merging(value) : { effect: 'replaces', expression: value };
}

function throughWrapper(program: Program, use: Use, inner: Use): Meaning {
  const { effect, expression } = contributionOf(program, inner);
  const { key, node } = use;
  const [scope] = [...(key ? usesOf(program, key).modifiers : [])].find(([, each]) => each === inner) ?? [];
  const member = enclosingMember(inner.node);
  if (!key || !scope || !member || requestsIn(program, key, scope).length > 1) return UNKNOWN;
  const outside = valueOutside(node, expression, scope);
  const isAlways =
    hasOneReturn(member) &&
    !isBuildDependent(inner.node, member) &&
    ancestors(inner.node).every(({ kind }) => kind !== 'branch' && kind !== 'closure' && kind !== 'operation');
  // A wrapper's own constant may sit in a branch that this caller never takes.
  if (!isAlways) return outside && ancestors(outside).includes(node) ? { ...UNKNOWN, expression: outside } : UNKNOWN;
  const content = member.kind === 'function' && scope.kind === 'type' ? member.parameters[0]?.name : 'self';
  const head = startOfChain(inner.node);
  const isOnContent = head.kind === 'call' ? /^[a-z]/.test(calleeName(head) ?? '') : nameOf(head) === content;
  if (isOnContent) return { effect, expression: outside };
  return { effect: effect === 'replaces' ? 'merges' : 'unknown', expression: outside };
}

function requestsIn(program: Program, key: ScreenKey, scope: Node): Node[] {
  const wrappers = [...usesOf(program, key).modifiers.keys()].map(({ name }) => name);
  const { setters } = sitesOf(program, key.type);
  return descendants(scope).filter(
    (node) => node.kind === 'call' && (setters.includes(node) || wrappers.includes(calleeName(node) ?? '')),
  );
}
