import fs from 'node:fs';
import { LSPErrorCodes, MessageType, ResponseError, ShowMessageNotification } from 'vscode-languageserver';
import type { Connection, ExecuteCommandParams, WorkspaceEdit } from 'vscode-languageserver';
import { Refusal } from '../text/refusal';
import { writeAtomically } from '../workspace/atomic-write';
import { workspaceEdit } from './edits';
import type { Planning } from './planning';
import { SERVER_COMMANDS, type FixReference } from './protocol';
import type { Session } from './session';

/** Does for a client what it cannot do by itself. */
export class ServerCommands {
  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly planning: Planning,
  ) {}

  async execute({ command, arguments: given }: ExecuteCommandParams): Promise<void> {
    const argument: unknown = given?.[0];
    if (command === SERVER_COMMANDS.showMessage && typeof argument === 'string') return this.show(argument);
    if (typeof argument === 'object' && argument) {
      if (command === SERVER_COMMANDS.runFix && 'uri' in argument) return this.runFix(argument as FixReference);
      if (command === SERVER_COMMANDS.applyEdit) return this.applyEdit('Rootward', argument);
    }
    throw failure(`Unknown command or arguments: ${command}`);
  }

  /** New files are written here if the client cannot create them, and removed again if it rejects the rest. */
  private async runFix(reference: FixReference): Promise<void> {
    const { client, folders } = this.session;
    await this.session.prepared();
    const fix = this.planning.referenced(reference);
    if (fix.kind === 'refused') throw failure(fix.reason);
    const folder = folders.named(fix.project);
    if (!folder) throw failure(`${fix.project} is no longer open.`);
    const ours = fix.changes.filter(({ before }) => before === undefined && !client.createsFiles);
    const theirs = fix.changes.filter((change) => !ours.includes(change));
    const created = ours.map(({ uri, after }) => ({ file: folder.fileOf(uri) ?? '', before: undefined, after }));
    try {
      writeAtomically(folder.workspace.root, created);
    } catch (error) {
      throw error instanceof Refusal ? failure(error.message) : error;
    }
    try {
      if (theirs.length > 0) await this.applyEdit(fix.title, workspaceEdit(theirs, folders, client));
    } catch (error) {
      for (const { file } of created) fs.rmSync(folder.workspace.absolutePath(file), { force: true });
      throw error;
    } finally {
      for (const { uri } of ours) this.session.changedOnDisk(uri);
    }
    if (fix.notes.length > 0) await this.show(fix.notes.join('\n'));
  }

  private async applyEdit(label: string, edit: WorkspaceEdit): Promise<void> {
    const { applied, failureReason } = await this.connection.workspace.applyEdit({ label, edit });
    if (!applied) throw failure(`The editor did not apply the edit${failureReason ? `: ${failureReason}` : '.'}`);
  }

  private show(message: string): Promise<void> {
    return this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
  }
}

function failure(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}
