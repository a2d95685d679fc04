import { matchArguments } from '../../../program/arguments';
import type { Program } from '../../../program/program';
import { readsOfParameter } from '../../../program/references';
import { placeOf } from '../../../swift/place';
import type { FunctionDeclaration, Node, Parameter } from '../../../swift/syntax';
import { fileOf, isReference, nameOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { meantBy, runBy } from './launch-code';

/** With scenes, the app is in the background until its scene connects. */
export function requireNoStateTest(atLaunch: readonly Node[]): void {
  const read = atLaunch.find((node) => node.kind === 'member' && nameOf(node) === 'applicationState');
  if (!read) return;
  throw new Refusal(
    `${placeOf(read, 'path')} reads applicationState during launch, where with scenes it is always .background. Move that test to applicationDidBecomeActive, and try again.`,
  );
}

/** A background launch has no scene, so what is `late`, being set when one connects, is still nil. */
export function requireNoForcedRead(
  program: Program,
  backgroundMethods: readonly FunctionDeclaration[],
  late: readonly Node[],
): void {
  if (late.length === 0) return;
  for (const node of backgroundMethods.flatMap(({ body }) => body.flatMap((statement) => runBy(program, statement)))) {
    const variable = isReference(node) ? meantBy(program, node).find((each) => late.includes(each)) : undefined;
    if (!variable || !trapsOnNil(node, variable.type?.optionalMark === '!')) continue;
    throw new Refusal(
      `${placeOf(node, 'path')} would crash on a background launch, where no scene connects and ${variable.name} stays nil. Unwrap it safely, and try again.`,
    );
  }
}

/** Whether the value, or a chain that starts at it, is unwrapped by force. */
function trapsOnNil(node: Node, isImplicitlyUnwrapped: boolean): boolean {
  const { parent } = node;
  const next = fileOf(node).text[node.end];
  if (next === '!' || (isImplicitlyUnwrapped && next !== '?' && parent?.kind === 'member')) return true;
  if (parent?.kind === 'cast') return parent.operator === 'as!';
  return (
    (parent?.kind === 'member' || (parent?.kind === 'call' && parent.callee === node)) && trapsOnNil(parent, false)
  );
}

/** With scenes, launch options are nil. Gives the libraries' calls that get them, and refuses where the app reads them. */
export function librariesGivenOptions(program: Program, methods: readonly FunctionDeclaration[]): Node[] {
  const holders = new Map<Parameter, FunctionDeclaration>();
  for (const method of methods) if (method.parameters[1]) holders.set(method.parameters[1], method);
  const libraries: Node[] = [];
  for (const [parameter, owner] of holders) {
    for (const read of readsOfParameter(owner, parameter)) {
      const given = asPassed(read);
      const call = given.parent;
      if (call?.kind !== 'call' || call.callee === given || !isReference(call.callee)) throw readsOptions(read);
      const callees = meantBy(program, call.callee).filter((each) => each.kind === 'function');
      if (callees.length === 0) libraries.push(call);
      for (const callee of callees) {
        for (const [{ value }, taker] of matchArguments(call, callee.parameters) ?? []) {
          if (value === given) holders.set(taker, callee);
        }
      }
    }
  }
  return libraries;
}

/** A default or a cast does not look inside them. */
function asPassed(node: Node): Node {
  const { parent } = node;
  const isWrapped = parent?.kind === 'cast' || (parent?.kind === 'operation' && parent.operator === '??');
  return isWrapped ? asPassed(parent) : node;
}

function readsOptions(read: Node): Refusal {
  return new Refusal(
    `${placeOf(read, 'path')} reads the launch options, which are nil with scenes. Handle a URL, activity or shortcut in its own callback, and a notification in the notification center's delegate, and try again.`,
  );
}
