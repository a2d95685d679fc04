import { isDeepStrictEqual } from 'node:util';
import type { FileContent, FileTree, FolderContent } from '../text/file-tree';

/** How a later run knows a file again. Undefined for a text that is not as on disk, or was only just written. */
export type Mark = string | undefined | Exclude<FileContent, { kind: 'text' }>;

/** What a run was told of a tree, apart from its files' contents. */
export interface Layout {
  readonly paths: readonly string[];
  readonly folders: ReadonlyMap<string, FolderContent>;
  readonly dependencies: ReadonlyMap<string, boolean>;
}

export function markOf(content: FileContent): Mark {
  return content.kind === 'text' ? content.memo?.stamp : content;
}

export function hasMark(content: FileContent, mark: Mark): boolean {
  return typeof mark === 'object' ? isDeepStrictEqual(content, mark) : mark !== undefined && markOf(content) === mark;
}

export function hasSameLayout(files: FileTree, layout: Layout): boolean {
  const paths = files.paths();
  return (
    paths.length === layout.paths.length &&
    paths.every((path, index) => path === layout.paths[index]) &&
    [...layout.dependencies].every(([file, answer]) => files.isDependency(file) === answer) &&
    hasSameFolders(files, layout)
  );
}

export function hasSameFolders(files: FileTree, { folders }: Pick<Layout, 'folders'>): boolean {
  return [...folders].every(([path, content]) => isDeepStrictEqual(files.folder(path), content));
}

export function noted<Key, Value>(notes: Map<Key, Value>, key: Key, value: Value): Value {
  notes.set(key, value);
  return value;
}
