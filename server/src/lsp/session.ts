import { CodeLensRefreshRequest, type Connection } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Report } from '../engine/report';
import type { DiskCache } from '../workspace/cache/disk-cache';
import type { Analyser } from '../workspace/workspace';
import type { ClientSupport } from './client-support';
import { ConfigurationWatcher } from './configuration-watcher';
import type { RulePages } from './diagnostics';
import { DiskWatcher } from './disk-watcher';
import { Folder, messageOf } from './folder';
import { Folders } from './folders';
import { projectAbove, projectOfSource } from './projects-around';
import { Publisher } from './publisher';
import { readSettings, type Settings } from './settings';

/** What the server takes from its surroundings. */
export interface Installation {
  /** Settles once analysers can work. */
  readonly loaded: Promise<void>;
  readonly createAnalyser: () => Analyser;
  readonly openCache?: (root: string) => DiskCache | undefined;
  readonly pages: RulePages;
}

const DEBOUNCE_MS = 100;

/** Keeps the client's view current: indexes folders as they come, and publishes after each burst of changes. */
export class Session {
  readonly folders: Folders;
  private readonly publisher: Publisher;
  private readonly watcher = new DiskWatcher((path) => this.changedOnDisk(URI.file(path).toString()));
  private readonly configurationWatcher = new ConfigurationWatcher(() => this.publishSoon());
  private readonly indexed = new WeakSet<Folder>();
  private preparation: Promise<void> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  private lastReports: readonly (Report | undefined)[] | undefined;
  private pushedSettings: unknown;

  constructor(
    private readonly connection: Connection,
    readonly client: ClientSupport,
    private readonly installation: Installation,
  ) {
    this.folders = new Folders((uri, origin) => new Folder(uri, origin, installation.createAnalyser(), this.log));
    this.publisher = new Publisher(connection, this.folders, { ...client, pages: installation.pages });
  }

  readonly log = (error: unknown): void => {
    this.connection.console.error((error instanceof Error && error.stack) || messageOf(error));
  };

  /** Requests wait for this, so that none is answered from half an index. */
  async prepared(): Promise<void> {
    for (let awaited; awaited !== this.preparation;) await (awaited = this.preparation);
  }

  /** Call when folders, lone files or settings change. `pushedSettings` serves clients that cannot be asked for theirs. */
  prepare(pushedSettings = this.pushedSettings): void {
    this.pushedSettings = pushedSettings;
    this.preparation = this.preparation
      .then(async () => {
        const opened = this.folders.all().filter(({ origin }) => origin === 'opened');
        await Promise.all(opened.map(async (it) => it.configure(await this.settingsOf(it.uri.toString()))));
        this.lastReports = undefined;
        for (const folder of opened) await this.index(folder);
        await this.findProjects(opened);
      })
      .catch(this.log);
    this.publishWhenPrepared();
  }

  changedOnDisk(uri: string): void {
    this.folders.changedOnDisk(uri);
    this.publishSoon();
  }

  publishSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publishWhenPrepared(), DEBOUNCE_MS).unref();
  }

  private publishWhenPrepared(): void {
    this.prepared()
      .then(() => this.publish())
      .catch(this.log);
  }

  private async publish(): Promise<void> {
    const analysed = this.folders.analysed();
    // A client watches only its own folders.
    const unwatched = analysed.filter(({ origin }) => origin === 'found' || !this.client.watchesFiles);
    this.watcher.follow(unwatched.map((folder) => folder.workspace));
    this.configurationWatcher.follow(analysed.map((folder) => folder.workspace));
    const previous = this.lastReports;
    const reports = (this.lastReports = analysed.map((folder) => folder.report()));
    const sending = [this.publisher.publishDiagnostics()];
    if (previous?.length !== reports.length || reports.some((report, index) => report !== previous[index])) {
      sending.push(this.publisher.publishStatus('ready'));
      if (this.client.refreshesLenses) sending.push(this.connection.sendRequest(CodeLensRefreshRequest.type));
    }
    await Promise.all(sending);
  }

  /** A project that was found has the settings of what led to it. */
  private async findProjects(opened: readonly Folder[]): Promise<void> {
    const { folders } = this;
    const found = new Map<string, Settings>();
    for (const { projectAbove, settings } of opened) {
      if (projectAbove && settings.enable) found.set(projectAbove, settings);
    }
    const sources = folders.loneSources();
    if (sources.length > 0) folders.settings = await this.settingsOf(undefined);
    for (const { uri } of folders.settings.enable ? sources : []) {
      const root = projectOfSource(uri);
      const project = root && URI.file(root).toString();
      if (project && !found.has(project)) found.set(project, folders.settings);
    }
    folders.keepFound([...found.keys()]);
    for (const [uri, settings] of found) {
      const folder = folders.named(uri);
      if (folder?.origin !== 'found') continue;
      folder.configure(settings);
      await this.index(folder);
    }
  }

  private async settingsOf(scopeUri: string | undefined): Promise<Settings> {
    const section: unknown = this.client.servesSettings
      ? await this.connection.workspace.getConfiguration({ scopeUri, section: 'rootward' }).catch(this.log)
      : this.pushedSettings;
    return readSettings(section);
  }

  private async index(folder: Folder): Promise<void> {
    if (!folder.settings.enable || this.indexed.has(folder)) return;
    this.indexed.add(folder);
    const started = performance.now();
    await this.publisher.publishStatus('indexing');
    const progress = await this.connection.window.createWorkDoneProgress().catch(this.log);
    progress?.begin('Rootward', 0, `Indexing ${folder.uri.name}`);
    try {
      folder.workspace.useCache(this.installation.openCache?.(folder.workspace.root));
      await folder.workspace.warmUp((done, total) => {
        if (total) progress?.report(Math.floor((100 * done) / total), `${done} of ${total} Swift files`);
      });
      await this.installation.loaded;
      const above = folder.origin === 'opened' ? projectAbove(folder.workspace) : undefined;
      folder.projectAbove = above && URI.file(above).toString();
      if (above) return this.connection.console.info(`${folder.uri.fsPath} is a part of the project in ${above}.`);
      const parsed = folder.report()?.filesParsed ?? 0;
      const time = Math.round(performance.now() - started);
      const listed = folder.workspace.paths().length;
      folder.workspace.memo?.save(folder.workspace.paths());
      this.connection.console.info(`Indexed ${folder.uri.fsPath} in ${time} ms: ${listed} files, ${parsed} parsed.`);
    } finally {
      progress?.done();
    }
  }
}
