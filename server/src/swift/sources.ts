import type { FileContent, FileTree } from '../text/file-tree';
import { mergeConflictIn } from './conflict-markers';
import { keyOf, NameIndex, namesIn, type Role } from './name-index';
import { openSwift, type ParseResult } from './parser';

export interface Source {
  readonly path: string;
  /** Empty where the file cannot be read. */
  readonly text: string;
  readonly unreadableBecause: string | undefined;
  readonly imports: readonly string[];
}

interface Entry extends Source {
  content: FileContent;
  readonly keys: Int32Array;
  parsed?: ParseResult;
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
    if (known && holds(known, content)) {
      known.content = content;
      return known;
    }
    if (known) this.drop(known);
    if (content.kind === 'missing') return undefined;
    const donated = this.donor?.entries.get(path);
    const entry = donated && holds(donated, content) ? donated : scanned(path, content);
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
    return (entry.parsed ??= { kind: 'parsed', file: openSwift(source.path, source.text) });
  }

  private drop(entry: Entry): void {
    this.entries.delete(entry.path);
    this.index.remove(entry);
  }
}

function holds(entry: Entry, content: FileContent): boolean {
  if (entry.content === content) return true;
  return content.kind === 'text' && entry.content.kind === 'text' && entry.text === content.text;
}

function scanned(path: string, content: FileContent): Entry {
  const text = content.kind === 'text' ? content.text : '';
  const unreadableBecause =
    content.kind === 'text' ? mergeConflictIn(text) : content.kind === 'unreadable' ? content.reason : 'it is not text';
  return { path, text, content, unreadableBecause, ...namesIn(text) };
}
