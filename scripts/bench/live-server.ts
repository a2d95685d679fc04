import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  type MessageConnection,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { DIST, PROBE } from './timing';

/** The built language server, as an editor drives it. */
export class LiveServer {
  private readonly child: ChildProcess;
  private readonly connection: MessageConnection;
  private readonly ended: Promise<unknown>;
  private readonly opened = new Set<string>();
  private version = 0;

  constructor(private readonly folder: string) {
    const args = ['--expose-gc', '--require', PROBE, path.join(DIST, 'cli.js'), 'lsp', '--stdio', '--no-cache'];
    this.child = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
    this.ended = once(this.child, 'exit');
    this.connection = createMessageConnection(this.child.stdout as Readable, this.child.stdin as Writable);
    this.connection.onRequest(() => null);
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  async start(): Promise<void> {
    const workspaceFolders = [{ uri: this.uriOf(''), name: 'app' }];
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    await this.connection.sendRequest('initialize', { processId: null, rootUri: null, workspaceFolders, capabilities });
    await this.connection.sendNotification('initialized', {});
  }

  /** Milliseconds from the edit to the findings for that version. */
  async timeEdit(file: string, text: string): Promise<number> {
    const version = this.version + 1;
    const published = new Promise<void>((resolve, reject) => {
      this.connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
        if (params.version === version) resolve();
      });
      void this.ended.then(() => reject(new Error('The server ended before it published.')));
    });
    const start = performance.now();
    await this.send(file, text);
    await published;
    return performance.now() - start;
  }

  /** Asking for lenses has the edit analysed at once, with no wait for the debounce. */
  async analyseEdit(file: string, text: string): Promise<void> {
    await this.send(file, text);
    await this.connection.sendRequest('textDocument/codeLens', { textDocument: { uri: this.uriOf(file) } });
  }

  /** After a garbage collection. */
  async memory(): Promise<NodeJS.MemoryUsage> {
    this.child.send('memory');
    const [usage] = (await once(this.child, 'message')) as [NodeJS.MemoryUsage];
    return usage;
  }

  async stop(): Promise<void> {
    this.child.kill();
    await this.ended;
  }

  private send(file: string, text: string): Promise<void> {
    const textDocument = { uri: this.uriOf(file), version: ++this.version };
    if (this.opened.has(file)) {
      return this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    }
    this.opened.add(file);
    return this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId: 'swift', text },
    });
  }

  private uriOf(file: string): string {
    return pathToFileURL(path.join(this.folder, file)).href;
  }
}
