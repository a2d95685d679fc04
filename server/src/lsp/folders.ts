import type { OptionalVersionedTextDocumentIdentifier } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Folder } from './folder';
import { parseFileUri } from './folder-uri';
import { isOwnSource } from './projects-around';
import { DEFAULT_SETTINGS, type Settings } from './settings';

export interface OwnedFile {
  readonly folder: Folder;
  readonly file: string;
}

/** The client's workspace folders and open documents, and which folder answers for which file. */
export class Folders {
  /** Those of the window, which hold for a file outside every folder. */
  settings: Settings = DEFAULT_SETTINGS;
  private folders: Folder[] = [];
  private readonly documents = new Map<string, TextDocument>();

  constructor(private readonly createFolder: (uri: string, origin: Folder['origin']) => Folder) {}

  /** Outer folders first. */
  all(): readonly Folder[] {
    return this.folders;
  }

  /** A package opened inside its app is analysed with the app: alone, it would seem to have no root. */
  analysed(): Folder[] {
    const enabled = this.folders.filter((folder) => folder.settings.enable);
    const takesOver = (outer: Folder, inner: Folder): boolean =>
      (outer.origin === 'opened' || inner.origin === 'found' || inner.projectAbove !== undefined) &&
      outer.covers(inner);
    return enabled.filter((folder) => !enabled.some((outer) => takesOver(outer, folder)));
  }

  add(uri: string, origin: Folder['origin'] = 'opened'): void {
    if (origin === 'opened' && this.named(uri)?.origin === 'found') this.remove(uri);
    if (!parseFileUri(uri) || this.named(uri)) return;
    const folder = this.createFolder(uri, origin);
    this.folders = [...this.folders, folder].sort((a, b) => a.uri.depth - b.uri.depth);
    for (const document of this.documents.values()) this.edited(document);
  }

  remove(uri: string): void {
    const removed = this.named(uri);
    this.folders = this.folders.filter((folder) => folder !== removed);
  }

  /** Makes these the found projects, and keeps what is known of those that were already. */
  keepFound(uris: readonly string[]): void {
    const wanted = uris.map((uri) => this.named(uri));
    this.folders = this.folders.filter((folder) => folder.origin === 'opened' || wanted.includes(folder));
    for (const uri of uris) this.add(uri, 'found');
  }

  named(uri: string): Folder | undefined {
    return this.folders.find((folder) => folder.uri.fileOf(uri) === '');
  }

  /** Undefined where no folder holds the file, or Rootward is off in the nearest one that does. */
  ownerOf(uri: string): OwnedFile | undefined {
    const holders = this.holdersOf(uri);
    if (!holders.at(-1)?.folder.settings.enable) return undefined;
    const analysed = this.analysed();
    return holders.findLast(({ folder }) => analysed.includes(folder));
  }

  isInOpenedFolder(uri: string): boolean {
    return this.holdersOf(uri).some(({ folder }) => folder.origin === 'opened');
  }

  /** Whether `folder` reports on the file. Of a project that was found, only what the user has opened is reported. */
  isShown(folder: Folder, uri: string): boolean {
    return this.ownerOf(uri)?.folder === folder && (this.isInOpenedFolder(uri) || this.identify(uri).version !== null);
  }

  /** The Swift files that are open outside every workspace folder. */
  loneSources(): TextDocument[] {
    return this.openDocuments().filter(({ uri }) => this.isLoneSource(uri));
  }

  isLoneSource(uri: string): boolean {
    return isOwnSource(uri) && !this.isInOpenedFolder(uri);
  }

  showsCodeLens(uri: string): boolean {
    return this.holdersOf(uri).at(-1)?.folder.settings.codeLens ?? false;
  }

  edited(document: TextDocument): void {
    this.documents.set(document.uri, document);
    for (const { folder, file } of this.holdersOf(document.uri)) folder.workspace.setBuffer(file, document.getText());
  }

  closed(uri: string): void {
    this.documents.delete(uri);
    for (const { folder, file } of this.holdersOf(uri)) folder.workspace.closeBuffer(file);
  }

  changedOnDisk(uri: string): void {
    for (const { folder, file } of this.holdersOf(uri)) folder.workspace.changedOnDisk(file);
  }

  openDocuments(): TextDocument[] {
    return [...this.documents.values()];
  }

  /** Clients escape URIs in different ways, so an open file is named as its client named it. */
  identify(uri: string): OptionalVersionedTextDocumentIdentifier {
    const [holder] = this.holdersOf(uri);
    const open = holder && this.openDocuments().find((it) => holder.folder.fileOf(it.uri) === holder.file);
    return { uri: open?.uri ?? uri, version: open?.version ?? null };
  }

  private holdersOf(uri: string): OwnedFile[] {
    return this.folders.flatMap((folder) => {
      const file = folder.fileOf(uri);
      return file === undefined ? [] : [{ folder, file }];
    });
  }
}
