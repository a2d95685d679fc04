import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { CodeActionKind, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { CodeAction, CodeActionParams, Command, WorkspaceEdit } from 'vscode-languageserver';
import { resultOfAll, type Fix, type FixOutcome, type RefusedFix } from '../fixes/fix';
import type { Finding } from '../rules/finding';
import { suppressionEdits } from '../rules/suppression-edits';
import { applyEdits } from '../text/edit';
import { textOf } from '../text/file-tree';
import { listed } from '../text/prose';
import { planFixAll } from '../workspace/fix-all';
import type { ClientSupport } from './client-support';
import { diagnosticOf, type RulePages } from './diagnostics';
import { editorChange, workspaceEdit } from './edits';
import type { Folders, OwnedFile } from './folders';
import type { Planning } from './planning';
import { EDITOR_COMMANDS, FIX_ALL_KIND, SERVER_COMMANDS } from './protocol';
import type { EditorChange, FixReference, OfferedChange } from './protocol';

const NEEDS_COMMAND_LINE = 'This editor cannot apply the fix. Run `rootward fix --unsafe` in the project’s folder.';

/** Offers fixes in the richest form that the client understands. */
export class CodeActions {
  constructor(
    private readonly folders: Folders,
    private readonly client: ClientSupport,
    private readonly planning: Planning,
    private readonly pages: RulePages,
  ) {}

  provide(params: CodeActionParams): (CodeAction | Command)[] {
    const owner = this.folders.ownerOf(params.textDocument.uri);
    if (!owner) return [];
    const { only } = params.context;
    const isAskedFor = (kind: string): boolean | undefined =>
      only?.some((wanted) => wanted === '' || `${kind}.`.startsWith(`${wanted}.`));
    const actions = [
      ...((isAskedFor(CodeActionKind.QuickFix) ?? true) ? this.quickFixes(owner, params) : []),
      ...(isAskedFor(FIX_ALL_KIND) ? this.fixAll(owner) : []),
    ];
    return this.client.actionLiterals ? actions : actions.flatMap((action) => this.asCommand(action));
  }

  resolve(action: CodeAction): CodeAction {
    const reference = action.data as FixReference | undefined;
    if (!reference || action.edit || this.client.editorCommands) return action;
    const fix = this.planning.referenced(reference);
    if (fix.kind === 'refused') throw new ResponseError(LSPErrorCodes.RequestFailed, fix.reason);
    return { ...action, edit: this.editOf(fix.changes) };
  }

  /** Every finding's cures come before any finding's suppressions. */
  private quickFixes(owner: OwnedFile, params: CodeActionParams): CodeAction[] {
    const findings = findingsAt(owner, params);
    const forEachFinding = (actionsOf: (finding: Finding) => CodeAction[]): CodeAction[] =>
      findings.flatMap((finding) => {
        const diagnostics = [diagnosticOf(finding, owner.folder.locator, { ...this.client, pages: this.pages })];
        return actionsOf(finding).map((action) => ({ ...action, kind: CodeActionKind.QuickFix, diagnostics }));
      });
    const offered: FixOutcome[] = [];
    const cures = forEachFinding((finding) => {
      const outcomes = finding.fixes();
      const preferred = outcomes.find((outcome) => outcome.kind === 'ready');
      // Findings with one cause share their fixes.
      const fresh = outcomes.filter((outcome) => !offered.some((earlier) => isDeepStrictEqual(earlier, outcome)));
      offered.push(...fresh);
      const ready = fresh.filter((fix) => fix.kind === 'ready');
      return [
        ...ready.flatMap((fix) => this.ready(owner, finding, fix, fix === preferred)),
        ...ready.flatMap((fix) => this.preview(owner, finding, fix)),
        ...fresh.flatMap((fix) => (fix.kind === 'refused' ? this.refused(fix) : [])),
      ];
    });
    const isFirstOfRule = (finding: Finding): boolean => findings.find(({ rule }) => rule === finding.rule) === finding;
    return [
      ...cures,
      ...forEachFinding((finding) => (isFirstOfRule(finding) ? this.suppressions(owner, finding) : [])),
    ];
  }

  private suppressions({ folder: { workspace, locator }, file }: OwnedFile, finding: Finding): CodeAction[] {
    const before = textOf(workspace, file) ?? '';
    return suppressionEdits(before, finding).map(({ title, edit }) => {
      const edits = [{ range: locator.rangeOf({ ...edit, file }), newText: edit.text }];
      return {
        title,
        edit: this.editOf([{ uri: locator.uriOf(file), before, after: applyEdits(before, [edit]), edits }]),
      };
    });
  }

  private ready(owner: OwnedFile, finding: Finding, fix: Fix, isPreferred: boolean): CodeAction[] {
    const { client } = this;
    const reference = referenceTo(owner, finding, fix);
    const running = (title: string, command: string, data?: OfferedChange[]): CodeAction[] => [
      { title, isPreferred, data, command: { title, command, arguments: [reference] } },
    ];
    if (client.editorCommands) {
      const offered = fix.changes
        .map((change) => editorChange(change, owner.folder.locator))
        .map(({ uri, before, edits }) => ({ uri, isNew: before === undefined, edits }));
      return running(fix.title, EDITOR_COMMANDS.applyFix, offered);
    }
    const title = fix.title + this.outsideNotice(owner, fix);
    const needsServer = !client.createsFiles && fix.changes.some(({ before }) => before === undefined);
    if (needsServer || !client.actionLiterals) {
      if (client.appliesEdits) return running(title, SERVER_COMMANDS.runFix);
      return this.refused({ kind: 'refused', title: fix.title, reason: NEEDS_COMMAND_LINE });
    }
    const notes = [...resultOfAll([fix]), ...fix.notes];
    const action = { title, isPreferred, command: notes.length > 0 ? showMessage(notes.join('\n')) : undefined };
    if (client.resolvesEdits) return [{ ...action, data: reference }];
    const planned = this.planning.referenced(reference);
    return planned.kind === 'ready' ? [{ ...action, edit: this.editOf(planned.changes) }] : this.refused(planned);
  }

  /** For a fix that changes more than the user has in front of them. */
  private preview(owner: OwnedFile, finding: Finding, fix: Fix): CodeAction[] {
    if (!this.client.editorCommands || fix.changes.every(({ file }) => file === owner.file)) return [];
    const title = `Preview “${fix.title}”`;
    const command = { title, command: EDITOR_COMMANDS.previewFix, arguments: [referenceTo(owner, finding, fix)] };
    return [{ title, command }];
  }

  /** Most editors cannot be made to ask, so the title that the user picks says it. */
  private outsideNotice({ folder, file: subject }: OwnedFile, { changes }: Fix): string {
    const outside = changes
      .filter(({ file }) => file !== subject && !this.folders.isInOpenedFolder(folder.locator.uriOf(file)))
      .map(({ file }) => path.posix.basename(file));
    return outside.length > 0 ? ` (writes ${listed(outside)}, outside the opened folder)` : '';
  }

  /** Editors hide a disabled action or cut its reason short, so another action shows the reason in full. */
  private refused(fix: RefusedFix): CodeAction[] {
    const title = `Why not “${fix.title}”?`;
    const command = this.client.editorCommands
      ? { title, command: EDITOR_COMMANDS.showRefusal, arguments: [fix] }
      : showMessage(fix.reason);
    const disabled = this.client.disabledActions ? [{ title: fix.title, disabled: { reason: fix.reason } }] : [];
    return [...disabled, { title, command }];
  }

  /** Runs while one file is being saved, so it must not leave half of a fix in another. */
  private fixAll({ folder, file }: OwnedFile): CodeAction[] {
    if (!folder.report()) return [];
    const { changes } = planFixAll(folder.workspace, { unsafe: false, includes: (other) => other === file });
    if (changes.length === 0 || changes.some((change) => change.file !== file)) return [];
    const edit = this.editOf(changes.map((change) => editorChange(change, folder.locator)));
    return [{ title: 'Apply all safe Rootward fixes', kind: FIX_ALL_KIND, edit }];
  }

  private editOf(changes: readonly EditorChange[]): WorkspaceEdit {
    return workspaceEdit(changes, this.folders, this.client);
  }

  private asCommand({ title, command, edit }: CodeAction): Command[] {
    if (!edit) return command ? [{ ...command, title }] : [];
    return this.client.appliesEdits ? [{ title, command: SERVER_COMMANDS.applyEdit, arguments: [edit] }] : [];
  }
}

function referenceTo({ folder, file }: OwnedFile, { rule, location }: Finding, { title }: Fix): FixReference {
  return { uri: folder.locator.uriOf(file), rule, offset: location.start, title };
}

/** Those that the range touches, and those that the client names: some send the cursor, and all of its line's. */
function findingsAt({ folder, file }: OwnedFile, { range, context }: CodeActionParams): Finding[] {
  const { locator } = folder;
  const start = locator.offsetOf(file, range.start);
  const end = locator.offsetOf(file, range.end);
  const isNamed = ({ rule, location }: Finding): boolean =>
    context.diagnostics.some((it) => it.code === rule && locator.offsetOf(file, it.range.start) === location.start);
  return (folder.report()?.findings ?? [])
    .filter(({ location }) => location.file === file)
    .filter((finding) => (finding.location.start <= end && start <= finding.location.end) || isNamed(finding));
}

function showMessage(text: string): Command {
  return { title: 'Show message', command: SERVER_COMMANDS.showMessage, arguments: [text] };
}
