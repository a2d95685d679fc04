import fs from 'node:fs';
import path from 'node:path';
import { Engine } from '../../server/src/engine/engine';
import { Workspace } from '../../server/src/workspace/workspace';
import { seeded } from './random';
import { describe, judged, type Row } from './rows';
import { cold, nodeReading, rootward, swiftLintWithOneRule, timeInTurns, type Program, type Timing } from './timing';

export interface Bench {
  readonly runs: number;
  readonly seed: number;
  readonly scratch: string;
}

/** The most that a run may take, as a share of SwiftLint's time, by the name of the app's folder. */
const TARGETS = [
  { app: 'element-x-ios', cold: 0.45, warm: 1, explain: 3, explainMegabytes: 400 },
  { app: 'swiftfin', cold: 0.8, warm: 1 },
];
/** For the formats that list fixes, against the one that does not. */
const LISTING_FIXES = 1.1;

export function coldRows(folder: string, { runs, scratch }: Bench): Row[] {
  const coldRun = (...args: string[]): Program => cold((cache) => rootward([...args, folder], cache), scratch);
  const { swiftLint, explain, reading, ...formats } = timeInTurns(
    {
      ...inEachFormat((format) => coldRun('check', '--format', format)),
      swiftLint: cold((cache) => swiftLintWithOneRule(folder, scratch, cache), scratch),
      explain: coldRun('explain'),
      reading: nodeReading(folder),
    },
    runs,
  );
  const targets = targetsOf(folder);
  return [
    ...comparison('Cold', formats, swiftLint, targets?.cold),
    judged(
      `Cold explain, ${describe(explain)}, against SwiftLint`,
      explain.seconds / swiftLint.seconds,
      '×',
      targets?.explain,
    ),
    judged('Cold explain, peak memory', explain.peakMegabytes, 'MB', targets?.explainMegabytes),
    ['Node, only reading', describe(reading)],
  ];
}

/** As in an Xcode build phase: each tool keeps its cache, and one file was edited. The edits are made in a copy. */
export function warmRows(original: string, onTheWay: readonly string[], { runs, seed, scratch }: Bench): Row[] {
  const folder = fs.mkdtempSync(path.join(scratch, 'warm-'));
  fs.cpSync(original, folder, { recursive: true, filter: (source) => path.basename(source) !== '.git' });
  const sources = new Workspace(folder, new Engine()).paths().filter((file) => file.endsWith('.swift'));
  const views = sources.filter((file) => /View\d*\.swift$/.test(file));
  const random = seeded(seed);
  const rowsFor = (label: string, files: readonly string[], target?: number): Row[] => {
    if (files.length === 0) return [];
    const formats = inEachFormat((format) => rootward(['check', folder, '--format', format], `${folder}-${format}`));
    const prepare = (round: number): void => {
      const file = path.join(folder, files[random(files.length)] as string);
      fs.writeFileSync(file, `private let edit${round} = ${round}\n${fs.readFileSync(file, 'utf8')}`);
    };
    const lint = { ...swiftLintWithOneRule(folder, scratch, `${folder}-swiftlint`), prepare };
    const { swiftLint, ...timings } = timeInTurns({ swiftLint: lint, ...formats }, runs);
    return comparison(label, timings, swiftLint, target);
  };
  return [
    ...rowsFor('Warm, any view edited', views.length > 0 ? views : sources, targetsOf(original)?.warm),
    ...rowsFor("Warm, a file on a request's way edited", onTheWay),
  ];
}

type Formats<Value> = Record<'xcode' | 'pretty' | 'json', Value>;

function inEachFormat(programFor: (format: string) => Program): Formats<Program> {
  return { xcode: programFor('xcode'), pretty: programFor('pretty'), json: programFor('json') };
}

function comparison(
  label: string,
  { xcode, pretty, json }: Formats<Timing>,
  swiftLint: Timing,
  target?: number,
): Row[] {
  return [
    [`${label}: check`, describe(xcode)],
    ['  SwiftLint, one rule', describe(swiftLint)],
    judged('  check against SwiftLint', xcode.seconds / swiftLint.seconds, '×', target),
    judged('  pretty against xcode', pretty.seconds / xcode.seconds, '×', LISTING_FIXES),
    judged('  json against xcode', json.seconds / xcode.seconds, '×', LISTING_FIXES),
  ];
}

function targetsOf(folder: string): (typeof TARGETS)[number] | undefined {
  return TARGETS.find(({ app }) => path.basename(folder).toLowerCase().includes(app));
}
