import type { AppTarget, Projects, SourceModule } from '../project/target';
import { keyOf, type Role } from '../swift/name-index';
import type { Source, Sources } from '../swift/sources';
import type { Call, Declaration, Reference, SwiftFile } from '../swift/syntax';
import { callOf } from '../swift/walk';
import type { FileTree, SkippedFile } from '../text/file-tree';
import { kept } from '../text/memo';
import { isAppleModule } from './apple-modules';
import type { DoubtOf } from './doubt';
import type { Framework } from './framework';
import { unlinkedSources, type UnlinkedSource } from './unlinked-modules';

/** A name, or a name in a role. */
export type NameQuery = string | readonly [name: string, role: Role];

/** For a name inside a regular expression. */
export function patternOf(name: string): string {
  return `\`?${bareNamePattern(name)}\`?(?!\\w)`;
}

/** A pattern that starts with it, and looks behind for the rest, is several times as quick to rule a text out. */
export function bareNamePattern(name: string): string {
  return name.replace(/\W/g, '[^]');
}

/** The Swift of one app during one run. Files are found by the names in them, and parsed only then. */
export class Program {
  private readonly opened = new Set<SwiftFile>();
  private readonly members = new Set<Source>();
  private readonly modulesByPath = new Map<string, SourceModule[]>();
  private readonly imports = new Set<string>();
  private readonly holders = new Map<unknown, readonly Source[]>();
  private readonly unreadable: readonly Source[];
  private unlinked: readonly UnlinkedSource[] | undefined;

  constructor(
    readonly target: AppTarget,
    readonly files: FileTree,
    private readonly sources: Sources,
    readonly framework: Framework,
    readonly consumersOf: Projects['consumersOf'],
  ) {
    const isDependency = ({ files: [first] }: SourceModule): boolean =>
      first !== undefined && files.isDependency(first);
    const dependencies = target.modules.filter((module, index) => index > 0 && isDependency(module));
    for (const module of target.modules) if (!dependencies.includes(module)) this.load(module);
    // A set's iterator also visits what is added on the way, so this follows imports of imports.
    for (const name of this.imports) for (const module of dependencies) if (module.name === name) this.load(module);
    this.unreadable = [...this.members].filter((source) => source.unreadableBecause !== undefined);
  }

  /** The parsed files that hold every one of the names, in the order of their paths. */
  filesWith(...queries: readonly [NameQuery, ...NameQuery[]]): SwiftFile[] {
    return this.sourcesWith(...queries).flatMap((source) => this.parse(source) ?? []);
  }

  /** The same without parsing, for a cheaper test on the text first. */
  sourcesWith(...queries: readonly [NameQuery, ...NameQuery[]]): readonly Source[] {
    const keys = queries.map((query) =>
      typeof query === 'string' ? keyOf(query, 'mention') : keyOf(query[0], query[1]),
    );
    return kept(this.holders, keys.length === 1 ? keys[0] : keys.join(), () =>
      this.sources.holding(keys).filter((source) => this.members.has(source)),
    );
  }

  allSources(): Source[] {
    return [...this.members];
  }

  parse(source: Source): SwiftFile | undefined {
    const result = this.sources.parse(source);
    if (result.kind !== 'parsed') return undefined;
    this.opened.add(result.file);
    return result.file;
  }

  /** `first`, then the others, each opened only when its turn comes. */
  *filesInTurn(first: SwiftFile, sources: readonly Source[]): Generator<SwiftFile> {
    yield first;
    for (const source of sources) {
      const file = source.path === first.path ? undefined : this.parse(source);
      if (file) yield file;
    }
  }

  /** The files that cannot be read, and those of which a part that was needed passed a limit. */
  skipped(): SkippedFile[] {
    return [
      ...this.unreadable.map(({ path, unreadableBecause = '' }) => ({ file: path, reason: unreadableBecause })),
      ...[...this.opened].flatMap(({ failure }) => failure ?? []),
    ];
  }

  parseEverything(): void {
    for (const source of this.members) this.parse(source)?.declarations.values();
  }

