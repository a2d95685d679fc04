import path from 'node:path';
import type { FileTree } from '../text/file-tree';
import { LineMap } from '../text/lines';
import type { Location } from '../text/location';
import { pathWithin } from '../workspace/relative-path';
import { harmless } from './terminal';

/** One-based, in UTF-16 code units. The end is exclusive. */
export interface Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

interface Folders {
  readonly workspace: { readonly root: string };
  readonly folder: string;
}

/** Turns the core's locations into paths, lines and columns. */
export class Places {
  readonly root: string;
  private readonly lineMaps = new Map<string, LineMap>();

  constructor(
    private readonly subject: Folders,
    private readonly files: Pick<FileTree, 'read'>,
  ) {
    this.root = subject.workspace.root;
  }

  rangeOf({ file, start, end }: Location): Range {
    const from = this.linesOf(file).positionAt(start);
    const to = this.linesOf(file).positionAt(end);
    return { line: from.line + 1, column: from.column + 1, endLine: to.line + 1, endColumn: to.column + 1 };
  }

  lineText(file: string, line: number): string {
    return this.linesOf(file).lineText(line - 1);
  }

  absolute(file: string): string {
    return path.join(this.root, file);
  }

  /** Relative to PATH, as the JSON formats have it. */
  portable(file: string): string {
    return path.relative(this.subject.folder, this.absolute(file)).split(path.sep).join('/');
  }

  /** The start of a location, as the JSON formats have it. */
  point(location: Location): { file: string; line: number; column: number } {
    const { line, column } = this.rangeOf(location);
    return { file: this.portable(location.file), line, column };
  }

  /** As a terminal can open it. */
  shown(file: string): string {
    return harmless(pathWithin(process.cwd(), this.absolute(file)) || this.absolute(file));
  }

  cite(location: Location): string {
    const { line, column } = this.rangeOf(location);
    return `${this.shown(location.file)}:${line}:${column}`;
  }

  /** What CI services resolve paths against: the checkout, else the current folder, if it holds the workspace. */
  checkout(): string {
    const candidates = [process.env.GITHUB_WORKSPACE, process.cwd()];
    return candidates.find((folder) => folder && pathWithin(folder, this.root) !== undefined) ?? this.root;
  }

  inCheckout(file: string): string {
    return pathWithin(this.checkout(), this.absolute(file)) ?? file;
  }

  private linesOf(file: string): LineMap {
    let lines = this.lineMaps.get(file);
    if (!lines) {
      const content = this.files.read(file);
      this.lineMaps.set(file, (lines = new LineMap(content.kind === 'text' ? content.text : '')));
    }
    return lines;
  }
}
