import type { Call, FunctionDeclaration, Node } from '../swift/syntax';
import { callOf, isReference } from '../swift/walk';
import { matchArguments } from './arguments';
import { resolve } from './bindings';
import type { Program } from './program';

/** The call that makes an instance of whichever type is named at `mention`: `Game.instantiate()` or `make(Game.self)`. */
export function factoryCallFor(program: Program, mention: Node): Call | undefined {
  const access = mention.parent?.kind === 'member' ? mention.parent : undefined;
  if (!access) return undefined;
  if (access.name !== 'self') {
    const call = callOf(access);
    return call && functionsCalledBy(program, call).some(({ type }) => type?.name === 'Self') ? call : undefined;
  }
  const call = access.parent?.kind === 'call' ? access.parent : undefined;
  const argument = call?.arguments.find(({ value }) => value === access);
  if (!call || !argument) return undefined;
  const givesThatType = ({ parameters, genericParameters, type }: FunctionDeclaration): boolean =>
    !!type &&
    genericParameters.includes(type.name) &&
    matchArguments(call, parameters)?.get(argument)?.type?.unwrapped === `${type.name}.Type`;
  return functionsCalledBy(program, call).some(givesThatType) ? call : undefined;
}

export function functionsCalledBy(program: Program, { callee }: Call): FunctionDeclaration[] {
  return (isReference(callee) ? resolve(program, callee).declarations : []).filter((each) => each.kind === 'function');
}
