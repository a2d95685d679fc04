import type { Call, FunctionDeclaration, TypeDeclaration, VariableDeclaration } from '../../swift/syntax';
import { isDamaged } from '../../swift/walk';
import type { Entry, Value } from '../formats/value';
import { argumentsFor, typesIn } from './declarations';
import { fixed, impliedAt, unknownAt, type Expressions, type Locals } from './locals';
import { instanceOf, storedIn } from './own-types';
import { run } from './statements';

export function parametersOf(callee: FunctionDeclaration, call: Call, callers: Locals, code: Expressions): Locals {
  const given = argumentsFor(callee.parameters, call) ?? [];
  const locals: Locals = new Map();
  for (const [index, { name, type, defaultValue }] of callee.parameters.entries()) {
    const [argument, types] = [given[index] ?? defaultValue, typesIn(type)];
    const value = argument ? code.evaluate(argument, given[index] ? callers : new Map(), types) : unknownAt(call);
    locals.set(name, fixed(value, types));
  }
  return locals;
}

/** By the one initialiser that takes the call, or else the memberwise one. */
export function initialise(
  type: TypeDeclaration,
  [initialiser, rival]: readonly FunctionDeclaration[],
  call: Call,
  callers: Locals,
  code: Expressions,
): Value | undefined {
  if (type.keyword === 'enum' || rival || (initialiser && isDamaged(initialiser))) return undefined;
  const stored = storedIn(type);
  const settable = stored.filter(({ constant, value }) => !constant || !value);
  const parameters = settable.map(({ name, value, constant, type: written }) => ({
    label: name,
    hasDefault: Boolean(value ?? (!constant && written?.optionalMark)),
  }));
  const given = initialiser ? [] : argumentsFor(parameters, call);
  if (!given) return undefined;
  const entryOf = (property: VariableDeclaration): [string, Entry] => {
    const argument = given[settable.indexOf(property)];
    const value = argument
      ? code.evaluate(argument, callers, typesIn(property.type))
      : code.declare(property, new Map()).value;
    return [property.name, { key: property.name, value, start: value.start, end: value.end }];
  };
  const self = { ...instanceOf(type, type.name, impliedAt(call)), entries: new Map(stored.map(entryOf)) };
  if (!initialiser) return self;
  const locals = parametersOf(initialiser, call, callers, code);
  locals.set('self', { value: self, types: [type.name], isConstant: false });
  return run(initialiser.body, locals, undefined, code) ? undefined : locals.get('self')?.value;
}
