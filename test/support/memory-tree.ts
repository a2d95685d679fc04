import type { FileContent, FileTree } from '../../server/src/text/file-tree';

/** A file tree of texts, or of bytes for binary files. */
export function memoryTree(files: Record<string, string | Uint8Array>): FileTree {
  const contents = new Map<string, FileContent>(
    Object.entries(files).map(([file, data]) => [
      file,
      typeof data === 'string' ? { kind: 'text', text: data } : { kind: 'binary', bytes: data },
    ]),
  );
  const paths = [...contents.keys()].sort();
  const missing: FileContent = { kind: 'missing' };
  return {
    paths: () => paths,
    read: (file) => contents.get(file) ?? missing,
    folder: (folder) =>
      folder === '' || paths.some((file) => file.startsWith(`${folder}/`))
        ? { kind: 'folder', unlisted: [], links: [], unreadable: [] }
        : { kind: 'missing' },
    isDependency: (file) => /(^|\/)(Pods|checkouts)\//i.test(file),
  };
}
