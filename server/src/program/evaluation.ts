import type {
  Branch,
  Call,
  Choice,
  Closure,
  Node,
  Operation,
  Parameter,
  Reference,
  VariableDeclaration,
} from '../swift/syntax';
import {
  ancestors,
  calleeName,
  descendants,
  enclosing,
  isFilePrivate,
  isLocal,
  isReference,
  nameOf,
  receiverOf,
  sourceOf,
  statementsOf,
  type MemberDeclaration,
} from '../swift/walk';
import { kept } from '../text/memo';
import { matchArguments } from './arguments';
import { localBinding, resolve } from './bindings';
import { onlyAddedProperty } from './injections';
import type { Program } from './program';
import { choicesBefore } from './system-versions';
import { ownerOf } from './types';
import { mayChangeUnseen, writesOf } from './writes';

/** Nil, a Boolean, the name of a case or of a framework's constant, or an option set of such names. */
export type Constant = null | boolean | string | readonly string[];
export type Slot = Parameter | VariableDeclaration;

export interface Assumptions {
  /** What parameters and variables are taken to hold. */
  readonly given?: ReadonlyMap<Slot, Node>;
  /** Values that the source does not show, such as the kind of device. */
  readonly known?: (node: Node) => readonly Constant[] | undefined;
}

type Values = readonly Constant[] | undefined;

const DEEPEST = 24;
/** Each gives its argument back as another type. */
const CONVERSION = /^(Int|UInt|NSNumber|[A-Z]\w*Mask)$/;

/** Every constant that an expression or a body can give. Undefined where it can give anything else. */
export function valuesOf(program: Program, code: readonly Node[], assumptions: Assumptions = {}): Values {
  const values = new Evaluator(program, assumptions, 0).ofBody(code);
  return values && [...new Map(values.map((value) => [String(value), value])).values()];
}

/** False where the conditions on the way to `node`, within its function, are known to lead elsewhere. */
export function mayGetTo(program: Program, node: Node, assumptions: Assumptions): boolean {
  const evaluator = new Evaluator(program, assumptions, 0);
  const isTaken = (above: Node): boolean =>
    above.kind !== 'branch' ||
    above.parent?.kind !== 'choice' ||
    above.parent.keyword !== 'switch' ||
    evaluator.entriesTakenAt(above.parent).includes(above);
  return (
    choicesBefore(node).every(({ choice, holds }) => evaluator.outcomeOf(choice) !== !holds) &&
    ancestors(node).every(isTaken)
  );
}

/** The parameter or variable that a reference stands for. In an observer, `newValue` is the observed variable. */
export function slotOf(program: Program, reference: Reference): Slot | undefined {
  const binding = reference.kind === 'name' ? localBinding(reference) : undefined;
  if (binding?.kind === 'parameter') return binding.parameter;
  if (binding?.kind === 'closure-parameter')
    return parametersOfClosure(binding.closure).find(({ name }) => name === reference.name);
  if (!binding && reference.kind === 'name' && reference.name === 'newValue') {
    let holder = enclosing(reference, 'variable');
    while (holder && isLocal(holder)) holder = enclosing(holder, 'variable');
    return holder;
  }
  const [only, other] = resolve(program, reference).declarations;
  return only?.kind === 'variable' && !other ? only : undefined;
}

const closureParameters = new WeakMap<Closure, readonly Parameter[]>();

/** One object for each, so that it can be a slot. */
export function parametersOfClosure(closure: Closure): readonly Parameter[] {
  const { start, end, parameters } = closure;
  const names = parameters.length > 0 ? parameters : ['$0', '$1'];
  return kept(closureParameters, closure, () =>
    names.map((name) => ({ start, end, name, attributes: [], hasDefault: false })),
  );
}

function all(each: readonly Values[]): Values {
  return each.every((values) => values !== undefined) ? each.flat() : undefined;
}

class Evaluator {
  constructor(
    private readonly program: Program,
    private readonly assumptions: Assumptions,
    private depth: number,
    /** What `self` may be, inside a member of an enum. */
    private readonly selves?: Values,
  ) {}

