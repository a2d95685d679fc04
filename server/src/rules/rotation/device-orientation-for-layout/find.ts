import { passageThrough } from '../../../flow/screens/containers';
import { startOfChain, variableNamedBy } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { allMembers, inheritsFrom, ownerOf } from '../../../program/types';
import type { Closure, Node, Reference, TypeDeclaration } from '../../../swift/syntax';
import {
  ancestors,
  calleeName,
  descendants,
  enclosingMember,
  isInPreview,
  nameOf,
  type MemberDeclaration,
} from '../../../swift/walk';
import { readsOfSystemValue, shorthandsFor, type SystemValue } from '../system-reads';

export interface OrientationRead {
  readonly read: Reference;
  readonly view: TypeDeclaration;
  readonly time: 'body' | 'creation';
}

const DEVICE_ORIENTATION: SystemValue = { type: 'UIDevice', property: 'orientation' };

/** Reads of the device's orientation that a view makes as it is created or drawn, rather than on an event. */
export function orientationReads(program: Program): OrientationRead[] {
  const direct = program.sourcesWith('UIDevice', ['orientation', 'member'], 'View');
  const shorthands = shorthandsFor(program, DEVICE_ORIENTATION);
  const sources = new Set([...direct, ...shorthands.flatMap((name) => program.sourcesWith(name, 'View', 'body'))]);
  const files = [...sources].flatMap((source) => program.parse(source) ?? []);
  return readsOfSystemValue(program, DEVICE_ORIENTATION, shorthands, files).flatMap((read): OrientationRead | [] => {
    const [member, view] = [enclosingMember(read), ownerOf(program, read)];
    if (!member || !view || isInPreview(read) || isDeferred(program, read)) return [];
    if (!['View', 'ViewModifier'].some((name) => inheritsFrom(program, view, name))) return [];
    // A shorthand of the view's own is reported where it reads the device.
    const shorthand = variableNamedBy(program, read);
    if (shorthand && ownerOf(program, shorthand) === view) return [];
    const isInitial = member.kind === 'variable' ? member.value !== undefined : member.name === 'init';
    if (isInitial) return { read, view, time: 'creation' };
    return drawingMembers(program, view).has(member) ? { read, view, time: 'body' } : [];
  });
}

/** `body`, and the view's functions and properties that drawing it runs. */
function drawingMembers(program: Program, view: TypeDeclaration): ReadonlySet<MemberDeclaration> {
  const members = allMembers(program, view);
  const drawing = new Set(members.filter(({ name }) => name === 'body'));
  for (const member of drawing) {
    for (const node of descendants(member)) {
      const isOwn = node.kind === 'name' || (node.kind === 'member' && /^[sS]elf$/.test(nameOf(node.base) ?? ''));
      const used = isOwn ? members.filter(({ name }) => name === nameOf(node)) : [];
      // A function that is named but not called is an action.
      const isCalled = node.parent?.kind === 'call' && node.parent.callee === node;
      for (const each of used)
        if ((isCalled || each.kind === 'variable') && !isDeferred(program, node)) drawing.add(each);
    }
  }
  return drawing;
}

function isDeferred(program: Program, node: Node): boolean {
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
