// What the server and the VS Code client say to each other beyond the standard protocol.
import { NotificationType, RequestType, RequestType0 } from 'vscode-languageserver-protocol';
import type { Location, TextEdit } from 'vscode-languageserver-protocol';
import type { RefusedFix } from '../fixes/fix';
import type { ScaffoldChoice, ScaffoldOptions } from '../fixes/scaffold-options';
import type { FlowGraph } from './flow-graph';
import type { ScreenMap } from './screen-map';

export interface InitializationOptions {
  /** The client implements `EDITOR_COMMANDS`. Any other client gets standard edits and messages. */
  readonly editorCommands?: boolean;
}

export const EDITOR_COMMANDS = {
  /** Takes a `FixReference`. */
  applyFix: 'rootward.applyFix',
  /** Takes a `FixReference`. */
  previewFix: 'rootward.previewFix',
  /** Takes a `RefusedFix`. */
  showRefusal: 'rootward.showRefusal',
  /** Takes the `Location` of the use to select. */
  showFlow: 'rootward.showFlow',
  /** Takes the `Location` of the screen to select. */
  showScreens: 'rootward.showScreens',
  /** Takes a controller's `Location` and those of its requests. */
  showRequests: 'rootward.showRequests',
  /** Takes a rule's id. */
  showRule: 'rootward.showRule',
} as const;

/** Run by the server, for every other client. */
export const SERVER_COMMANDS = {
  /** Takes the text. */
  showMessage: 'rootward.showMessage',
  /** Takes a `FixReference`. */
  runFix: 'rootward.runFix',
  /** Takes a `WorkspaceEdit`. */
  applyEdit: 'rootward.applyEdit',
} as const;

export const FIX_ALL_KIND = 'source.fixAll.rootward';

/** Names a fix without holding its edits, so that they are planned on the text as it is when the user accepts. */
export interface FixReference {
  readonly uri: string;
  readonly rule: string;
  readonly offset: number;
  readonly title: string;
}

/** A list of these is the `data` of an action that runs `applyFix`, for the editor's own preview. */
export interface OfferedChange {
  readonly uri: string;
  readonly isNew: boolean;
  readonly edits: readonly TextEdit[];
}

export interface EditorFix {
  readonly kind: 'ready';
  readonly title: string;
  readonly notes: readonly string[];
  /** The folder that was analysed, which may lie above the one that is open. */
  readonly project: string;
  readonly changes: readonly EditorChange[];
  /** Files that the fix leaves alone, but whose unsaved text it rests on. */
  readonly alsoSaves: readonly string[];
}

export interface EditorChange {
  readonly uri: string;
  /** Undefined for a new file. */
  readonly before?: string;
  readonly after: string;
  readonly edits: readonly TextEdit[];
}

export type EditorFixOutcome = EditorFix | RefusedFix;

export interface Status {
  readonly state: 'indexing' | 'ready';
  readonly folders: number;
  readonly skipped: readonly { readonly location: Location; readonly reason: string }[];
  /** One for each folder whose analysis threw. */
  readonly failures: readonly string[];
}

export interface FolderScaffoldChoice extends ScaffoldChoice {
  readonly folder: string;
}

export interface ScaffoldParams {
  readonly folder: string;
  readonly options: ScaffoldOptions;
}

/** Sent when indexing starts, and after each analysis. */
export const StatusNotification = new NotificationType<Status>('rootward/status');
export const FixRequest = new RequestType<FixReference, EditorFixOutcome, void>('rootward/fix');
export const FixAllRequest = new RequestType0<EditorFixOutcome, void>('rootward/fixAll');
export const FlowRequest = new RequestType0<FlowGraph[], void>('rootward/flow');
export const ScreensRequest = new RequestType0<ScreenMap[], void>('rootward/screens');
export const ScaffoldChoicesRequest = new RequestType0<FolderScaffoldChoice[], void>('rootward/scaffoldChoices');
export const ScaffoldRequest = new RequestType<ScaffoldParams, EditorFixOutcome, void>('rootward/scaffold');
