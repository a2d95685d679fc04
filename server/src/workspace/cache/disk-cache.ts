import path from 'node:path';
import type { FileContent } from '../../text/file-tree';
import type { FileMemo, Memo } from '../../text/memo';
import { BUILD_DIGEST } from '../built-files';
import { readDiskFile, realPathOf, statsOf } from '../disk-file';
import { pathWithin } from '../relative-path';
import { CacheFile } from './cache-file';
import { CACHE_BOUNDS, cacheFolder, type CacheBounds } from './cache-folder';
import { isSettled, stampOf } from './stamp';

type Answers = Record<string, unknown>;

interface FileRecord {
  readonly stamp: string;
  readonly answers: Answers;
}

interface Stored {
  readonly files: Map<string, FileRecord>;
  readonly answers: Answers;
}

export interface CacheOptions {
  /** Reads an unchanged file only if its text is asked for, which may then throw `ChangedMeanwhile`. */
  readonly defersReading?: boolean;
  readonly folder?: string;
  readonly bounds?: CacheBounds;
}

/** A file was edited between the look at its stamp and the reading of its text. */
export class ChangedMeanwhile extends Error {
  constructor(
    readonly root: string,
    readonly file: string,
  ) {
    super(`${file} changed while it was being analysed`);
  }
}

/** What earlier runs worked out about one workspace. Of a file it keeps only answers, never the text. */
export class DiskCache implements Memo {
  readonly wasEmpty: boolean;
  private readonly stored: Stored;
  private readonly asked = new Set<string>();
  private hasNews = false;

  /** Undefined where there is no place for it but inside the workspace. */
  static open(root: string, options: CacheOptions = {}): DiskCache | undefined {
    const { folder = cacheFolder(), bounds = CACHE_BOUNDS, defersReading = false } = options;
    if (folder === undefined || pathWithin(resolved(root), resolved(folder)) !== undefined) return undefined;
    return new DiskCache(
      root,
      new CacheFile(folder, `${BUILD_DIGEST} ${process.versions.v8} ${root}`, bounds),
      defersReading,
    );
  }

  private constructor(
    private readonly root: string,
    private readonly file: CacheFile<Stored>,
    private readonly defersReading: boolean,
  ) {
    const stored = file.read();
    this.wasEmpty = stored === undefined;
    this.stored = stored ?? { files: new Map(), answers: {} };
  }

  recall(key: string): unknown {
    return this.stored.answers[key];
  }

  keep(key: string, value: unknown): void {
    this.stored.answers[key] = value;
    this.hasNews = true;
  }

  read(file: string): FileContent {
    const absolutePath = `${this.root}${path.sep}${file}`;
    const known = this.stored.files.get(file);
    const isFirst = this.asked.size < this.asked.add(file).size;
    const stats = known && isFirst && this.defersReading ? statsOf(absolutePath) : undefined;
    if (known && stats && stampOf(stats) === known.stamp) return new DeferredText(this.root, file, this.memoOf(known));

    const [content, stamp] = readStamped(absolutePath);
    if (content.kind !== 'text' || stamp === undefined) {
      this.stored.files.delete(file);
      return content;
    }
    const record = known?.stamp === stamp ? known : { stamp, answers: {} };
    this.stored.files.set(file, record);
    return { ...content, memo: this.memoOf(record) };
  }

  /** Files that are neither among `paths` nor were asked for are forgotten. */
  save(paths: readonly string[]): void {
    if (!this.hasNews) return this.file.markAsUsed();
    const listed = new Set(paths);
    const { files } = this.stored;
    for (const file of files.keys()) if (!listed.has(file) && !this.asked.has(file)) files.delete(file);
    this.file.write(this.stored);
    this.hasNews = false;
  }

  private memoOf({ stamp, answers }: FileRecord): FileMemo {
    return {
      stamp,
      recall: (key) => answers[key],
      keep: (key, value) => {
        answers[key] = value;
        this.hasNews = true;
      },
    };
  }
}

/** The text of a file whose stamp is known, read when it is first asked for. */
class DeferredText {
  readonly kind = 'text';
  private known: string | undefined;

  constructor(
    private readonly root: string,
    private readonly file: string,
    readonly memo: FileMemo,
  ) {}

  get isDeferred(): boolean {
    return this.known === undefined;
  }

  get text(): string {
    if (this.known !== undefined) return this.known;
    const [content, stamp] = readStamped(path.join(this.root, this.file));
    if (content.kind !== 'text' || stamp !== this.memo.stamp) throw new ChangedMeanwhile(this.root, this.file);
    return (this.known = content.text);
  }
}

function readStamped(absolutePath: string): [content: FileContent, stamp: string | undefined] {
  let stamp: string | undefined;
  const now = Date.now();
  const content = readDiskFile(absolutePath, (stats) => (stamp = isSettled(stats, now) ? stampOf(stats) : undefined));
  return [content.kind === 'text' ? { kind: 'text', text: content.text } : content, stamp];
}

/** Links are followed as far as the folder exists. */
function resolved(folder: string): string {
  const above = path.dirname(folder);
  return realPathOf(folder) ?? (above === folder ? folder : path.join(resolved(above), path.basename(folder)));
}
