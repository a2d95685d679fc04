import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Configuration } from '../engine/configuration';
import type { Report } from '../engine/report';
import type { FileContent, FileTree, FolderContent } from '../text/file-tree';
import type { DiskCache } from './cache/disk-cache';
import type { LoadedConfiguration } from './configuration-file';
import { ConfigurationLayers } from './configuration-layers';
import { overSizeLimit, readDiskFile, realPathOf, statsOf } from './disk-file';
import { isDependencyPath, isListedName, isOutputName } from './folder-roles';
import { isAtOrBelow, pathWithin, staysInside } from './relative-path';
import { Scan, type Listing } from './scan';
import { wholeFolder } from './whole-folder';

export interface Analyser {
  analyse(files: FileTree, configuration: Configuration): Report;
}

export interface WorkspaceOptions {
  /** Read in place of every `.rootward.yml`. */
  readonly configurationFile?: string;
}

/** `total` is undefined while files are still being found. */
export type Progress = (done: number, total: number | undefined) => void;

const WORK_SLICE_MS = 15;

/** One folder as the core sees it: the disk, with the editor's open buffers laid over it. */
export class Workspace implements FileTree {
  readonly root: string;
  private readonly contents = new Map<string, FileContent>();
  private readonly buffers = new Set<string>();
  /** Buffers that have never had a file. */
  private readonly unsaved = new Set<string>();
  private readonly dependencies = new Map<string, boolean>();
  private readonly folders = new Map<string, FolderContent>();
  private scan: Scan | undefined;
  private sortedPaths: readonly string[] = [];
  private arePathsCurrent = false;
  private readonly layers: ConfigurationLayers;
  private lastReport: Report | undefined;
  private cache: DiskCache | undefined;

  constructor(
    root: string,
    private readonly analyser: Analyser,
    { configurationFile }: WorkspaceOptions = {},
  ) {
    this.root = path.resolve(root);
    this.layers = new ConfigurationLayers(this.root, configurationFile);
  }

  get memo(): DiskCache | undefined {
    return this.cache;
  }

  /** Serves the files that are read from now on. */
  useCache(cache: DiskCache | undefined): void {
    this.cache = cache;
  }

  paths(): readonly string[] {
    if (this.arePathsCurrent) return this.sortedPaths;
    const paths = [...new Set([...this.listing().files, ...this.unsaved])].sort();
    const isSame = paths.length === this.sortedPaths.length && paths.every((file, i) => file === this.sortedPaths[i]);
    if (!isSame) {
      this.sortedPaths = paths;
      this.lastReport = undefined;
    }
    this.arePathsCurrent = true;
    return this.sortedPaths;
  }

  read(file: string): FileContent {
    let content = this.contents.get(file);
    if (!content) this.contents.set(file, (content = this.readFromDisk(file)));
    return content;
  }

  folder(folder: string): FolderContent {
    let content = this.folders.get(folder);
    if (!content) this.folders.set(folder, (content = wholeFolder(this.root, this.listing(), folder)));
    return content;
  }

  isDependency(file: string): boolean {
    let answer = this.dependencies.get(file);
    if (answer === undefined) this.dependencies.set(file, (answer = isDependencyPath(this.root, file)));
    return answer;
  }

  absolutePath(file: string): string {
    return path.join(this.root, file);
  }

  /** Spelled as in `paths()`, where the disk takes another case or form of accents for the same name. */
  relativePath(absolutePath: string): string | undefined {
    const file = pathWithin(this.root, absolutePath) ?? pathWithin(realPathOf(this.root) ?? this.root, absolutePath);
    if (file === undefined || this.scan?.files.has(file) || this.buffers.has(file)) return file;
    const realPath = realPathOf(absolutePath);
    const onDisk = realPath && pathWithin(realPathOf(this.root) ?? this.root, realPath);
    return onDisk && onDisk.normalize().toLowerCase() === file.normalize().toLowerCase() ? onDisk : file;
  }

  /** From now until `closeBuffer`, `text` stands for the file, whatever the disk says. */
  setBuffer(file: string, text: string): void {
    if (!this.buffers.has(file) && this.wouldList(file) && !statsOf(this.absolutePath(file))) {
      this.unsaved.add(file);
      this.arePathsCurrent = false;
    }
    this.buffers.add(file);
    this.replace(file, overSizeLimit(file, text.length) ?? { kind: 'text', text });
  }

  closeBuffer(file: string): void {
    if (!this.buffers.delete(file)) return;
    if (this.unsaved.delete(file)) this.arePathsCurrent = false;
    this.changedOnDisk(file);
  }

