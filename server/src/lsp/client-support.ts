import type { InitializeParams } from 'vscode-languageserver';
import type { InitializationOptions } from './protocol';

/** What the client said it can do. */
export interface ClientSupport {
  readonly editorCommands: boolean;
  /** Else a code action can only be a command. */
  readonly actionLiterals: boolean;
  readonly appliesEdits: boolean;
  readonly documentChanges: boolean;
  readonly createsFiles: boolean;
  readonly relatedInformation: boolean;
  readonly markdownHovers: boolean;
  readonly resolvesEdits: boolean;
  readonly disabledActions: boolean;
  readonly watchesFiles: boolean;
  readonly refreshesLenses: boolean;
  readonly servesSettings: boolean;
  readonly announcesSettings: boolean;
  readonly announcesFolders: boolean;
}

export function clientSupport({ capabilities, initializationOptions }: InitializeParams): ClientSupport {
  const { workspace, textDocument } = capabilities;
  const actions = textDocument?.codeAction;
  const edits = workspace?.workspaceEdit;
  return {
    editorCommands: (initializationOptions as InitializationOptions | undefined)?.editorCommands === true,
    actionLiterals: !!actions?.codeActionLiteralSupport,
    appliesEdits: !!workspace?.applyEdit,
    // File operations can only be sent as document changes, so a client that takes them takes those.
    documentChanges: !!edits?.documentChanges || !!edits?.resourceOperations?.length,
    createsFiles: !!edits?.resourceOperations?.includes('create'),
    relatedInformation: !!textDocument?.publishDiagnostics?.relatedInformation,
    markdownHovers: textDocument?.hover?.contentFormat?.[0] === 'markdown',
    resolvesEdits: !!actions?.dataSupport && !!actions.resolveSupport?.properties.includes('edit'),
    disabledActions: !!actions?.disabledSupport,
    watchesFiles: !!workspace?.didChangeWatchedFiles?.dynamicRegistration,
    refreshesLenses: !!workspace?.codeLens?.refreshSupport,
    servesSettings: !!workspace?.configuration,
    announcesSettings: !!workspace?.didChangeConfiguration?.dynamicRegistration,
    announcesFolders: !!workspace?.workspaceFolders,
  };
}
