import { activeAppDelegate, entryPoint, type EntryPoint } from '../../flow/launch/entry';
import { hostedRoots, liveRoots, type HostedRoot } from '../../flow/launch/roots';
import { screenKeys } from '../../flow/mechanisms/preference/keys';
import type { Program } from '../../program/program';
import { placeOf } from '../../swift/place';
import type { Call, SwiftFile, TypeDeclaration } from '../../swift/syntax';
import { fileOf, isDamaged } from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import type { WiringRequest } from '../scaffold-options';
import { addRootController, callOfController, listeningControllers, type ControllerCall } from './controller-call';
import { addDuties, connectSceneDelegate } from './delegate-duties';
import { delegateBuildingWindow, plainRootsOf } from './delegate-window';
import { idleSceneDelegate, moveEntryPoint } from './entry-move';
import { completeController } from './own-controller';
import { swapPlainHost } from './swap-host';

/** Makes a listening controller the root, with as few of these steps as the app needs: write, complete, install, connect. */
export function wireRootController(plan: Plan, request: WiringRequest): void {
  const { program } = plan;
  const entry = entryPoint(program);
  const live = liveRoots(program);
  const builder = live.length === 0 ? delegateBuildingWindow(program) : undefined;
  if (builder) {
    const plain = plainRootsOf(program, builder);
    if (plain.length === 0) throw noHostedRoot(program, { kind: 'app-delegate', type: builder });
    swapPlainRoots(plan, request, plain);
    return;
  }
  if (entry?.kind === 'swiftui-app' && live.length === 0) {
    const installed = idleSceneDelegate(program) && hostedRoots(program)[0]?.controller;
    moveEntryPoint(plan, entry.type, () => provideController(plan, request, fileOf(entry.type), installed));
    return;
  }
  const roots = live.length > 0 ? live : hostedRoots(program);
  if (roots.length === 0) throw noHostedRoot(program, entry);
  const custom = roots.flatMap(({ controller }) => controller ?? []);
  for (const controller of new Set(custom)) completeController(plan, controller, request);
  if (custom.length === 0)
    swapPlainRoots(
      plan,
      request,
      roots.flatMap(({ node }) => (node.kind === 'call' ? node : [])),
    );
  if (live.length === 0) connectInstaller(plan, roots);
}

function swapPlainRoots(plan: Plan, request: WiringRequest, constructions: readonly Call[]): void {
  if (!constructions[0]) return;
  const controller = provideController(plan, request, fileOf(constructions[0]));
  for (const construction of new Set(constructions)) swapPlainHost(plan, construction, controller);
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
    return call ?? { name: controller.name, label: 'rootView', wrap: ['', ''], imports: [] };
  }
  return addRootController(plan, request, home);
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

function noHostedRoot(program: Program, entry: EntryPoint | undefined): Refusal {
  const snippet =
    'The snippets have a listening controller to show SwiftUI screens in, as a root or presented full screen.';
  const storyboard = program.target.info?.storyboard;
  if (storyboard) {
    const root = storyboard.initialController?.className ?? 'a UIKit controller';
    return new Refusal(
      `The storyboard ${storyboard.name} starts with ${root}, which hosts no SwiftUI view. ${snippet}`,
    );
  }
  if (!entry)
    return new Refusal(`${program.target.name} has no single @main type, so there is no root to wire. ${snippet}`);
  const damaged = program.references('rootViewController').find(isDamaged);
  if (damaged)
    return new Refusal(`The code around ${placeOf(damaged, 'path')} cannot be parsed. Correct it, and try again.`);
  return new Refusal(
    `${entry.type.name} (${placeOf(entry.type, 'path')}) does not make a hosting controller a window's root in a way that can be followed. ${snippet}`,
  );
}
