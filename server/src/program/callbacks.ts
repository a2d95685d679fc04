import type { Call, Closure, Node, Parameter, Reference } from '../swift/syntax';
import { callOf } from '../swift/walk';
import { matchArguments, memberwiseParameters } from './arguments';
import { localBinding, resolve } from './bindings';
import { examplesOf } from './doubt';
import { constructionsOf } from './mentions';
import type { Program } from './program';
import { readsOf } from './references';
import { ownerOf } from './types';

/** The closures that callers pass for a function's parameter, or for a struct's stored property. There may be more. */
export function callbacksFor(program: Program, reference: Reference): Closure[] {
  const binding = reference.kind === 'name' ? localBinding(reference) : undefined;
  if (binding?.kind === 'parameter') {
    const { owner, parameter } = binding;
    const type = owner.name === 'init' ? ownerOf(program, owner) : undefined;
    if (!parameter.type?.isFunction) return [];
    const calls = type ? examplesOf(constructionsOf(program, type)) : examplesOf(readsOf(program, owner)).map(callOf);
    return closuresFor(parameter, owner.parameters, calls);
  }
  const [property] = resolve(program, reference).declarations;
  const type = property?.kind === 'variable' && property.type?.isFunction ? ownerOf(program, property) : undefined;
  if (type?.keyword !== 'struct') return [];
  const parameters = [...memberwiseParameters(type).keys()];
  const parameter = parameters.find(({ name }) => name === reference.name);
  return parameter ? closuresFor(parameter, parameters, examplesOf(constructionsOf(program, type))) : [];
}

function closuresFor(parameter: Parameter, all: readonly Parameter[], calls: readonly (Node | undefined)[]): Closure[] {
  return calls
    .filter((call): call is Call => call?.kind === 'call')
    .flatMap((call) => [...(matchArguments(call, all) ?? [])])
    .flatMap(([{ value }, taker]) => (taker === parameter && value.kind === 'closure' ? value : []));
}
