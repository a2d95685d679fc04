import type { Span } from '../text/location';
import type { Inside, Piece } from './outline';
import type { Part, PartReader, Setting } from './part-reader';
import type { Declaration, Node, Reference } from './syntax';
import { childrenOf } from './walk';

/** A part whose nodes know their parents, with its names listed. */
export interface LinkedPart extends Part {
  readonly references: ReadonlyMap<string, readonly Reference[]>;
  readonly declarations: ReadonlyMap<string, readonly Declaration[]>;
  /** The node that the piece's inside belongs to. */
  readonly holder: Node | undefined;
}

const HOLDER_KINDS = { members: 'type', body: 'function', getter: 'variable' } as const;

/** A piece or a body in its place in a file, parsed when first asked for. */
export class Segment {
  private linked: LinkedPart | undefined;
  private inner: readonly Segment[] | undefined;

  constructor(
    private readonly reader: PartReader,
    readonly piece: Piece,
    readonly setting: Setting,
    private readonly parent: () => Node | undefined,
    private readonly onFailure: (start: number, reason: string) => void,
    private readonly depth = 0,
  ) {}

  get segments(): readonly Segment[] {
    if (this.inner) return this.inner;
    const { inside } = this.piece;
    if (!inside) return [];
    const within = (piece: Piece, setting: Setting): Segment =>
      new Segment(this.reader, piece, setting, () => this.part.holder, this.onFailure, this.depth + 1);
    return (this.inner =
      inside.field === 'members'
        ? this.reader.membersIn(inside, this.depth + 1).map((piece) => within(piece, 'type'))
        : [within(inside, 'body')]);
  }

  get part(): LinkedPart {
    if (this.linked) return this.linked;
    const part = this.reader.read(this.piece, this.setting);
    if (part.failure !== undefined) this.onFailure(this.piece.start, part.failure);
    const { inside } = this.piece;
    let { damage } = part;
    let holder = inside && part.nodes.find((node) => holds(node, inside));
    let field: string | undefined = inside?.field;
    if (inside && !holder) {
      // The head is past reading, so nothing inside can be relied on.
      const span = { start: inside.start, end: inside.end };
      part.nodes.push((holder = { kind: 'opaque', ...span, type: 'ERROR', children: [] }));
      [damage, field] = [[...damage, span], 'children'];
    }
    const tables = link(part.nodes, this.parent());
    if (holder && field) defineLazily(holder, field, () => this.segments.flatMap((segment) => segment.part.nodes));
    return (this.linked = { nodes: part.nodes, imports: part.imports, damage, holder, ...tables });
  }
}

/** `segments` and those inside them that touch `span`, each before what it holds. Nothing is parsed. */
export function segmentsAt(segments: readonly Segment[], span: Span, found: Segment[] = []): Segment[] {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((segments[middle]?.piece.end ?? 0) < span.start) low = middle + 1;
    else high = middle;
  }
  for (let segment; (segment = segments[low]) && segment.piece.start <= span.end; low++) {
    found.push(segment);
    const { inside } = segment.piece;
    if (inside && inside.start <= span.end && span.start <= inside.end) segmentsAt(segment.segments, span, found);
  }
  return found;
}

export function defineLazily(owner: object, field: string, compute: () => unknown): void {
  let value: unknown;
  Object.defineProperty(owner, field, { enumerable: true, get: () => (value ??= compute()) });
}

function holds(node: Node, inside: Inside): boolean {
  return node.kind === HOLDER_KINDS[inside.field] && node.braces?.start === inside.start - 1;
}

function link(nodes: readonly Node[], parent: Node | undefined): Pick<LinkedPart, 'references' | 'declarations'> {
  const references = new Map<string, Reference[]>();
  const declarations = new Map<string, Declaration[]>();
  const visit = (node: Node, above: Node | undefined): void => {
    node.parent = above;
    if (node.kind === 'type' || node.kind === 'function' || node.kind === 'variable') listUnderName(declarations, node);
    for (const each of childrenOf(node)) visit(each, node);
    if (node.kind === 'name' || node.kind === 'member') listUnderName(references, node);
  };
  for (const node of nodes) visit(node, parent);
  return { references, declarations };
}

function listUnderName<Named extends { readonly name: string }>(lists: Map<string, Named[]>, item: Named): void {
  const list = lists.get(item.name);
  if (list) list.push(item);
  else lists.set(item.name, [item]);
}