  /** References to `name`, in the files that also hold `others`. */
  references(name: string, ...others: readonly NameQuery[]): Reference[] {
    return this.filesWith(name, ...others).flatMap((file) => file.references.get(name) ?? []);
  }

  /** Calls of `name`, in the files that also hold `others`. */
  calls(name: string, ...others: readonly NameQuery[]): Call[] {
    return this.references(name, ...others).flatMap((reference) => callOf(reference) ?? []);
  }

  /** Everything named `name`, in the files where the name has that role. */
  declarations(name: string, role: Role = 'mention'): Declaration[] {
    return this.filesWith([name, role]).flatMap((file) => file.declarations.get(name) ?? []);
  }

  mentions(query: NameQuery): boolean {
    return this.sourcesWith(query).length > 0;
  }

  importsModule(name: string): boolean {
    return this.imports.has(name);
  }

  has(path: string): boolean {
    return this.modulesByPath.has(path);
  }

  /** One file may be compiled into several frameworks. The app's own module comes first. */
  modulesOf(path: string): readonly SourceModule[] {
    return this.modulesByPath.get(path) ?? [];
  }

  moduleOf(path: string): SourceModule | undefined {
    return this.modulesOf(path)[0];
  }

  shareModule(a: string, b: string): boolean {
    return this.modulesOf(a).some((module) => this.modulesOf(b).includes(module));
  }

  /** Whether the file belongs to the app itself, rather than to a package or framework that it links. */
  isOwn(path: string): boolean {
    return this.moduleOf(path) === this.target.modules[0];
  }

  /** Swift lets extensions leak across a module's files, so one import anywhere counts for all. */
  unseenModules(): string[] {
    const seen = new Set(this.target.modules.filter(({ files }) => files.length > 0).map(({ name }) => name));
    return [...this.imports].filter((name) => !seen.has(name) && !isAppleModule(name)).sort();
  }

  /** Why a search for `name` may have missed something. Whoever claims that something is absent asks this first. */
  blindSpot(name: string, ...others: readonly NameQuery[]): DoubtOf | undefined {
    return this.blindSpotAmong(this.sourcesWith(name, ...others), name);
  }

  blindSpotAmong(searched: readonly Source[], name: string): DoubtOf | undefined {
    const [gap] = this.target.gaps;
    if (gap !== undefined) return { kind: 'missing-sources', name: gap };
    if (this.unreadable[0]) return { kind: 'unreadable-file', name: this.unreadable[0].path };
    for (const source of searched) {
      const node = this.parse(source)?.damageHolding(name);
      if (node) return { kind: 'unreadable-file', name: source.path, node };
    }
    this.unlinked ??= unlinkedSources(this.files, this.unseenModules(), (path) => this.has(path));
    const holder = this.unlinked.find(({ path }) => {
      const content = this.files.read(path);
      return content.kind === 'text' && content.text.includes(name);
    });
    return holder && { kind: 'missing-sources', name: `${holder.module} could not be tied to the target` };
  }

  private load(module: SourceModule): void {
    for (const path of module.files) {
      const earlier = this.modulesByPath.get(path);
      earlier?.push(module);
      const source = earlier ? undefined : this.sources.load(this.files, path);
      if (!source) continue;
      this.members.add(source);
      this.modulesByPath.set(path, [module]);
      for (const name of source.imports) this.imports.add(name);
    }
  }
}

/** Remembers a question's answers for as long as the program lives. */
export function remembered<Key, Answer>(
  ask: (program: Program, key: Key) => Answer,
): (program: Program, key: Key) => Answer {
  const tables = new WeakMap<Program, Map<Key, Answer>>();
  return (program, key) => {
    let table = tables.get(program);
    if (!table) tables.set(program, (table = new Map<Key, Answer>()));
    return kept(table, key, () => ask(program, key));
  };
}

export function rememberedOnce<Answer>(ask: (program: Program) => Answer): (program: Program) => Answer {
  const answer = remembered<undefined, Answer>(ask);
  return (program) => answer(program, undefined);
}
