import { scan } from '../swift/scanner';
import { DIRECTIVE_PREFIX } from '../swift/sources';
import type { FileContent, FileTree } from '../text/file-tree';
import { lineEnd, lineStart, nextLineStart } from '../text/lines';
import type { Span } from '../text/location';
import { kept } from '../text/memo';

/** A `rootward:` comment. */
export interface Directive extends Span {
  /** As written: `disable:next`. */
  readonly command: string;
  /** Undefined where the command is not one of Rootward's. */
  readonly effect: Effect | undefined;
  readonly names: readonly RuleName[];
}

export interface Effect {
  readonly disables: boolean;
  /** The lines of `:next`, `:this` or `:previous`. A range has none: it holds from the comment on. */
  readonly lines?: Span;
}

export interface RuleName extends Span {
  readonly name: string;
}

export const ALL_RULES = 'all';
export const UNUSED_SUPPRESSION = 'unused-suppression';
/** A line that holds only a comment, of any linter, about the line after it. */
export const ABOUT_NEXT_LINE = /^\s*\/\/+\s*[\w-]+:(?:disable|enable):next\b/;

const HEAD = /^\/[/*]+\s*rootward:([\w:-]+)/;
const COMMAND = /^(disable|enable)(?::(next|this|previous))?$/;
const REASON = /\s(?:--?|[–—])(?:\s|$)|\s\/\/|\*\/$|$/;

const known = new WeakMap<FileContent, readonly Directive[]>();

export function directivesOf(files: FileTree, file: string): readonly Directive[] {
  const content = files.read(file);
  if (content.kind !== 'text' || !file.endsWith('.swift')) return [];
  return kept(known, content, () => directivesIn(content.text));
}

export function directivesIn(text: string): Directive[] {
  const directives: Directive[] = [];
  if (!text.includes(DIRECTIVE_PREFIX)) return directives;
  scan(text, {
    comment(start, end) {
      const comment = text.slice(start, end);
      const [head, command = ''] = HEAD.exec(comment) ?? [];
      if (head === undefined) return;
      const list = comment.slice(head.length, comment.search(REASON));
      const names = [...list.matchAll(/[^\s,]+/g)].map(({ 0: name, index }) => {
        const at = start + head.length + index;
        return { name, start: at, end: at + name.length };
      });
      directives.push({ start, end, command, names, effect: effectOf(text, { start, end }, command) });
    },
  });
  return directives;
}

/** The name that silences `rule` at `offset`. A comment about the line beats a range, and a later one an earlier. */
export function suppressorOf(directives: readonly Directive[], rule: string, offset: number): RuleName | undefined {
  const nameIn = ({ names }: Directive): RuleName | undefined =>
    names.find(({ name }) => name === rule) ??
    // Or else an unused `all` would hide the note about itself.
    names.find(({ name }) => name === ALL_RULES && rule !== UNUSED_SUPPRESSION);
  const naming = directives.filter(nameIn);
  const deciding =
    naming.findLast(({ effect }) => effect?.lines && effect.lines.start <= offset && offset < effect.lines.end) ??
    naming.findLast(({ effect, end }) => effect && !effect.lines && end <= offset);
  return deciding?.effect?.disables ? nameIn(deciding) : undefined;
}

/** Without its line end. Undefined on the first line. */
export function lineBefore(text: string, offset: number): Span | undefined {
  const following = lineStart(text, offset);
  if (following === 0) return undefined;
  const end = following - (text.endsWith('\r\n', following) ? 2 : 1);
  return { start: lineStart(text, end), end };
}

function effectOf(text: string, comment: Span, command: string): Effect | undefined {
  const [, action, scope] = COMMAND.exec(command) ?? [];
  if (action === undefined) return undefined;
  return { disables: action === 'disable', lines: scope === undefined ? undefined : linesOf(text, comment, scope) };
}

function linesOf(text: string, comment: Span, scope: string): Span {
  if (scope === 'this') return { start: lineStart(text, comment.start), end: lineEnd(text, comment.end) };
  if (scope === 'previous') return lineBefore(text, comment.start) ?? { start: 0, end: 0 };
  const start = nextLineStart(text, comment.end);
  let last = start;
  while (ABOUT_NEXT_LINE.test(text.slice(last, lineEnd(text, last)))) last = nextLineStart(text, last);
  return { start, end: lineEnd(text, last) };
}