  ofBody(statements: readonly Node[]): Values {
    const [first, ...rest] = statements;
    if (!first) return undefined;
    if (first.kind === 'return') return first.value && this.of(first.value);
    const returns = descendants(first).some(
      (node) => node.kind === 'return' && enclosing(node, 'closure') === enclosing(first, 'closure'),
    );
    if (first.kind === 'choice' && (returns || rest.length === 0))
      return all(this.bodiesTakenAt(first).map((body) => this.deeper(() => this.ofBody([...body, ...rest]))));
    if (returns) return undefined;
    return rest.length > 0 ? this.ofBody(rest) : this.of(first);
  }

  /** Whether the conditions of an `if` or `guard` hold, where that is known. */
  outcomeOf({ keyword, conditions, matchesPattern, availability }: Choice): boolean | undefined {
    if (keyword === 'switch' || matchesPattern || availability) return undefined;
    const truths = conditions.map((condition) => {
      const values = this.of(condition.kind === 'variable' ? (condition.value ?? condition) : condition);
      const holding = values?.map((value) => value !== null && (value !== false || condition.kind === 'variable'));
      return holding?.every((each) => each === holding[0]) ? holding[0] : undefined;
    });
    return truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
  }

  /** Those of a `switch` that may run. */
  entriesTakenAt(choice: Choice): readonly Branch[] {
    const {
      conditions: [subject],
      branches,
    } = choice;
    // Another module's `Settings.mode` reads like a constant, and nobody switches over one.
    const isForeign =
      subject?.kind === 'member' && /^[A-Z]/.test(nameOf(subject.base) ?? '') && !slotOf(this.program, subject);
    const values = subject && !isForeign && !sourceOf(choice).includes('fallthrough') ? this.of(subject) : undefined;
    if (!values?.length || values.some((value) => typeof value === 'object')) return branches;
    const taken = values.flatMap((value) => {
      const last = branches.findIndex(({ cases }) => cases?.length === 0 || cases?.includes(String(value)));
      return last < 0 ? branches : branches.filter(({ cases }, index) => index === last || (index < last && !cases));
    });
    return branches.filter((branch) => taken.includes(branch));
  }

  private bodiesTakenAt(choice: Choice): (readonly Node[])[] {
    const [first = [], second = []] = choice.branches.map(({ body }) => body);
    if (choice.keyword === 'switch') return this.entriesTakenAt(choice).map(({ body }) => body);
    const [whenTrue, whenFalse] = choice.keyword === 'guard' ? [[], first] : [first, second];
    const outcome = this.outcomeOf(choice);
    return outcome === undefined ? [whenTrue, whenFalse] : [outcome ? whenTrue : whenFalse];
  }

  private of(node: Node): Values {
    return this.assumptions.known?.(node) ?? this.deeper(() => this.ofExpression(node));
  }

  private with(assumptions: Assumptions, selves: Values): Evaluator {
    return new Evaluator(this.program, assumptions, this.depth, selves);
  }

  private selvesIn(member: MemberDeclaration, reference: Node): Values {
    if (reference.kind !== 'member' || !reference.base) return this.selves;
    const keyword = member.modifiers.includes('static') ? undefined : ownerOf(this.program, member)?.keyword;
    return keyword === 'enum' || keyword === 'extension' ? this.of(reference.base) : undefined;
  }

  private deeper(evaluate: () => Values): Values {
    if (this.depth >= DEEPEST) return undefined;
    this.depth++;
    const values = evaluate();
    this.depth--;
    return values;
  }

  private ofExpression(node: Node): Values {
    switch (node.kind) {
      case 'literal':
        return node.type === 'nil' ? [null] : node.type === 'boolean' ? [node.value === 'true'] : undefined;
      case 'name':
      case 'member':
        return this.ofReference(node);
      case 'call':
        return this.ofCall(node);
      case 'operation':
        return this.ofOperation(node);
      case 'cast':
        return node.operator === 'is' ? undefined : this.of(node.value);
      case 'choice':
        return this.ofBody([node]);
      case 'collection': {
        const items = node.items.map((item) => this.of(item));
        if (node.type === 'tuple') return items.length === 1 ? items[0] : undefined;
        return node.type === 'array' ? this.united(items) : undefined;
      }
      default:
        return undefined;
    }
  }

  private united(items: readonly Values[]): Values {
    const members = items.every((values) => values?.length === 1) ? all(items)?.flat() : undefined;
    return members?.every((member) => typeof member === 'string') ? [members] : undefined;
  }

