import { CodeAction, EventEmitter, Location, Uri, window, type Diagnostic, type ExtensionContext } from 'vscode';
import type * as lsp from 'vscode-languageclient';
import { DidChangeWatchedFilesNotification, FileChangeType } from 'vscode-languageclient';
import { LanguageClient, RevealOutputChannelOn, State, TransportKind } from 'vscode-languageclient/node';
import { EDITOR_COMMANDS, StatusNotification } from '../../server/src/lsp/protocol';
import type { InitializationOptions, OfferedChange, Status } from '../../server/src/lsp/protocol';
import { LastingCommands } from './fixes/lasting-commands';
import type { Rehearsal } from './fixes/rehearsal';

export const DOCUMENTS = [
  { scheme: 'file', language: 'swift' },
  { scheme: 'file', pattern: '**/*.{swift,pbxproj,xcproj,xcconfig,plist,storyboard,yml,yaml}' },
  { scheme: 'file', pattern: '**/.rootward.{yml,yaml}' },
];

/** The language server's process, and what it last said of itself. */
export class Server {
  readonly log = window.createOutputChannel('Rootward');
  readonly client: LanguageClient;
  private readonly statusChanged = new EventEmitter<Status | 'starting' | 'stopped'>();
  readonly onStatus = this.statusChanged.event;

  constructor(context: ExtensionContext, rehearsal: Rehearsal) {
    const run = {
      module: context.asAbsolutePath('dist/cli.js'),
      args: ['lsp'],
      transport: TransportKind.stdio,
      // V8's optimising tier spends seconds and gigabytes on the grammar.
      options: { execArgv: ['--liftoff-only'] },
    };
    const lasting = new LastingCommands();
    this.client = new LanguageClient('rootward', 'Rootward', run, {
      documentSelector: DOCUMENTS,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: { editorCommands: true } satisfies InitializationOptions,
      markdown: { isTrusted: { enabledCommands: [EDITOR_COMMANDS.showFlow, EDITOR_COMMANDS.showScreens] } },
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToPreview)),
        async provideCodeActions(document, range, actionContext, token, next) {
          const actions = await next(document, range, actionContext, token);
          for (const action of actions ?? []) {
            if (!(action instanceof CodeAction) || !action.command) continue;
            action.command = lasting.withoutArguments(action.command);
            const { data } = action as { data?: readonly OfferedChange[] };
            if (data) action.edit = rehearsal.editOnCopies(data);
          }
          return actions;
        },
        // The actions are complete as they are.
        resolveCodeAction: (action) => action,
      },
    });
    context.subscriptions.push(
      lasting,
      this.log,
      this.statusChanged,
      this.client.onNotification(StatusNotification, (status) => this.statusChanged.fire(status)),
      this.client.onDidChangeState(({ newState }) => {
        if (newState !== State.Running) this.statusChanged.fire(newState === State.Stopped ? 'stopped' : 'starting');
      }),
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (!this.client.isRunning()) return;
    // A server that does not answer is killed, which is what a restart is for.
    await this.client.stop().catch((error: unknown) => this.client.error('The server did not stop.', error, false));
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  /** Tells the server at once, since VS Code's watcher is late, and blind outside its folders. */
  async changedOnDisk(uris: readonly Uri[]): Promise<void> {
    if (!this.client.isRunning()) return;
    const changes = uris.map((uri) => ({ uri: uri.toString(), type: FileChangeType.Changed }));
    await this.client.sendNotification(DidChangeWatchedFilesNotification.type, { changes });
  }

  toEditor({ uri, range }: lsp.Location): Location {
    return new Location(Uri.parse(uri), this.client.protocol2CodeConverter.asRange(range));
  }
}

/** The server links a rule's id to a Markdown file, which would open as source. */
function linkToPreview(diagnostic: Diagnostic): Diagnostic {
  if (typeof diagnostic.code !== 'object') return diagnostic;
  const { value } = diagnostic.code;
  const target = Uri.from({ scheme: 'command', path: EDITOR_COMMANDS.showRule, query: JSON.stringify([value]) });
  diagnostic.code = { value, target };
  return diagnostic;
}
