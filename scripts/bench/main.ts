// Usage: npm run bench -- [--runs N] [--seed N] [--only command,server,syntax,synthetic,graphs] [APP_FOLDER...]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { inColumns } from '../../server/src/cli/terminal';
import { loadGrammarFrom } from '../../server/src/workspace/grammar-files';
import { writeApp } from './app-shell';
import { coldRows, warmRows, type Bench } from './command-runs';
import { LONG_SESSION_EDITS, memoryOverLongSession, survey, timeEdits, type Survey } from './editing';
import { seeded } from './random';
import { describe, judged, type Row } from './rows';
import { surveySyntax } from './syntax';
import { GRAPHS, typicalApp } from './synthetic-views';
import { cold, DIST, rootward, timeInTurns, type Program } from './timing';

const PARTS = ['command', 'server', 'syntax', 'synthetic', 'graphs'];
const SMALL_APP = 1500;
const LARGE_APP = 15_000;
const GRAPH_GROWTH = 5;
/** Time counts as linear while it grows by at most this much more than the input. */
const LINEAR_SLACK = 1.1;

async function main(scratch: string): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string', default: '7' },
      seed: { type: 'string', default: '1' },
      only: { type: 'string', default: PARTS.join(',') },
    },
  });
  const bench = { runs: Number(values.runs), seed: Number(values.seed), scratch };
  const parts = values.only.split(',');
  if (!(bench.runs >= 1) || Number.isNaN(bench.seed)) throw new Error('--runs and --seed take whole numbers.');
  if (parts.some((part) => !PARTS.includes(part))) throw new Error(`--only takes ${PARTS.join(', ')}.`);
  const folders = positionals.map((folder) => fs.realpathSync(path.resolve(process.env.INIT_CWD ?? '.', folder)));

  await loadGrammarFrom(DIST);
  const cpus = `${os.availableParallelism()} × ${os.cpus()[0]?.model}`;
  console.log(`${cpus}, ${os.type()}, Node ${process.version}. Medians of ${bench.runs} runs, seed ${bench.seed}.`);
  if (parts.includes('command') || parts.includes('server')) {
    for (const folder of folders) report(path.basename(folder), await appRows(folder, parts, bench));
  }
  if (parts.includes('syntax') && folders.length > 0) report('Syntax', syntaxRows(folders));
  if (parts.includes('synthetic')) {
    const small = writeApp(path.join(scratch, 'small'), typicalApp(SMALL_APP, seeded(bench.seed)));
    report('Synthetic app', await appRows(small, parts, bench));
    report('Synthetic app, ten times as large', scalingRows(small, bench));
  }
  if (parts.includes('graphs'))
    report(
      'View graphs',
      GRAPHS.map((graph) => graphRow(graph, bench)),
    );
}

async function appRows(folder: string, parts: readonly string[], bench: Bench): Promise<Row[]> {
  const counts = survey(folder, seeded(bench.seed));
  return [
    ['Files parsed', `${counts.filesParsed} of ${counts.swiftFiles}`],
    ...(parts.includes('command') ? [...coldRows(folder, bench), ...warmRows(folder, counts.onTheWay, bench)] : []),
    ...(parts.includes('server') ? await editingRows(folder, counts, bench) : []),
  ];
}

function syntaxRows(folders: readonly string[]): Row[] {
  const { files, names, errors, unindexed } = surveySyntax(folders);
  return [
    judged(`Files with a parse error, ${errors.length} of ${files}`, (100 * errors.length) / files, '%', 1),
    judged(`Names of the trees that the index lacks, of ${names}`, unindexed.length, 'names', 0),
    ...[...errors, ...unindexed].map((place) => [place]),
  ];
}

function coldCheck(folder: string, scratch: string): Program {
  return cold((cache) => rootward(['check', folder, '--format', 'json'], cache), scratch);
}

async function editingRows(folder: string, { edit, parsedPerEdit }: Survey, { scratch }: Bench): Promise<Row[]> {
  // With nothing to analyse, the quickest round trip is the debounce.
  const empty = fs.mkdtempSync(path.join(scratch, 'empty-'));
  const [debounce = 0] = await timeEdits(empty, (index) => ({ file: 'Empty.swift', text: `// ${index}` }), 20);
  const times = await timeEdits(folder, edit);
  const percentile = (share: number): number => (times[Math.ceil(share * times.length) - 1] ?? NaN) - debounce;
  const { warm, last } = await memoryOverLongSession(folder, edit);
  const growth = (kind: 'rss' | 'heapUsed', name: string): Row => {
    const label = `${name} over ${LONG_SESSION_EDITS} edits, from ${(warm[kind] / 2 ** 20).toFixed(0)} MB`;
    return judged(label, 100 * (last[kind] / warm[kind] - 1), '%', 10);
  };
  return [
    judged(`Edit to findings less ${debounce.toFixed(0)} ms debounce, median`, percentile(0.5), 'ms', undefined),
    judged('Edit to findings, 95th percentile', percentile(0.95), 'ms', 50),
    judged('Most files parsed again after an edit', parsedPerEdit, 'file', 1),
    growth('rss', 'Resident memory'),
    growth('heapUsed', 'Heap'),
  ];
}

function scalingRows(smallFolder: string, { scratch, seed, runs }: Bench): Row[] {
  const folder = writeApp(path.join(scratch, 'large'), typicalApp(LARGE_APP, seeded(seed)));
  const { small, large } = timeInTurns(
    { small: coldCheck(smallFolder, scratch), large: coldCheck(folder, scratch) },
    runs,
  );
  const { filesParsed, swiftFiles } = survey(folder, seeded(seed));
  return [
    ['Files parsed', `${filesParsed} of ${swiftFiles}`],
    ['Cold check', describe(large)],
    judged(
      `Time against ${SMALL_APP} files`,
      large.seconds / small.seconds,
      '×',
      (LINEAR_SLACK * LARGE_APP) / SMALL_APP,
    ),
    judged('Peak memory', large.peakMegabytes, 'MB', 400),
  ];
}

function graphRow({ name, size, views }: (typeof GRAPHS)[number], { scratch, runs }: Bench): Row {
  const appOf = (levels: number): string => writeApp(fs.mkdtempSync(path.join(scratch, 'graph-')), views(levels));
  const { part, whole } = timeInTurns(
    { part: coldCheck(appOf(size / GRAPH_GROWTH), scratch), whole: coldCheck(appOf(size), scratch) },
    runs,
  );
  const { findings } = JSON.parse(whole.output) as { findings: { rule: string }[] };
  const rules = findings.map(({ rule }) => rule).join(', ');
  if (rules !== 'behind-presentation') return [name, describe(whole), `WRONG VERDICT: ${rules || 'no finding'}`];
  const label = `${name}: ${describe(whole)}; against a fifth of its size`;
  return judged(label, whole.seconds / part.seconds, '×', LINEAR_SLACK * GRAPH_GROWTH);
}

function report(title: string, rows: readonly Row[]): void {
  console.log(['', title, ...inColumns(rows).map((line) => `  ${line}`)].join('\n'));
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'rootward-bench-'));
main(scratch)
  .catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  })
  .finally(() => fs.rmSync(scratch, { recursive: true }));
