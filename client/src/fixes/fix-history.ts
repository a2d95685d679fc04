import path from 'node:path';
import { commands, TextDocumentChangeReason, window, workspace } from 'vscode';
import type { Disposable, TextDocumentChangeEvent, Uri } from 'vscode';
import { listed } from '../../../server/src/text/prose';
import { withoutLinks } from '../wording';
import { isSameText } from './file-state';
import { documentOf, nameOf, type FileStep, type FileWriter, type Written } from './file-writer';
import { replay } from './reversal';

export interface AppliedFix {
  readonly title: string;
  readonly files: readonly AppliedChange[];
  isUndone: boolean;
}

export interface AppliedChange {
  readonly uri: Uri;
  readonly before: string | undefined;
  readonly after: string;
  /** `after`, with whatever the user's save actions made of it. */
  readonly saved: string;
}

const FIXES_TO_REMEMBER = 10;

/** Takes a fix back whole or not at all, whether the command or the editor's own Undo asks for it. */
export class FixHistory implements Disposable {
  private fixes: AppliedFix[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private readonly moving = new Set<AppliedFix>();
  private readonly subscription = workspace.onDidChangeTextDocument((event) => this.follow(event));

  constructor(private readonly writer: FileWriter) {}

  remember(title: string, steps: readonly (FileStep & { to: string })[]): AppliedFix {
    const files = steps.map(({ uri, from: before, to: after }) => {
      const saved = before === undefined ? after : (documentOf(uri)?.getText() ?? after);
      return { uri, before, after, saved };
    });
    const fix = { title, files, isUndone: false };
    this.fixes = [...this.fixes, fix].slice(-FIXES_TO_REMEMBER);
    return fix;
  }

  async undo(fix = this.fixes.findLast(({ isUndone }) => !isUndone)): Promise<void> {
    if (!fix || fix.isUndone) return void window.showInformationMessage('Rootward has no fix to undo in this window.');
    const reason = await this.move(fix, true);
    if (reason === undefined) return;
    const message = `“${fix.title}” cannot be undone. Nothing was changed.`;
    await window.showWarningMessage(message, { modal: true, detail: reason });
  }

  dispose(): void {
    this.subscription.dispose();
  }

  /** VS Code's Undo and Redo reach only the text of files, and after any other change only one of them. */
  private follow({ document, reason }: TextDocumentChangeEvent): void {
    if (reason === undefined) return;
    const isUndo = reason === TextDocumentChangeReason.Undo;
    const isReached = ({ uri, before, after }: AppliedChange): boolean =>
      uri.toString() === document.uri.toString() &&
      before !== undefined &&
      isSameText(isUndo ? before : after, document.getText());
    const fix = this.fixes.findLast(({ isUndone, files }) => isUndone !== isUndo && files.some(isReached));
    if (fix) void this.complete(fix, isUndo);
  }

  private async complete(fix: AppliedFix, isUndo: boolean): Promise<void> {
    // The changes to the fix's other files arrive before any answer from the window does.
    const reason = await this.move(fix, isUndo, commands.getCommands(true));
    if (reason === undefined) return;
    const message = `${isUndo ? 'Undo' : 'Redo'} reaches only a part of “${fix.title}”. Nothing was saved.`;
    const [putBack, keep] = [{ title: 'Put That Part Back' }, { title: 'Keep It', isCloseAffordance: true }];
    if ((await window.showWarningMessage(message, { modal: true, detail: reason }, putBack, keep)) !== putBack) return;
    const steps = fix.files.flatMap(({ uri, before, after }) => {
      const [from, to] = isUndo ? [before, after] : [after, before];
      const text = documentOf(uri)?.getText();
      return from !== undefined && to !== undefined && text && isSameText(text, from) ? [{ uri, from, to }] : [];
    });
    const written = await this.writer.write(steps);
    if (written.kind === 'refused') void window.showErrorMessage(withoutLinks(written.reason));
  }

  /** Gives the reason where it cannot be done. Undo tells of each file by itself, and only the first call counts. */
  private move(fix: AppliedFix, isUndo: boolean, settled?: Thenable<unknown>): Promise<string | undefined> {
    if (this.moving.has(fix)) return Promise.resolve(undefined);
    this.moving.add(fix);
    const moved = this.queue.then(async () => {
      await settled;
      const written = await this.write(fix, isUndo);
      if (written.kind === 'refused') return written.reason;
      fix.isUndone = isUndo;
      announce(fix, written.unsaved);
      return undefined;
    });
    this.queue = moved.catch(() => undefined).finally(() => this.moving.delete(fix));
    return moved;
  }

  private async write({ files }: AppliedFix, isUndo: boolean): Promise<Written> {
    const created = files.filter(({ before }) => before === undefined).map(({ uri }) => path.posix.basename(uri.path));
    const steps: FileStep[] = [];
    const obstacles: string[] = [];
    for (const { uri, before, after, saved } of files) {
      const current = (await this.writer.open(uri))?.document.getText();
      const isAsWritten = current !== undefined && isSameText(current, after);
      const result = isUndo
        ? replay(current, { from: isAsWritten ? after : saved, to: before }, created)
        : replay(current, { from: before, to: after });
      if (result.kind === 'blocked') obstacles.push(`${nameOf(uri)} ${result.reason}.`);
      else if (current !== undefined || result.text !== undefined) steps.push({ uri, from: current, to: result.text });
    }
    return obstacles.length > 0 ? { kind: 'refused', reason: obstacles.join('\n') } : this.writer.write(steps);
  }
}

function announce({ title, isUndone }: AppliedFix, unsaved: readonly Uri[]): void {
  const done = `Rootward ${isUndone ? 'took back' : 'restored'} “${title}”`;
  if (unsaved.length === 0) return void window.showInformationMessage(withoutLinks(`${done}.`));
  const warning = `${done}, but ${listed(unsaved.map(nameOf))} could not be saved. Save before you build.`;
  void window.showErrorMessage(withoutLinks(warning));
}
