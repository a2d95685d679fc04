import { DELEGATE_MASK_LABEL, uiKitAnswers } from '../../../flow/answers';
import { activeAppDelegate, adaptors, connectionOf, entryPoint } from '../../../flow/launch/entry';
import { maskMethods } from '../../../flow/mask-methods';
import { isWiringKnown } from '../../../flow/mechanisms/delegate-lock/packages';
import { mainFamily } from '../../../flow/mechanisms/delegate-lock/locks';
import { geometryActs, masksAskedBy } from '../../../flow/mechanisms/geometry-request';
import { changesNothing, masksOfLocks } from '../../../flow/outcome/idle-masks';
import type { Program } from '../../../program/program';
import { inheritsFrom } from '../../../program/types';
import { intersect, unite } from '../../../project/orientation';
import type { FunctionDeclaration, TypeDeclaration } from '../../../swift/syntax';
import { fileOf, sourceOf } from '../../../swift/walk';

export interface UnconnectedDelegate {
  readonly delegate: TypeDeclaration;
  readonly method: FunctionDeclaration;
}

/** The app's own delegates that have a mask and that the system never gets to. */
export function unconnectedDelegates(program: Program): UnconnectedDelegate[] {
  if (!program.mentions(DELEGATE_MASK_LABEL)) return [];
  return uiKitAnswers(program, 'orientations').flatMap(({ kind, node: method, owner: delegate }) => {
    if (kind !== 'delegate' || method.kind !== 'function' || method.name !== 'application') return [];
    const isCandidate =
      program.isOwn(fileOf(delegate).path) && inheritsFrom(program, delegate, 'UIApplicationDelegate');
    return isCandidate && delegate.keyword === 'class' && isOutOfReach(program, delegate) ? { delegate, method } : [];
  });
}

/** What would change if UIKit did ask it. */
export function effectOfConnecting(
  program: Program,
  { method: node }: UnconnectedDelegate,
): 'none' | 'refuses-turn' | 'locks' {
  const method = maskMethods(program).find((each) => each.node === node);
  if (!method) return 'locks';
  if (changesNothing(program, (family) => masksOfLocks(program, method, family))) return 'none';
  const family = mainFamily(program);
  const masks = masksOfLocks(program, method, family);
  const asked = geometryActs(program).flatMap((act) => masksAskedBy(program, [act], family) ?? []);
  return masks && asked.some((mask) => intersect(mask, unite(...masks)).length === 0) ? 'refuses-turn' : 'locks';
}

function isOutOfReach(program: Program, delegate: TypeDeclaration): boolean {
  // The usual case, which needs no search for subclasses.
  if (activeAppDelegate(program) === delegate) return false;
  const connection = connectionOf(program, delegate);
  if (connection.kind === 'code' || connection.kind === 'manifest' || !isWiringKnown(program)) return false;
  if (adaptors(program).some((each) => !each.delegate && sourceOf(each.property).includes(delegate.name))) return false;
  // An instance that the app makes itself is asked only through a delegate that the system knows.
  return connection.kind === 'none' || (entryPoint(program)?.kind === 'swiftui-app' && adaptors(program).length === 0);
}
