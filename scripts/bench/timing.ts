import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cachedPackage } from '../../test/swift/installation';
import { throughLoader } from '../../test/swift/toolchain';

export const DIST = path.join(__dirname, '../../dist');
export const PROBE = path.join(__dirname, 'probe.cjs');
const SWIFTLINT_PACKAGE = '@expo/swiftlint';
const SWIFTLINT_VERSION = '0.57.1';
const TIME_LIMIT_MS = 300_000;

export interface Program {
  readonly program: string;
  readonly args: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  /** Any other means that it failed, and that its time says nothing. */
  readonly statuses: readonly number[];
  /** Before each run, and not timed. Rounds count from 0. */
  readonly prepare?: (round: number) => void;
}

export interface Timing {
  readonly seconds: number;
  /** Zero for a program that is not Node. */
  readonly peakMegabytes: number;
  readonly output: string;
}

export function rootward(args: readonly string[], cache: string): Program {
  return {
    program: process.execPath,
    args: ['--require', PROBE, path.join(DIST, 'cli.js'), ...args],
    env: { ROOTWARD_CACHE_DIR: cache },
    statuses: [0, 1],
  };
}

/** Each run starts with an empty cache, and fills it. */
export function cold(programWith: (cache: string) => Program, scratch: string): Program {
  const cache = path.join(scratch, 'cold-cache');
  return { ...programWith(cache), prepare: () => fs.rmSync(cache, { recursive: true, force: true }) };
}

export function nodeReading(folder: string): Program {
  const args = ['--require', PROBE, path.join(__dirname, 'read-files.cjs'), folder];
  return { program: process.execPath, args, statuses: [0] };
}

/** `scratch` takes a configuration of ours, since the app's own would add rules and leave out files. */
export function swiftLintWithOneRule(folder: string, scratch: string, cache: string): Program {
  const binaries = path.join(cachedPackage(SWIFTLINT_PACKAGE, SWIFTLINT_VERSION), 'bin');
  const binary = path.join(binaries, `${process.platform}-${process.arch}`, 'swiftlint');
  if (!fs.existsSync(binary)) throw new Error(`${SWIFTLINT_PACKAGE} has no build for this computer in ${binaries}.`);
  const configuration = path.join(scratch, 'swiftlint.yml');
  fs.writeFileSync(configuration, 'only_rules: [private_swiftui_state]\n');
  return {
    ...throughLoader(binary, ['lint', '--cache-path', cache, '--quiet', '--config', configuration, folder]),
    statuses: [0],
  };
}

/** The median run of each, after one that is not counted. They take turns, so that a busy moment slows them alike. */
export function timeInTurns<Name extends string>(programs: Record<Name, Program>, runs: number): Record<Name, Timing> {
  const entries = Object.entries<Program>(programs);
  const rounds = Array.from({ length: runs + 1 }, (_, round) =>
    entries.map(([, program]) => time(program, round)),
  ).slice(1);
  const medians = entries.map(([name], index) => {
    const timings = rounds.flatMap((round) => round[index] ?? []).sort((a, b) => a.seconds - b.seconds);
    const peakMegabytes = Math.max(...timings.map((timing) => timing.peakMegabytes));
    return [name, { ...timings[timings.length >> 1], peakMegabytes }];
  });
  return Object.fromEntries(medians) as Record<Name, Timing>;
}

function time({ program, args, env, statuses, prepare }: Program, round: number): Timing {
  prepare?.(round);
  const start = performance.now();
  const { status, signal, error, output } = spawnSync(program, args, {
    // Node would spend 50 ms on loading those certificates.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: Infinity,
    timeout: TIME_LIMIT_MS,
  });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw error;
  const [, stdout, stderr, peakKilobytes] = output.map(String);
  if (status === null || !statuses.includes(status)) {
    throw new Error(`${[program, ...args].join(' ')} ended with ${signal ?? status}:\n${stderr}`);
  }
  return { seconds, peakMegabytes: Number(peakKilobytes) / 1024, output: stdout ?? '' };
}
