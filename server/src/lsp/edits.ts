import type * as lsp from 'vscode-languageserver';
import type { FileChange } from '../text/draft';
import type { ClientSupport } from './client-support';
import { editsBetween } from './line-edits';
import type { Locator } from './locator';
import type { EditorChange } from './protocol';

/** With its line end: Neovim's empty buffer holds one line, which would stay as a blank one at the end. */
const EMPTY_FILE: lsp.Range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };

export function editorChange({ file, before, after }: FileChange, locator: Locator): EditorChange {
  return { uri: locator.uriOf(file), before, after, edits: editsBetween(before ?? '', after) };
}

export interface OpenDocuments {
  /** The URI and version under which the client has a file open. */
  identify(uri: string): lsp.OptionalVersionedTextDocumentIdentifier;
}

/** Only for a client that creates files may `changes` hold a new one. */
export function workspaceEdit(
  changes: readonly EditorChange[],
  documents: OpenDocuments,
  client: Pick<ClientSupport, 'documentChanges'>,
): lsp.WorkspaceEdit {
  const creations = changes
    .filter((change) => change.before === undefined)
    .map(({ uri }): lsp.CreateFile => ({ kind: 'create', uri }));
  const edits = changes.map(({ uri, before, after, edits }) => ({
    textDocument: documents.identify(uri),
    edits: before === undefined ? [{ range: EMPTY_FILE, newText: after }] : [...edits],
  }));
  if (client.documentChanges) return { documentChanges: [...creations, ...edits] };
  return { changes: Object.fromEntries(edits.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}
