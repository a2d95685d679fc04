import type { FileContent, FileTree, SkippedFile } from '../text/file-tree';
import { LineMap } from '../text/lines';
import { kept } from '../text/memo';
import { parseBinaryPlist } from './formats/binary-plist';
import { parsePlist } from './formats/plist';
import { FormatError, TOO_DEEP, type Dictionary, type Value } from './formats/value';
import { fold, isOutside, nameOf } from './paths';

type Parser<Result> = (file: string, text: string) => Result;
type Outcome = { readonly result: unknown } | { readonly problem: SkippedFile };

interface PathIndex {
  readonly exact: ReadonlySet<string>;
  /** Sorted by the folded path. */
  readonly folded: readonly (readonly [folded: string, path: string])[];
  readonly byName: ReadonlyMap<string, readonly string[]>;
}

const indexes = new WeakMap<readonly string[], PathIndex>();
const outcomes = new WeakMap<FileContent, Map<string, Outcome>>();

/** A file tree as project files see it: paths match as on a Mac, and each file is parsed once while it is unchanged. */
export class ProjectFiles {
  private readonly problems = new Map<string, SkippedFile>();
  private readonly index: PathIndex;

  constructor(readonly tree: FileTree) {
    const paths = tree.paths();
    this.index = kept(indexes, paths, () => indexPaths(paths));
  }

  get skipped(): SkippedFile[] {
    return [...this.problems.values()];
  }

  skip(problem: SkippedFile): void {
    if (!this.problems.has(problem.file)) this.problems.set(problem.file, problem);
  }

  /** Why a file could not be used, as a clause that names it. */
  describeProblem(file: string): string {
    const problem = this.problems.get(file);
    if (!problem) return `${file} ${absenceOf(file)}`;
    return `${file}${problem.line === undefined ? '' : `:${problem.line}`} cannot be read (${problem.reason})`;
  }

  /** The path as the disk spells it, if the file exists. */
  find(path: string): string | undefined {
    if (this.index.exact.has(path)) return path;
    if (isOutside(path) || path === '') return undefined;
    const [folded, listed] = this.index.folded[this.firstFrom(fold(path))] ?? [];
    if (folded === fold(path)) return listed;
    return this.tree.read(path).kind === 'missing' ? undefined : path;
  }

  /** Undefined for a missing file, and for one that cannot be read, which is then among `skipped`. */
  text(file: string): string | undefined {
    const content = this.tree.read(file);
    if (content.kind === 'unreadable') this.skip({ file, reason: content.reason });
    return content.kind === 'text' ? content.text : undefined;
  }

  /** The folder as the disk spells it, if it holds a listed file. */
  findFolder(path: string): string | undefined {
    if (path === '') return path;
    const prefix = `${fold(path)}/`;
    const [folded, listed] = this.index.folded[this.firstFrom(prefix)] ?? [];
    return folded?.startsWith(prefix) ? listed?.split('/', path.split('/').length).join('/') : undefined;
  }

  /** The workspace's own files of that name. */
  named(name: string): string[] {
    return (this.index.byName.get(fold(name)) ?? []).filter((path) => !this.tree.isDependency(path));
  }

  /** The listed Swift files below a folder, or the file itself if that is what `path` names. */
  swiftWithin(path: string): string[] {
    const found = this.swiftStartingWith(path === '' ? '' : `${path}/`);
    const file = found.length === 0 && path.endsWith('.swift') ? this.find(path) : undefined;
    return file === undefined ? found : [file];
  }

  swiftStartingWith(start: string): string[] {
    const prefix = fold(start);
    const found: string[] = [];
    for (let position = this.firstFrom(prefix); ; position++) {
      const entry = this.index.folded[position];
      if (!entry?.[0].startsWith(prefix)) return found;
      if (entry[1].endsWith('.swift')) found.push(entry[1]);
    }
  }

  /** Undefined for a missing file, and for a broken one, which is then among `skipped`. */
  parse<Result>(file: string, parser: Parser<Result>, parseBytes?: typeof parseBinaryPlist): Result | undefined {
    const content = isOutside(file) ? undefined : this.tree.read(file);
    if (!content || content.kind === 'missing') return undefined;
    const known = outcomes.get(content) ?? new Map<string, Outcome>();
    const key = `${parser.name} ${file}`;
    const outcome = known.get(key) ?? attempt(file, content, parser, parseBytes);
    outcomes.set(content, known.set(key, outcome));
    if ('result' in outcome) return outcome.result as Result;
    this.skip(outcome.problem);
    return undefined;
  }

  dictionary(file: string, parser: Parser<Value>): Dictionary | undefined {
    const root = this.parse(file, parser, parser === parsePlist ? parseBinaryPlist : undefined);
    if (root?.kind === 'dictionary') return root;
    if (root) this.skip({ file, line: 1, reason: 'its top level is not a dictionary' });
    return undefined;
  }

  private firstFrom(folded: string): number {
    let [low, high] = [0, this.index.folded.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.index.folded[middle]?.[0] ?? '') < folded) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Why a path that a project names is not found. */
export function absenceOf(path: string): string {
  return isOutside(path) ? 'is outside the workspace' : 'does not exist';
}

function indexPaths(paths: readonly string[]): PathIndex {
  const folded = paths.map((path) => [fold(path), path] as const).sort(([a], [b]) => (a < b ? -1 : 1));
  const byName = new Map<string, string[]>();
  for (const [foldedPath, path] of folded) {
    const name = nameOf(foldedPath);
    if (!byName.get(name)?.push(path)) byName.set(name, [path]);
  }
  return { exact: new Set(paths), folded, byName };
}

function attempt(
  file: string,
  content: Exclude<FileContent, { kind: 'missing' }>,
  parser: Parser<unknown>,
  parseBytes: typeof parseBinaryPlist | undefined,
): Outcome {
  if (content.kind === 'unreadable') return { problem: { file, reason: content.reason } };
  try {
    if (content.kind === 'binary') {
      return parseBytes ? { result: parseBytes(file, content.bytes) } : { problem: { file, reason: 'it is not text' } };
    }
    const conflict = content.text.includes('<<<<<<<') ? content.text.search(/^<{7}(?: |$)/m) : -1;
    if (conflict >= 0) throw new FormatError('it has merge-conflict markers', conflict);
    return { result: parser(file, content.text) };
  } catch (error) {
    // The libraries recurse with no limit of their own, so very deep nesting ends as a stack overflow.
    const fault = error instanceof RangeError ? new FormatError(TOO_DEEP, 0) : error;
    if (!(fault instanceof FormatError)) throw error;
    if (content.kind === 'binary') return { problem: { file, reason: fault.message } };
    return {
      problem: { file, reason: fault.message, line: new LineMap(content.text).positionAt(fault.offset).line + 1 },
    };
  }
}
