import { rememberedOnce, type Program } from '../../../program/program';
import type { Node } from '../../../swift/syntax';
import { calleeName, nameOf } from '../../../swift/walk';
import type { End } from '../route';
import { ending, onTo, RouteFinder, type RouteSearch, type StepsFrom } from '../route-finder';
import type { Place, Step } from '../route-table';
import { stepsFrom } from '../steps';

type How = (End & { kind: 'contained' })['how'];

const CONTAINING_CALLS = new Map<string, How>([
  ['pushViewController', 'pushed'],
  ['show', 'shown'],
  ['setViewControllers', 'listed'],
  ['setTabs', 'listed'],
  ['addChild', 'child'],
  ['addChildViewController', 'child'],
]);

const LISTS = ['viewControllers', 'tabs'];

/** The steps of a route, with UIKit's containers as ends. */
const stepsInTree: StepsFrom = (search, place) => {
  const { node, cargo } = place;
  const { parent } = node;
  if (cargo === 'view' || !parent) return stepsFrom(search, place);
  if (parent.kind === 'assignment' && parent.value === node && LISTS.includes(nameOf(parent.target) ?? ''))
    return [ending({ kind: 'contained', how: 'listed', node: parent })];
  // A tab stands for the controller that its closure gives.
  if (node.kind === 'closure' && /^UI(Search)?Tab$/.test(calleeName(parent) ?? '')) return [onTo(parent, cargo)];
  const [first, second] = parent.kind === 'call' ? parent.arguments : [];
  if (parent.kind !== 'call' || first?.value !== node) return stepsFrom(search, place);
  const how = first.label === 'rootViewController' ? 'pushed' : CONTAINING_CALLS.get(calleeName(parent) ?? '');
  const isOwnMethod = how === 'shown' && second?.label !== 'sender';
  return how && !isOwnMethod ? [ending({ kind: 'contained', how, node: parent })] : stepsFrom(search, place);
};

const searchIn = rememberedOnce((program): RouteSearch => {
  const hopAt = (): undefined => undefined;
  const finder = new RouteFinder(program, stepsInTree, hopAt);
  return { program, scope: undefined, hopAt, routesWithin: finder.routesWithin.bind(finder) };
});

export interface Followed {
  /** Every expression and declaration that held the value. */
  readonly trail: readonly Node[];
  /** The steps at which following stopped. */
  readonly exits: readonly Step[];
}

/** Follows one value, and keeps what routes leave out: where it was on the way. */
export function follow(program: Program, start: Place, stopsAt: (step: Step) => boolean): Followed {
  const places = new Map([[start.node, start]]);
  const exits: Step[] = [];
  for (const place of places.values()) {
    for (const step of stepsInTree(searchIn(program), place)) {
      if ('end' in step || stopsAt(step)) exits.push(step);
      else if (!places.has(step.to.node)) places.set(step.to.node, step.to);
    }
  }
  return { trail: [...places.keys()], exits };
}
