import { rememberedOnce, type Program } from '../../program/program';
import { lineageOf, ownerOf, partsOf } from '../../program/types';
import type { Assignment, Call, TypeDeclaration } from '../../swift/syntax';
import { descendants, enclosingMember, nameOf } from '../../swift/walk';
import { connectionOf, isSceneDelegate } from '../launch/entry';
import { best, blocked, type Verdict } from '../outcome/verdict';
import type { ScreenProperty } from '../screen-property';
import { forwardingOf } from './forwarding';
import type { Route } from './route';
import { RouteFinder } from './route-finder';
import { stepsFrom } from './steps';

/** Follows controllers, and views on behalf of no key. */
export const plainFinder = rememberedOnce((program) => new RouteFinder(program, stepsFrom, () => undefined));

/** Whether UIKit asks some instance of a controller, and the route that shows it. */
export function installationOf(
  program: Program,
  controller: TypeDeclaration,
  property: ScreenProperty,
): { verdict: Verdict; route: Route } {
  const routes = plainFinder(program).routesFrom(controller, 'controller');
  const found = best(routes.map((route) => ({ route, verdict: installationOn(program, route, controller, property) })));
  if (!found) throw new Error('a search gave no route');
  return found;
}

export function installationOn(
  program: Program,
  route: Route,
  controller: TypeDeclaration,
  property: ScreenProperty,
): Verdict {
  const { end, embeddedBy } = route;
  if (embeddedBy) {
    const node = forwardingOf(program, property);
    if (node) return { kind: 'unknown', doubt: { kind: 'swizzling', name: controller.name, node } };
    return blocked({ kind: 'not-installed', controller, embeddedBy });
  }
  switch (end.kind) {
    case 'window':
      return installerVerdict(program, end.node, controller);
    case 'storyboard':
      return { kind: 'reaches' };
    case 'presented':
      if (isFullScreen(program, end.node, route, controller)) return { kind: 'reaches' };
      return { kind: 'unknown', doubt: { kind: 'not-full-screen', name: controller.name, node: end.node } };
    case 'unknown':
      return end;
    case 'preview':
    case 'unused':
      return blocked({ kind: 'not-installed', controller });
    case 'scene':
    case 'contained':
    case 'returned':
      return { kind: 'unknown', doubt: { kind: 'lost-track', name: controller.name, node: controller } };
  }
}

/** A root that a scene delegate sets is there only if the system gets to that delegate. */
export function installerVerdict(program: Program, assignment: Assignment, controller?: TypeDeclaration): Verdict {
  const delegate = ownerOf(program, assignment);
  if (!delegate || delegate.keyword !== 'class' || !isSceneDelegate(program, delegate)) return { kind: 'reaches' };
  if (enclosingMember(assignment)?.modifiers.some((word) => word === 'static' || word === 'class'))
    return { kind: 'reaches' };
  const connection = connectionOf(program, delegate);
  if (connection.kind === 'none') return blocked({ kind: 'scene-delegate-not-connected', delegate, controller });
  return connection.kind === 'unknown' ? connection : { kind: 'reaches' };
}

export function isFullScreen(
  program: Program,
  presentation: Call,
  route: Route,
  controller?: TypeDeclaration,
): boolean {
  const places = [presentation, route.host?.node].flatMap((node) => (node && enclosingMember(node)) ?? []);
  const parts = (controller ? lineageOf(program, controller).types : []).flatMap((type) => partsOf(program, type));
  return descendants(...places, ...parts).some(
    (node) =>
      node.kind === 'assignment' &&
      nameOf(node.target) === 'modalPresentationStyle' &&
      ['fullScreen', 'overFullScreen'].includes(nameOf(node.value) ?? ''),
  );
}
