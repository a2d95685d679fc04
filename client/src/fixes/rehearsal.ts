import { Range, Uri, workspace, WorkspaceEdit, type Disposable } from 'vscode';
import type { EditorFix, OfferedChange } from '../../../server/src/lsp/protocol';
import { isSameText } from './file-state';

const SCHEME = 'rootward-copy';
const NEW_FILE = 'new';

/**
 * VS Code's preview key shows only an action's edit, and lets parts of it be left out. So a fix's edit is made on
 * copies, and its command then changes the files themselves, whole or not at all.
 */
export class Rehearsal implements Disposable {
  private serial = 0;
  /** What the latest edit made of each copy, by its file. */
  private latest: { readonly edit: string; readonly texts: Map<string, string> } | undefined;
  private readonly subscriptions = [
    workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: async (copy) => {
        holdOpen(copy);
        return copy.query === NEW_FILE ? '' : (await workspace.openTextDocument(originalOf(copy))).getText();
      },
    }),
    workspace.onDidChangeTextDocument(({ document }) => {
      const { uri } = document;
      if (uri.scheme !== SCHEME) return;
      if (this.latest?.edit !== uri.fragment) this.latest = { edit: uri.fragment, texts: new Map() };
      this.latest.texts.set(originalOf(uri).toString(), document.getText());
    }),
  ];

  editOnCopies(changes: readonly OfferedChange[]): WorkspaceEdit {
    const edit = new WorkspaceEdit();
    const fragment = String(++this.serial);
    for (const { uri, isNew, edits } of changes) {
      const copy = Uri.parse(uri).with({ scheme: SCHEME, query: isNew ? NEW_FILE : '', fragment });
      for (const { range, newText } of edits) {
        const { start, end } = range;
        edit.replace(copy, new Range(start.line, start.character, end.line, end.character), newText);
      }
    }
    return edit;
  }

  /** Gives a test of whether a fix is what the user has just accepted, with nothing left out or changed since. */
  take(): (fix: EditorFix) => boolean {
    const texts = this.latest?.texts;
    this.latest = undefined;
    return ({ changes }) =>
      !texts || changes.every(({ uri, after }) => isSameText(texts.get(Uri.parse(uri).toString()) ?? '', after));
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }
}

function originalOf(copy: Uri): Uri {
  return copy.with({ scheme: 'file', query: '', fragment: '' });
}

/**
 * Apply closes the preview, which lets go of a copy, just as the edit takes it up. VS Code can then try to create the
 * copy twice, and drops the action in silence. It holds what an extension opens for three minutes.
 */
function holdOpen(copy: Uri): void {
  // This waits for the copy's text, so it cannot be awaited there. A failure also reaches whoever asked for the text.
  workspace.openTextDocument(copy).then(undefined, () => undefined);
}
