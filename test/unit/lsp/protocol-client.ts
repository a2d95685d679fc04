import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { createConnection, createMessageConnection } from 'vscode-languageserver/node';
import { StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { serve } from '../../../server/src/lsp/serve';
import { eventually } from '../../support/eventually';

/** An editor's end of a server in this process, over a temporary folder. */
export class ProtocolClient {
  readonly root = realpathSync(mkdtempSync(path.join(tmpdir(), 'rootward R&D #1 (100%) ')));
  readonly notifications = [];
  readonly progress = [];
  readonly settings = {};
  acceptsEdits = true;
  connection;

  constructor(
    private readonly analyser,
    files: Record<string, string>,
  ) {
    for (const [file, text] of Object.entries(files)) this.write(file, text);
  }

  async start(capabilities = {}, { folders = [''], initializationOptions = undefined } = {}) {
    const [up, down] = [new PassThrough(), new PassThrough()];
    serve(createConnection(new StreamMessageReader(up), new StreamMessageWriter(down)), {
      loaded: Promise.resolve(),
      createAnalyser: () => this.analyser,
      pages: (rule) => `file:///docs/${rule}.md`,
    });
    this.connection = createMessageConnection(new StreamMessageReader(down), new StreamMessageWriter(up));
    this.connection.onNotification((method, params) => this.notifications.push({ method, params }));
    this.connection.onRequest((method, params) => {
      if (method === 'workspace/configuration')
        return params.items.map(({ scopeUri }) => scopeUri && this.settings[this.fileOf(scopeUri)]);
      if (method !== 'workspace/applyEdit') return null;
      this.notifications.push({ method, params });
      return { applied: this.acceptsEdits };
    });
    this.connection.onUnhandledProgress(({ value }) => this.progress.push(value.kind));
    this.connection.listen();
    const workspaceFolders = folders.map((name) => ({ name, uri: this.uri(name) }));
    await this.request('initialize', { processId: null, capabilities, workspaceFolders, initializationOptions });
    await this.notify('initialized', {});
    return this;
  }

  /** Escaped as Node does it, which is not how the server does. */
  uri(file: string) {
    return pathToFileURL(path.join(this.root, file)).href;
  }

  fileOf(uri: string) {
    return path.relative(this.root, URI.parse(uri).fsPath).replaceAll(path.sep, '/');
  }

  write(file: string, text: string) {
    mkdirSync(path.dirname(path.join(this.root, file)), { recursive: true });
    writeFileSync(path.join(this.root, file), text);
  }

  request(method: string, ...params) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method: string, params) {
    return this.connection.sendNotification(method, params);
  }

  open(file: string, text: string, version = 1) {
    return this.notify('textDocument/didOpen', {
      textDocument: { uri: this.uri(file), languageId: 'swift', version, text },
    });
  }

  actions(file: string, only?: string[]) {
    const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
    const context = { diagnostics: [], only };
    return this.request('textDocument/codeAction', { textDocument: { uri: this.uri(file) }, range, context });
  }

  received(method: string) {
    return this.notifications.filter((it) => it.method === method).map(({ params }) => params);
  }

  /** Waits until `check` accepts the diagnostics on show, by file. */
  shows(check: (diagnostics) => void) {
    return eventually(() => {
      const latest = new Map(
        this.received('textDocument/publishDiagnostics').map((it) => [this.fileOf(it.uri), it.diagnostics]),
      );
      check(Object.fromEntries([...latest].filter(([, diagnostics]) => diagnostics.length > 0)));
    });
  }

  dispose() {
    this.connection.dispose();
    rmSync(this.root, { recursive: true });
  }
}
