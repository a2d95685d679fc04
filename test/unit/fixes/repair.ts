import assert from 'node:assert/strict';
import { DEFAULT_CONFIGURATION } from '../../../server/src/engine/configuration';
import { Engine } from '../../../server/src/engine/engine';
import type { Fix } from '../../../server/src/fixes/fix';
import type { ScaffoldOptions } from '../../../server/src/fixes/scaffold-options';
import type { Example } from '../../../server/src/rules/rule';
import type { FileChange } from '../../../server/src/text/draft';
import { planFixAll } from '../../../server/src/workspace/fix-all';
import { analyse, unmarked, workspaceOf, type Files } from '../../support/apps';
import { memoryTree } from '../../support/memory-tree';
import type { ProjectOptions } from '../../support/xcode-project';

/** `rootward fix --unsafe`, the first finding's quick fix with a matching title, or the scaffold. */
export type Action = 'fix' | RegExp | ScaffoldOptions;

export interface AppUnderRepair extends Partial<Example> {
  readonly app: Example['app'];
  readonly project?: Partial<ProjectOptions> | 'none';
  /** By path from the workspace's root. */
  readonly otherFiles?: Files;
  readonly run: Action;
}

/** Patterns are matched against all the files together, without `//` comments. */
export interface FixCase extends AppUnderRepair {
  readonly has?: readonly RegExp[];
  readonly lacks?: readonly RegExp[];
  readonly once?: readonly RegExp[];
  /** The names of all the files that change or appear. */
  readonly touches?: readonly string[];
  readonly note?: RegExp;
  /** The rules that still report afterwards, at any level. */
  readonly leaves?: readonly string[];
  /** A path that the fix creates. */
  readonly creates?: string;
  /** A file that holds requests afterwards, which all reach UIKit. */
  readonly reaches?: string;
  /** What screens allow on an iPhone afterwards, by their names. */
  readonly screens?: Readonly<Record<string, readonly string[]>>;
  /** The modules under Parts/Sources, each after those that it imports. */
  readonly libraries?: readonly string[];
  readonly compilesForMac?: boolean;
}

export interface RefusalCase extends AppUnderRepair {
  readonly reason: RegExp;
}

export function filesOf({ app, files = {}, settings, project, otherFiles }: AppUnderRepair): Files {
  const all = { ...unmarked(workspaceOf({ app, files, settings }, project === 'none' ? {} : project)), ...otherFiles };
  return Object.fromEntries(Object.entries(all).filter(([file]) => project !== 'none' || !file.endsWith('.pbxproj')));
}

export function withChanges(files: Files, changes: readonly FileChange[]): Files {
  return { ...files, ...Object.fromEntries(changes.map(({ file, after }) => [file, after])) };
}

/** Either the fixes that apply and what they change, or the reasons why none does. */
export function attempt(files: Files, action: Action): { fixes: Fix[]; changes: FileChange[]; reasons: string[] } {
  if (action === 'fix') {
    const [tree, engine] = [memoryTree(files), new Engine()];
    const analyseTree = (some) => engine.analyse(some, DEFAULT_CONFIGURATION);
    const plan = planFixAll({ ...tree, analyse: analyseTree, report: () => analyseTree(tree) }, { unsafe: true });
    assert.ok(plan.isStable);
    assert.deepEqual(plan.ineffective, []);
    const left = plan.remaining.flatMap((finding) => finding.fixes());
    return { fixes: plan.applied, changes: plan.changes, reasons: left.flatMap(({ reason }) => reason ?? []) };
  }
  const report = analyse(files);
  const outcome =
    action instanceof RegExp
      ? report.findings.flatMap((finding) => finding.fixes()).find(({ title }) => action.test(title))
      : report.scaffold(action);
  if (outcome?.kind === 'ready') return { fixes: [outcome], changes: outcome.changes, reasons: [] };
  return { fixes: [], changes: [], reasons: outcome ? [outcome.reason] : [] };
}

export function repaired(app: AppUnderRepair): { files: Files; fixes: Fix[]; changes: FileChange[] } {
  const before = filesOf(app);
  const { fixes, changes, reasons } = attempt(before, app.run);
  assert.notEqual(changes.length, 0, `Nothing was changed. ${reasons.join('\n')}`);
  return { files: withChanges(before, changes), fixes, changes };
}
