export type FileContent =
  /** Decoded, without a byte-order mark, line ends as they are. */
  | { readonly kind: 'text'; readonly text: string }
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
