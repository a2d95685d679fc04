import type { Report } from '../engine/report';
import { makeSameChanges, type Fix, type RefusedFix } from '../fixes/fix';
import type { Finding } from '../rules/finding';
import { Draft, type FileChange } from '../text/draft';
import type { FileTree } from '../text/file-tree';
import type { Workspace } from './workspace';

export interface FixAllOptions {
  readonly unsafe: boolean;
  /** Limits whose findings are fixed. A fix may still change other files. */
  readonly includes?: (file: string) => boolean;
}

export interface FixAllPlan {
  /** Against the workspace as it is. Nothing has been written. */
  readonly changes: readonly FileChange[];
  readonly applied: readonly Fix[];
  /** The workspace with the changes made, which `remaining` points into. */
  readonly files: FileTree;
  readonly remaining: readonly Finding[];
  readonly skipped: Report['skipped'];
  /** Fixes that were left out, because their finding stayed or came back. */
  readonly ineffective: readonly Fix[];
  /** False where fixes were still coming at the bound. They then feed each other, and none is applied. */
  readonly isStable: boolean;
}

const SPARE_ATTEMPTS = 25;
const ATTEMPTS_PER_FINDING = 4;

export function isProblem({ severity }: Finding): boolean {
  return severity === 'error' || severity === 'warning';
}

/** One fix at a time, as it may cure many findings, and the others' edits were planned on the text before it. */
export function planFixAll(workspace: Workspace, { unsafe, includes = () => true }: FixAllOptions): FixAllPlan {
  const applied: Fix[] = [];
  const ineffective: Fix[] = [];
  const incurable = new Set<string>();
  const planOf = (files: FileTree, { findings, skipped }: Report, isStable: boolean): FixAllPlan => ({
    changes: draftWith(workspace, applied).changes(),
    applied,
    files,
    remaining: findings.filter(({ location }) => includes(location.file)),
    skipped,
    ineffective,
    isStable,
  });
  let files: FileTree = workspace;
  let report = workspace.report();
  for (let attempts = SPARE_ATTEMPTS + ATTEMPTS_PER_FINDING * report.findings.length; attempts > 0; attempts--) {
    const finding = report.findings.find(
      (one) => includes(one.location.file) && !incurable.has(faultOf(one)) && automaticFix(one, unsafe),
    );
    const fix = finding && automaticFix(finding, unsafe);
    if (!fix) return planOf(files, report, true);
    const draft = draftWith(files, [fix]);
    const next = workspace.analyse(draft);
    const fault = faultOf(finding);
    if (countOf(fault, next) < countOf(fault, report) && !applied.some((earlier) => makeSameChanges(earlier, fix))) {
      applied.push(fix);
      [files, report] = [draft, next];
    } else {
      ineffective.push(fix);
      incurable.add(fault);
      // A report can only be asked while it is the analyser's latest.
      report = workspace.analyse(files);
    }
  }
  applied.length = 0;
  return planOf(workspace, workspace.report(), false);
}

/** The finding's preferred fix, if it may be applied unasked. An info is no fault, and most hints are doubts. */
export function automaticFix(finding: Finding, unsafe: boolean): Fix | undefined {
  const mayBeUnsafe = unsafe && (isProblem(finding) || finding.isNeedless === true);
  if (finding.severity === 'hint' && !mayBeUnsafe) return undefined;
  const fix = finding.fixes(mayBeUnsafe ? undefined : 'if-safe').find((outcome) => outcome.kind === 'ready');
  return fix && (fix.safety === 'safe' || mayBeUnsafe) ? fix : undefined;
}

/** Why an error or warning has no fix to offer. */
export function refusalsOf(finding: Finding): readonly RefusedFix[] {
  const outcomes = isProblem(finding) ? finding.fixes() : [];
  return outcomes.every((outcome) => outcome.kind === 'refused') ? outcomes : [];
}

function draftWith(base: FileTree, fixes: readonly Fix[]): Draft {
  const draft = new Draft(base);
  for (const { file, after } of fixes.flatMap((fix) => fix.changes)) draft.write(file, after);
  return draft;
}

/** What stays the same about a finding while edits move it, and the lines that its message cites. */
function faultOf({ rule, location, message }: Finding): string {
  return [rule, location.file, message.replace(/:\d+/g, '')].join('\n');
}

function countOf(fault: string, { findings }: Report): number {
  return findings.filter((finding) => faultOf(finding) === fault).length;
}
