import type { Argument, Call, Parameter, TypeDeclaration, VariableDeclaration } from '../swift/syntax';
import { hasAttribute, ownMembers } from '../swift/walk';

const BUILDERS = ['ViewBuilder', 'ContentBuilder'];
const FUNCTION_ALIAS = /(Action|Handler|Callback|Closure|Completion|Block)$/;
const PLAIN_VALUE = /^(Bool|Int|Double|CGFloat|String|LocalizedStringKey|NSCoder|Color|Binding|Alignment)/;

/** Which parameter takes each argument, by labels alone. Undefined where the call does not fit. */
export function matchArguments(call: Call, parameters: readonly Parameter[]): Map<Argument, Parameter> | undefined {
  const matches = new Map<Argument, Parameter>();
  let next = 0;
  for (const [index, parameter] of parameters.entries()) {
    const argument = call.arguments[next];
    const fits =
      argument?.trailing && argument.label === undefined
        ? takesTrailingClosure(parameter, parameters.slice(index + 1), call.arguments.slice(next + 1))
        : argument?.label === parameter.label;
    if (argument && fits) {
      matches.set(argument, parameter);
      next++;
    } else if (!parameter.hasDefault) return undefined;
  }
  return next === call.arguments.length ? matches : undefined;
}

/** A trailing closure fits any parameter whose type may be a function, so one that visibly is comes first. */
export function fittestFor<Callee extends { readonly parameters: readonly Parameter[] }>(
  call: Call,
  callees: readonly Callee[],
): Callee[] {
  const fitting = callees.filter(({ parameters }) => matchArguments(call, parameters));
  const visibly = fitting.filter(({ parameters }) =>
    [...(matchArguments(call, parameters) ?? [])].every(
      ([{ trailing }, parameter]) => !trailing || takesClosure(parameter),
    ),
  );
  return visibly.length > 0 ? visibly : fitting;
}

/** Swift's forward scan: a parameter with a default leaves the closure to a later one that needs it. */
function takesTrailingClosure(parameter: Parameter, later: readonly Parameter[], rest: readonly Argument[]): boolean {
  if (!parameter.hasDefault) return !isPlainValue(parameter) || takesClosure(parameter);
  const needy = later.some(
    ({ hasDefault, label }) => !hasDefault && !rest.some((argument) => argument.label === label),
  );
  return mayBeFunction(parameter) && !needy;
}

/** Visibly, or by the usual names for an alias of a function type. */
export function mayBeFunction(parameter: Parameter): boolean {
  return takesClosure(parameter) || FUNCTION_ALIAS.test(parameter.type?.name ?? '');
}

function isPlainValue({ type }: Parameter): boolean {
  return type !== undefined && (type.isCollection || PLAIN_VALUE.test(type.path[0] ?? ''));
}

function takesClosure({ type, attributes }: Parameter): boolean {
  return type?.isFunction === true || attributes.some((name) => BUILDERS.includes(name));
}

/** The parameters of a struct's implicit initialiser, each with the property that it fills. */
export function memberwiseParameters(type: TypeDeclaration): Map<Parameter, VariableDeclaration> {
  const stored = ownMembers(type)
    .filter((member) => member.kind === 'variable')
    .filter(
      ({ getter, modifiers, constant, value }) => !getter && !modifiers.includes('static') && !(constant && value),
    );
  return new Map(
    stored.map((property) => {
      const { start, end, name, type, value, attributes, constant } = property;
      const isWrapped = attributes.length > 0 && !hasAttribute(property, ...BUILDERS);
      const hasDefault = value !== undefined || isWrapped || (!constant && !!type?.optionalMark);
      return [
        { start, end, name, label: name, type, hasDefault, attributes: attributes.map((each) => each.name) },
        property,
      ];
    }),
  );
}

/** The property that an argument of a struct's implicit initialiser fills. */
export function propertyFilledBy(
  type: TypeDeclaration,
  call: Call,
  argument: Argument,
): VariableDeclaration | undefined {
  const properties = memberwiseParameters(type);
  const parameter = matchArguments(call, [...properties.keys()])?.get(argument);
  return parameter && properties.get(parameter);
}
