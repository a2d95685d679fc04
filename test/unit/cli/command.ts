import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder, writeFiles, type Files } from '../workspace/scratch';

export const CHECKOUT = path.join(__dirname, '../../..');
export const CLI = path.join(CHECKOUT, 'dist/cli.js');

/** Runs the built command. */
export function rootward(cwd: string, ...args: string[]) {
  const env = { ...process.env, GITHUB_WORKSPACE: '', FORCE_COLOR: undefined };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, env, maxBuffer: Infinity });
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}

/** What to spawn for a command that is killed past so much processor time, which load on the machine does not use up. */
export function withProcessorLimit(seconds: number, ...command: string[]): [string, string[]] {
  return ['sh', ['-c', `ulimit -t ${seconds}; exec "$0" "$@"`, ...command]];
}

export function succeeding(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = rootward(cwd, ...args);
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

export function findingsIn(root: string) {
  return JSON.parse(rootward(root, 'check', '--format', 'json').stdout).findings;
}

export function copyOfExample(extraFiles: Files = {}, folder = scratchFolder()): string {
  fs.cpSync(path.join(CHECKOUT, 'examples/player'), folder, { recursive: true });
  writeFiles(folder, extraFiles);
  return folder;
}

export const EXAMPLE_WARNINGS = [
  'warning no-root-controller Player/PlayerView.swift:19',
  'warning no-root-controller Player/PlayerView.swift:20',
];

/** The errors and warnings in the output of `check --format json`. */
export function problemsIn(json: string): string[] {
  return JSON.parse(json)
    .findings.filter(({ severity }) => severity === 'error' || severity === 'warning')
    .map(({ severity, rule, file, line }) => `${severity} ${rule} ${file}:${line}`);
}
