import { variableNamedBy } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { mayRun } from '../../../program/reachability';
import { allMembers, inheritsFrom, ownerOf } from '../../../program/types';
import type { Node, Reference, TypeDeclaration } from '../../../swift/syntax';
import {
  ancestors,
  calleeName,
  enclosing,
  enclosingMember,
  isInPreview,
  nameOf,
  sourceOf,
  type MemberDeclaration,
} from '../../../swift/walk';
import { followsResizing, isDeferred, layoutUsesOf, ownWrites } from '../layout';
import { readsOfSystemValue, shorthandsFor, type SystemValue } from '../system-reads';
import { canTurn } from '../turning';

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
  if (sources.size === 0 || canTurn(program) === false) return [];
  const names = [...new Set([DEVICE_ORIENTATION.property, ...shorthands])];
  const named = [...sources].flatMap((source) =>
    names.flatMap((name) => program.parse(source)?.references.get(name) ?? []),
  );
  return readsOfSystemValue(program, DEVICE_ORIENTATION, shorthands, named).flatMap((read): OrientationRead | [] => {
    const [member, view] = [enclosingMember(read), ownerOf(program, read)];
    if (!member || !view || isInPreview(read) || isDeferred(program, read)) return [];
    if (!['View', 'ViewModifier'].some((name) => inheritsFrom(program, view, name))) return [];
    // A shorthand of the view's own is reported where it reads the device.
    const shorthand = variableNamedBy(program, read);
    if (shorthand && ownerOf(program, shorthand) === view) return [];
    const isInitial = member.kind === 'variable' ? member.value !== undefined : member.name === 'init';
    const uses = layoutUsesOf(program, view, read);
    const canGoStale = isInitial
      ? !isSetOnRotation(program, view, read)
      : uses.some((use) => !isRedrawnOnRotation(program, view, use));
    return uses.length > 0 && canGoStale && mayRun(program, read)
      ? { read, view, time: isInitial ? 'creation' : 'body' }
      : [];
  });
}

/** Whether the variable that starts from `read` is set again as the device turns. */
function isSetOnRotation(program: Program, view: TypeDeclaration, read: Node): boolean {
  const assignment = enclosing(read, 'assignment');
  const name = assignment ? nameOf(assignment.target)?.replace(/^_/, '') : enclosingMember(read)?.name;
  return allMembers(program, view).some((member) => member.name === name && followsRotation(program, member));
}

/** A new size, a new size class, or state that follows rotation makes SwiftUI draw it again. */
function isRedrawnOnRotation(program: Program, view: TypeDeclaration, use: Node): boolean {
  if (ancestors(use).some((above) => above.kind === 'closure' && calleeName(above.parent) === 'GeometryReader'))
    return true;
  return allMembers(program, view).some(
    (member) =>
      member.kind === 'variable' &&
      (member.attributes.some((attribute) => sourceOf(member, attribute).includes('verticalSizeClass')) ||
        followsRotation(program, member)) &&
      layoutUsesOf(program, view, member).length > 0,
  );
}

function followsRotation(program: Program, member: MemberDeclaration): boolean {
  return member.kind === 'variable' && ownWrites(program, member).some((write) => followsResizing(program, write));
}
