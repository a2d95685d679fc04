import { resultOfAll, type Fix, type FixOutcome, type RefusedFix } from '../fixes/fix';
import { Refusal } from '../text/refusal';
import { isProblem, planFixAll } from '../workspace/fix-all';
import { confine } from '../workspace/planned-write';
import { editorChange } from './edits';
import type { Folder } from './folder';
import type { Folders } from './folders';
import type { EditorFix, EditorFixOutcome, FixReference } from './protocol';
import { neededBy, unsavedAmong, type Planner } from './unsaved-files';

const MOST_ATTEMPTS = 3;
const FIX_ALL = 'Fix All';

/** Plans fixes at the moment when they are accepted, for an editor to apply. */
export class Planning {
  /** `savesFiles`: the client saves what a fix needs, and so must be told what that is. */
  constructor(
    private readonly folders: Folders,
    private readonly savesFiles: boolean,
  ) {}

  referenced({ uri, rule, offset, title }: FixReference): EditorFixOutcome {
    const owner = this.folders.ownerOf(uri);
    if (!owner) return outdated(title);
    const plan: Planner = ({ findings }) =>
      findings
        .filter((it) => it.rule === rule && it.location.file === owner.file && it.location.start === offset)
        .flatMap((finding) => finding.fixes())
        .find((fix) => fix.title === title);
    return this.planned(owner.folder, title, plan, owner.file);
  }

  /** `subject` is the file that the fix was asked for in. */
  planned(folder: Folder, title: string, plan: Planner, subject?: string): EditorFixOutcome {
    const fix = onCurrentFiles(folder, title, () => plan(folder.workspace.report()));
    if (fix.kind === 'refused') return fix;
    const unsaved = this.unsavedBeside(folder, fix);
    const others = unsaved.filter((file) => file !== subject);
    const needed = [...unsaved.filter((file) => file === subject), ...neededBy(plan, folder.workspace, others)];
    return editorFix(folder, fix, needed);
  }

  /** Each fault's preferred fix, safe or not, in all that the user has open. The client shows it before it applies it. */
  all(): EditorFixOutcome {
    const fixes: EditorFix[] = [];
    for (const folder of this.folders.analysed()) {
      const fix = onCurrentFiles(folder, FIX_ALL, () => this.allIn(folder));
      if (fix.kind === 'refused') return fix;
      fixes.push(editorFix(folder, fix, fix.changes.length > 0 ? this.unsavedBeside(folder, fix) : []));
    }
    return {
      kind: 'ready',
      title: FIX_ALL,
      project: (fixes.find(({ changes }) => changes.length > 0) ?? fixes[0])?.project ?? '',
      notes: [...new Set(fixes.flatMap(({ notes }) => notes))],
      changes: fixes.flatMap(({ changes }) => changes),
      alsoSaves: fixes.flatMap(({ alsoSaves }) => alsoSaves),
    };
  }

  private allIn(folder: Folder): FixOutcome {
    const includes = (file: string): boolean => this.folders.isShown(folder, folder.locator.uriOf(file));
    const { changes, applied, remaining, isStable } = planFixAll(folder.workspace, { unsafe: true, includes });
    if (!isStable) {
      const reason = 'The fixes keep giving rise to each other. Apply them one by one, from the lightbulb.';
      return { kind: 'refused', title: FIX_ALL, reason };
    }
    const left = remaining.filter(isProblem).length;
    const rest = `${left} ${left === 1 ? 'problem has' : 'problems have'} no automatic fix: see the Problems panel.`;
    const notes = [...resultOfAll(applied), ...applied.flatMap((fix) => fix.notes), ...(left > 0 ? [rest] : [])];
    return { kind: 'ready', title: FIX_ALL, safety: 'unsafe', changes, notes };
  }

  private unsavedBeside(folder: Folder, { changes }: Fix): string[] {
    if (!this.savesFiles) return [];
    const open = this.folders.openDocuments().flatMap(({ uri }) => folder.fileOf(uri) ?? []);
    return unsavedAmong(folder.workspace, open).filter((file) => changes.every((change) => change.file !== file));
  }
}

/** News of a change on disk can come late, so the files that a fix touches are read again before it is handed out. */
function onCurrentFiles({ workspace }: Folder, title: string, plan: () => FixOutcome | undefined): FixOutcome {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const fix = plan();
    if (!fix) break;
    if (fix.kind === 'refused') return fix;
    try {
      for (const { file } of fix.changes) confine(workspace.root, file);
    } catch (error) {
      if (error instanceof Refusal) return { kind: 'refused', title: fix.title, reason: error.message };
      throw error;
    }
    const report = workspace.report();
    for (const { file } of fix.changes) workspace.changedOnDisk(file);
    if (workspace.report() === report) return fix;
  }
  return outdated(title);
}

function editorFix({ uri, locator }: Folder, fix: Fix, alsoSaves: readonly string[]): EditorFix {
  const { title, notes, changes } = fix;
  return {
    kind: 'ready',
    title,
    notes: [...resultOfAll([fix]), ...notes],
    project: uri.toString(),
    changes: changes.map((change) => editorChange(change, locator)),
    alsoSaves: alsoSaves.map((file) => locator.uriOf(file)),
  };
}

function outdated(title: string): RefusedFix {
  return { kind: 'refused', title, reason: 'The files have changed since this fix was offered. Ask for it again.' };
}
