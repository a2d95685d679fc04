import { commands, Uri, window, type ExtensionContext } from 'vscode';
import type * as lsp from 'vscode-languageclient';
import type { RefusedFix } from '../../server/src/fixes/fix';
import {
  EDITOR_COMMANDS,
  FixRequest,
  FlowRequest,
  ScreensRequest,
  type EditorFixOutcome,
  type FixReference,
} from '../../server/src/lsp/protocol';
import { FileWriter } from './fixes/file-writer';
import { fixAll } from './fixes/fix-all';
import { FixApplier, showRefusal } from './fixes/fix-applier';
import { FixHistory } from './fixes/fix-history';
import { FixPreview } from './fixes/fix-preview';
import { Rehearsal } from './fixes/rehearsal';
import { scaffold } from './fixes/scaffold';
import { Panel } from './panel';
import { showingProgress } from './progress';
import { Server } from './server';
import { StatusItem } from './status-item';
import { Walkthrough } from './walkthrough';

const FLOW = { viewType: 'rootward.flow', title: 'Request Flow', bundle: 'picture', request: FlowRequest };
const MAP = { viewType: 'rootward.screens', title: 'Screens', bundle: 'map', request: ScreensRequest };

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const rehearsal = new Rehearsal();
  const running = (server = new Server(context, rehearsal));
  const writer = new FileWriter(running);
  const history = new FixHistory(writer);
  const preview = new FixPreview();
  const applier = new FixApplier(writer, history, preview);
  const status = new StatusItem(running);
  const flow = new Panel(FLOW, context.extensionUri, running);
  const map = new Panel(MAP, context.extensionUri, running);
  const walkthrough = new Walkthrough(context);
  const plan = (reference: FixReference): Thenable<EditorFixOutcome> =>
    showingProgress('Planning the fix', running.client.sendRequest(FixRequest, reference));

  const handlers = {
    'rootward.scaffold': () => scaffold(running, applier),
    'rootward.fixAll': () => fixAll(running, applier),
    'rootward.undoLastFix': () => history.undo(),
    'rootward.applyPreview': () => preview.decide(true),
    'rootward.discardPreview': () => preview.decide(false),
    'rootward.restart': () => running.restart(),
    'rootward.showLog': () => running.log.show(true),
    'rootward.showSkipped': () => status.showSkipped(),
    'rootward.openExample': (name?: string) => walkthrough.openExample(name),
    // Menus pass the document's URI, which selects nothing.
    [EDITOR_COMMANDS.showFlow]: (use?: lsp.Location | Uri) => flow.show(use instanceof Uri ? undefined : use),
    [EDITOR_COMMANDS.showScreens]: (screen?: lsp.Location | Uri) =>
      map.show(screen instanceof Uri ? undefined : screen),
    [EDITOR_COMMANDS.applyFix]: async (reference: FixReference) => {
      const wasAccepted = rehearsal.take();
      const fix = await plan(reference);
      if (fix.kind === 'refused' || wasAccepted(fix)) return applier.apply(fix);
      return applier.review(fix, 'A fix applies whole or not at all, and this is the whole of it now.');
    },
    [EDITOR_COMMANDS.previewFix]: async (reference: FixReference) => applier.review(await plan(reference)),
    [EDITOR_COMMANDS.showRefusal]: (fix: RefusedFix) => showRefusal(fix),
    [EDITOR_COMMANDS.showRequests]: (controller: lsp.Location, requests: lsp.Location[]) => {
      if (requests.length === 0) return flow.show(controller);
      const { uri, range } = running.toEditor(controller);
      const places = requests.map((request) => running.toEditor(request));
      return commands.executeCommand('editor.action.showReferences', uri, range.start, places);
    },
    [EDITOR_COMMANDS.showRule]: (rule: string) => showRulePage(context.extensionUri, rule),
  };
  context.subscriptions.push(writer, history, preview, rehearsal, status, flow, map, walkthrough);
  context.subscriptions.push(...Object.entries(handlers).map(([id, run]) => commands.registerCommand(id, run)));
  await running.start();
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}

async function showRulePage(extension: Uri, rule: string): Promise<void> {
  const page = Uri.joinPath(extension, 'docs', 'rules', `${rule}.md`);
  try {
    await commands.executeCommand('markdown.showPreviewToSide', page);
  } catch {
    // The built-in Markdown extension can be turned off.
    await window.showTextDocument(page);
  }
}
