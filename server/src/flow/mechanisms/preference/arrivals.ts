import { remembered, type Program } from '../../../program/program';
import type { Node } from '../../../swift/syntax';
import { calleeName, descendants } from '../../../swift/walk';
import { kept } from '../../../text/memo';
import type { Doubt } from '../../doubt';
import { isArgument, isBuildDependent, mayLeaveOut } from '../../screens/conditions';
import type { ScreenKey, Use } from '../../screens/preference-sites';
import type { Step } from '../../screens/route-table';
import { stepsFrom } from '../../screens/steps';
import { contributionOf } from './contributions';
import { finderFor } from './judged-uses';

// Routes keep one route of each signature. Comparing two requests takes every place that each passes, and on what terms.

/** A view's preference, as far up as `node`. */
export interface Arrival {
  readonly node: Node;
  /** The part of `node` that it came up through. Undefined where it starts. */
  readonly from: Node | undefined;
  /** Whether `node` can be on screen without it. */
  readonly isConditional: boolean;
  /** Whether a condition on the way reads an argument, which some callers may never give. */
  readonly isOnRequest: boolean;
  /** Whether it is in a pushed destination whose navigation container is yet to come. */
  readonly isPushed: boolean;
  /** Whether it may not have got this far. */
  readonly isDoubtful: boolean;
}

/** How one route ends. Routes through previews and views that are never built are left out. */
export type Stop = { readonly arrival: Arrival } & (
  { readonly kind: 'replaced'; readonly by: Use } | { readonly kind: 'heard' | 'left' }
);

export interface Arrivals {
  readonly arrivals: readonly Arrival[];
  readonly stops: readonly Stop[];
}

const NAVIGATION_CONTAINERS = /^Navigation(View|Stack|StackStore|SplitView)$/;

/** Where an arrival goes next. Every use that gets to a place on the same terms shares the answer. */
const nextFor = remembered((program, key: ScreenKey | undefined): ((below: Arrival) => readonly (Arrival | Stop)[]) => {
  const search = finderFor(program, key).searchIn(undefined);
  const known = new Map<Node, (readonly (Arrival | Stop)[] | undefined)[]>();
  return (below) => {
    const byTerms = kept(known, below.node, () => []);
    return (byTerms[termsOf(below)] ??= stepsFrom(search, { node: below.node, cargo: 'view' }).flatMap(
      (step): Arrival | Stop | [] => {
        if ('end' in step && (step.end.kind === 'preview' || step.end.kind === 'unused')) return [];
        const next = along(
          program,
          step,
          'to' in step ? movedTo(program, below, step.to.node) : { ...below, from: below.node },
        );
        return 'arrival' in next || 'to' in step ? next : { kind: 'left', arrival: next };
      },
    ));
  };
});

/** Items of one kind that got to one place on the same terms. From there on they go together. */
export interface Party<Item> {
  /** The first to get here. */
  readonly item: Item;
  /** The parties that joined to make it. Empty where `item` starts. */
  readonly sources: Party<Item>[];
}

/** Follows `start` up to whatever hears, replaces or stops its value for `key`. */
export function arrivalsFrom(program: Program, key: ScreenKey | undefined, start: Node): Arrivals {
  const [arrivals, stops]: [Arrival[], Stop[]] = [[], []];
  followTogether(
    program,
    key,
    [{ node: start }],
    () => undefined,
    (next) => ('arrival' in next ? stops.push(next) : arrivals.push(next)),
  );
  return { arrivals, stops };
}

/** The same for many items, at the cost of one for each kind that `kindOf` tells apart. */
export function followTogether<Item extends { readonly node: Node }>(
  program: Program,
  key: ScreenKey | undefined,
  items: readonly Item[],
  kindOf: (item: Item) => unknown,
  visit: (next: Arrival | Stop, party: Party<Item>) => void,
): void {
  const nextAfter = nextFor(program, key);
  const terms = { isConditional: false, isOnRequest: false, isPushed: false, isDoubtful: false };
  const kinds = new Map<unknown, Map<Node, Party<Item>[]>>();
  for (const item of items) {
    const parties = kept(kinds, kindOf(item), () => new Map<Node, Party<Item>[]>());
    const pending: [Arrival | Stop, Party<Item>][] = [
      [
        { node: item.node, from: undefined, ...terms },
        { item, sources: [] },
      ],
    ];
    for (const [next, source] of pending) {
      visit(next, source);
      if ('arrival' in next) continue;
      const byTerms = kept(parties, next.node, () => []);
      const party = (byTerms[termsOf(next)] ??= { item, sources: [] });
      if (party.sources.push(source) === 1) for (const above of nextAfter(next)) pending.push([above, party]);
    }
  }
}

/** The items of a party, without those of the parties in `counted`, to which it adds. */
export function itemsOf<Item>(party: Party<Item>, counted: Set<Party<Item>>): Item[] {
  const [items, pending]: [Item[], Party<Item>[]] = [[], [party]];
  for (const each of pending) {
    if (counted.has(each)) continue;
    counted.add(each);
    if (each.sources.length === 0) items.push(each.item);
    for (const source of each.sources) pending.push(source);
  }
  return items;
}

/** A number below 16, the same for arrivals on the same terms. */
export function termsOf({ isConditional, isOnRequest, isPushed, isDoubtful }: Arrival): number {
  return (isConditional ? 1 : 0) + (isOnRequest ? 2 : 0) + (isPushed ? 4 : 0) + (isDoubtful ? 8 : 0);
}

function along(program: Program, { hops }: Step, start: Arrival): Arrival | Stop {
  let arrival = start;
  for (const hop of hops) {
    if (hop.kind === 'listener' || hop.kind === 'hosting') return { kind: 'heard', arrival };
    if (hop.kind === 'boundary') return { kind: 'left', arrival };
    if (hop.kind === 'doubt') {
      arrival = { ...arrival, isDoubtful: true, isPushed: arrival.isPushed || isPush(hop.doubt, arrival.from) };
    } else if (hop.kind === 'use') {
      const { effect } = contributionOf(program, hop.use);
      const isSure = !isBuildDependent(hop.use.node, arrival.from);
      if (effect === 'replaces' && isSure) return { kind: 'replaced', by: hop.use, arrival };
      if (effect !== 'merges') arrival = { ...arrival, isConditional: true };
      if (effect === 'unknown') arrival = { ...arrival, isDoubtful: true };
    }
  }
  return arrival;
}

function movedTo(program: Program, below: Arrival, node: Node): Arrival {
  const from = below.node;
  const leavesDeclaration = from.kind === 'type' || from.kind === 'function';
  const conditions = from.kind === 'branch' && node.kind === 'choice' ? node.conditions : [];
  return {
    node,
    from,
    isConditional: below.isConditional || mayLeaveOut(program, node, from),
    isOnRequest: below.isOnRequest || descendants(...conditions).some((each) => isArgument(program, each)),
    isPushed: below.isPushed && !NAVIGATION_CONTAINERS.test(calleeName(from) ?? ''),
    isDoubtful: below.isDoubtful || (below.isOnRequest && leavesDeclaration),
  };
}

function isPush({ name, node }: Doubt, from: Node | undefined): boolean {
  if (name !== 'NavigationLink') return name === 'navigationDestination' || name.includes('.push');
  const given = node?.kind === 'call' ? node.arguments : [];
  const index = given.findIndex(({ value }) => value === from);
  if (index < 0) return true;
  const labelled = given.findIndex(({ label }) => label === 'destination' || label === 'value');
  return index === (labelled >= 0 ? labelled : given.findIndex(({ trailing }) => trailing));
}
