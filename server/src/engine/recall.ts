import type { Fix, FixOutcome, RefusedFix } from '../fixes/fix';
import type { Finding, FixEffort } from '../rules/finding';
import { requireGrammar } from '../swift/grammar';
import { TOO_SLOW } from '../swift/part-reader';
import type { SourceWatcher } from '../swift/sources';
import type { FileTree, SkippedFile } from '../text/file-tree';
import type { Configuration } from './configuration';
import { hasEditOnTheWay, stillHold, Witness, type Grounds } from './grounds';
import type { Report } from './report';

type KeptFix = Omit<Fix, 'changes'> | RefusedFix;

interface KeptRun {
  readonly grounds: Grounds;
  readonly findings: readonly Omit<Finding, 'fixes'>[];
  readonly skipped: readonly SkippedFile[];
  /** By `keyOfFixes`, for the findings whose fixes were planned. */
  readonly fixes: Map<string, readonly KeptFix[]>;
}

type Analysis = (files: FileTree, configuration: Configuration, watcher?: SourceWatcher) => Report;

const KEY = 'findings';

/**
 * An earlier run's report, where no edit since has changed anything that it learnt; most edits do not. Whatever that run
 * did not work out is got from `analyse`, which must start from nothing.
 */
export function recalledReport(files: FileTree, configuration: Configuration, analyse: Analysis): Report {
  if (!files.memo) return analyse(files, configuration);
  let report: Report | undefined;
  const fresh = (): Report => (report ??= keptReport(new Witness(files, configuration), analyse));
  const kept = files.memo.recall(KEY) as KeptRun | undefined;
  if (!kept) return fresh();
  if (!stillHold(kept.grounds, files, configuration)) {
    // To learn of it halfway would waste that half.
    if (hasEditOnTheWay(kept.grounds, files)) requireGrammar();
    return fresh();
  }

  const planned = (index: number, effort?: FixEffort): readonly FixOutcome[] =>
    fresh().findings[index]?.fixes(effort) ?? [];
  const fixesAt = (index: number, effort?: FixEffort): readonly FixOutcome[] =>
    (report ? undefined : kept.fixes.get(keyOfFixes(index, effort)))?.map((fix, rank) =>
      fix.kind === 'refused'
        ? fix
        : {
            ...fix,
            get changes() {
              return (planned(index, effort)[rank] as Fix).changes;
            },
          },
    ) ?? planned(index, effort);
  return {
    findings: kept.findings.map((finding, index) => ({ ...finding, fixes: (effort) => fixesAt(index, effort) })),
    skipped: kept.skipped,
    filesParsed: 0,
    traces: () => fresh().traces(),
    scaffoldChoices: () => fresh().scaffoldChoices(),
    scaffold: (options) => fresh().scaffold(options),
  };
}

/** The grounds and the fixes grow after they are kept, together, until the cache is written. */
function keptReport(witness: Witness, analyse: Analysis): Report {
  const report = analyse(witness.files, witness.configuration, witness);
  const { skipped } = report;
  if (skipped.some(({ reason }) => reason.startsWith(TOO_SLOW))) return report;
  const fixes = new Map<string, readonly KeptFix[]>();
  const findings = report.findings.map((finding) => without(finding, 'fixes'));
  witness.files.memo?.keep(KEY, { grounds: witness.grounds, findings, skipped, fixes } satisfies KeptRun);
  const noting = (key: string, outcomes: readonly FixOutcome[]): readonly FixOutcome[] => {
    fixes.set(
      key,
      outcomes.map((fix) => (fix.kind === 'ready' ? without(fix, 'changes') : fix)),
    );
    return outcomes;
  };
  return {
    ...report,
    findings: report.findings.map((finding, index) => ({
      ...finding,
      fixes: (effort) => noting(keyOfFixes(index, effort), finding.fixes(effort)),
    })),
  };
}

function keyOfFixes(index: number, effort: FixEffort | undefined): string {
  return `${index} ${effort ?? ''}`;
}

function without<Whole extends object, Key extends keyof Whole>(whole: Whole, key: Key): Omit<Whole, Key> {
  return Object.fromEntries(Object.entries(whole).filter(([name]) => name !== key)) as Omit<Whole, Key>;
}
