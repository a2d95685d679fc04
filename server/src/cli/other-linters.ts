import type { Command } from './commands';

/** What SwiftLint, Ruff and ESLint call Rootward's commands. */
const COMMAND_NAMES: ReadonlyMap<string, Command['name']> = new Map([
  ['lint', 'check'],
  ['analyze', 'check'],
  ['analyse', 'check'],
  ['autocorrect', 'fix'],
  ['server', 'lsp'],
]);

const FIX = 'Run "rootward fix" to apply fixes, or "rootward fix --diff" to see them.';
const FIX_UNSAFE = 'Run "rootward fix --unsafe" to apply the fixes that change what the app does.';
const FORMAT = 'Use --format.';

/** What to do in place of their options, for `check` and `fix`. */
const OPTION_ADVICE: ReadonlyMap<string, string> = new Map([
  ['--fix', FIX],
  ['--autocorrect', FIX],
  ['--diff', FIX],
  ['--unsafe', FIX_UNSAFE],
  ['--unsafe-fixes', FIX_UNSAFE],
  ['--reporter', FORMAT],
  ['--output-format', FORMAT],
  ['--strict', 'A warning already ends the run with status 1.'],
  ['--lenient', 'Use --exit-zero.'],
  ['--path', 'Give the path by itself, after the command.'],
]);

export function commandMeantBy(word: string): string | undefined {
  const name = COMMAND_NAMES.get(word);
  if (name) return `Unknown command "${word}". Did you mean "rootward ${name}"?`;
  const isPath = /[./\\]/.test(word);
  return isPath ? `Unknown command "${word}". Did you mean "rootward check ${word}"?` : undefined;
}

export function optionMeantBy(command: Command['name'], option: string): string | undefined {
  const advice = OPTION_ADVICE.get(option);
  const applies = command === 'check' || (command === 'fix' && advice !== FORMAT);
  return advice && applies ? `Unknown option "${option}". ${advice}` : undefined;
}
