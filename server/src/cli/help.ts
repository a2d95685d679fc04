import { COMMANDS, type Command, type Option } from './commands';
import { inColumns } from './terminal';

const PATH_HELP = 'PATH is a folder, an .xcodeproj or a file (default: the current folder).';

export function generalHelp(): string[] {
  return [
    'Rootward finds SwiftUI orientation and home indicator modifiers that never reach the root, and repairs the app.',
    '',
    'Usage: rootward COMMAND [OPTIONS]',
    '',
    'Commands:',
    ...inColumns(COMMANDS.map((command) => [`  ${usageOf(command)}`, command.summary])),
    '',
    'Options:',
    ...inColumns([
      ['  -h, --help', "Show this help, or after a command that command's"],
      ['  -v, --version', 'Show the version'],
    ]),
    '',
    PATH_HELP,
    '',
    'Exit status:',
    '  0  Done, with no error or warning',
    '  1  Errors or warnings remain',
    '  2  Not done: the reason is on standard error, and nothing was written',
  ];
}

export function commandHelp(command: Command): string[] {
  const hasOptions = command.options.length > 0;
  return [
    `${command.summary}.`,
    '',
    `Usage: rootward ${usageOf(command)}${hasOptions ? ' [OPTIONS]' : ''}`,
    ...(hasOptions ? ['', 'Options:', ...inColumns(command.options.flatMap(optionRows))] : []),
    ...(command.operand === 'PATH' ? ['', PATH_HELP] : []),
  ];
}

function usageOf({ name, operand, takesSeveral }: Command): string {
  return operand ? `${name} [${operand}${takesSeveral ? '...' : ''}]` : name;
}

function optionRows({ name, short, value, summary, choices }: Option): string[][] {
  const row = [`  ${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`, summary];
  return choices ? [row, ['', choices.join(value === 'LIST' ? ',' : ' | ')]] : [row];
}
