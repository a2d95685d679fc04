import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { CHECKOUT, copyOfExample, EXAMPLE_WARNINGS, problemsIn, withProcessorLimit } from '../unit/cli/command';
import { scratchFolder } from '../unit/workspace/scratch';

export const INSTALL_TIME_MS = 15 * 60_000;
/** Of processor time. The work takes a fraction of this, and V8 optimising the grammar takes more. */
const PROMPT_SECONDS = 5;

export function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
}

export function assertChecksAndRepairs(program: string, ...leadingArgs: string[]): void {
  const app = copyOfExample();
  const rootward = (...args: string[]) =>
    spawnSync(...withProcessorLimit(PROMPT_SECONDS, program, ...leadingArgs, ...args), { cwd: app, encoding: 'utf8' });
  const broken = rootward('check', '--format', 'json');
  assert.deepEqual([broken.status, broken.stderr], [1, '']);
  assert.deepEqual(problemsIn(broken.stdout), EXAMPLE_WARNINGS);
  assert.equal(rootward('fix', '--unsafe').status, 0);
  assert.equal(rootward('check').status, 0);
}

export async function assertServes(...command: string[]): Promise<void> {
  const server = spawn(
    ...withProcessorLimit(PROMPT_SECONDS, ...command, 'lsp', '--stdio', `--clientProcessId=${process.pid}`),
  );
  const connection = createMessageConnection(server.stdout, server.stdin);
  const published = new Promise((resolve) => connection.onNotification('textDocument/publishDiagnostics', resolve));
  connection.listen();
  const rootUri = pathToFileURL(copyOfExample()).href;
  await connection.sendRequest('initialize', { processId: process.pid, rootUri, capabilities: {} });
  await connection.sendNotification('initialized', {});
  const { uri, diagnostics } = await published;
  assert.equal(uri, `${rootUri}/Player/PlayerView.swift`);
  assert.equal(diagnostics.filter(({ code }) => code === 'no-root-controller').length, 2);

  await connection.sendRequest('shutdown');
  const exit = once(server, 'exit');
  await connection.sendNotification('exit');
  assert.deepEqual(await exit, [0, null]);
}

/** A bare repository of the checkout's files as they are now, committed or not. */
export function snapshotRepository(): { repository: string; commit: string } {
  const repository = scratchFolder();
  const git = (...args: string[]) => run(CHECKOUT, 'git', `--git-dir=${repository}`, '--work-tree=.', ...args);
  run(repository, 'git', 'init', '--bare');
  git('add', '--all');
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgSign=false'];
  git(...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'Test');
  assert.equal(git('ls-files', 'dist'), '');
  return { repository, commit: git('rev-parse', 'HEAD').trim() };
}

let built: string | undefined;

/** The single executable, alone in a folder. It is built once a run. */
export function executable(): string {
  if (built) return built;
  const file = path.join(scratchFolder(), 'rootward');
  run(CHECKOUT, process.execPath, 'scripts/executable.mjs', file);
  return (built = file);
}
