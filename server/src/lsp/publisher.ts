import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Connection, PublishDiagnosticsParams } from 'vscode-languageserver';
import { isConfigurationName } from '../workspace/configuration-file';
import { diagnosticsOf, whereSkipped, whyUnchecked, type DiagnosticStyle } from './diagnostics';
import type { Folders } from './folders';
import { StatusNotification } from './protocol';

/** Tells the client what has changed since it was last told. */
export class Publisher {
  private sent = new Map<string, PublishDiagnosticsParams>();

  constructor(
    private readonly connection: Connection,
    private readonly folders: Folders,
    private readonly style: DiagnosticStyle,
  ) {}

  async publishDiagnostics(): Promise<void> {
    const current = this.currentDiagnostics();
    const previous = this.sent;
    this.sent = current;
    const cleared = [...previous]
      .filter(([key, { diagnostics }]) => !current.has(key) && diagnostics.length > 0)
      .map(([, { uri }]) => ({ uri, diagnostics: [] }));
    const changed = [...current].filter(([key, params]) => !isDeepStrictEqual(previous.get(key), params));
    const updates = [...cleared, ...changed.map(([, params]) => params)];
    await Promise.all(updates.map((params) => this.connection.sendDiagnostics(params)));
  }

  publishStatus(state: 'indexing' | 'ready'): Promise<void> {
    const folders = state === 'ready' ? this.folders.analysed() : [];
    const skipped = folders.flatMap((folder) =>
      (folder.report()?.skipped ?? []).map((file) => ({
        location: whereSkipped(file, folder.locator),
        reason: file.reason,
      })),
    );
    const failures = folders.flatMap((folder) => folder.failure ?? []);
    return this.connection.sendNotification(StatusNotification, { state, folders: folders.length, skipped, failures });
  }

  /** By the server's own spelling of the URI. Each version of an open file gets an answer, if only an empty one. */
  private currentDiagnostics(): Map<string, PublishDiagnosticsParams> {
    const current = new Map<string, PublishDiagnosticsParams>();
    for (const folder of this.folders.analysed()) {
      for (const [uri, diagnostics] of diagnosticsOf(folder, this.style)) {
        // A mistake in the configuration bears on what is open, wherever its file lies.
        const isConfiguration = isConfigurationName(path.posix.basename(uri));
        if (isConfiguration || this.folders.isShown(folder, uri)) current.set(uri, { uri, diagnostics });
      }
    }
    for (const { uri, version } of this.folders.openDocuments()) {
      const owner = this.folders.ownerOf(uri);
      const key = owner?.folder.locator.uriOf(owner.file);
      if (key !== undefined) current.set(key, { uri, version, diagnostics: current.get(key)?.diagnostics ?? [] });
    }
    for (const { uri, version } of this.folders.settings.enable ? this.folders.loneSources() : []) {
      const owner = this.folders.ownerOf(uri);
      const reason = whyUnchecked(owner);
      if (reason) current.set(owner?.folder.locator.uriOf(owner.file) ?? uri, { uri, version, diagnostics: [reason] });
    }
    return current;
  }
}
