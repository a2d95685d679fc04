import { DELEGATE_MASK_LABEL, isConstant, namesReadBy, uiKitAnswers } from '../../../flow/answers';
import { hasUnreadAdaptor, replacesApplicationDelegate } from '../../../flow/launch/adaptors';
import { activeAppDelegate, adaptors, connectionOf, entryPoint } from '../../../flow/launch/entry';
import { maskMethods } from '../../../flow/mask-methods';
import { mainFamily } from '../../../flow/mechanisms/delegate-lock/locks';
import { geometryActs, masksAskedBy } from '../../../flow/mechanisms/geometry-request';
import { changesNothing, masksOfLocks } from '../../../flow/outcome/idle-masks';
import { forwardingOf } from '../../../flow/screens/forwarding';
import { resolve } from '../../../program/bindings';
import type { Program } from '../../../program/program';
import { inheritsFrom, lineageOf } from '../../../program/types';
import { intersect, unite } from '../../../project/orientation';
import type { Call, FunctionDeclaration, TypeDeclaration } from '../../../swift/syntax';
import { callOf, enclosing, fileOf, isInPreview, sourceOf } from '../../../swift/walk';

export interface UnconnectedDelegate {
  readonly delegate: TypeDeclaration;
  readonly method: FunctionDeclaration;
}

/** A package whose modifier only records a request, for the app delegate to return as `holder.shared.mask`. */
export interface LockPackage {
  readonly module: string;
  readonly modifier: string;
  readonly holder: string;
  readonly mask: string;
}

export interface UnreadRequest {
  readonly call: Call;
  readonly lockPackage: LockPackage;
}

/** Two packages go by the name swiftui-interface-orientation. */
const LOCK_PACKAGES: readonly LockPackage[] = [
  {
    module: 'InterfaceOrientation',
    modifier: 'interfaceOrientations',
    holder: 'InterfaceOrientationCoordinator',
    mask: 'supportedOrientations',
  },
  {
    module: 'SwiftUIInterfaceOrientation',
    modifier: 'supportedInterfaceOrientations',
    holder: 'InterfaceOrientationManager',
    mask: 'supportedInterfaceOrientations',
  },
];

export function maskExpressionOf({ holder, mask }: LockPackage): string {
  return `${holder}.shared.${mask}`;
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

function isWiringKnown(program: Program): boolean {
  const entry = entryPoint(program);
  if (!entry || entry.kind === 'custom' || program.blindSpot(DELEGATE_MASK_LABEL)) return false;
  return !hasUnreadAdaptor(program) && !replacesApplicationDelegate(program);
}

/** Uses of a lock package, or of a copy of its sources, in an app where nothing gives UIKit its mask. */
export function unreadRequests(program: Program): UnreadRequest[] {
  return LOCK_PACKAGES.flatMap((lockPackage) => {
    const { module, modifier, holder } = lockPackage;
    const isImported = program.importsModule(module);
    if (!isImported && !program.mentions([holder, 'type'])) return [];
    const calls = program.references(modifier, [modifier, 'member']).flatMap((reference) => {
      const call = reference.kind === 'member' && reference.base ? callOf(reference) : undefined;
      const [argument, more] = call?.arguments ?? [];
      if (!call || !argument || more || argument.label || argument.trailing || isInPreview(call)) return [];
      const { declarations } = resolve(program, reference);
      const isPackages = declarations.every((each) => fileOf(each).text.includes(holder));
      return isPackages && (isImported || declarations.length > 0) ? call : [];
    });
    return calls.length === 0 || mayBeAnswered(program, lockPackage)
      ? []
      : calls.map((call) => ({ call, lockPackage }));
  });
}

function mayBeAnswered(program: Program, { holder, mask }: LockPackage): boolean {
  if (!isWiringKnown(program) || program.blindSpot(holder) || hasUnseenDelegate(program)) return true;
  const answers = uiKitAnswers(program, 'orientations');
  if (answers.some(({ node }) => namesReadBy(program, node).has(holder))) return true;
  if (answers.every(isConstant) && !forwardingOf(program, 'orientations')) return false;
  // The mask may get to an answer through a variable.
  return program.references(mask, holder).some((node) => !callOf(node) && enclosing(node, 'type')?.name !== holder);
}

/** A delegate, or a superclass of one, whose source is absent may return the mask. */
function hasUnseenDelegate(program: Program): boolean {
  const entry = entryPoint(program);
  const delegates = entry?.kind === 'app-delegate' ? [entry.type] : adaptors(program).map(({ delegate }) => delegate);
  return delegates.some((delegate) => !delegate || !hasPlainBase(program, delegate));
}

/** Whether every superclass is either the app's or one of the two that Apple's templates use. */
export function hasPlainBase(program: Program, delegate: TypeDeclaration): boolean {
  const base = lineageOf(program, delegate).types.findLast(({ keyword }) => keyword === 'class')?.inherits[0]?.name;
  return base === 'NSObject' || base === 'UIResponder';
}
