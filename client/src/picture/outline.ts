import type { FlowEdge } from '../../../server/src/lsp/flow-graph';
import type { Box } from '../page/arrows';
import { MARGIN, type Card, type Placement } from './cards';

const INDENT = 28;
const GAP = 12;
/** How far in from a card's corner its lines meet it. */
const INSET = 12;
const LANE = 8;
const LANES = 5;

/** One card below the other, indented at each fork, so that any number of them needs no more width than a few. */
export function placeInOutline(cards: readonly Card[], edges: readonly FlowEdge[]): Placement {
  const boxes = new Map<string, Box>();
  const paths = new Map<FlowEdge, string>();
  const cardsById = new Map(cards.map((card) => [card.id, card]));
  const branchesOf = spanningForest(cards, edges);
  const pending = [...(branchesOf.get(undefined) ?? [])].reverse();
  let y = MARGIN;
  for (let branch = pending.pop(); branch; branch = pending.pop()) {
    const { id, edge } = branch;
    const { width = 0, height = 0 } = cardsById.get(id) ?? {};
    const parent = edge && boxes.get(edge.to);
    const isFork = !!edge && branchesOf.get(edge.to)?.length !== 1;
    const x = (parent?.x ?? MARGIN) + (isFork ? INDENT : 0);
    boxes.set(id, { x, y, width, height });
    if (parent) {
      const start = `M${parent.x + INSET},${parent.y + parent.height}`;
      paths.set(edge, isFork ? `${start}V${y + INSET - 6}q0,6 6,6H${x}` : `${start}V${y}`);
    }
    y += height + GAP;
    pending.push(...[...(branchesOf.get(id) ?? [])].reverse());
  }

  // A view with a second parent is joined to it around the right side.
  let right = rightEdgeOf([...boxes.values()]);
  for (const [index, edge] of edges.filter((it) => !paths.has(it)).entries()) {
    const [from, to] = [boxes.get(edge.from), boxes.get(edge.to)];
    if (!from || !to) continue;
    const passed = [...boxes.values()].filter((box) => (box.y - from.y) * (box.y - to.y) <= 0);
    const lane = rightEdgeOf(passed) + LANE * (1 + (index % LANES));
    paths.set(edge, `M${to.x + to.width},${to.y + INSET}H${lane}V${from.y + INSET}H${from.x + from.width}`);
    right = Math.max(right, lane);
  }
  return { width: right + MARGIN, height: y - GAP + MARGIN, corners: boxes, paths };
}

function rightEdgeOf(boxes: readonly Box[]): number {
  return Math.max(0, ...boxes.map(({ x, width }) => x + width));
}

interface Branch {
  readonly id: string;
  readonly edge?: FlowEdge;
}

/** Each card under its first parent that closes no cycle. The roots are under `undefined`. */
function spanningForest(cards: readonly Card[], edges: readonly FlowEdge[]): Map<string | undefined, Branch[]> {
  const upward = new Map<string, FlowEdge>();
  for (const edge of edges) {
    if (upward.has(edge.from)) continue;
    let ancestor: string | undefined = edge.to;
    while (ancestor !== undefined && ancestor !== edge.from) ancestor = upward.get(ancestor)?.to;
    if (ancestor === undefined) upward.set(edge.from, edge);
  }
  const branches = new Map<string | undefined, Branch[]>();
  // A card whose children all went to other parents comes first, so that the lines to them stay short.
  const parents = new Set([...upward.values()].map(({ to }) => to));
  const bereft = new Set(edges.map(({ to }) => to).filter((id) => !parents.has(id)));
  for (const { id } of [...cards].sort((a, b) => Number(bereft.has(b.id)) - Number(bereft.has(a.id)))) {
    const edge = upward.get(id);
    branches.set(edge?.to, [...(branches.get(edge?.to) ?? []), { id, edge }]);
  }
  return branches;
}
