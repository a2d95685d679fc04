import type { Program } from '../../../program/program';
import type { Node } from '../../../swift/syntax';
import { calleeName, childrenOf } from '../../../swift/walk';
import { kept } from '../../../text/memo';
import type { ScreenKey } from '../../screens/preference-sites';
import { followTogether, type Arrival, type Party } from './arrivals';

/** A place that shows several views at once, with the requests that come up to it. */
export interface Meeting<Item> {
  readonly node: Node;
  /** Whether its parts are a navigation container's columns, which a phone shows in turn. */
  readonly isColumns: boolean;
  readonly members: readonly Member<Item>[];
}

export interface Member<Item> extends Arrival {
  /** The first of its party. */
  readonly item: Item;
  readonly party: Party<Item>;
}

const GATHERING_CALLS =
  /^(overlay|background|safeAreaInset|Section|GroupBox|Label|NavigationLink|navigationDestination)$/;
const ONE_AT_A_TIME = /^(TabView|TabSection|ViewThatFits|SwitchStore)$/;

/**
 * Where the routes from different `items` join. An item that is applied to another meets it at its own node. Items of one
 * kind that come the same way are one member.
 */
export function meetingsOf<Item extends { readonly node: Node }>(
  program: Program,
  key: ScreenKey | undefined,
  items: readonly Item[],
  kindOf: (item: Item) => unknown = (item) => item,
): Meeting<Item>[] {
  const starts = new Set(items.map(({ node }) => node));
  const byNode = new Map<Node, Member<Item>[]>();
  followTogether(program, key, items, kindOf, (next, party) => {
    // SwiftUI hands a pushed view to the navigation container, past the modifiers of the view that pushed it.
    if ('arrival' in next && !(next.kind === 'replaced' && next.arrival.isPushed)) return;
    const arrival = 'arrival' in next ? next.arrival : next;
    kept(byNode, arrival.node, () => []).push({ ...arrival, item: party.item, party });
  });
  return [...byNode].flatMap(([node, members]) => {
    if (members.length < 2 || !mayMeetAt(node, starts)) return [];
    const container = calleeName(node.kind === 'closure' ? node.parent : node) ?? '';
    const isColumns = container === (node.kind === 'closure' ? 'NavigationView' : 'NavigationSplitView');
    const together = members.filter(
      ({ from }) => from?.parent?.kind !== 'return' && from?.parent?.kind !== 'assignment',
    );
    const isMeeting =
      new Set(together.map(({ from }) => from)).size > 1 && (isColumns || together.some(isAppliedTo) || gathers(node));
    return isMeeting ? { node, isColumns, members: together } : [];
  });
}

function mayMeetAt(node: Node, starts: ReadonlySet<Node>): boolean {
  if (node.kind === 'call' || starts.has(node)) return true;
  return childrenOf(node).length > 1 && gathers(node);
}

/** A modifier that asks, itself or in its definition, is on screen with the view that it is applied to. */
function isAppliedTo({ node, from }: Arrival): boolean {
  return !from || (node.kind === 'call' && from === node.callee);
}

function gathers(node: Node): boolean {
  switch (node.kind) {
    case 'call':
      return GATHERING_CALLS.test(calleeName(node) ?? '');
    case 'closure':
      return !ONE_AT_A_TIME.test(calleeName(node.parent) ?? '');
    case 'branch':
      return !node.parent?.parent || gathers(node.parent.parent);
    default:
      return node.kind === 'function' || node.kind === 'variable';
  }
}

/** Whether one is on screen whenever the other is. Two conditions may exclude each other. */
export function areTogether(a: Arrival, b: Arrival): boolean {
  return a.from !== b.from && !(a.isConditional && b.isConditional);
}
