import type { FileContent, FileTree } from '../text/file-tree';
import { memoised } from '../text/memo';
import { mergeConflictIn } from './conflict-markers';
import { keyOf, NameIndex, namesIn, type FileNames, type Role } from './name-index';
import { openSwift, type ParseResult } from './parser';

export interface Source {
  readonly path: string;
  /** Empty where the file cannot be read. Asking for it may have the file read from disk. */
  readonly text: string;
  readonly unreadableBecause: string | undefined;
  readonly imports: readonly string[];
}

/** Swift files by name, parsed when first asked for. It outlives a run, so that an edit costs one scan and one parse. */
export class Sources {
  parseCount = 0;
  private readonly entries = new Map<string, Entry>();
  private readonly index = new NameIndex<Entry>();

  /** Parses and scans that `donor` has done are reused, so that trying out a fix is cheap and leaves `donor` as it is. */
  constructor(private readonly donor?: Sources) {}

  /** Brings one file up to date. Undefined where it does not exist. */
  load(files: FileTree, path: string): Source | undefined {
    const content = files.read(path);
    const known = this.entries.get(path);
    if (content.kind !== 'missing' && known?.holds(content)) {
      known.content = content;
      return known;
    }
    if (known) this.drop(known);
    if (content.kind === 'missing') return undefined;
    const donated = this.donor?.entries.get(path);
    const entry = donated?.holds(content) ? donated : new Entry(path, content);
    this.entries.set(path, entry);
    this.index.add(entry, entry.keys);
    return entry;
  }

  keepOnly(wanted: (path: string) => boolean): void {
    for (const entry of this.entries.values()) if (!wanted(entry.path)) this.drop(entry);
  }

  /** May hold a few files too many. */
  holding(name: string, role: Role): ReadonlySet<Source> {
    return this.index.lookUp(keyOf(name, role));
  }

  parse(source: Source): ParseResult {
    const entry = source as Entry;
    if (source.unreadableBecause !== undefined) return { kind: 'skipped', reason: source.unreadableBecause };
    if (!entry.parsed) this.parseCount++;
    const memo = entry.content.kind === 'text' ? entry.content.memo : undefined;
    return (entry.parsed ??= { kind: 'parsed', file: openSwift(source.path, source.text, memo) });
  }

  private drop(entry: Entry): void {
    this.entries.delete(entry.path);
    this.index.remove(entry);
  }
}

class Entry implements Source {
  readonly unreadableBecause: string | undefined;
  readonly imports: readonly string[];
  readonly keys: Int32Array;
  parsed: ParseResult | undefined;

  constructor(
    readonly path: string,
    public content: Exclude<FileContent, { kind: 'missing' }>,
  ) {
    const { keys, imports, conflict } = content.kind === 'text' ? memoised(content, 'names', scanned) : scanned('');
    this.keys = keys;
    this.imports = imports;
    this.unreadableBecause =
      content.kind === 'text' ? conflict : content.kind === 'unreadable' ? content.reason : 'it is not text';
  }

  get text(): string {
    return this.content.kind === 'text' ? this.content.text : '';
  }

  holds(content: FileContent): boolean {
    if (this.content === content) return true;
    if (content.kind !== 'text' || this.content.kind !== 'text') return false;
    // The earlier text may never have been read, and then cannot be any more.
    return !this.content.isDeferred && this.text === content.text;
  }
}

function scanned(text: string): FileNames & { readonly conflict: string | undefined } {
  const { keys, imports } = namesIn(text);
  return { keys, imports, conflict: mergeConflictIn(text) };
}
