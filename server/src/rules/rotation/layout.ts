import { passageThrough } from '../../flow/screens/containers';
import { localBinding } from '../../program/bindings';
import { examplesOf } from '../../program/doubt';
import { isAssigned, startOfChain, variableNamedBy } from '../../program/expressions';
import { remembered, type Program } from '../../program/program';
import { readsOf } from '../../program/references';
import { allMembers, ownerOf } from '../../program/types';
import type { Assignment, Call, Closure, Node, TypeDeclaration } from '../../swift/syntax';
import {
  ancestors,
  calleeName,
  descendants,
  enclosingMember,
  focusOf,
  isLocal,
  nameOf,
  sourceOf,
  type MemberDeclaration,
} from '../../swift/walk';

/** Calls whose arguments are only logged, or watched for a change. */
const NOT_LAID_OUT = /^(print|debugPrint|NSLog|os_log|log|debug|info|onChange|onReceive|animation|task)$/;
const ON_RESIZE = /orientation|rotat|size|geometry/i;

/** The nodes at which a view's drawing uses the value, directly or through the view's own variables and functions. */
export function layoutUsesOf(program: Program, view: TypeDeclaration, start: Node): Node[] {
  const uses: Node[] = [];
  const carriers = new Set([start]);
  for (const node of carriers) {
    if (node.kind === 'variable' || node.kind === 'function') {
      // A mask is asked for, not drawn.
      if (node.type?.name === 'UIInterfaceOrientationMask') continue;
      for (const read of isLocal(node) ? examplesOf(readsOf(program, node)) : ownReads(program, view, node))
        carriers.add(read);
      continue;
    }
    const around = ancestors(node);
    const isOnlyWatched = around.some(
      (above) =>
        above.kind === 'call' &&
        NOT_LAID_OUT.test(calleeName(above) ?? '') &&
        above.arguments.some(({ value }) => value.kind !== 'closure' && (value === node || around.includes(value))),
    );
    if (isOnlyWatched || isDeferred(program, node)) continue;
    const holder = around.find(({ kind }) => kind === 'assignment' || kind === 'variable' || kind === 'function');
    if (holder?.kind === 'assignment') {
      const name = nameOf(holder.target)?.replace(/^_/, '');
      const target =
        variableNamedBy(program, holder.target) ?? allMembers(program, view).find((each) => each.name === name);
      if (target) carriers.add(target);
    } else if (holder && holder === enclosingMember(node) && nameOfMember(holder) === 'body') uses.push(node);
    else if (holder) carriers.add(holder);
  }
  return uses;
}

function nameOfMember(node: Node): string | undefined {
  return node.kind === 'variable' || node.kind === 'function' ? node.name : undefined;
}

/** Where the view reads or calls a member of its own, or hands on its binding. */
function ownReads(program: Program, view: TypeDeclaration, member: MemberDeclaration): Node[] {
  return descendants(...allMembers(program, view)).filter(
    (node) =>
      isOwnReference(node) &&
      nameOf(node)?.replace(/^\$/, '') === member.name &&
      !isAssigned(node) &&
      !(node.kind === 'name' && localBinding(node)) &&
      (member.kind === 'variable' || isCalled(node)),
  );
}

function isOwnReference(node: Node): boolean {
  return node.kind === 'name' || (node.kind === 'member' && /^[sS]elf$/.test(nameOf(node.base) ?? ''));
}

/** A function that is named but not called is an action. */
function isCalled(node: Node): boolean {
  return node.parent?.kind === 'call' && node.parent.callee === node;
}

/** The assignments to one of the view's variables, or to its wrapper. */
export const ownWrites = remembered((program, variable: MemberDeclaration): readonly Assignment[] => {
  const view = ownerOf(program, variable);
  return descendants(...(view ? allMembers(program, view) : []))
    .filter((node) => node.kind === 'assignment')
    .filter(({ target }) => isOwnReference(target) && nameOf(target)?.replace(/^_/, '') === variable.name);
});

/** The calls whose closures run `node`, itself or through the view's own functions. */
export function handlersOf(program: Program, node: Node): Call[] {
  const view = ownerOf(program, node);
  const handlers: Call[] = [];
  const places = new Set([node]);
  for (const place of places) {
    const around = [place, ...ancestors(place)];
    for (const inner of around)
      if (inner.parent?.kind === 'call' && inner.parent.callee !== inner) handlers.push(inner.parent);
    const member = enclosingMember(place);
    if (!view || member?.kind !== 'function') continue;
    for (const each of descendants(...allMembers(program, view)))
      if (isOwnReference(each) && nameOf(each) === member.name) places.add(each);
  }
  return handlers;
}

/** Whether a write is in the handler of a rotation or of a new size. */
export function followsResizing(program: Program, write: Node): boolean {
  return handlersOf(program, write).some((call) => {
    const action = call.arguments.at(-1);
    if (!action || !/^(on|read)[A-Z]/.test(calleeName(call) ?? '')) return false;
    const head = sourceOf(call, { start: focusOf(call).start, end: action.start });
    const publisher = variableNamedBy(program, call.arguments[0]?.value)?.value;
    return ON_RESIZE.test(head) || (publisher !== undefined && ON_RESIZE.test(sourceOf(publisher)));
  });
}

/** Whether `node` runs on an event, rather than as its view is created or drawn. */
export function isDeferred(program: Program, node: Node): boolean {
  const member = enclosingMember(node);
  const around = ancestors(node);
  if (member?.kind === 'variable' && member.observers.some((each) => each === node || around.includes(each)))
    return true;
  return around.some((above) => above.kind === 'closure' && !buildsContent(program, above));
}

function buildsContent(program: Program, closure: Closure): boolean {
  const call = closure.parent;
  if (call?.kind !== 'call') return false;
  const argument = call.arguments.find(({ value }) => value === closure);
  if (!argument) return true;
  if (/^(on[A-Z]|action|perform|completion|set$)/.test(argument.label ?? '')) return false;
  // `map` and its like also run on each event of a publisher.
  if (/^(map|flatMap)$/.test(calleeName(call) ?? '')) return false;
  const passage = passageThrough(call, argument, program.framework.presenters);
  if (passage) return passage !== 'action';
  return showsView(closure);
}

/** For a container that no table knows: whether the closure ends in something spelled like a view. */
function showsView({ body }: Closure): boolean {
  const last = body.at(-1);
  const results = last?.kind === 'choice' ? last.branches.flatMap((branch) => branch.body) : last ? [last] : [];
  return results.some((result) => /^[A-Z]/.test(calleeName(startOfChain(result)) ?? ''));
}
