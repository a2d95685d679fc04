import type { Tree } from 'web-tree-sitter';
import type { Span } from '../text/location';
import type { Placement, RawNode, RawTree } from './raw-tree';

type Export = (tree: number) => number;

/**
 * The exports beneath the library's `TreeCursor`, which work on a cursor in its transfer buffer. That class copies the
 * cursor in and out at each call, which takes longer than the walk. The library's version is pinned for this.
 */
export interface CursorExports {
  readonly _ts_tree_root_node_wasm: Export;
  readonly _ts_tree_cursor_new_wasm: Export;
  readonly _ts_tree_cursor_delete_wasm: Export;
  readonly _ts_tree_cursor_goto_first_child_wasm: Export;
  readonly _ts_tree_cursor_goto_next_sibling_wasm: Export;
  readonly _ts_tree_cursor_goto_parent_wasm: Export;
  readonly _ts_tree_cursor_start_index_wasm: Export;
  readonly _ts_tree_cursor_end_index_wasm: Export;
  readonly _ts_tree_cursor_current_node_type_id_wasm: Export;
  readonly _ts_tree_cursor_current_field_id_wasm: Export;
  readonly _ts_tree_cursor_current_node_is_missing_wasm: Export;
}

/** Undefined where the tree is deeper than `deepest`. */
export function copyTree(wasm: CursorExports, tree: Tree, placement: Placement, deepest: number): RawTree | undefined {
  const damaged = tree.rootNode.hasError;
  const { types, fields } = tree.language;
  const { 0: address } = tree as unknown as { readonly 0: number };
  const damage: Span[] = [];
  const read = (): RawNode => {
    const start = placement.startAt(wasm._ts_tree_cursor_start_index_wasm(address));
    const end = Math.max(start, placement.endAt(wasm._ts_tree_cursor_end_index_wasm(address)));
    const type = types[wasm._ts_tree_cursor_current_node_type_id_wasm(address)] || 'ERROR';
    if (damaged && (type === 'ERROR' || (start === end && wasm._ts_tree_cursor_current_node_is_missing_wasm(address))))
      damage.push({ start, end });
    return {
      type,
      field: fields[wasm._ts_tree_cursor_current_field_id_wasm(address)] ?? null,
      start,
      end,
      children: [],
    };
  };
  wasm._ts_tree_root_node_wasm(address);
  wasm._ts_tree_cursor_new_wasm(address);
  try {
    const root = read();
    const ancestors: RawNode[] = [];
    for (let node = root; ;) {
      if (wasm._ts_tree_cursor_goto_first_child_wasm(address)) {
        if (ancestors.push(node) > deepest) return undefined;
      } else {
        while (!wasm._ts_tree_cursor_goto_next_sibling_wasm(address)) {
          if (!wasm._ts_tree_cursor_goto_parent_wasm(address)) return { root, damage };
          ancestors.pop();
        }
      }
      node = read();
      ancestors[ancestors.length - 1]?.children.push(node);
    }
  } finally {
    wasm._ts_tree_cursor_delete_wasm(address);
  }
}
