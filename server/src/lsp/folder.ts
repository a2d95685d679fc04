import { isDeepStrictEqual } from 'node:util';
import type { Report } from '../engine/report';
import { Workspace, type Analyser } from '../workspace/workspace';
import { FolderUri } from './folder-uri';
import { Locator } from './locator';
import { DEFAULT_SETTINGS, type Settings } from './settings';

/** One of the client's workspace folders, or the project that was found around something that it opened. */
export class Folder {
  readonly uri: FolderUri;
  readonly workspace: Workspace;
  readonly locator: Locator;
  settings: Settings = DEFAULT_SETTINGS;
  /** Why the last analysis threw. */
  failure: string | undefined;
  /** The URI of the project that an opened folder is only a part of. */
  projectAbove: string | undefined;

  constructor(
    uri: string,
    readonly origin: 'opened' | 'found',
    analyser: Analyser,
    private readonly log: (error: unknown) => void,
  ) {
    this.uri = new FolderUri(uri);
    this.workspace = new Workspace(this.uri.fsPath, {
      analyse: (files, configuration) =>
        analyser.analyse(files, {
          ...configuration,
          presenters: [...configuration.presenters, ...this.settings.presenters],
        }),
    });
    this.locator = new Locator(this.uri, this.workspace);
  }

  configure(settings: Settings): void {
    if (!isDeepStrictEqual(settings.presenters, this.settings.presenters)) this.workspace.discardReport();
    this.settings = settings;
  }

  /** Spelled as the workspace lists it. Undefined for what lies outside the folder. */
  fileOf(uri: string): string | undefined {
    const file = this.uri.fileOf(uri);
    return file && this.workspace.relativePath(this.workspace.absolutePath(file));
  }

  /** Undefined if the analysis throws, so that other folders, and this one after its next change, are still served. */
  report(): Report | undefined {
    try {
      const report = this.workspace.report();
      this.failure = undefined;
      return report;
    } catch (error) {
      const failure = `${this.uri.name}: ${messageOf(error)}`;
      if (failure !== this.failure) this.log(error);
      this.failure = failure;
      return undefined;
    }
  }

  /** Whether this folder's analysis takes in the files of `inner`. */
  covers(inner: Folder): boolean {
    const path = this.uri.fileOf(inner.uri.toString());
    return !!path && this.workspace.paths().some((file) => file.startsWith(`${path}/`));
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
