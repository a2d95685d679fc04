import type { FileMemo, Memo } from './memo';

export interface TextContent {
  readonly kind: 'text';
  /** Decoded, without a byte-order mark, line ends as they are. It may be read from disk only when first asked for. */
  readonly text: string;
  readonly memo?: FileMemo;
  /** Whether the text is still to be read. */
  readonly isDeferred?: boolean;
}

export type FileContent =
  | TextContent
  /** A binary property list. */
  | { readonly kind: 'binary'; readonly bytes: Uint8Array }
  | { readonly kind: 'unreadable'; readonly reason: string }
  | { readonly kind: 'missing' };

/** What a build finds below a folder, beyond the files that `paths` lists there. */
export type FolderContent =
  | {
      readonly kind: 'folder';
      /** Swift and project files that git ignores. */
      readonly unlisted: readonly string[];
      /** Other names for folders whose files `paths` lists under `target`. */
      readonly links: readonly { readonly path: string; readonly target: string }[];
      readonly unreadable: readonly SkippedFile[];
    }
  | { readonly kind: 'empty' }
  | { readonly kind: 'missing' };

/** All that the core knows of the disk. Paths are relative to the workspace folder and `/`-separated. */
export interface FileTree {
  /** The Swift and project files, sorted. The same array is returned until a file comes or goes. */
  paths(): readonly string[];
  /** Also serves files that `paths` leaves out, such as ignored ones. The same object is returned until the file changes. */
  read(file: string): FileContent;
  /** For a folder that a project takes whole. Equal answers need not be one object. */
  folder(path: string): FolderContent;
  /** Someone else's code (Pods, package checkouts): read when needed, never edited or reported in. */
  isDependency(file: string): boolean;
  /** For answers about the whole tree. Whoever recalls one must check that it still holds. */
  readonly memo?: Memo;
}

/** As a skipped file, it says that nothing at all was checked. */
export const WHOLE_WORKSPACE = '.';

/** A file that could not be used. `line` is one-based. */
export interface SkippedFile {
  readonly file: string;
  readonly reason: string;
  readonly line?: number;
}

export function textOf(files: FileTree, file: string): string | undefined {
  const content = files.read(file);
  return content.kind === 'text' ? content.text : undefined;
}
