import { version } from '../../../package.json';
import { Refusal } from '../text/refusal';
import { causeOf, codeOf } from '../workspace/system-error';
import { parseArguments, type Invocation } from './arguments';
import type { Command } from './commands';
import { commandHelp, generalHelp } from './help';
import { DONE, NOT_DONE, type Status } from './status';
import { print, warn } from './terminal';

interface Runner {
  /** Undefined where the process lives on. */
  run(invocation: Invocation): Promise<Status | undefined> | Status | undefined;
}

/** Loaded on demand, so that no command pays for another's libraries. */
const RUNNERS: Record<Command['name'], () => Promise<Runner>> = {
  check: () => import('./check'),
  fix: () => import('./fix'),
  scaffold: () => import('./scaffold'),
  explain: () => import('./explain'),
  rules: () => import('./rules'),
  lsp: () => import('./lsp'),
};

async function main(): Promise<Status | undefined> {
  const request = parseArguments(process.argv.slice(2));
  if (request.kind === 'run') return (await RUNNERS[request.command.name]()).run(request.invocation);
  if (request.kind === 'version') print([version]);
  else print(request.command ? commandHelp(request.command) : generalHelp());
  return DONE;
}

function explainFailure(error: unknown): Status {
  if (error instanceof Refusal) warn(error.message);
  else warn(`Internal error, which is a fault in Rootward: ${error instanceof Error ? error.stack : String(error)}`);
  return NOT_DONE;
}

// A reader that has seen enough, such as head, is no failure.
process.stdout.on('error', (error) => {
  if (codeOf(error) === 'EPIPE') return;
  warn(`The output cannot be written, because ${causeOf(error)}.`);
  process.exitCode = NOT_DONE;
});
process.stderr.on('error', () => undefined);

// Node ends with status 0 once nothing is left to wait for, even if the work is not done.
const stalled = new Promise<never>((_, reject) =>
  process.once('beforeExit', () => reject(new Error('the run stopped before its end'))),
);

/** Waits for pipes to take the output, but not for V8 to finish compiling and to take its heap apart. */
function exitWhenWritten(): void {
  process.stdout.write('', () => process.stderr.write('', () => setImmediate(() => process.exit())));
}

void Promise.race([main(), stalled])
  .catch(explainFailure)
  .then((status) => {
    process.exitCode ??= status;
    if (status !== undefined) exitWhenWritten();
  });
