import type { FileContent, FileTree } from '../text/file-tree';
import { memoised } from '../text/memo';
import { mergeConflictIn } from './conflict-markers';
import { namesIn } from './name-index';
import { byPath, NameSearch } from './name-search';
import { openSwift, type ParseResult } from './parser';

export const DIRECTIVE_PREFIX = 'rootward:';

/** A string stands for itself. */
export type TextPattern = RegExp | string;

export function isMatch(text: string, pattern: TextPattern): boolean {
  return typeof pattern === 'string' ? text.includes(pattern) : text.search(pattern) >= 0;
}

/** What is known of every file, whatever is asked. */
export interface SourceFacts {
  readonly unreadableBecause: string | undefined;
  readonly imports: readonly string[];
  readonly mayHoldDirective: boolean;
}

export interface Source extends SourceFacts {
  readonly path: string;
  /** Empty where the file cannot be read. Once it is asked for, any edit to the file calls for a new analysis. */
  readonly text: string;
  /** Only an edit that changes this answer calls for a new analysis. */
  matches(pattern: TextPattern): boolean;
}

/** Hears all that a run learns of a file short of its text. */
export interface SourceWatcher {
  /** What `look` reads gets no further than the answers below. */
  glimpse<Answer>(look: () => Answer): Answer;
  loaded(path: string, facts: SourceFacts): void;
  found(keys: readonly number[], holders: readonly Source[]): void;
  matched(path: string, pattern: TextPattern, answer: boolean): void;
}

/** Swift files by name, parsed when first asked for. It outlives a run, so that an edit costs one scan and one parse. */
export class Sources {
  parseCount = 0;
  private readonly entries = new Map<string, Entry>();
  private readonly index = new NameSearch<Entry>();

  /** Only what differs from `donor` is scanned, indexed and parsed, so that trying out a fix is cheap and leaves it as it is. */
  constructor(
    private readonly donor?: Sources,
    private readonly watcher: SourceWatcher | undefined = donor?.watcher,
  ) {}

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
    const donated = this.donor?.entryAt(path);
    if (donated?.holds(content)) return donated;
    const entry = new Entry(path, content, this.watcher);
    this.entries.set(path, entry);
    this.index.add(entry);
    return entry;
  }

  keepOnly(wanted: (path: string) => boolean): void {
    for (const entry of this.entries.values()) if (!wanted(entry.path)) this.drop(entry);
  }

  /** Those that have every key of the name index, by path. It may hold a few files too many, and the donor's states of them. */
  holding(keys: readonly number[]): readonly Source[] {
    const own = this.index.holding(keys);
    if (this.donor) return [...this.donor.holding(keys), ...own].sort(byPath);
    this.watcher?.found(keys, own);
    return own;
  }

  parse(source: Source): ParseResult {
    const entry = source as Entry;
    if (source.unreadableBecause !== undefined) return { kind: 'skipped', reason: source.unreadableBecause };
    if (!entry.parsed) this.parseCount++;
    const memo = entry.content.kind === 'text' ? entry.content.memo : undefined;
    return (entry.parsed ??= { kind: 'parsed', file: openSwift(source.path, source.text, memo) });
  }

  private entryAt(path: string): Entry | undefined {
    return this.entries.get(path) ?? this.donor?.entryAt(path);
  }

  private drop(entry: Entry): void {
    this.entries.delete(entry.path);
    this.index.remove(entry);
  }
}

/** Of one file. A name that is being typed makes new patterns at each keystroke. */
const MOST_ANSWERS = 200;
const patternKeys = new WeakMap<RegExp, string>();

function keyOfPattern(pattern: TextPattern): string {
  if (typeof pattern === 'string') return pattern;
  let key = patternKeys.get(pattern);
  if (key === undefined) patternKeys.set(pattern, (key = `\0${pattern.flags}/${pattern.source}`));
  return key;
}

class Entry implements Source {
  readonly unreadableBecause: string | undefined;
  readonly imports: readonly string[];
  readonly mayHoldDirective: boolean;
  readonly keys: Int32Array;
  parsed: ParseResult | undefined;
  private answers: Map<string, boolean> | undefined;

  constructor(
    readonly path: string,
    public content: Exclude<FileContent, { kind: 'missing' }>,
    private readonly watcher: SourceWatcher | undefined,
  ) {
    const scan = watcher ? watcher.glimpse(() => scanOf(content)) : scanOf(content);
    this.keys = scan.keys;
    this.imports = scan.imports;
    this.mayHoldDirective = scan.mayHoldDirective;
    this.unreadableBecause = scan.unreadableBecause;
    watcher?.loaded(path, scan);
  }

  get text(): string {
    return this.content.kind === 'text' ? this.content.text : '';
  }

  matches(pattern: TextPattern): boolean {
    const key = keyOfPattern(pattern);
    let answer = this.answers?.get(key);
    if (answer === undefined) {
      const test = (): boolean => isMatch(this.text, pattern);
      answer = this.watcher ? this.watcher.glimpse(test) : test();
      if (!this.answers || this.answers.size >= MOST_ANSWERS) this.answers = new Map();
      this.answers.set(key, answer);
    }
    this.watcher?.matched(this.path, pattern, answer);
    return answer;
  }

  holds(content: FileContent): boolean {
    if (this.content === content) return true;
    if (content.kind !== 'text' || this.content.kind !== 'text') return false;
    // The earlier text may never have been read, and then cannot be any more.
    return !this.content.isDeferred && this.text === content.text;
  }
}

export interface SourceScan extends SourceFacts {
  readonly keys: Int32Array;
}

export function scanOf(content: Exclude<FileContent, { kind: 'missing' }>): SourceScan {
  if (content.kind === 'text') return memoised(content, 'names', scanned);
  return { ...scanned(''), unreadableBecause: content.kind === 'unreadable' ? content.reason : 'it is not text' };
}

function scanned(text: string): SourceScan {
  const { keys, imports } = namesIn(text);
  return { keys, imports, unreadableBecause: mergeConflictIn(text), mayHoldDirective: text.includes(DIRECTIVE_PREFIX) };
}
