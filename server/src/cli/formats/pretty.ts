import { SEVERITIES, type Finding, type Severity } from '../../rules/finding';
import { automaticFix, isProblem, refusalsOf } from '../../workspace/fix-all';
import type { Places } from '../places';
import { counted, harmless, harmlessLines, type Colours } from '../terminal';
import { codeFrame } from './code-frame';
import { readyFixesOf, type Results } from './results';

const COLOUR_OF = { error: 'red', warning: 'yellow', info: 'cyan', hint: 'gray' } as const;

export interface PrettyOptions {
  /** Leaves out the summary. */
  readonly isQuiet?: boolean;
  readonly hasNoSources?: boolean;
}

export function asPretty(
  { findings, skipped, places }: Results,
  colours: Colours,
  { isQuiet, hasNoSources }: PrettyOptions = {},
): string[] {
  const summary =
    hasNoSources && findings.length === 0
      ? 'Nothing was checked: there are no Swift files.'
      : summaryOf(findings, new Set(skipped.map(({ file }) => file)).size);
  return [
    ...findings.flatMap((finding) => [...describe(finding, places, colours), '']),
    ...skipped.map(
      ({ file, line, reason }) =>
        `${colours.dim('skipped')} ${places.shown(file)}${line ? `:${line}` : ''}: ${harmlessLines(reason, '  ')}`,
    ),
    ...(skipped.length > 0 ? [''] : []),
    ...(isQuiet ? [] : [colours.bold(summary), ...adviceOn(findings)]),
  ];
}

function describe(finding: Finding, places: Places, colours: Colours): string[] {
  const { location, severity, rule, message, related } = finding;
  const paint = colours[COLOUR_OF[severity]];
  return [
    `${colours.bold(places.cite(location))}: ${paint(colours.bold(severity))} ${colours.dim(`[${rule}]`)}`,
    `  ${harmlessLines(message, '  ')}`,
    ...codeFrame(location, places, colours, paint),
    ...related.map((hop, index) => {
      const branch = index === related.length - 1 ? '└─' : '├─';
      return `  ${colours.dim(branch)} ${harmless(hop.message)}  ${colours.dim(places.cite(hop.location))}`;
    }),
    ...readyFixesOf(finding).map(({ title, safety }) => `  ${colours.green(`${safety} fix:`)} ${harmless(title)}`),
    ...refusalsOf(finding).map(
      ({ title, reason }) => `  ${colours.dim('not offered:')} ${harmless(title)}. ${harmlessLines(reason, '    ')}`,
    ),
  ];
}

function summaryOf(findings: readonly Finding[], skippedCount: number): string {
  const tally = (severity: Severity): string[] => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count === 0 ? [] : [counted(count, severity, severity === 'info' ? 'info' : undefined)];
  };
  const counts = SEVERITIES.flatMap(tally).join(', ');
  const gap =
    skippedCount === 0
      ? ''
      : ` ${counted(skippedCount, 'file was', 'files were')} skipped, so findings may be missing.`;
  if (findings.some(isProblem)) return `Found ${counts}.${gap}`;
  return `No problems found${gap && ' in what was read'}${counts && ` (${counts})`}.${gap}`;
}

function adviceOn(findings: readonly Finding[]): string[] {
  const safe = findings.filter((finding) => automaticFix(finding, false)).length;
  const unsafe = findings.filter((finding) => automaticFix(finding, true)).length - safe;
  const having = (count: number): string => counted(count, 'finding has', 'findings have');
  return [
    ...(safe > 0 ? [`${having(safe)} a safe fix: run "rootward fix".`] : []),
    ...(unsafe > 0
      ? [`${having(unsafe)} a fix that changes what the app does: run "rootward fix --unsafe" (--diff shows it first).`]
      : []),
  ];
}
