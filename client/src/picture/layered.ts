import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import type { FlowEdge } from '../../../server/src/lsp/flow-graph';
import type { Point } from '../page/arrows';
import { MARGIN, type Card, type Placement } from './cards';

/** The root at the top, and each view's children side by side below it. */
export function placeInLayers(cards: readonly Card[], edges: readonly FlowEdge[]): Placement {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ nodesep: 16, edgesep: 12, ranksep: 24, marginx: MARGIN, marginy: MARGIN });
  for (const { id, width, height } of cards) graph.setNode(id, { width, height });
  for (const { from, to } of edges) graph.setEdge(to, from, {});
  layout(graph);

  const pointOf = (id: string, across: number, down: number): Point => {
    const { x = 0, y = 0, width, height } = graph.node(id);
    return { x: x + (across * width) / 2, y: y + (down * height) / 2 };
  };
  const pathOf = ({ from, to }: FlowEdge): string => {
    const bends = (graph.edge(to, from).points ?? []).slice(1, -1);
    // Every other bend lies between two layers. Turning only there keeps the line clear of taller neighbours.
    const gaps = bends.filter((_, index) => index % 2 === 0);
    const stops = [...bends.filter((_, index) => index % 2 === 1), pointOf(from, 0, -1)];
    let last = pointOf(to, 0, 1);
    let path = `M${last.x},${last.y}`;
    for (const [index, stop] of stops.entries()) {
      const y = gaps[index]?.y ?? stop.y;
      const bend = Math.max(-6, Math.min(6, (stop.x - last.x) / 2));
      path += `V${y - 6}Q${last.x},${y} ${last.x + bend},${y}H${stop.x - bend}Q${stop.x},${y} ${stop.x},${y + 6}V${stop.y}`;
      last = stop;
    }
    return path;
  };
  const { width = 0, height = 0 } = graph.graph();
  const corners = new Map(cards.map(({ id }) => [id, pointOf(id, -1, -1)]));
  return { width, height, corners, paths: new Map(edges.map((edge) => [edge, pathOf(edge)])) };
}
