import { ASCII_WORD, isWordCode } from './characters';
import { regexLiteralEnd } from './regex-literal';

/** Hears what a scan finds. Words inside string interpolations are code; the rest of a string is not. */
export interface ScanListener {
  /**
   * `depth` counts the braces around the word, and `brackets` the parentheses and square brackets. `hash` is its
   * `hashOf`. Backticks lie outside the span.
   */
  word?(start: number, end: number, depth: number, hash: number, brackets: number): void;
  comment?(start: number, end: number): void;
  /** A string up to an interpolation, between two, or after the last, with the delimiters at both ends. */
  stringPart?(start: number, end: number, ending: 'quote' | 'interpolation' | 'unclosed'): void;
  regex?(start: number, end: number): void;
}

interface OpenString {
  readonly hashes: number;
  readonly multiline: boolean;
  /** Parentheses open in the interpolation that is being read. */
  parentheses: number;
}

const [LINE_FEED, RETURN, QUOTE, HASH, OPEN_PARENTHESIS, CLOSE_PARENTHESIS, STAR, SLASH, BACKSLASH] = [
  10, 13, 34, 35, 40, 41, 42, 47, 92,
];
const [OPEN_BRACKET, CLOSE_BRACKET, BACKTICK, OPEN_BRACE, CLOSE_BRACE] = [91, 93, 96, 123, 125];
const ESCAPED_NAME = /`[^`\\\r\n]+`/y;

const HASH_SEED = 0x811c9dc5 | 0;
const mix = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193);
/** Thirty bits, so that V8 keeps it a small integer. */
const finish = (hash: number): number => (hash ^ (hash >>> 15)) & 0x3fffffff;

export function hashOf(word: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < word.length; at++) hash = mix(hash, word.charCodeAt(at));
  return finish(hash);
}

/** One pass over Swift text that tells code from comments and literals, some fifty times quicker than the grammar. */
export function scan(text: string, listener: ScanListener): void {
  const interpolating: OpenString[] = [];
  let depth = 0;
  let brackets = 0;
  let at = text.startsWith('#!') ? lineCommentEnd(text, 0) : 0;
  if (at > 0) listener.comment?.(0, at);
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code <= 32) {
      at++;
    } else if (code < 128 ? ASCII_WORD[code] === 1 : isWordCode(code)) {
      const start = at;
      let hash = mix(HASH_SEED, code);
      while (++at < text.length) {
        const next = text.charCodeAt(at);
        if (next < 128 ? ASCII_WORD[next] !== 1 : !isWordCode(next)) break;
        hash = mix(hash, next);
      }
      listener.word?.(start, at, depth, finish(hash), brackets);
    } else if (code === SLASH) {
      at = skipSlash(text, at, listener);
    } else if (code === QUOTE) {
      const hashes = hashesBefore(text, at);
      const multiline = text.startsWith('"""', at) && (hashes === 0 || endsLine(text, at + 3));
      const string = { hashes, multiline, parentheses: 0 };
      at = skipString(text, at - hashes, at + (multiline ? 3 : 1), string, interpolating, listener);
    } else if (code === BACKTICK) {
      ESCAPED_NAME.lastIndex = at++;
      if (!ESCAPED_NAME.test(text)) continue;
      const end = ESCAPED_NAME.lastIndex - 1;
      listener.word?.(at, end, depth, hashOf(text.slice(at, end)), brackets);
      at = end + 1;
    } else {
      at++;
      if (code === OPEN_BRACE) depth++;
      else if (code === CLOSE_BRACE && depth > 0) depth--;
      const open = interpolating.length > 0 ? interpolating[interpolating.length - 1] : undefined;
      if (open && code === OPEN_PARENTHESIS) open.parentheses++;
      if (open && code === CLOSE_PARENTHESIS && --open.parentheses === 0) {
        interpolating.pop();
        at = skipString(text, at - 1, at, open, interpolating, listener);
      } else if (code === OPEN_PARENTHESIS || code === OPEN_BRACKET) brackets++;
      else if (code === CLOSE_PARENTHESIS || code === CLOSE_BRACKET) brackets--;
    }
  }
}

/** Past the comment, regex literal or operator that starts with this slash. */
function skipSlash(text: string, slash: number, listener: ScanListener): number {
  const second = text.charCodeAt(slash + 1);
  const hashes = hashesBefore(text, slash);
  if (hashes === 0 && (second === SLASH || second === STAR)) {
    const end = second === SLASH ? lineCommentEnd(text, slash) : blockCommentEnd(text, slash);
    listener.comment?.(slash, end);
    return end;
  }
  const end = regexLiteralEnd(text, slash, hashes);
  if (end !== undefined) listener.regex?.(slash - hashes, end);
  return end ?? slash + 1;
}

/** Those that close a literal just before do not count. */
function hashesBefore(text: string, at: number): number {
  let start = at;
  while (start > 0 && text.charCodeAt(start - 1) === HASH) start--;
  const before = start > 0 ? text.charCodeAt(start - 1) : 0;
  return before === QUOTE || (before === SLASH && !text.endsWith('*/', start)) ? 0 : at - start;
}

function endsLine(text: string, from: number): boolean {
  return /^[ \t]*[\r\n]/.test(text.slice(from, from + 200));
}

function lineCommentEnd(text: string, start: number): number {
  let at = start + 2;
  for (let code; at < text.length && (code = text.charCodeAt(at)) !== LINE_FEED && code !== RETURN;) at++;
  return at;
}

function blockCommentEnd(text: string, start: number): number {
  let at = start + 2;
  for (let open = 1; open > 0 && at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code !== SLASH && code !== STAR) continue;
    if (text.charCodeAt(at + 1) !== (code === SLASH ? STAR : SLASH)) continue;
    open += code === SLASH ? 1 : -1;
    at++;
  }
  return Math.min(at, text.length);
}

/** Returns where code goes on: after the string, or inside its next interpolation. `from` is just past the delimiter at `start`. */
function skipString(
  text: string,
  start: number,
  from: number,
  string: OpenString,
  interpolating: OpenString[],
  listener: ScanListener,
): number {
  const hashes = '#'.repeat(string.hashes);
  const closing = (string.multiline ? '"""' : '"') + hashes;
  let at = from;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE && text.startsWith(closing, at)) {
      listener.stringPart?.(start, at + closing.length, 'quote');
      return at + closing.length;
    }
    if ((code === LINE_FEED || code === RETURN) && !string.multiline) break;
    if (code !== BACKSLASH || !text.startsWith(hashes, at + 1)) continue;
    at += hashes.length + 1;
    if (text.charCodeAt(at) !== OPEN_PARENTHESIS) continue;
    string.parentheses = 1;
    interpolating.push(string);
    listener.stringPart?.(start, at + 1, 'interpolation');
    return at + 1;
  }
  listener.stringPart?.(start, Math.min(at, text.length), 'unclosed');
  return at;
}
