import { STRATEGIES } from '../fixes/scaffold-options';
import { SCREEN_PROPERTIES } from '../flow/screen-property';
import { NAMED_MASKS } from '../project/orientation';

export interface Command {
  readonly name: 'check' | 'fix' | 'scaffold' | 'explain' | 'rules' | 'lsp';
  readonly operand?: 'PATH' | 'ID';
  readonly takesSeveral?: boolean;
  readonly writes?: boolean;
  readonly summary: string;
  readonly options: readonly Option[];
  /** LSP clients append flags of their own. */
  readonly takesUnknownOptions?: boolean;
}

export interface Option {
  readonly name: string;
  readonly short?: string;
  readonly summary: string;
  /** A flag has none. A `LIST` is separated by commas. */
  readonly value?: 'NAME' | 'FILE' | 'FORMAT' | 'LIST';
  readonly choices?: readonly string[];
}

export const CHECK_FORMATS = ['pretty', 'xcode', 'json', 'sarif', 'github'] as const;
export const EXPLAIN_FORMATS = ['pretty', 'json', 'mermaid'] as const;

const DIFF: Option = { name: 'diff', summary: 'Print the changes as a unified diff, and write nothing' };
const CONFIG: Option = { name: 'config', value: 'FILE', summary: 'Read this in place of every .rootward.yml' };
const NO_CACHE: Option = { name: 'no-cache', summary: 'Neither use nor keep what earlier runs worked out' };
const REPORTING: readonly Option[] = [
  CONFIG,
  NO_CACHE,
  { name: 'exit-zero', summary: 'End with status 0 even if errors or warnings remain' },
  { name: 'quiet', short: 'q', summary: 'Print what needs attention, with no progress and no summary' },
];

function formatOption(choices: readonly string[]): Option {
  return { name: 'format', value: 'FORMAT', choices, summary: 'How to print it (default: pretty)' };
}

export const COMMANDS: readonly Command[] = [
  {
    name: 'check',
    operand: 'PATH',
    takesSeveral: true,
    summary: 'Report orientation, home indicator and status bar requests that do not work',
    options: [formatOption(CHECK_FORMATS), ...REPORTING],
  },
  {
    name: 'fix',
    writes: true,
    operand: 'PATH',
    takesSeveral: true,
    summary: 'Apply the fixes for what check reports',
    options: [
      { name: 'unsafe', summary: 'Also apply fixes that change what the app does at run time' },
      DIFF,
      ...REPORTING,
    ],
  },
  {
    name: 'scaffold',
    writes: true,
    operand: 'PATH',
    summary: 'Write what an app needs for its views to make such requests',
    options: [
      {
        name: 'strategy',
        value: 'NAME',
        choices: STRATEGIES,
        summary: 'How to wire it (default: chosen from the app)',
      },
      { name: 'target', value: 'NAME', summary: 'The app target, where there are several' },
      {
        name: 'properties',
        value: 'LIST',
        choices: SCREEN_PROPERTIES,
        summary: 'What views can ask for (default: all)',
      },
      {
        name: 'orientations',
        value: 'LIST',
        choices: [...NAMED_MASKS.keys()],
        summary: 'For screens that ask for nothing (default: what the target allows)',
      },
      DIFF,
      CONFIG,
      NO_CACHE,
    ],
  },
  {
    name: 'explain',
    operand: 'PATH',
    takesSeveral: true,
    summary: 'Show the way from each request to the root',
    options: [formatOption(EXPLAIN_FORMATS), CONFIG, NO_CACHE],
  },
  {
    name: 'rules',
    operand: 'ID',
    summary: "List the rules, or print one rule's page",
    options: [],
  },
  {
    name: 'lsp',
    summary: 'Run the language server',
    options: [{ name: 'stdio', summary: 'Talk over standard input and output' }, NO_CACHE],
    takesUnknownOptions: true,
  },
];
