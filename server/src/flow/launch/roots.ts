import { rememberedOnce, type Program } from '../../program/program';
import { ownerOf, typesInheriting } from '../../program/types';
import type { Assignment, Call, TypeDeclaration } from '../../swift/syntax';
import { descendants, enclosingMember, fileOf, isInPreview, nameOf } from '../../swift/walk';
import { isAnswerOf, uiKitAnswers } from '../answers';
import type { Verdict } from '../outcome/verdict';
import { SCREEN_PROPERTIES } from '../screen-property';
import { installerVerdict, plainFinder } from '../screens/installation';
import type { Route } from '../screens/route';
import { activeAppDelegate, entryPoint, isSceneDelegate } from './entry';

/** A hosting controller that is made the root of the app's main window. */
export interface HostedRoot {
  /** Undefined for a plain `UIHostingController`. */
  readonly controller: TypeDeclaration | undefined;
  /** The call that builds a plain one, or the controller's type. */
  readonly node: Call | TypeDeclaration;
  readonly verdict: Verdict;
  readonly route: Route;
}

export function hostingControllers(program: Program): readonly TypeDeclaration[] {
  return typesInheriting(program, 'UIHostingController');
}

/** Apps also make windows for toasts and overlays, whose roots say nothing about the screen. Those are left out. */
export const hostedRoots = rememberedOnce((program): readonly HostedRoot[] => {
  const roots = allHostedRoots(program);
  if (entryPoint(program)?.kind === 'swiftui-app') {
    return roots.filter(
      ({ controller, route }) => controller && answersUIKit(program, controller) && !isInExtraWindow(program, route),
    );
  }
  const narrowed = (some: readonly HostedRoot[], test: (assignment: Assignment) => boolean): readonly HostedRoot[] => {
    const kept = some.filter(({ route: { end } }) => end.kind !== 'window' || test(end.node));
    return kept.length > 0 ? kept : some;
  };
  const setByDelegates = narrowed(roots, (assignment) => isDelegate(program, ownerOf(program, assignment)));
  return narrowed(setByDelegates, ({ target }) => target.kind === 'member' && nameOf(target.base) === 'window');
});

/** Those that the system really gets to. */
export function liveRoots(program: Program): HostedRoot[] {
  return hostedRoots(program).filter(({ verdict }) => verdict.kind !== 'blocked');
}

function isDelegate(program: Program, type: TypeDeclaration | undefined): boolean {
  return type !== undefined && (isSceneDelegate(program, type) || type === activeAppDelegate(program));
}

/** SwiftUI builds the main window, so one that is built outside the delegates lies over it. */
function isInExtraWindow(program: Program, { end }: Route): boolean {
  const member = end.kind === 'window' ? enclosingMember(end.node) : undefined;
  if (!member || isDelegate(program, ownerOf(program, member))) return false;
  return descendants(member).some((node) => node.kind === 'call' && node.arguments[0]?.label === 'windowScene');
}

function answersUIKit(program: Program, controller: TypeDeclaration): boolean {
  return SCREEN_PROPERTIES.some((property) =>
    uiKitAnswers(program, property).some((answer) => isAnswerOf(program, answer, controller)),
  );
}

function allHostedRoots(program: Program): HostedRoot[] {
  if (!program.mentions('rootViewController') && !program.target.info?.storyboard) return [];
  const isPlainPossible = entryPoint(program)?.kind !== 'swiftui-app';
  const plain = (isPlainPossible ? program.calls('UIHostingController', 'rootView') : []).filter(
    (call) => !isInPreview(call) && !program.files.isDependency(fileOf(call).path),
  );
  return [...hostingControllers(program), ...plain].flatMap((node) =>
    plainFinder(program)
      .routesFrom(node, 'controller')
      .flatMap((route): HostedRoot | [] => {
        const { end } = route;
        if ((end.kind !== 'window' && end.kind !== 'storyboard') || route.embeddedBy || route.boundary) return [];
        const controller = node.kind === 'type' ? node : undefined;
        const verdict: Verdict =
          end.kind === 'window' ? installerVerdict(program, end.node, controller) : { kind: 'reaches' };
        return { controller, node, route, verdict };
      }),
  );
}
