import type { Program } from '../../../program/program';
import { membersNamed } from '../../../program/types';
import type { Call, Choice, FunctionDeclaration, Node, Operation } from '../../../swift/syntax';
import { calleeName, fileOf, isDamaged, nameOf, receiverOf, statementsOf } from '../../../swift/walk';
import { contains } from '../../../text/location';
import {
  isOptionSet,
  isSameValue,
  literalValue,
  optionSet,
  possibleValues,
  type ScreenValue,
} from '../../screen-values';
import type { ScreenKey } from '../../screens/preference-sites';

export function reducerOf(program: Program, { type }: ScreenKey): FunctionDeclaration | undefined {
  const [reducer, rival] = membersNamed(program, type, 'reduce').filter((each) => each.kind === 'function');
  if (!reducer?.braces || rival || reducer.parameters.length !== 2 || isDamaged(reducer)) return undefined;
  return fileOf(reducer).conditionalRegions.some((region) => contains(reducer, region)) ? undefined : reducer;
}

/** Every value that the key's default can have. Undefined where it is not a constant. */
export function defaultsOf(program: Program, key: ScreenKey): ScreenValue[] | undefined {
  const code = key.defaultValue ? statementsOf(key.defaultValue) : [];
  if (code.length > 0) return possibleValues(program, key.property, code);
  return key.valueType.endsWith('?') ? [null] : undefined;
}

/** What the key's reducer makes of two values. Undefined where it does something that cannot be followed. */
export function reduced(
  program: Program,
  key: ScreenKey,
  given: { readonly value: ScreenValue; readonly next: ScreenValue; readonly fallback: ScreenValue | undefined },
): ScreenValue | undefined {
  const reducer = reducerOf(program, key);
  const [first, second] = reducer?.parameters ?? [];
  if (!reducer || !first || !second) return undefined;
  const variables = new Map<string, ScreenValue | undefined>([
    ['defaultValue', given.fallback],
    [first.name, given.value],
  ]);
  let isLost = false;
  const known = (value: ScreenValue | undefined): ScreenValue => {
    isLost ||= value === undefined;
    return value ?? null;
  };
  const valueOf = (node: Node | undefined): ScreenValue => known(node && evaluate(node));
  const truthOf = (node: Node | undefined): boolean => {
    const value = valueOf(node);
    return known(typeof value === 'boolean' ? value : undefined) === true;
  };

  function evaluate(node: Node): ScreenValue | undefined {
    if (node.kind === 'name' && variables.has(node.name)) return variables.get(node.name);
    if (node.kind === 'member' && node.name === 'defaultValue')
      return ['Self', 'self', key.type.name].includes(nameOf(node.base) ?? '') ? given.fallback : undefined;
    if (node.kind === 'member' && node.name === 'isEmpty' && node.base) {
      const base = valueOf(node.base);
      return isOptionSet(base) ? base.length === 0 : undefined;
    }
    if (node.kind === 'collection' && node.type === 'tuple' && node.items.length === 1) return valueOf(node.items[0]);
    if (node.kind === 'operation') return operate(node);
    if (node.kind !== 'call') return literalValue(program, key.property, node);
    if (node.callee.kind === 'name') return node.callee.name === second?.name ? given.next : undefined;
    return combine(node, calleeName(node));
  }
  function operate({ operator, operands: [a, b, c] }: Operation): ScreenValue | undefined {
    if (operator === '?:') return valueOf(truthOf(a) ? b : c);
    // The grammar does not rank operators, so only brackets tell how two different ones group.
    if ([a, b].some((each) => each?.kind === 'operation' && each.operands.length > 1 && each.operator !== operator))
      return undefined;
    if (operator === '!') return !truthOf(a);
    if (operator === '??') return valueOf(a) ?? valueOf(b);
    if (operator === '||') return truthOf(a) || truthOf(b);
    if (operator === '&&') return truthOf(a) && truthOf(b);
    if (operator === '==' || operator === '!=') return isSameValue(valueOf(a), valueOf(b)) === (operator === '==');
    return undefined;
  }
  function combine(call: Call, method: string | undefined): ScreenValue | undefined {
    const [a, b] = [valueOf(receiverOf(call)), valueOf(call.arguments[0]?.value)];
    if (a === null) return null;
    if (!isOptionSet(a) || !isOptionSet(b)) return undefined;
    if (/^(union|formUnion|insert)$/.test(method ?? '')) return optionSet([...a, ...b]);
    const shared = a.filter((member) => b.includes(member));
    if (method === 'isDisjoint') return shared.length === 0;
    return method === 'intersection' || method === 'formIntersection' ? shared : undefined;
  }
  function holds(condition: Node): boolean {
    if (condition.parent?.kind === 'choice' && condition.parent.rebindings.includes(condition.start))
      return valueOf(condition) !== null;
    if (condition.kind !== 'variable') return truthOf(condition);
    return condition.value && condition.name === first?.name ? known(undefined) === true : declare(condition) !== null;
  }
  function declare({ name, value }: { readonly name: string; readonly value?: Node }): ScreenValue {
    const result = valueOf(value);
    variables.set(name, result);
    return result;
  }
  function takenBranch({ keyword, conditions, branches, matchesPattern }: Choice): readonly Node[] {
    isLost ||= keyword === 'switch' || matchesPattern;
    const isTrue = conditions.every(holds);
    return branches[keyword === 'guard' ? (isTrue ? 1 : 0) : isTrue ? 0 : 1]?.body ?? [];
  }
  /** False once it has returned. */
  function run(statement: Node): boolean {
    if (statement.kind === 'return') return false;
    if (statement.kind === 'choice') return takenBranch(statement).every(run);
    const target = statement.kind === 'call' ? receiverOf(statement) : undefined;
    if (statement.kind === 'variable') declare(statement);
    else if (statement.kind === 'assignment' && statement.operator === '=' && statement.target.kind === 'name')
      variables.set(statement.target.name, valueOf(statement.value));
    else if (target?.kind === 'name' && /^(form|insert$)/.test(calleeName(statement) ?? ''))
      variables.set(target.name, valueOf(statement));
    else if (calleeName(statement) !== 'print') isLost = true;
    return true;
  }

  reducer.body.every(run);
  return isLost ? undefined : variables.get(first.name);
}