  /** Takes a file or a folder that changed, came or went. The empty path stands for everything. */
  changedOnDisk(file: string): void {
    const stats = statsOf(this.absolutePath(file));
    const isPlainFile = stats?.isFile() === true;
    const affected = isPlainFile ? [file] : [...this.contents.keys()].filter((known) => isAtOrBelow(file, known));
    for (const known of affected) {
      if (this.contents.has(known) && !this.buffers.has(known)) this.replace(known, this.readFromDisk(known));
    }
    if (isPlainFile) this.unsaved.delete(file);
    const isNew = this.wouldList(file) && !this.scan?.files.has(file);
    const changesListing = isPlainFile ? isNew || path.posix.basename(file) === '.gitignore' : true;
    if (!isPlainFile || isListedName(path.posix.basename(file))) this.forgetFoldersAround(file, isPlainFile);
    if (!changesListing || this.isPassedOver(file)) return;
    if (this.folders.size > 0) this.lastReport = undefined;
    this.folders.clear();
    this.scan = undefined;
    this.dependencies.clear();
    this.arePathsCurrent = false;
  }

  configuration(): LoadedConfiguration {
    return this.layers.load(this);
  }

  /** The same object until something changes. */
  report(): Report {
    this.paths();
    return (this.lastReport ??= this.analyse(this));
  }

  /** For when the analyser would answer otherwise, though no file has changed. */
  discardReport(): void {
    this.lastReport = undefined;
  }

  /** Analyses another state of the same files, such as a `Draft`, with the same caches and configuration. */
  analyse(files: FileTree): Report {
    // The analyser's caches move on to that state, so an earlier report must not plan fixes any more.
    this.lastReport = undefined;
    const report = this.analyser.analyse(files, this.configuration().configuration);
    const { unreadable } = this.listing();
    if (unreadable.length === 0) return report;
    return {
      findings: report.findings,
      skipped: [...unreadable, ...report.skipped.filter(({ file }) => !unreadable.some((each) => each.file === file))],
      filesParsed: report.filesParsed,
      traces: () => report.traces(),
      scaffoldChoices: () => report.scaffoldChoices(),
      scaffold: (options) => report.scaffold(options),
    };
  }

  /** Finds and reads the app's Swift files in short slices, so that the first `report()` holds nobody up for long. */
  async warmUp(progress: Progress, signal?: AbortSignal): Promise<void> {
    let sliceEnd = Date.now() + WORK_SLICE_MS;
    const pause = async (done: number, total?: number): Promise<void> => {
      progress(done, total);
      await nextTurn();
      sliceEnd = Date.now() + WORK_SLICE_MS;
    };
    while (!signal?.aborted && (this.scan ??= new Scan(this.root)).step()) {
      if (Date.now() > sliceEnd) await pause(this.scan.files.size);
    }
    if (signal?.aborted) return;
    const sources = this.paths().filter((file) => file.endsWith('.swift') && !this.isDependency(file));
    for (const [index, file] of sources.entries()) {
      if (signal?.aborted) return;
      this.read(file);
      if (Date.now() > sliceEnd) await pause(index + 1, sources.length);
    }
    progress(sources.length, sources.length);
  }

  private listing(): Listing {
    const scan = (this.scan ??= new Scan(this.root));
    while (scan.step());
    return scan;
  }

  /** What git ignores calls for no new scan, but a target may compile it all the same. */
  private forgetFoldersAround(file: string, isPlainFile: boolean): void {
    if (!this.isPassedOver(file)) return;
    for (const [folder, content] of this.folders) {
      if (!isAtOrBelow(folder, file) && !isAtOrBelow(file, folder)) continue;
      const isKnown = isPlainFile && content.kind === 'folder' && content.unlisted.includes(file);
      const isOutput = file
        .slice(folder.length)
        .split('/')
        .some((name) => isOutputName(name, false));
      if (isKnown || isOutput) continue;
      this.folders.delete(folder);
      this.lastReport = undefined;
    }
  }

  private wouldList(file: string): boolean {
    return isListedName(path.posix.basename(file)) && !this.isPassedOver(file);
  }

  /** A build writes thousands of files, and none of them is worth a new scan. */
  private isPassedOver(file: string): boolean {
    if (isDependencyPath(this.root, file)) return false;
    for (let end = file.indexOf('/'); end >= 0; end = file.indexOf('/', end + 1)) {
      if (this.scan?.passedOver.has(file.slice(0, end))) return true;
    }
    return false;
  }

  private readFromDisk(file: string): FileContent {
    if (!staysInside(file) && !this.layers.admits(file))
      return { kind: 'unreadable', reason: 'it lies outside the workspace' };
    if (this.cache) return this.cache.read(file);
    const content = readDiskFile(this.absolutePath(file));
    return content.kind === 'text' ? { kind: 'text', text: content.text } : content;
  }

  private replace(file: string, content: FileContent): void {
    const previous = this.contents.get(file);
    if (previous && isSameContent(previous, content)) return;
    this.contents.set(file, content);
    this.lastReport = undefined;
  }
}

function isSameContent(a: FileContent, b: FileContent): boolean {
  switch (a.kind) {
    case 'text':
      return b.kind === 'text' && !a.isDeferred && a.text === b.text;
    case 'binary':
      return b.kind === 'binary' && Buffer.compare(a.bytes, b.bytes) === 0;
    case 'unreadable':
      return b.kind === 'unreadable' && a.reason === b.reason;
    case 'missing':
      return b.kind === 'missing';
  }
}
