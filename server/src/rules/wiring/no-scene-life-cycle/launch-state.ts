import { matchArguments } from '../../../program/arguments';
import type { Program } from '../../../program/program';
import { readsOfParameter } from '../../../program/references';
import { placeOf } from '../../../swift/place';
import type { FunctionDeclaration, Node, Parameter } from '../../../swift/syntax';
import { isReference, nameOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { meantBy } from './launch-code';

/** With scenes, the app is in the background until its scene connects. */
export function requireNoStateTest(atLaunch: readonly Node[]): void {
  const read = atLaunch.find((node) => node.kind === 'member' && nameOf(node) === 'applicationState');
  if (!read) return;
  throw new Refusal(
    `${placeOf(read, 'path')} reads applicationState during launch, where with scenes it is always .background. Move that test to applicationDidBecomeActive, and try again.`,
  );
}

/** With scenes, launch options are nil. Gives the libraries' calls that get them, and refuses where the app reads them. */
export function librariesGivenOptions(program: Program, methods: readonly FunctionDeclaration[]): Node[] {
  const holders = new Map<Parameter, FunctionDeclaration>();
  for (const method of methods) if (method.parameters[1]) holders.set(method.parameters[1], method);
  const libraries: Node[] = [];
  for (const [parameter, owner] of holders) {
    for (const read of readsOfParameter(owner, parameter)) {
      const call = read.parent;
      if (call?.kind !== 'call' || call.callee === read || !isReference(call.callee)) throw readsOptions(read);
      const callees = meantBy(program, call.callee).filter((each) => each.kind === 'function');
      if (callees.length === 0) libraries.push(call);
      for (const callee of callees) {
        for (const [{ value }, taker] of matchArguments(call, callee.parameters) ?? []) {
          if (value === read) holders.set(taker, callee);
        }
      }
    }
  }
  return libraries;
}

function readsOptions(read: Node): Refusal {
  return new Refusal(
    `${placeOf(read, 'path')} reads the launch options, which are nil with scenes. Handle a URL, activity or shortcut in its own callback, and a notification in the notification center's delegate, and try again.`,
  );
}
