import { randomBytes } from 'node:crypto';
import { Uri, ViewColumn, window, type Disposable, type Webview, type WebviewPanel } from 'vscode';
import type * as lsp from 'vscode-languageclient';
import type { FromPage, ToPage } from './page/messages';
import type { Server } from './server';

export interface PanelKind<App> {
  readonly viewType: string;
  readonly title: string;
  /** The name of the page's script and style sheet in `dist`. */
  readonly bundle: string;
  readonly request: lsp.RequestType0<App[], void>;
}

/** Drawing a large app keeps the server from the next edit's findings, so it waits for a pause in the typing. */
const PAUSE_MS = 400;

/** Holds a page that draws each app, and keeps it current while it can be seen. */
export class Panel<App> implements Disposable {
  private panel: WebviewPanel | undefined;
  /** What the page was last sent, as JSON. */
  private shown = '';
  private toSelect: lsp.Location | undefined;
  private isListening = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly kind: PanelKind<App>,
    private readonly extension: Uri,
    private readonly server: Server,
  ) {
    server.onStatus((status) => {
      clearTimeout(this.timer);
      if (typeof status === 'object' && status.state === 'ready')
        this.timer = setTimeout(() => this.refresh(), PAUSE_MS);
    });
  }

  show(selected?: lsp.Location): void {
    this.toSelect = selected;
    if (this.panel) this.panel.reveal();
    else this.panel = this.createPanel();
    this.refresh();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.panel?.dispose();
  }

  private createPanel(): WebviewPanel {
    const dist = Uri.joinPath(this.extension, 'dist');
    const panel = window.createWebviewPanel(this.kind.viewType, this.kind.title, ViewColumn.Beside, {
      enableScripts: true,
      localResourceRoots: [dist],
    });
    panel.iconPath = Uri.joinPath(this.extension, 'client', 'media', 'icon.png');
    panel.webview.html = pageOf(this.kind, panel.webview, dist);
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    // A hidden panel's page is thrown away, and says that it is ready when it has been loaded again.
    panel.onDidChangeViewState(() => (this.isListening &&= panel.visible));
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.isListening = false;
    });
    return panel;
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.kind === 'ready') {
      this.isListening = true;
      return this.refresh();
    }
    const { location } = message;
    // A page can open no file but those that it was shown.
    if (!this.shown.includes(JSON.stringify(location.uri))) return;
    const { uri, range } = this.server.toEditor(location);
    const other = window.tabGroups.all.find(({ viewColumn }) => viewColumn !== this.panel?.viewColumn);
    await window.showTextDocument(uri, { selection: range, viewColumn: other?.viewColumn ?? ViewColumn.Beside });
  }

  private refresh(): void {
    if (!this.isListening) return;
    const { client } = this.server;
    client.sendRequest(this.kind.request).then(
      (apps) => {
        this.shown = JSON.stringify(apps);
        this.post({ kind: 'apps', apps, selected: this.toSelect });
        this.toSelect = undefined;
      },
      (error: unknown) => {
        client.error(`${this.kind.title} could not be drawn.`, error, false);
        this.post({ kind: 'failure' });
      },
    );
  }

  private post(message: ToPage<App>): void {
    void this.panel?.webview.postMessage(message);
  }
}

/** Holds nothing from the workspace: the script adds that, as text. */
function pageOf<App>({ title, bundle }: PanelKind<App>, webview: Webview, dist: Uri): string {
  const nonce = randomBytes(16).toString('hex');
  const asset = (type: string): string => webview.asWebviewUri(Uri.joinPath(dist, `${bundle}.${type}`)).toString();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    <link rel="stylesheet" href="${asset('css')}">
  </head>
  <body>
    <script nonce="${nonce}" src="${asset('js')}"></script>
  </body>
</html>`;
}
