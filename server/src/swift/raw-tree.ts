import type { Span } from '../text/location';

/** The grammar's tree, copied out of WebAssembly memory in one walk. */
export interface RawNode extends Span {
  readonly type: string;
  readonly field: string | null;
  readonly children: RawNode[];
}

export interface RawTree {
  readonly root: RawNode;
  readonly damage: readonly Span[];
}

/** Takes offsets in the text that the grammar read to offsets in the file. */
export interface Placement {
  startAt(offset: number): number;
  endAt(offset: number): number;
}

export function child(node: RawNode | undefined, type: string): RawNode | undefined {
  return node?.children.find((candidate) => candidate.type === type);
}

export function childrenOfType(node: RawNode | undefined, type: string): RawNode[] {
  return node?.children.filter((candidate) => candidate.type === type) ?? [];
}

export function field(node: RawNode | undefined, name: string): RawNode | undefined {
  return node?.children.find((candidate) => candidate.field === name);
}

/** The child that follows the first token of this type. */
export function after(node: RawNode | undefined, token: string): RawNode | undefined {
  const index = node?.children.findIndex((candidate) => candidate.type === token) ?? -1;
  return index < 0 ? undefined : node?.children[index + 1];
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

export function nameIn(code: string, node: Span): string {
  const text = code.slice(node.start, node.end);
  return text.startsWith('`') ? text.slice(1, -1) : text;
}
