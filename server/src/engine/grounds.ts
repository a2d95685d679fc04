import { isDeepStrictEqual } from 'node:util';
import { isMatch, scanOf, type Source, type SourceFacts, type SourceWatcher, type TextPattern } from '../swift/sources';
import type { FileContent, FileTree, FolderContent, TextContent } from '../text/file-tree';
import { kept, type FileMemo } from '../text/memo';
import type { Configuration } from './configuration';
import { hasMark, hasSameLayout, markOf, noted, type Layout, type Mark } from './marks';

/** All that a run learnt from outside. The analysis is pure, so where all of it holds, so do the run's answers. */
export interface Grounds extends Layout {
  readonly settings: Settings;
  readonly exclusions: Map<string, boolean>;
  readonly marks: Map<string, Mark>;
  /** The Swift files of which it knew no more than these facts, its searches and its tests. */
  readonly glimpsed: Map<string, string>;
  /** For keys of the name index, joined by commas, the files that had them all. */
  readonly searches: Map<string, Set<string>>;
  /** Each file's answer to a pattern. */
  readonly tests: Map<TextPattern, Map<string, boolean>>;
}

type Settings = Omit<Configuration, 'isExcluded'>;

/** Stands between an engine and its inputs, and takes down its grounds, for as long as it asks questions. */
export class Witness implements SourceWatcher {
  readonly grounds: Grounds;
  readonly files: FileTree;
  readonly configuration: Configuration;
  private readonly contents = new Map<string, FileContent>();
  private readonly taken = new Set<string>();
  private isGlimpsing = false;

  constructor(files: FileTree, configuration: Configuration) {
    const [folders, dependencies] = [new Map<string, FolderContent>(), new Map<string, boolean>()];
    const [exclusions, marks] = [new Map<string, boolean>(), new Map<string, Mark>()];
    const [paths, settings] = [files.paths(), settingsOf(configuration)];
    const answers = { glimpsed: new Map(), searches: new Map(), tests: new Map() };
    this.grounds = { paths, folders, dependencies, settings, exclusions, marks, ...answers };
    this.configuration = { ...settings, isExcluded: (file) => noted(exclusions, file, configuration.isExcluded(file)) };
    const firstRead = (file: string): FileContent => {
      const content = files.read(file);
      marks.set(file, markOf(content));
      return content.kind === 'text' ? new WatchedText(content, () => this.take(file)) : content;
    };
    this.files = {
      memo: files.memo,
      paths: () => paths,
      read: (file) => kept(this.contents, file, () => firstRead(file)),
      folder: (path) => noted(folders, path, files.folder(path)),
      isDependency: (file) => noted(dependencies, file, files.isDependency(file)),
    };
  }

  glimpse<Answer>(look: () => Answer): Answer {
    this.isGlimpsing = true;
    try {
      return look();
    } finally {
      this.isGlimpsing = false;
    }
  }

  loaded(path: string, facts: SourceFacts): void {
    if (!this.taken.has(path) && this.contents.get(path)?.kind === 'text')
      this.grounds.glimpsed.set(path, digestOf(facts));
  }

  found(keys: readonly number[], holders: readonly Source[]): void {
    const { searches } = this.grounds;
    const paths = kept(searches, keys.join(), () => new Set<string>());
    for (const { path } of holders) paths.add(path);
  }

  matched(path: string, pattern: TextPattern, answer: boolean): void {
    const { tests } = this.grounds;
    kept(tests, pattern, () => new Map<string, boolean>()).set(path, answer);
  }

  private take(file: string): void {
    if (this.isGlimpsing) return;
    this.taken.add(file);
    this.grounds.glimpsed.delete(file);
  }
}

class WatchedText implements TextContent {
  readonly kind = 'text';

  constructor(
    private readonly content: TextContent,
    private readonly onUse: () => void,
  ) {}

  get text(): string {
    this.onUse();
    return this.content.text;
  }

  get memo(): FileMemo | undefined {
    this.onUse();
    return this.content.memo;
  }

  get isDeferred(): boolean | undefined {
    return this.content.isDeferred;
  }
}

export function stillHold(grounds: Grounds, files: FileTree, configuration: Configuration): boolean {
  if (!isDeepStrictEqual(grounds.settings, settingsOf(configuration)) || !hasSameLayout(files, grounds)) return false;
  for (const [file, mark] of grounds.marks) {
    const content = files.read(file);
    if (!hasMark(content, mark) && !answersAlike(grounds, file, content)) return false;
  }
  return [...grounds.exclusions].every(([file, answer]) => configuration.isExcluded(file) === answer);
}

/** Whether a Swift file has changed whose text the run needed, most likely to parse it. */
export function hasEditOnTheWay({ marks, glimpsed }: Grounds, files: FileTree): boolean {
  return [...marks].some(
    ([file, mark]) => file.endsWith('.swift') && !glimpsed.has(file) && !hasMark(files.read(file), mark),
  );
}

/** Whether an edited file would tell the run just what it was told before. */
function answersAlike({ glimpsed, searches, tests }: Grounds, file: string, content: FileContent): boolean {
  if (content.kind !== 'text' || !glimpsed.has(file)) return false;
  // Not kept, since the whole cache would have to be written for it.
  const scan = scanOf({ kind: 'text', text: content.text });
  if (digestOf(scan) !== glimpsed.get(file)) return false;
  const keys = new Set(scan.keys);
  for (const [search, holders] of searches) {
    if (search.split(',').every((key) => keys.has(Number(key))) !== holders.has(file)) return false;
  }
  return [...tests].every(
    ([pattern, answers]) => !answers.has(file) || isMatch(content.text, pattern) === answers.get(file),
  );
}

function digestOf({ imports, mayHoldDirective, unreadableBecause }: SourceFacts): string {
  return `${imports.join()} ${Number(mayHoldDirective)} ${unreadableBecause ?? ''}`;
}

function settingsOf(configuration: Configuration): Settings {
  const { levels, presenters, nested } = configuration;
  return { levels, presenters, nested };
}
