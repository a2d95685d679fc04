import type { Call, Node, Parameter, TypeName } from '../swift/syntax';
import { ancestors, calleeName, isReference, receiverOf } from '../swift/walk';
import { matchArguments, memberwiseParameters } from './arguments';
import { constructedType, resolve } from './bindings';
import type { Program } from './program';
import { annotatedType, caseNamed, membersNamed } from './types';

/** A type as it is written, and the declaration in whose scope its names are looked up. */
export interface WrittenType {
  readonly type: TypeName;
  readonly from: Node;
  /** Whether the expression is only a part of a value of that type, which is not the app's. */
  readonly isPart?: boolean;
}

/** The type that the context gives an expression such as `.init()`. Undefined where it is left to inference. */
export function expectedType(program: Program, node: Node): WrittenType | undefined {
  const written = writtenFor(program, node);
  const isGeneric = (scope: Node): boolean =>
    'genericParameters' in scope && scope.genericParameters.some((name) => namesType(written?.type, name));
  return written && ![written.from, ...ancestors(written.from)].some(isGeneric) ? written : undefined;
}

/** Whether `name` stands anywhere in the type: as itself, an element, a result or a generic argument. */
export function namesType(type: TypeName | undefined, name: string): boolean {
  return type?.text.split(/[^\p{L}\p{N}_]+/u).includes(name) ?? false;
}

function writtenFor(program: Program, node: Node): WrittenType | undefined {
  const { parent } = node;
  switch (parent?.kind) {
    case 'variable':
      return parent.type && !parent.observers.includes(node) ? { type: parent.type, from: parent } : undefined;
    case 'assignment': {
      const target = isReference(parent.target) ? resolve(program, parent.target) : undefined;
      const [from] = target?.exact ? target.declarations : [];
      return from?.type && { type: from.type, from };
    }
    case 'collection': {
      const whole = parent.type === 'array' ? expectedType(program, parent) : undefined;
      return whole && (whole.type.element && !whole.isPart ? { ...whole, type: whole.type.element } : undefined);
    }
    case 'call':
      return writtenForArgument(program, parent, node);
    default:
      return undefined;
  }
}

function writtenForArgument(program: Program, call: Call, node: Node): WrittenType | undefined {
  const index = call.arguments.findIndex(({ value }) => value === node);
  const argument = call.arguments[index];
  if (!argument || !isReference(call.callee)) return undefined;
  const takenBy = (callees: readonly (readonly [readonly Parameter[], Node])[]): WrittenType | undefined => {
    const [first, ...others] = callees.flatMap(([parameters, from]) => {
      const type = matchArguments(call, parameters)?.get(argument)?.type;
      return type ? { type, from } : [];
    });
    return others.every(({ type }) => type.text === first?.type.text) ? first : undefined;
  };
  const signatures = (declarations: readonly Node[]): [readonly Parameter[], Node][] =>
    declarations.filter((each) => each.kind === 'function').map((each) => [each.parameters, each]);

  const isImplicit = call.callee.kind === 'member' && !receiverOf(call);
  const outer = isImplicit ? expectedType(program, call) : undefined;
  const outerType = outer && !outer.isPart ? annotatedType(program, outer.type, outer.from) : undefined;
  // Another module knows the app's types only through its generic arguments.
  if (outer && !outerType) return { ...outer, isPart: true };
  const built = constructedType(program, call) ?? (calleeName(call) === 'init' ? outerType : undefined);
  if (built) {
    const memberwise = built.keyword === 'struct' ? [[[...memberwiseParameters(built).keys()], built] as const] : [];
    return takenBy([...signatures(membersNamed(program, built, 'init')), ...memberwise]);
  }
  const payload = outerType && caseNamed(outerType, call.callee.name)?.payload[index];
  if (payload) return { type: payload, from: outerType };
  const { declarations, exact } = resolve(program, call.callee);
  return exact ? takenBy(signatures(declarations)) : undefined;
}