  private ofReference(reference: Reference): Values {
    const base = reference.kind === 'member' ? reference.base : undefined;
    if (base && reference.name === 'rawValue') return this.of(base);
    if (reference.kind === 'name' && reference.name === 'self') return this.selves;
    if (reference.kind === 'member' && !base) {
      const added = onlyAddedProperty(this.program, reference.name, /extension\s+\w*Mask\b/);
      const isAlias = added?.modifiers.includes('static') && /Mask$/.test(enclosing(added, 'type')?.name ?? '');
      if (!added || !isAlias) return [reference.name];
      return added.constant || added.getter ? this.ofBody(statementsOf(added)) : undefined;
    }
    const isOnType = /^[A-Z]/.test(nameOf(base) ?? '');
    const slot = isOnType && !resolve(this.program, reference).exact ? undefined : slotOf(this.program, reference);
    if (!slot)
      return isOnType && !/^(shared|current|main|standard)$/.test(reference.name) ? [reference.name] : undefined;
    const given = this.assumptions.given?.get(slot);
    if (given) return this.with(this.assumptions, undefined).of(given);
    if (!('kind' in slot)) return undefined;
    if (slot.getter || (slot.constant && slot.value)) {
      const values = this.with(this.assumptions, this.selvesIn(slot, reference)).ofBody(statementsOf(slot));
      return slot.parent?.kind === 'choice' ? values?.filter((value) => value !== null) : values;
    }
    if (!isLocal(slot)) return slot.value && keepsFirstValue(this.program, slot) ? this.of(slot.value) : undefined;
    const writes = writesOf(this.program, slot).filter(
      (write) => write.end <= reference.start && mayGetTo(this.program, write, this.assumptions),
    );
    const values = [...(slot.value ? [slot.value] : []), ...writes.map(({ value }) => value)];
    return values.length > 0 ? all(values.map((value) => this.of(value))) : undefined;
  }

  private ofCall(call: Call): Values {
    const [[argument], receiver, name = ''] = [call.arguments, receiverOf(call), calleeName(call)];
    if (argument && CONVERSION.test(name)) return this.of(argument.value);
    if (argument && receiver && name === 'union') return this.united([this.of(receiver), this.of(argument.value)]);
    const [callee, other] = isReference(call.callee) ? resolve(this.program, call.callee).declarations : [];
    if (callee?.kind !== 'function' || other) return undefined;
    const given = new Map([...(this.assumptions.given ?? []), ...argumentsBySlot(call, callee.parameters)]);
    return this.with({ ...this.assumptions, given }, this.selvesIn(callee, call.callee)).ofBody(callee.body);
  }

  private ofOperation({ operator, operands: [first, second, third] }: Operation): Values {
    const left = first && this.of(first);
    const only = left?.length === 1 ? left[0] : undefined;
    const right = (): Values => second && this.of(second);
    switch (operator) {
      case '?:':
        return all([...(only === false ? [] : [right()]), ...(only === true ? [] : [third && this.of(third)])]);
      case '??':
        return left?.includes(null) ? all([left.filter((value) => value !== null), right()]) : left;
      case '!':
        return left?.map((value) => !value);
      case '&&':
      case '||': {
        const decisive = operator === '||';
        const others = only === decisive ? [decisive] : right();
        return only !== undefined || others?.every((value) => value === decisive) ? others : undefined;
      }
      case '==':
      case '!=': {
        const [other, more] = only === undefined ? [] : (right() ?? []);
        return other === undefined || more !== undefined
          ? undefined
          : [(String(only) === String(other)) === (operator === '==')];
      }
      default:
        return undefined;
    }
  }
}

/** Only for a private variable, whose one file shows that at little cost. */
function keepsFirstValue(program: Program, variable: VariableDeclaration): boolean {
  return isFilePrivate(variable) && writesOf(program, variable).length === 0 && !mayChangeUnseen(program, variable);
}

/** What a call gives each parameter, defaults included. */
export function argumentsBySlot(call: Call, parameters: readonly Parameter[]): Map<Parameter, Node> {
  const defaults = parameters.flatMap((parameter) =>
    parameter.defaultValue ? [[parameter, parameter.defaultValue] as const] : [],
  );
  const passed = [...(matchArguments(call, parameters) ?? [])].map(
    ([{ value }, parameter]) => [parameter, value] as const,
  );
  return new Map([...defaults, ...passed]);
}
