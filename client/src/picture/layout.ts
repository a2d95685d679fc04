import type { FlowEdge, FlowGraph } from '../../../server/src/lsp/flow-graph';
import type { Box, Size } from '../page/arrows';
import { cardsOf } from './cards';
import { placeInLayers } from './layered';
import { placeInOutline } from './outline';

export interface Arrangement extends Size {
  /** What to scale the picture by, so that it fits the width if it can stay legible. */
  readonly scale: number;
  readonly boxes: ReadonlyMap<string, Box>;
  readonly paths: ReadonlyMap<FlowEdge, string>;
}

const SMALLEST_SCALE = 0.85;
/** More than this fit no panel in layers, and dagre's time and stack grow with them. */
const MOST_LAYERED_CARDS = 120;

/** In layers where they fit the width, and else as an outline, which only ever needs scrolling down. */
export function arrange(graph: FlowGraph, sizeOf: (id: string) => Size, room: number): Arrangement {
  const cards = cardsOf(graph, sizeOf);
  const heads = new Set(cards.map(({ id }) => id));
  const edges = graph.edges.filter(({ from }) => heads.has(from));
  const layered = cards.length <= MOST_LAYERED_CARDS ? placeInLayers(cards, edges) : undefined;
  const { width, height, corners, paths } =
    layered && layered.width * SMALLEST_SCALE < room ? layered : placeInOutline(cards, edges);
  const boxes = new Map<string, Box>();
  for (const card of cards) {
    const { x = 0, y: top = 0 } = corners.get(card.id) ?? {};
    let y = top;
    for (const row of card.rows) {
      boxes.set(row.id, { x, y, width: card.width, height: row.height });
      y += row.height;
    }
  }
  return { width, height, boxes, paths, scale: Math.max(SMALLEST_SCALE, Math.min(1, (room - 1) / width)) };
}

/** Only the ways of the uses that do not reach the root. */
export function problemsIn(graph: FlowGraph): FlowGraph {
  const kept = new Set(graph.nodes.flatMap(({ way = [], state }) => (state === 'holds' ? [] : way)));
  return {
    target: graph.target,
    nodes: graph.nodes.filter(({ id }) => kept.has(id)),
    edges: graph.edges.filter(({ from, to }) => kept.has(from) && kept.has(to)),
  };
}
