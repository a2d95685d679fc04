import type { Tree } from 'web-tree-sitter';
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

/** Undefined where the tree is deeper than `deepest`. */
export function copyTree(tree: Tree, placement: Placement, deepest: number): RawTree | undefined {
  const damaged = tree.rootNode.hasError;
  const damage: Span[] = [];
  const cursor = tree.walk();
  const read = (): RawNode => {
    const start = placement.startAt(cursor.startIndex);
    const end = Math.max(start, placement.endAt(cursor.endIndex));
    const type = cursor.nodeType;
    if (damaged && (type === 'ERROR' || (start === end && cursor.nodeIsMissing))) damage.push({ start, end });
    return { type, field: cursor.currentFieldName, start, end, children: [] };
  };
  try {
    const root = read();
    const ancestors: RawNode[] = [];
    for (let node = root; ;) {
      if (cursor.gotoFirstChild()) {
        if (ancestors.push(node) > deepest) return undefined;
      } else {
        while (!cursor.gotoNextSibling()) {
          if (!cursor.gotoParent()) return { root, damage };
          ancestors.pop();
        }
      }
      node = read();
      ancestors.at(-1)?.children.push(node);
    }
  } finally {
    cursor.delete();
  }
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
