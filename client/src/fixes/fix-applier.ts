import path from 'node:path';
import { commands, env, Uri, window, workspace } from 'vscode';
import type { RefusedFix } from '../../../server/src/fixes/fix';
import type { EditorFix, EditorFixOutcome } from '../../../server/src/lsp/protocol';
import { listed } from '../../../server/src/text/prose';
import { count, withoutLinks } from '../wording';
import { losesLineEnds } from './file-state';
import { documentOf, nameOf, type FileStep, type FileWriter } from './file-writer';
import type { AppliedFix, FixHistory } from './fix-history';
import { inReadingOrder, type FixPreview } from './fix-preview';

/** Leads the user through a fix: what must be asked before it, and what is said after it. */
export class FixApplier {
  constructor(
    private readonly writer: FileWriter,
    private readonly history: FixHistory,
    private readonly preview: FixPreview,
  ) {}

  /** Nothing is changed until the user accepts the diff. */
  async review(fix: EditorFixOutcome, reason?: string): Promise<void> {
    if (fix.kind === 'refused' || (await this.preview.isAccepted(fix, reason))) await this.apply(fix);
  }

  async apply(fix: EditorFixOutcome): Promise<void> {
    if (fix.kind === 'refused') return showRefusal(fix);
    const active = window.activeTextEditor?.document.uri;
    const inView = active?.scheme === 'file' ? active : undefined;
    const changes = inReadingOrder(fix.changes).map(({ uri, before, after }) => ({
      uri: Uri.parse(uri),
      from: before,
      to: after,
    }));
    if (!(await mayWriteOutside(fix, changes, inView)) || !(await this.mayChangeLineEnds(changes))) return;
    const saves = fix.alsoSaves.flatMap((uri) => {
      const document = documentOf(Uri.parse(uri));
      return document?.isDirty ? [{ uri: document.uri, from: document.getText(), to: document.getText() }] : [];
    });
    const written = await this.writer.write([...changes, ...saves], inView);
    if (written.kind === 'refused') return showRefusal({ ...written, title: fix.title });
    const applied = this.history.remember(fix.title, changes);
    if (changes[0] && !inView) await window.showTextDocument(changes[0].uri);
    void this.announce(applied, [summaryOf(changes, saves), ...fix.notes], written.unsaved);
  }

  private async mayChangeLineEnds(steps: readonly FileStep[]): Promise<boolean> {
    const files = await Promise.all(steps.map(({ uri }) => this.writer.open(uri)));
    const names = files.flatMap((file) => (file && losesLineEnds(file.bytes) ? nameOf(file.document.uri) : []));
    if (names.length === 0) return true;
    const message = `VS Code will change the line ends of ${listed(names)}.`;
    const detail = 'It saves a file with either LF or CRLF throughout. `rootward fix --unsafe` keeps each line’s own.';
    return (await window.showWarningMessage(message, { modal: true, detail }, 'Apply Anyway')) !== undefined;
  }

  private async announce(fix: AppliedFix, [summary, ...notes]: string[], unsaved: readonly Uri[]): Promise<void> {
    const failure = `The fix is applied, but ${listed(unsaved.map(nameOf))} could not be saved. Save or undo before you build.`;
    const show = unsaved.length > 0 ? window.showErrorMessage : window.showInformationMessage;
    const message = withoutLinks([unsaved.length > 0 ? failure : summary, ...notes].join(' '));
    const choice = await show(message, 'Show Changes', 'Undo');
    if (choice === 'Undo') await this.history.undo(fix);
    if (choice === 'Show Changes') await this.preview.showApplied(fix.title, fix.files);
  }
}

export async function showRefusal({ title, reason }: RefusedFix): Promise<void> {
  const message = `“${title}” cannot be applied. Nothing was changed.`;
  const [copy, close] = [{ title: 'Copy Reason' }, { title: 'Close', isCloseAffordance: true }];
  const choice = await window.showWarningMessage(message, { modal: true, detail: reason }, copy, close);
  if (choice === copy) await env.clipboard.writeText(reason);
}

async function mayWriteOutside(fix: EditorFix, steps: readonly FileStep[], inView: Uri | undefined): Promise<boolean> {
  const outside = steps
    .map(({ uri }) => uri)
    .filter((uri) => !workspace.getWorkspaceFolder(uri) && uri.toString() !== inView?.toString());
  if (outside.length === 0) return true;
  const project = Uri.parse(fix.project);
  const message = `This fix must also write ${count(outside.length, 'file')} outside what you have opened.`;
  const names = outside.map(({ fsPath }) => path.relative(project.fsPath, fsPath));
  const detail = [`The app’s project is in ${project.fsPath}:`, ...names].join('\n');
  const choice = await window.showWarningMessage(message, { modal: true, detail }, 'Apply', 'Open Project Folder');
  if (choice === 'Open Project Folder') await commands.executeCommand('vscode.openFolder', project);
  return choice === 'Apply';
}

function summaryOf(changes: readonly FileStep[], saves: readonly FileStep[]): string {
  const clause = (verb: string, steps: readonly FileStep[]): string[] =>
    steps.length > 0 ? [`${verb} ${listed(steps.map(({ uri }) => path.posix.basename(uri.path)))}`] : [];
  const edited = changes.filter(({ from }) => from !== undefined);
  const created = changes.filter(({ from }) => from === undefined);
  const clauses = [...clause('changed', edited), ...clause('added', created), ...clause('kept your edits to', saves)];
  return `Rootward saved ${count(changes.length + saves.length, 'file')}: ${clauses.join('; ')}.`;
}
