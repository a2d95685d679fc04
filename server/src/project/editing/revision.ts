import { Draft } from '../../text/draft';
import type { TextEdit } from '../../text/edit';
import { textOf } from '../../text/file-tree';
import { Refusal } from '../../text/refusal';
import type { TargetDefinition } from '../definition';
import { discoverTargets, readProject, type Discovery } from '../discovery';
import { isOutside } from '../paths';
import { ProjectFiles } from '../project-files';
import type { AppTarget } from '../target';

/** Far more than any project needs: an edit that has not settled by then is not having its effect. */
const STEP_LIMIT = 100;

export type TargetName = Pick<AppTarget, 'name' | 'kind' | 'definedIn'>;

/**
 * One edit of a project, made on a draft of its own so that a refusal leaves nothing behind. Each splice is followed by
 * reading the project again: the next step has fresh offsets, and the last reading proves that the edit had its effect.
 */
export class Revision {
  private readonly staged: Draft;
  private readonly projects = new Map<string, readonly TargetDefinition[]>();
  private discovery: Discovery | undefined;
  files: ProjectFiles;

  /** A refusal gets `byHand` after its reason. */
  static apply<Result>(draft: Draft, byHand: () => string, edit: (revision: Revision) => Result): Result {
    const revision = new Revision(draft);
    try {
      const result = edit(revision);
      draft.take(revision.staged);
      return result;
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${error.message}. ${byHand()}`) : error;
    }
  }

  private constructor(draft: Draft) {
    this.staged = new Draft(draft);
    this.files = new ProjectFiles(this.staged);
  }

  discover(): Discovery {
    if (!this.discovery) {
      this.discovery = discoverTargets(this.files);
      const { targets } = this.discovery;
      for (const file of new Set(targets.map(({ definedIn }) => definedIn)))
        this.projects.set(
          file,
          targets.filter(({ definedIn }) => definedIn === file),
        );
    }
    return this.discovery;
  }

  /** Of every project in the workspace, since they can share a plist or an xcconfig. */
  targetsOtherThan({ name, definedIn }: TargetName): TargetDefinition[] {
    return this.discover().targets.filter((other) => other.name !== name || other.definedIn !== definedIn);
  }

  /** Every target of the project that defines `target`, as it now stands. */
  siblingsOf({ kind, definedIn }: TargetName): readonly TargetDefinition[] {
    if (kind === 'loose') throw new Refusal('No project that can be read defines the app');
    const targets = this.projects.get(definedIn) ?? readProject(this.files, kind, definedIn);
    if (!targets) throw new Refusal(this.files.describeProblem(definedIn));
    this.projects.set(definedIn, targets);
    return targets;
  }

  current(target: TargetName): TargetDefinition {
    const found = this.siblingsOf(target).find(({ name }) => name === target.name);
    if (!found) throw new Refusal(`${target.definedIn} has no target named ${target.name}`);
    return found;
  }

  /** Calls `step` until it reports that it found nothing to do. */
  settle(step: () => boolean): void {
    for (let count = 0; step(); count++) {
      if (count === STEP_LIMIT) throw new Refusal('Something else in the project overrides the change');
    }
  }

  splice(file: string, edit: (text: string) => readonly TextEdit[]): void {
    this.checkWritable(file);
    // For a binary file, the edit itself refuses with the better reason.
    const edits = edit(textOf(this.staged, file) ?? '');
    this.staged.splice(file, edits);
    this.forget();
  }

  write(file: string, text: string): void {
    this.checkWritable(file);
    this.staged.write(file, text);
    this.forget();
  }

  private checkWritable(file: string): void {
    if (isOutside(file)) throw new Refusal(`${file} is outside the workspace`);
    if (this.staged.isDependency(file)) throw new Refusal(`${file} belongs to a dependency`);
  }

  private forget(): void {
    this.projects.clear();
    this.discovery = undefined;
    this.files = new ProjectFiles(this.staged);
  }
}
