import type * as lsp from 'vscode-languageserver';
import type { FileContent, FileTree } from '../text/file-tree';
import { LineMap } from '../text/lines';
import type { Location, Span } from '../text/location';
import { kept } from '../text/memo';
import type { FolderUri } from './folder-uri';

/** Turns the core's paths and offsets into the protocol's URIs and positions, and back. */
export class Locator {
  private readonly lineMaps = new WeakMap<FileContent, LineMap>();

  constructor(
    private readonly folder: FolderUri,
    private readonly files: FileTree,
  ) {}

  uriOf(file: string): string {
    return this.folder.uriOf(file);
  }

  rangeOf(location: Location): lsp.Range {
    return rangeIn(this.linesOf(location.file), location);
  }

  locationOf(location: Location): lsp.Location {
    return { uri: this.uriOf(location.file), range: this.rangeOf(location) };
  }

  /** `line` is one-based. */
  rangeOfLine(file: string, line: number): lsp.Range {
    const lines = this.linesOf(file);
    const index = Math.max(0, Math.min(line, lines.lineCount) - 1);
    return { start: { line: index, character: 0 }, end: { line: index, character: lines.lineText(index).length } };
  }

  offsetOf(file: string, { line, character }: lsp.Position): number {
    return this.linesOf(file).offsetAt({ line, column: character });
  }

  lineUpTo(file: string, { line, character }: lsp.Position): string {
    const lines = this.linesOf(file);
    return line < lines.lineCount ? lines.lineText(line).slice(0, character) : '';
  }

  /** `PlayerView.swift:14` */
  placeOf(location: Location): string {
    return `${location.file.slice(location.file.lastIndexOf('/') + 1)}:${this.rangeOf(location).start.line + 1}`;
  }

  private linesOf(file: string): LineMap {
    const content = this.files.read(file);
    return kept(this.lineMaps, content, () => new LineMap(content.kind === 'text' ? content.text : ''));
  }
}

export function rangeIn(lines: LineMap, { start, end }: Span): lsp.Range {
  const positionAt = (offset: number): lsp.Position => {
    const { line, column } = lines.positionAt(offset);
    return { line, character: column };
  };
  return { start: positionAt(start), end: positionAt(end) };
}
