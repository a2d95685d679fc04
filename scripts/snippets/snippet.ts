import { wholeWord } from '../../server/src/fixes/template';

/** The text that the code has, and then what may replace it. */
export type Choice = readonly [string, ...string[]];

export interface Snippet {
  readonly prefix: string;
  readonly title: string;
  readonly description: string;
  readonly code: string;
  /** The text that each tab stop covers. All its whole-word occurrences are edited together. */
  readonly stops?: readonly (string | Choice)[];
}

export interface SwiftSnippet extends Snippet {
  /** Where the code belongs: at the top level, after a view, in place of a view, in an `App`, in a function or after a scene. */
  readonly place: 'file' | 'modifier' | 'view' | 'app' | 'statement' | 'scene';
  /** The prefixes of the snippets whose declarations it uses. */
  readonly needs?: readonly string[];
  /** The oldest iOS that it compiles for, if not `SNIPPET_DEPLOYMENT_TARGET`. */
  readonly deploymentTarget?: number;
}

export const SNIPPET_DEPLOYMENT_TARGET = 16;

/** Stands in a source where the cursor ends up. */
export const CURSOR = '// Handle it here.';

/** The text of a VS Code snippet file. */
export function snippetFile(snippets: readonly Snippet[]): string {
  const entries = snippets.map((it) => [
    it.title,
    { prefix: prefixesOf(it), description: it.description, body: laidOut(body(it)) },
  ]);
  const text = JSON.stringify(Object.fromEntries(entries), null, 2);
  // Prettier keeps a short array on one line.
  return `${text.replace(/"prefix": \[\s+(".*",)\s+(".*")\s+\]/g, '"prefix": [$1 $2]')}\n`;
}

/** A completion replaces only what its prefix covers, so code that starts with a dot needs a prefix that does. */
function prefixesOf({ prefix, code }: Snippet): string | string[] {
  return code.startsWith('.') && !prefix.startsWith('.') ? [`.${prefix}`, prefix] : prefix;
}

/** A short body is one string, since Prettier would fold a short array onto one line. */
function laidOut(lines: readonly string[]): string | readonly string[] {
  return JSON.stringify(lines).length < 110 ? lines.join('\n') : lines;
}

function body({ prefix, code, stops = [] }: Snippet): string[] {
  const choices = stops.map((stop) => (typeof stop === 'string' ? ([stop] as const) : stop));
  const patterns = choices.map(([text]) => `(${wholeWord(text)})`);
  const unused = patterns.find((pattern) => !new RegExp(pattern).test(code));
  if (unused) throw new Error(`The snippet ${prefix} has nothing for the tab stop ${unused}.`);

  return code
    .replace(new RegExp([...patterns, '[$\\\\]'].join('|'), 'g'), (text) => {
      const index = choices.findIndex(([first]) => first === text);
      const options = choices[index];
      if (!options) return `\\${text}`;
      if (options.length === 1) return `\${${index + 1}:${text.replace(/[$}\\]/g, '\\$&')}}`;
      return `\${${index + 1}|${options.map((option) => option.replace(/[,|\\]/g, '\\$&')).join(',')}|}`;
    })
    .replace(CURSOR, '$$0')
    .replace(/^(?: {4})+/gm, (indent) => '\t'.repeat(indent.length / 4))
    .split('\n');
}
