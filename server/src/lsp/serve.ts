import {
  CodeActionKind,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  LSPErrorCodes,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import type { Connection, InitializeParams, ServerCapabilities } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { version } from '../../../package.json';
import type { AppTrace } from '../engine/trace';
import { clientSupport, type ClientSupport } from './client-support';
import { CodeActions } from './code-actions';
import { flowGraph } from './flow-graph';
import { hoverAt, touches } from './hover';
import { lensesIn } from './lenses';
import type { Locator } from './locator';
import { markupFor } from './markup';
import { Planning } from './planning';
import { FIX_ALL_KIND, ScreensRequest, SERVER_COMMANDS } from './protocol';
import { FixAllRequest, FixRequest, FlowRequest, ScaffoldChoicesRequest, ScaffoldRequest } from './protocol';
import { mayDeclareScreen, screenHoverAt } from './screen-hover';
import { screenMap } from './screen-map';
import { ServerCommands } from './server-commands';
import { Session, type Installation } from './session';

export function serve(connection: Connection, installation: Installation): void {
  connection.onInitialize((params) => {
    const session = new Session(connection, clientSupport(params), installation);
    for (const uri of rootsOf(params)) session.folders.add(uri);
    followDocuments(connection, session);
    connection.onInitialized(() => followWorkspace(connection, session));
    answerRequests(connection, session, installation);
    return { capabilities: capabilitiesFor(session.client), serverInfo: { name: 'Rootward', version } };
  });
  connection.listen();
}

function capabilitiesFor({ actionLiterals }: ClientSupport): ServerCapabilities {
  const actions = { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL_KIND], resolveProvider: true };
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    codeLensProvider: { resolveProvider: false },
    codeActionProvider: actionLiterals ? actions : true,
    executeCommandProvider: { commands: Object.values(SERVER_COMMANDS) },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

function rootsOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  return rootUri ? [rootUri] : rootPath ? [URI.file(rootPath).toString()] : [];
}

function followDocuments(connection: Connection, session: Session): void {
  const documents = new TextDocuments(TextDocument);
  const findProjectIfLone = (uri: string): void => {
    if (session.folders.isLoneSource(uri)) session.prepare();
  };
  documents.onDidOpen(({ document }) => findProjectIfLone(document.uri));
  documents.onDidChangeContent(({ document }) => {
    session.folders.edited(document);
    session.publishSoon();
  });
  documents.onDidSave(({ document }) => session.changedOnDisk(document.uri));
  documents.onDidClose(({ document }) => {
    session.folders.closed(document.uri);
    findProjectIfLone(document.uri);
    session.publishSoon();
  });
  documents.listen(connection);
}

function followWorkspace(connection: Connection, session: Session): void {
  const { client, folders } = session;
  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => session.changedOnDisk(uri)));
  connection.onDidChangeConfiguration(({ settings }) => {
    session.prepare((settings as { rootward?: unknown } | null | undefined)?.rootward);
  });
  if (client.watchesFiles) {
    // A directory that is moved or deleted is announced by its own name alone, so no narrower pattern will do.
    const watchers = [{ globPattern: '**/*' }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(session.log);
  }
  if (client.announcesSettings) {
    connection.client.register(DidChangeConfigurationNotification.type, { section: 'rootward' }).catch(session.log);
  }
  if (client.announcesFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) folders.remove(uri);
      for (const { uri } of added) folders.add(uri);
      session.prepare();
    });
  }
  session.prepare();
}

function answerRequests(connection: Connection, session: Session, { pages }: Installation): void {
  const { client, folders } = session;
  const planning = new Planning(folders, client.editorCommands);
  const actions = new CodeActions(folders, client, planning, pages);
  const commands = new ServerCommands(connection, session, planning);
  const whenPrepared =
    <Params extends unknown[], Result>(answer: (...params: Params) => Result) =>
    async (...params: Params): Promise<Result> => {
      await session.prepared();
      try {
        return answer(...params);
      } catch (error) {
        if (!(error instanceof ResponseError)) session.log(error);
        throw error;
      }
    };

  connection.onHover(
    whenPrepared(({ textDocument, position }) => {
      const owner = folders.ownerOf(textDocument.uri);
      if (!owner) return null;
      const { folder, file } = owner;
      const report = folder.report();
      if (!report) return null;
      const spot = { file, offset: folder.locator.offsetOf(file, position) };
      const isBelowFinding = client.editorCommands && report.findings.some(({ location }) => touches(location, spot));
      const markup = markupFor(client, folder.locator);
      const request = hoverAt(report.traces(), { ...spot, isBelowFinding }, markup);
      if (request || !mayDeclareScreen(folder.locator.lineUpTo(file, position))) return request;
      return screenHoverAt(report.traces(), spot, markup);
    }),
  );
  connection.onCodeLens(
    whenPrepared(({ textDocument }) => {
      const owner = folders.ownerOf(textDocument.uri);
      if (!owner || !folders.showsCodeLens(textDocument.uri)) return [];
      return lensesIn(owner.folder.report()?.traces() ?? [], owner.file, owner.folder.locator, client.editorCommands);
    }),
  );
  connection.onCodeAction(whenPrepared((params) => actions.provide(params)));
  connection.onCodeActionResolve(whenPrepared((action) => actions.resolve(action)));
  connection.onExecuteCommand((params) => commands.execute(params));

  connection.onRequest(
    FixRequest,
    whenPrepared((reference) => planning.referenced(reference)),
  );
  connection.onRequest(
    FixAllRequest,
    whenPrepared(() => planning.all()),
  );
  const eachApp = <Drawing>(draw: (app: AppTrace, locator: Locator) => Drawing): (() => Promise<Drawing[]>) =>
    whenPrepared(() =>
      folders.analysed().flatMap((it) => (it.report()?.traces() ?? []).map((app) => draw(app, it.locator))),
    );
  connection.onRequest(FlowRequest, eachApp(flowGraph));
  connection.onRequest(ScreensRequest, eachApp(screenMap));
  connection.onRequest(
    ScaffoldChoicesRequest,
    whenPrepared(() =>
      folders.analysed().flatMap(({ uri, workspace }) => {
        if (!workspace.paths().some((file) => file.endsWith('.swift'))) return [];
        const choices = workspace.report().scaffoldChoices();
        return choices.map((choice) => ({ ...choice, folder: uri.toString() }));
      }),
    ),
  );
  connection.onRequest(
    ScaffoldRequest,
    whenPrepared(({ folder: uri, options }) => {
      const folder = folders.named(uri);
      if (!folder) throw new ResponseError(LSPErrorCodes.RequestFailed, `${uri} is no longer a workspace folder.`);
      return planning.planned(folder, 'Scaffold', (report) => report.scaffold(options));
    }),
  );
}
