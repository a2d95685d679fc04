import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { recalledReport } from '../engine/recall';
import { listed } from '../text/prose';
import { Refusal } from '../text/refusal';
import { statsOf } from '../workspace/disk-file';
import { loadGrammarFrom } from '../workspace/grammar-files';
import { CLOSED_JOURNAL, hasJournal, OPEN_JOURNAL } from '../workspace/journal-files';
import { Workspace, type Analyser } from '../workspace/workspace';
import type { Invocation } from './arguments';
import { CachedRun } from './cached-run';
import { allRules, newEngine } from './on-demand';
import { Places } from './places';
import { ProgressLine } from './progress-line';
import { findSubjects, namesNoSwift, swiftFileCount, type Subject } from './subject';
import { counted, warn } from './terminal';

/** From about this many files on, the analysis is long enough to announce. It cannot report as it goes. */
const MANY_FILES = 1000;

const RECALLING: Analyser = {
  analyse: (files, configuration) =>
    recalledReport(files, configuration, (tree, settings, watcher) => newEngine({ watcher }).analyse(tree, settings)),
};

/** Gets the paths ready, and runs `work` on their project under a progress line. `work` must have no effects. */
export function analysing<Result>(invocation: Invocation, work: (subject: Subject) => Result): Promise<Result> {
  return analysingAll(invocation, ([subject, other]) => {
    if (!other) return work(subject);
    const roots = [subject, other].map(({ workspace }) => workspace.root).join(' and ');
    throw new Refusal(`The paths lie in separate projects, ${roots}.\nName one project, or a folder that holds both.`);
  });
}

/** The same, for paths that may lie in several projects. */
export async function analysingAll<Result>(
  invocation: Invocation,
  work: (subjects: readonly [Subject, ...Subject[]]) => Result,
): Promise<Result> {
  const { operands, options, writes } = invocation;
  const isQuiet = options.has('quiet');
  const configurationFile = options.get('config')?.[0];
  refuseRuleIds(operands);
  if (configurationFile !== undefined) requireFile(configurationFile);
  const caching = options.has('no-cache') ? 'off' : writes ? 'reading all' : 'reading as needed';
  const run = new CachedRun(caching, prepareToParse);
  const line = new ProgressLine(isQuiet ? undefined : process.stderr);
  try {
    const { subjects, leftOut } = await findSubjects(
      operands.length > 0 ? operands : ['.'],
      (root) => run.open(new Workspace(root, writes ? newEngine() : RECALLING, { configurationFile })),
      (done, total) => line.show(total === undefined ? `Finding files: ${done}` : `Reading files: ${done} of ${total}`),
    );
    line.clear();
    if (!isQuiet) leftOut.forEach(warn);
    let fileCount = 0;
    for (const subject of subjects) {
      await settleEarlierWrite(subject.workspace, invocation);
      fileCount += swiftFileCount(subject);
    }
    for (const { named, workspace } of await run.ask(() => subjects.filter(namesNoSwift)))
      warn(`There are no Swift files in ${listed(named.map((one) => path.join(workspace.root, one)))}.`);
    line.show(`Analysing ${counted(fileCount, 'file')}`, { isSlow: fileCount >= MANY_FILES });
    return await run.perform(() => {
      subjects.forEach(requireSoundConfiguration);
      return work(subjects);
    });
  } finally {
    line.clear();
  }
}

function prepareToParse(): Promise<void> {
  // Inlining doubles what V8 spends on optimising, which a run of a second or two never earns back.
  setFlagsFromString('--no-turbo-inlining');
  return loadGrammarFrom(__dirname);
}

/** Other linters' `explain` takes a rule. */
function refuseRuleIds(operands: readonly string[]): void {
  const id = operands.find((operand) => !statsOf(operand) && allRules().some((rule) => rule.id === operand));
  if (id !== undefined) throw new Refusal(`${id} is a rule, not a path. "rootward rules ${id}" prints its page.`);
}

function requireFile(file: string): void {
  if (!statsOf(file)) throw new Refusal(`--config: ${file} cannot be read, because it does not exist.`);
}

async function settleEarlierWrite(workspace: Workspace, { options }: Invocation): Promise<void> {
  const isOpen = hasJournal(workspace.root, OPEN_JOURNAL);
  if (options.has('diff')) {
    if (isOpen) throw new Refusal('A fix was interrupted, and --diff writes nothing. Run "rootward check" to undo it.');
    return;
  }
  if (!isOpen && !hasJournal(workspace.root, CLOSED_JOURNAL)) return;
  const recovery = (await import('../workspace/atomic-write')).recover(workspace.root);
  if (recovery.kind === 'busy') throw new Refusal('Another run is changing this folder. Try again when it has ended.');
  if (recovery.kind === 'none') return;
  warn('An earlier fix was interrupted, and has been undone.');
  for (const file of recovery.changedSince) warn(`${file} was edited since, and is left as it is.`);
  workspace.changedOnDisk('');
}

function requireSoundConfiguration(subject: Subject): void {
  const places = new Places(subject, subject.workspace);
  const mistakes = subject.workspace
    .configuration()
    .problems.map(({ location, message }) => `${places.cite(location)}: error: ${message}`);
  if (mistakes.length > 0) throw new Refusal(['The configuration cannot be used.', ...mistakes].join('\n'));
}
