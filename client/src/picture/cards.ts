import type { FlowEdge, FlowGraph } from '../../../server/src/lsp/flow-graph';
import type { Point, Size } from '../page/arrows';

/** A node with its uses as rows beneath it, which take far less room there than as boxes of their own. */
export interface Card extends Size {
  readonly id: string;
  readonly rows: readonly { readonly id: string; readonly height: number }[];
}

export interface Placement extends Size {
  readonly corners: ReadonlyMap<string, Point>;
  /** SVG path data for each edge. */
  readonly paths: ReadonlyMap<FlowEdge, string>;
}

export const MARGIN = 16;

export function cardsOf({ nodes }: FlowGraph, sizeOf: (id: string) => Size): Card[] {
  const holders = new Set(nodes.filter(({ kind }) => kind === 'view' || kind === 'controller').map(({ id }) => id));
  const rowsByHead = new Map<string, string[]>();
  for (const { id, way: [, holder = ''] = [] } of nodes) {
    const head = holders.has(holder) ? holder : id;
    const rows = rowsByHead.get(head) ?? [head];
    rowsByHead.set(head, head === id ? rows : [...rows, id]);
  }
  return [...rowsByHead].map(([id, ids]) => {
    const rows = ids.map((row) => ({ id: row, ...sizeOf(row) }));
    const height = rows.reduce((sum, row) => sum + row.height, 0);
    return { id, rows, height, width: Math.max(...rows.map(({ width }) => width)) };
  });
}
