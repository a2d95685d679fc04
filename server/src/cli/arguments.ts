import { parseArgs } from 'node:util';
import { Refusal } from '../text/refusal';
import { notOneOf } from '../workspace/wrong-name';
import { COMMANDS, type Command, type Option } from './commands';
import { commandMeantBy, optionMeantBy } from './other-linters';

export type Request =
  | { readonly kind: 'version' }
  | { readonly kind: 'help'; readonly command?: Command }
  | { readonly kind: 'run'; readonly command: Command; readonly invocation: Invocation };

export interface Invocation {
  readonly operands: readonly string[];
  /** Whether the command is one that changes files. */
  readonly writes: boolean;
  /** The options that were given, checked against their choices. A flag has no values. */
  readonly options: ReadonlyMap<string, readonly string[]>;
}

const HELP = ['--help', '-h'];
const VERSION = ['--version', '-v', '-V'];

/** Throws a `Refusal` that says what is wrong with them. */
export function parseArguments([first, ...rest]: readonly string[]): Request {
  if (first === undefined) throw misuse('Missing command. "rootward check" checks the current folder.');
  if (first === 'version' || VERSION.includes(first)) return { kind: 'version' };
  if (first === 'help' || HELP.includes(first)) {
    return { kind: 'help', command: rest[0] === undefined ? undefined : commandNamed(rest[0]) };
  }
  if (first.startsWith('-')) throw misuse(`Unknown option "${first}". The command comes first.`);
  const command = commandNamed(first);
  const { tokens } = parseArgs({
    args: rest,
    options: Object.fromEntries(
      command.options.map(({ name, value }) => [name, { type: value ? 'string' : 'boolean' }]),
    ),
    strict: false,
    tokens: true,
  });
  const given = tokens.filter((token) => token.kind === 'option');
  if (given.some(({ rawName }) => HELP.includes(rawName))) return { kind: 'help', command };
  if (given.some(({ rawName }) => VERSION.includes(rawName))) return { kind: 'version' };

  const options = new Map<string, readonly string[]>();
  for (const { rawName, value, inlineValue } of given) {
    const option = command.options.find(
      ({ name, short }) => `--${name}` === rawName || (short && `-${short}` === rawName),
    );
    if (option) {
      const values = valuesOf(command, option, !inlineValue && value?.startsWith('--') ? undefined : value);
      options.set(option.name, option.value === 'LIST' ? [...(options.get(option.name) ?? []), ...values] : values);
    } else if (!command.takesUnknownOptions) {
      const names = [...command.options.map(({ name }) => `--${name}`), '--help'];
      throw misuse(optionMeantBy(command.name, rawName) ?? notOneOf('option', rawName, names), command);
    }
  }
  const operands = tokens.flatMap((token) => (token.kind === 'positional' ? token.value : []));
  if (operands.length > 1 && command.operand && !command.takesSeveral) {
    throw misuse(`Unexpected argument "${operands[1]}": ${command.name} takes one ${command.operand}.`, command);
  }
  return { kind: 'run', command, invocation: { operands, options, writes: command.writes === true } };
}

/** The option's values, as the type of its choices. */
export function chosen<Choice extends string>(
  { options }: Invocation,
  name: string,
  choices: readonly Choice[],
): Choice[] {
  return choices.filter((choice) => options.get(name)?.includes(choice));
}

function valuesOf(command: Command, { name, value: kind, choices }: Option, text: string | undefined): string[] {
  if (!kind) {
    if (text !== undefined) throw misuse(`--${name} takes no value.`, command);
    return [];
  }
  if (!text) throw misuse(`--${name} needs a value${choices ? `: ${choices.join(', ')}` : ''}.`, command);
  const values = kind === 'LIST' ? text.split(',').map((item) => item.trim().replace(/^\./, '')) : [text];
  const wrong = values.find((item) => choices && !choices.includes(item));
  if (choices && wrong !== undefined) throw misuse(`--${name}: ${notOneOf('value', wrong, choices)}`, command);
  return values;
}

function commandNames(): string[] {
  return COMMANDS.map(({ name }) => name);
}

function commandNamed(name: string): Command {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (!command) throw misuse(commandMeantBy(name) ?? notOneOf('command', name, commandNames()));
  return command;
}

function misuse(message: string, command?: Command): Refusal {
  return new Refusal(`${message}\nSee "rootward ${command ? `${command.name} ` : ''}--help".`);
}
