import type { FlowEdge, FlowGraph, FlowNode } from '../../../server/src/lsp/flow-graph';
import { HOP_MARKS } from '../../../server/src/lsp/marks';
import { nearestToward, stepOf, type Box, type Size } from '../page/arrows';
import { element, svgElement } from '../page/elements';
import { arrange } from './layout';

export interface NodeActions {
  open(node: FlowNode): void;
  focused(node: FlowNode): void;
  /** Called with undefined when the pointer leaves. */
  pointedAt(node: FlowNode | undefined): void;
}

const KIND_NAMES: Record<FlowNode['kind'], string> = {
  use: 'request',
  view: 'view',
  boundary: 'boundary',
  listener: 'listener',
  controller: 'controller',
  helper: 'helper',
  lock: 'lock',
  update: 'update call',
  mask: 'mask',
  'app-delegate': 'app delegate',
  'scene-delegate': 'scene delegate',
  manifest: 'manifest',
  'entry-point': 'entry point',
};
const STATE_NAMES: Record<FlowNode['state'], string> = { holds: '', broken: 'broken link', unknown: 'unknown' };

/** One app's graph: a button for each node, over a drawing of the edges. */
export class AppPicture {
  readonly canvas = element('div', 'canvas');
  private readonly buttons = new Map<string, HTMLButtonElement>();
  private readonly lines = new Map<FlowEdge, SVGElement>();
  private boxes: ReadonlyMap<string, Box> = new Map();

  constructor(
    readonly graph: FlowGraph,
    private readonly actions: NodeActions,
  ) {
    this.canvas.role = 'group';
    this.canvas.ariaLabel = `Flow of ${graph.target}. Arrow keys move, Enter opens the source.`;
    for (const node of graph.nodes) this.buttons.set(node.id, this.buttonFor(node));
    this.canvas.append(...this.buttons.values());
  }

  /** Measures the buttons, so the canvas must be in the document. */
  layOut(room: number): void {
    const sizes = new Map<string, Size>();
    for (const [id, button] of this.buttons) {
      // The width is reported rounded, and the rows of a card share their borders.
      sizes.set(id, { width: button.offsetWidth + 1, height: button.offsetHeight - 1 });
    }
    const sizeOf = (id: string): Size => sizes.get(id) ?? { width: 0, height: 0 };
    const { width, height, scale, boxes, paths } = arrange(this.graph, sizeOf, room);
    this.boxes = boxes;
    for (const [edge, path] of paths) {
      this.lines.set(edge, svgElement('path', { class: `edge ${edge.state}`, d: path }));
    }
    this.canvas.prepend(svgElement('svg', { width, height, 'aria-hidden': 'true' }, ...this.lines.values()));
    Object.assign(this.canvas.style, { width: pixels(width), height: pixels(height), zoom: scale });
    for (const [id, box] of boxes) {
      const place = { left: pixels(box.x), top: pixels(box.y), width: pixels(box.width) };
      Object.assign(this.buttons.get(id)?.style ?? {}, place, { height: pixels(box.height + 1) });
    }
    const [root] = [...boxes].sort(([, a], [, b]) => a.y - b.y);
    if (root) this.makeTabStop(root[0]);
  }

  focus(id: string, options?: FocusOptions): void {
    this.buttons.get(id)?.focus(options);
  }

  /** Brings out the ways of all requests that pass `node`. */
  highlight(node: FlowNode | undefined): void {
    const ways = this.graph.nodes.flatMap(({ way }) => (node && way?.includes(node.id) ? [way] : []));
    const lit = new Set(ways.flat());
    for (const [id, button] of this.buttons) button.classList.toggle('lit', lit.has(id));
    for (const [{ from, to }, line] of this.lines) {
      // Lines share stretches, and the last one drawn is the one seen.
      if (line.classList.toggle('lit', lit.has(from) && lit.has(to))) line.parentNode?.append(line);
    }
  }

  private buttonFor(node: FlowNode): HTMLButtonElement {
    const caption = node.headline ?? captionOf(node);
    const isMarked = node.kind === 'use' || node.state !== 'holds';
    const button = element(
      'button',
      `node ${node.kind} ${node.state}${node.location ? '' : ' absent'}`,
      ...(isMarked ? [element('span', 'mark', HOP_MARKS[node.state])] : []),
      element('span', 'words', element('span', 'name', node.name), element('span', 'caption', caption)),
    );
    button.tabIndex = -1;
    button.ariaLabel = [node.name, caption, node.message, node.place].filter(Boolean).join(', ');
    button.onclick = () => this.actions.open(node);
    button.onpointerenter = () => this.actions.pointedAt(node);
    button.onpointerleave = () => this.actions.pointedAt(undefined);
    button.onfocus = () => {
      this.makeTabStop(node.id);
      this.actions.focused(node);
    };
    button.onkeydown = (event) => this.move(node.id, event);
    return button;
  }

  private move(from: string, event: KeyboardEvent): void {
    const step = stepOf(event);
    const box = this.boxes.get(from);
    if (!step || !box) return;
    event.preventDefault();
    this.focus(nearestToward(this.boxes, box, step) ?? from);
  }

  /** Tab passes a whole app at once, and comes back to where it left. */
  private makeTabStop(stop: string): void {
    for (const [id, button] of this.buttons) button.tabIndex = id === stop ? 0 : -1;
  }
}

function pixels(length: number): string {
  return `${Math.round(length)}px`;
}

function captionOf({ kind, name, state }: FlowNode): string {
  const isKindPlain = ` ${name.toLowerCase()}`.includes(` ${KIND_NAMES[kind]}`);
  return [isKindPlain ? '' : KIND_NAMES[kind], STATE_NAMES[state]].filter(Boolean).join(' · ');
}
