import { rememberedOnce, type Program } from '../../../program/program';
import { inheritsFrom } from '../../../program/types';
import { NAMED_MASKS } from '../../../project/orientation';
import type { Node, TypeDeclaration } from '../../../swift/syntax';
import { nameOf, soleResult, statementsOf } from '../../../swift/walk';
import { isAnswerOf, uiKitAnswers, type Override } from '../../answers';
import { constantMask } from '../../masks';
import { plainFinder } from '../../screens/installation';
import { isBuilt, type Route } from '../../screens/route';
import { askingsOfOverride } from '../override';

const HOLDERS_OF_SCREENS = ['UIHostingController', 'UINavigationController', 'UITabBarController'];

/**
 * The overrides that can narrow what the delegate allows a SwiftUI view: those of roots, hosts and containers. UIKit can
 * crash where the two share nothing.
 */
export const gates = rememberedOnce((program): readonly Override[] =>
  uiKitAnswers(program, 'orientations').filter(
    (answer): answer is Override =>
      answer.kind === 'override' &&
      !allowsEverything(program, soleResult(statementsOf(answer.node))) &&
      (HOLDERS_OF_SCREENS.some((name) => inheritsFrom(program, answer.owner, name)) || isRoot(program, answer.owner)) &&
      !isOnlyEmbedded(program, answer),
  ),
);

/** Those of `some` that UIKit asks while the view at `node` is on screen. */
export function gatesAbove(program: Program, node: Node, some: readonly Override[]): Override[] {
  if (some.length === 0) return [];
  const routes = plainFinder(program).routesFrom(node).filter(isBuilt);
  const isAsked = ({ host, boundary, end }: Route, gate: Override): boolean => {
    if (boundary?.name === 'fullScreenCover') return false;
    if (end.kind === 'presented') return !!host?.controller && isAnswerOf(program, gate, host.controller);
    return isRoot(program, gate.owner);
  };
  return some.filter((gate) => routes.some((route) => isAsked(route, gate)));
}

function isRoot(program: Program, controller: TypeDeclaration): boolean {
  return (
    controller.keyword === 'class' &&
    plainFinder(program)
      .routesFrom(controller, 'controller')
      .some(({ end, embeddedBy }) => !embeddedBy && (end.kind === 'window' || end.kind === 'storyboard'))
  );
}

/** UIKit does not ask a controller that SwiftUI embeds. */
function isOnlyEmbedded(program: Program, override: Override): boolean {
  const askings = askingsOfOverride(program, override);
  return askings.length > 0 && askings.every(({ stop }) => stop?.kind === 'embedded');
}

function allowsEverything(program: Program, answer: Node | undefined): boolean {
  if (answer?.kind === 'member' && nameOf(answer.base) === 'super') return true;
  const mask = constantMask(program, answer);
  return mask !== undefined && (NAMED_MASKS.get('allButUpsideDown') ?? []).every((each) => mask.includes(each));
}
