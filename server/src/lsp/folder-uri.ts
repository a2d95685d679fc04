import path from 'node:path';
import { URI } from 'vscode-uri';

/** Converts between a client's URIs and the core's paths, for one workspace folder. */
export class FolderUri {
  private readonly root: URI;
  private readonly segments: readonly string[];

  constructor(uri: string) {
    this.root = URI.parse(uri);
    this.segments = segmentsOf(this.root);
  }

  get fsPath(): string {
    return this.root.fsPath;
  }

  get name(): string {
    return this.segments.at(-1) ?? '/';
  }

  get depth(): number {
    return this.segments.length;
  }

  toString(): string {
    return this.root.toString();
  }

  uriOf(file: string): string {
    return this.root.with({ path: path.posix.join('/', ...this.segments, file) }).toString();
  }

  /** Undefined for what lies outside the folder, and empty for the folder itself. */
  fileOf(uri: string): string | undefined {
    const parsed = parseFileUri(uri);
    if (parsed?.authority.toLowerCase() !== this.root.authority.toLowerCase()) return undefined;
    const segments = segmentsOf(parsed);
    const isInside = this.segments.every((segment, index) => segments[index]?.normalize() === segment.normalize());
    return isInside && !segments.includes('..') ? segments.slice(this.depth).join('/') : undefined;
  }
}

export function parseFileUri(uri: string): URI | undefined {
  try {
    const parsed = URI.parse(uri, true);
    return parsed.scheme === 'file' ? parsed : undefined;
  } catch {
    return undefined;
  }
}

/** Clients differ on the case of a Windows drive letter. */
function segmentsOf(uri: URI): string[] {
  return uri.path
    .replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase())
    .split('/')
    .filter((segment) => segment !== '');
}
