import { activeAppDelegate, entryPoint } from '../../flow/launch/entry';
import { hostedRoots, liveRoots, type HostedRoot } from '../../flow/launch/roots';
import { screenKeys } from '../../flow/mechanisms/preference/keys';
import type { Program } from '../../program/program';
import { placeOf } from '../../swift/place';
import type { Call, SwiftFile, TypeDeclaration } from '../../swift/syntax';
import { fileOf, isDamaged } from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import { typeInCode } from '../code-names';
import type { Plan } from '../plan';
import type { WiringRequest } from '../scaffold-options';
import { addRootController, callOfController, listeningControllers, type ControllerCall } from './controller-call';
import { addDuties, connectSceneDelegate } from './delegate-duties';
import { delegateBuildingWindow, plainRootsOf } from './delegate-window';
import { wireDirectly } from './direct';
import { idleSceneDelegate, moveEntryPoint } from './entry-move';
import { answerFromStore } from './mask-answers';
import { completeController, wantedFrom } from './own-controller';
import { holderBesideOwnRoot } from './root-holder';
import { startOf } from './start';
import { swapPlainHost } from './swap-host';
import type { Holder } from './window-requests';

/** Makes a listening controller the root, with as few of these steps as the app needs: write, complete, install, connect. */
export function wireRootController(plan: Plan, request: WiringRequest): void {
  const { program } = plan;
  const entry = entryPoint(program);
  const live = liveRoots(program);
  const builder = live.length === 0 ? delegateBuildingWindow(program) : undefined;
  if (!builder && entry?.kind === 'swiftui-app' && live.length === 0) {
    const installed = idleSceneDelegate(program) && hostedRoots(program)[0]?.controller;
    const provide = (): ControllerCall => provideController(plan, request, fileOf(entry.type), installed);
    moveEntryPoint(plan, entry.type, provide, request.defaultOrientations);
    return;
  }
  if (!hasHostedRoot(program)) return wireUnderUIKitRoot(plan, request);
  const roots = builder ? [] : live.length > 0 ? live : hostedRoots(program);
  const custom = [...new Set(roots.flatMap(({ controller }) => controller ?? []))];
  for (const controller of custom) completeController(plan, controller, request);
  const plain = builder
    ? plainRootsOf(program, builder)
    : roots.flatMap(({ node }) => (node.kind === 'call' ? node : []));
  const holder = custom[0] ? holderBeside(plan, custom[0], request) : swapPlainRoots(plan, request, plain);
  if (holder?.isNew && holder.store) answerFromStore(plan, startOf(program), holder.store, request.defaultOrientations);
  if (live.length === 0) connectInstaller(plan, roots);
}

/** Whether the app's own code makes a hosting controller its window's root. */
export function hasHostedRoot(program: Program): boolean {
  const builder = liveRoots(program).length === 0 ? delegateBuildingWindow(program) : undefined;
  return (builder ? plainRootsOf(program, builder) : hostedRoots(program)).length > 0;
}

/** A navigation controller, tabs or a storyboard stay the root, and requests go round them. */
function wireUnderUIKitRoot(plan: Plan, request: WiringRequest): void {
  const damaged = plan.program.references('rootViewController').find(isDamaged);
  if (damaged)
    throw new Refusal(`The code around ${placeOf(damaged, 'path')} cannot be parsed. Correct it, and try again.`);
  wireDirectly(plan, request);
  plan.notes.push("The app's root is no hosting controller, so it stays, and the delegates answer in its place.");
}

function swapPlainRoots(plan: Plan, request: WiringRequest, constructions: readonly Call[]): Holder | undefined {
  if (!constructions[0]) return undefined;
  const controller = provideController(plan, request, fileOf(constructions[0]));
  for (const construction of new Set(constructions)) swapPlainHost(plan, construction, controller);
  return controller.holder;
}

/** The app's own listening controller, completed, or else a new one. */
function provideController(
  plan: Plan,
  request: WiringRequest,
  home: SwiftFile,
  installed?: TypeDeclaration,
): ControllerCall {
  const { program } = plan;
  const wanted = screenKeys(program).filter(({ property }) => property === request.required);
  for (const controller of installed
    ? [installed]
    : [...listeningControllers(program, wanted), ...listeningControllers(program)]) {
    const call = callOfController(program, controller, home);
    if (!call && !installed) continue;
    completeController(plan, controller, request);
    plan.reliesOn(controller);
    const holder = holderBeside(plan, controller, request);
    return { name: typeInCode(controller), label: 'rootView', wrap: ['', ''], imports: [], ...call, holder };
  }
  return addRootController(plan, request, home);
}

function holderBeside(plan: Plan, controller: TypeDeclaration, request: WiringRequest): Holder | undefined {
  const { program } = plan;
  const isLeft =
    wantedFrom(program, controller, request).includes('orientations') &&
    !screenKeys(program).some(({ property }) => property === 'orientations');
  return isLeft ? holderBesideOwnRoot(plan, request, fileOf(startOf(program).entry)) : undefined;
}

function connectInstaller(plan: Plan, roots: readonly HostedRoot[]): void {
  const { program } = plan;
  const [delegate, other] = new Set(
    roots.flatMap(({ verdict }) =>
      verdict.kind === 'blocked' && verdict.cause.kind === 'scene-delegate-not-connected' ? verdict.cause.delegate : [],
    ),
  );
  if (!delegate) return;
  if (other)
    throw new Refusal(
      `Both ${delegate.name} and ${other.name} install a root. Name the right one in the scene manifest by hand.`,
    );
  const named = program.target.info?.manifest?.delegates.find(({ className }) => program.mentions([className, 'type']));
  if (named)
    throw new Refusal(
      `The scene manifest in ${named.location.file} names ${named.className}. If ${delegate.name} should take its place, change that name by hand.`,
    );
  if (program.target.info?.storyboard) {
    throw new Refusal(
      `The app starts from the storyboard ${program.target.info.storyboard.name}, which ${delegate.name} would replace. If it should, name it in the scene manifest by hand.`,
    );
  }
  plan.reliesOn(delegate);
  const appDelegate = activeAppDelegate(program);
  const duties = connectSceneDelegate(plan, delegate.name, appDelegate);
  if (duties.length > 0 && !appDelegate)
    throw new Refusal(`Set delegateClass to ${delegate.name}.self in the app delegate by hand.`);
  if (appDelegate) addDuties(plan, appDelegate, duties);
}
