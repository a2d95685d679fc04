import { constants } from 'node:fs';
import { access, mkdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { Position, Range, RelativePattern, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import type { Disposable, TextDocument } from 'vscode';
import { editsBetween } from '../../../server/src/lsp/line-edits';
import type { Server } from '../server';
import { isBehindDisk, obstacleIn, withLineFeeds, type FileState } from './file-state';
import type { Step } from './reversal';

export interface OpenFile extends Omit<FileState, 'text'> {
  readonly document: TextDocument;
}

/** A file that stays as it is, with equal `from` and `to`, is only saved. */
export interface FileStep extends Step {
  readonly uri: Uri;
}

export type Written =
  /** Nothing was changed. */
  | { readonly kind: 'refused'; readonly reason: string }
  | { readonly kind: 'written'; readonly unsaved: readonly Uri[] };

/** How long VS Code is given to notice that another program has written an open file. */
const RELOAD_MS = 5000;

/** Changes several files as one, through the editor, and saves them together so that Xcode never sees a part. */
export class FileWriter implements Disposable {
  private readonly watchers = new Map<string, Disposable>();
  private readonly createdFolders = new Set<string>();

  constructor(private readonly server: Server) {}

  /** Undefined where there is no such file, on disk or unsaved. */
  async open(uri: Uri): Promise<OpenFile | undefined> {
    const bytes = await readFile(uri.fsPath).catch(() => undefined);
    if (!bytes && !documentOf(uri)?.isDirty) return undefined;
    this.watchIfOutside(uri);
    const document = await workspace.openTextDocument(uri);
    if (!document.isDirty && isBehindDisk(document.getText(), bytes)) await nextChangeOf(document);
    const isWritable = await access(uri.fsPath, constants.W_OK).then(
      () => true,
      () => bytes === undefined,
    );
    return { document, bytes, isWritable };
  }

  /** `undoFrom` is an editor's file in which Undo should take back the edit, though the edit leaves it alone. */
  async write(steps: readonly FileStep[], undoFrom?: Uri): Promise<Written> {
    const files = await Promise.all(steps.map(({ uri }) => this.open(uri)));
    const firstObstacle = (): string | undefined =>
      steps.map((step, index) => obstacleTo(step, files[index])).find((reason) => reason !== undefined);
    const created: Uri[] = [];
    let reason = firstObstacle() ?? (await this.create(steps, created));
    // Nothing is awaited from this check to the edit, so no text can change in between.
    reason ??= firstObstacle();
    if (reason === undefined && !(await applyEdits(steps, undoFrom))) reason = 'VS Code did not accept the edit.';
    if (reason !== undefined) {
      await this.remove(created);
      return { kind: 'refused', reason };
    }
    const kept = files.flatMap((file, index) => (file && steps[index]?.to !== undefined ? file.document : []));
    await Promise.all(kept.filter(({ isDirty }) => isDirty).map((document) => document.save()));
    const unsaved = kept.filter(({ isDirty }) => isDirty).map(({ uri }) => uri);
    // A project file that could not be saved still names them.
    if (unsaved.length === 0) await this.remove(steps.filter(({ to }) => to === undefined).map(({ uri }) => uri));
    await this.server.changedOnDisk(steps.map(({ uri }) => uri));
    return { kind: 'written', unsaved };
  }

  dispose(): void {
    for (const watcher of this.watchers.values()) watcher.dispose();
  }

  /** Not a part of the edit: VS Code's Undo would delete these files even where it cannot take back the rest. */
  private async create(steps: readonly FileStep[], created: Uri[]): Promise<string | undefined> {
    for (const { uri, from, to } of steps) {
      if (from !== undefined || to === undefined) continue;
      try {
        const folder = path.dirname(uri.fsPath);
        if (await mkdir(folder, { recursive: true })) this.createdFolders.add(folder);
        await writeFile(uri.fsPath, to, { flag: 'wx' });
        created.push(uri);
      } catch (error) {
        return `${nameOf(uri)} could not be created: ${error instanceof Error ? error.message : String(error)}`;
      }
    }
    return undefined;
  }

  private async remove(uris: readonly Uri[]): Promise<void> {
    const isLeaving = (input: unknown): boolean =>
      uris.some((uri) => uri.toString() === (input as { uri?: Uri } | undefined)?.uri?.toString());
    const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
    await window.tabGroups.close(tabs.filter(({ input, isDirty }) => !isDirty && isLeaving(input)));
    for (const { fsPath } of uris) {
      await rm(fsPath, { force: true });
      // It fails, as it should, where the folder holds anything else.
      if (this.createdFolders.has(path.dirname(fsPath))) await rmdir(path.dirname(fsPath)).catch(() => undefined);
    }
  }

  /** Outside its folders, VS Code follows the disk only for files that can be seen or that something watches. */
  private watchIfOutside(uri: Uri): void {
    const folder = Uri.joinPath(uri, '..');
    if (workspace.getWorkspaceFolder(uri) || this.watchers.has(folder.toString())) return;
    this.watchers.set(folder.toString(), workspace.createFileSystemWatcher(new RelativePattern(folder, '*')));
  }
}

export function documentOf(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** Relative to its workspace folder, or else to the first one. */
export function nameOf(uri: Uri): string {
  const [first] = workspace.workspaceFolders ?? [];
  if (workspace.getWorkspaceFolder(uri)) return workspace.asRelativePath(uri);
  return first ? path.relative(first.uri.fsPath, uri.fsPath) : path.basename(uri.fsPath);
}

function obstacleTo({ uri, from }: FileStep, file: OpenFile | undefined): string | undefined {
  if (from === undefined) return file && `${nameOf(uri)} exists already.`;
  if (!file) return `${nameOf(uri)} is gone.`;
  const text = file.document.getText();
  const isStale = !file.document.isDirty && isBehindDisk(text, file.bytes);
  const obstacle = isStale
    ? 'has changed on disk, and VS Code has not read it again. Open it, and try again'
    : obstacleIn({ ...file, text }, from);
  return obstacle && `${nameOf(uri)} ${obstacle}.`;
}

function applyEdits(steps: readonly FileStep[], undoFrom: Uri | undefined): Thenable<boolean> | boolean {
  const edit = new WorkspaceEdit();
  for (const { uri, from, to } of steps) {
    if (from === undefined || to === undefined) continue;
    for (const { range, newText } of editsBetween(withLineFeeds(from), withLineFeeds(to))) {
      const { start, end } = range;
      edit.replace(uri, new Range(start.line, start.character, end.line, end.character), newText);
    }
  }
  if (edit.size === 0) return true;
  if (undoFrom && !edit.has(undoFrom)) edit.insert(undoFrom, new Position(0, 0), '');
  return workspace.applyEdit(edit);
}

function nextChangeOf(document: TextDocument): Promise<void> {
  return new Promise((resolve) => {
    const settle = (): void => {
      clearTimeout(timer);
      subscription.dispose();
      resolve();
    };
    const timer = setTimeout(settle, RELOAD_MS);
    const subscription = workspace.onDidChangeTextDocument((event) => event.document === document && settle());
  });
}
