import type { Finding, RelatedLocation } from '../../rules/finding';
import { automaticFix, isProblem, refusalsOf } from '../../workspace/fix-all';
import type { Places } from '../places';
import { counted, harmless, harmlessLines, type Colours } from '../terminal';
import { codeFrame } from './code-frame';
import { firstOfEachRule, readyFixesOf, type Results } from './results';
import { summaryOf } from './summary';

const COLOUR_OF = { error: 'red', warning: 'yellow', info: 'cyan', hint: 'gray' } as const;
const MARK_OF = { broken: '✗', unknown: '?', holds: '·' } as const;
const MOST_RELATED = 3;
const MOST_PLANNED_PER_RULE = 2;

export interface PrettyOptions {
  /** Leaves out the summary. */
  readonly isQuiet?: boolean;
  readonly hasNoSources?: boolean;
  /** Tries no fix out. */
  readonly hasLargeProject?: boolean;
  /** After `fix`: leaves infos and hints to the summary, and says of every problem why it remains. */
  readonly isAfterFix?: boolean;
}

export function asPretty(results: Results, colours: Colours, options: PrettyOptions = {}): string[] {
  const { findings, skipped, places } = results;
  const shown = options.isAfterFix ? findings.filter(isProblem) : findings;
  // `fix` leaves the other hints alone, so their fixes are for the editor.
  const fixable = shown.filter(({ severity, isNeedless }) => severity !== 'hint' || isNeedless);
  const planned = new Set(
    options.isAfterFix ? fixable : options.hasLargeProject ? [] : firstOfEachRule(fixable, MOST_PLANNED_PER_RULE),
  );
  const refusalsSaid = new Set<string>();
  const ending = [
    colours.bold(summaryOf(results, options.hasNoSources)),
    ...adviceOn([...planned], fixable.length - planned.size),
    ...(shown.some(({ related }) => related.some(({ state }) => state === 'holds'))
      ? ['"rootward explain" shows the whole way of each request.']
      : []),
  ];
  return [
    ...shown.flatMap((finding) => [
      ...describe(finding, places, colours),
      ...(planned.has(finding) ? fixLines(finding, refusalsSaid, colours) : []),
      '',
    ]),
    ...skipped.map(
      ({ file, line, reason }) =>
        `${colours.dim('skipped')} ${places.shown(file)}${line ? `:${line}` : ''}: ${harmlessLines(reason, '  ')}`,
    ),
    ...(skipped.length > 0 ? [''] : []),
    ...(options.isQuiet ? [] : ending),
  ];
}

function describe({ location, severity, rule, message, related }: Finding, places: Places, colours: Colours): string[] {
  const paint = colours[COLOUR_OF[severity]];
  const telling = tellingAmong(related);
  const rest = telling.length - MOST_RELATED;
  return [
    `${colours.bold(places.cite(location))}: ${paint(colours.bold(severity))} ${colours.dim(`[${rule}]`)}`,
    `  ${harmlessLines(message, '  ')}`,
    ...codeFrame(location, places, colours, paint),
    ...telling.slice(0, MOST_RELATED).map(({ state = 'holds', ...hop }) => {
      const mark = (state === 'holds' ? colours.dim : paint)(MARK_OF[state]);
      return `  ${mark} ${harmless(hop.message)}  ${colours.dim(places.cite(hop.location))}`;
    }),
    ...(rest > 0 ? [colours.dim(`  and ${counted(rest, 'more place')}, which --format json lists`)] : []),
  ];
}

/** The break first, and none of the hops that hold. */
function tellingAmong(related: readonly RelatedLocation[]): RelatedLocation[] {
  const having = (state: RelatedLocation['state']): RelatedLocation[] => related.filter((hop) => hop.state === state);
  const broken = having('broken');
  return [...(broken.length > 0 ? broken : having('unknown')), ...having(undefined)];
}

function fixLines(finding: Finding, refusalsSaid: Set<string>, colours: Colours): string[] {
  const refusals = refusalsOf(finding)
    .map(({ title, reason }) => `${harmless(title)}. ${harmlessLines(reason, '    ')}`)
    .filter((refusal) => !refusalsSaid.has(refusal) && refusalsSaid.add(refusal));
  return [
    ...readyFixesOf(finding).map(({ title, safety }) => `  ${colours.green(`${safety} fix:`)} ${harmless(title)}`),
    ...refusals.map((refusal) => `  ${colours.dim('not offered:')} ${refusal}`),
  ];
}

function adviceOn(planned: readonly Finding[], unplannedCount: number): string[] {
  const safe = planned.filter((finding) => automaticFix(finding, false)).length;
  const unsafe = planned.filter((finding) => automaticFix(finding, true)).length - safe;
  const tried =
    planned.length > 0
      ? 'Fixes were tried for the first findings of each rule'
      : 'No fix was tried, as the project file is large';
  const having = (count: number): string =>
    `${unplannedCount > 0 ? 'At least ' : ''}${counted(count, 'finding has', 'findings have')}`;
  return [
    ...(safe > 0 ? [`${having(safe)} a safe fix: run "rootward fix".`] : []),
    ...(unsafe > 0
      ? [`${having(unsafe)} a fix that changes what the app does: run "rootward fix --unsafe" (--diff shows it first).`]
      : []),
    ...(unplannedCount > 0 && safe + unsafe === 0 ? [`${tried}. "rootward fix --unsafe --diff" tries them all.`] : []),
  ];
}
