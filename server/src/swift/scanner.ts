import { ASCII_WORD, classOf } from './characters';
import { regexLiteralEnd } from './regex-literal';

/** Hears what a scan finds. Words inside string interpolations are code; the rest of a string is not. */
export interface ScanListener {
  /** `codes` are the text's units, and `hash` is the word's `hashOf`. Backticks lie outside the span. */
  readonly word?: (codes: Uint16Array, start: number, end: number, hash: number, nesting: Readonly<Nesting>) => void;
  /** A word in backticks. */
  escapedName?(start: number, end: number): void;
  /** A `#` in code. */
  hash?(at: number): void;
  comment?(start: number, end: number): void;
  /** A string up to an interpolation, between two, or after the last, with the delimiters at both ends. */
  stringPart?(start: number, end: number, ending: 'quote' | 'interpolation' | 'unclosed'): void;
  regex?(start: number, end: number): void;
}

export interface Nesting {
  braces: number;
  /** Parentheses and square brackets. */
  brackets: number;
}

interface OpenString {
  readonly hashes: number;
  readonly multiline: boolean;
  /** Parentheses open in the interpolation that is being read. */
  parentheses: number;
}

// One each, so that the bundler puts in the numbers.
const LINE_FEED = 10;
const RETURN = 13;
const QUOTE = 34;
const HASH = 35;
const OPEN_PARENTHESIS = 40;
const CLOSE_PARENTHESIS = 41;
const STAR = 42;
const SLASH = 47;
const BACKSLASH = 92;
const BACKTICK = 96;
/** Less a brace's code it gives 1 or -1, as `BACKSLASH` does for a square bracket's. */
const BETWEEN_BRACES = 124;
const ESCAPED_NAME = /`[^`\\\r\n]+`/y;

const BEYOND_ASCII = /[^\0-\x7f]/g;

const OTHER = 0;
const WORD = 1;
const BRACE = 2;
const SQUARE_BRACKET = 3;
const PARENTHESIS = 4;
const SPECIAL = 5;
const KINDS = new Uint8Array(1 << 16);
KINDS.set(ASCII_WORD);
for (const [kind, characters] of [
  [BRACE, '{}'],
  [SQUARE_BRACKET, '[]'],
  [PARENTHESIS, '()'],
  [SPECIAL, '\0/"`#'],
] as const) {
  for (const character of characters) KINDS[character.charCodeAt(0)] = kind;
}

const reused = new Uint16Array(1 << 17);

const HASH_SEED = 0x811c9dc5 | 0;
const HASH_FACTOR = 0x01000193;
/** Thirty, so that V8 keeps a hash a small integer. */
const HASH_BITS = 0x3fffffff;

export function hashOf(word: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), HASH_FACTOR);
  return (hash ^ (hash >>> 15)) & HASH_BITS;
}

/** One pass over Swift text that tells code from comments and literals, some fifty times quicker than the grammar. */
export function scan(text: string, listener: ScanListener): void {
  const codes = codesOf(text);
  const interpolating: OpenString[] = [];
  const nesting = { braces: 0, brackets: 0 };
  let at = text.startsWith('#!') ? lineCommentEnd(codes, 0, text.length) : 0;
  if (at > 0) listener.comment?.(0, at);
  while ((at = skipPlainCode(codes, at, nesting, interpolating.length > 0, listener.word)) < text.length) {
    const code = text.charCodeAt(at);
    if (code === SLASH) {
      at = skipSlash(text, codes, at, listener);
    } else if (code === QUOTE) {
      const hashes = hashesBefore(text, at);
      const multiline = text.startsWith('"""', at) && (hashes === 0 || endsLine(text, at + 3));
      const string = { hashes, multiline, parentheses: 0 };
      at = skipString(text, codes, at - hashes, at + (multiline ? 3 : 1), string, interpolating, listener);
    } else if (code === BACKTICK) {
      ESCAPED_NAME.lastIndex = at++;
      if (!ESCAPED_NAME.test(text)) continue;
      const end = ESCAPED_NAME.lastIndex - 1;
      listener.escapedName?.(at, end);
      listener.word?.(codes, at, end, hashOf(text.slice(at, end)), nesting);
      at = end + 1;
    } else if (code === HASH) {
      listener.hash?.(at);
      at++;
    } else if (code === OPEN_PARENTHESIS || code === CLOSE_PARENTHESIS) {
      const open = interpolating[interpolating.length - 1] as OpenString;
      const step = code === OPEN_PARENTHESIS ? 1 : -1;
      if ((open.parentheses += step) === 0) {
        interpolating.pop();
        at = skipString(text, codes, at, at + 1, open, interpolating, listener);
      } else {
        nesting.brackets += step;
        at++;
      }
    } else {
      at++;
    }
  }
}

/**
 * Up to the next character that calls for more than counting. Most of a text goes through here, so it is kept small and
 * free of rare cases: V8 then optimises it early, and once.
 */
function skipPlainCode(
  codes: Uint16Array,
  from: number,
  nesting: Nesting,
  isInterpolating: boolean,
  word: ScanListener['word'],
): number {
  for (let at = from; ;) {
    let code = codes[at] as number;
    const kind = KINDS[code] as number;
    if (kind === OTHER) {
      at++;
    } else if (kind === WORD) {
      const start = at;
      let hash = HASH_SEED;
      do hash = Math.imul(hash ^ code, HASH_FACTOR);
      while (KINDS[(code = codes[++at] as number)] === WORD);
      if (word !== undefined) word(codes, start, at, (hash ^ (hash >>> 15)) & HASH_BITS, nesting);
    } else if (kind === BRACE) {
      nesting.braces = Math.max(0, nesting.braces + BETWEEN_BRACES - code);
      at++;
    } else if (kind === SQUARE_BRACKET) {
      nesting.brackets += BACKSLASH - code;
      at++;
    } else if (kind === PARENTHESIS && !isInterpolating) {
      nesting.brackets += code === OPEN_PARENTHESIS ? 1 : -1;
      at++;
    } else {
      return at;
    }
  }
}

/** The text's units and then zeros, which V8 reads three times as fast as a string. It holds until the next scan. */
function codesOf(text: string): Uint16Array {
  const codes = text.length + 2 < reused.length ? reused : new Uint16Array(text.length + 3);
  const bytes = Buffer.from(codes.buffer);
  bytes.write(text, 'utf16le');
  codes.fill(0, text.length, text.length + 3);
  // Each unit beyond ASCII is classed when first met, because all 65,536 would take milliseconds.
  if (Buffer.byteLength(text) > text.length) {
    for (const [unit] of text.matchAll(BEYOND_ASCII))
      KINDS[unit.charCodeAt(0)] = classOf(unit) === 'word' ? WORD : OTHER;
  }
  return codes;
}

/** Past the comment, regex literal or operator that starts with this slash. */
function skipSlash(text: string, codes: Uint16Array, slash: number, listener: ScanListener): number {
  const second = text.charCodeAt(slash + 1);
  const hashes = hashesBefore(text, slash);
  if (hashes === 0 && (second === SLASH || second === STAR)) {
    const end =
      second === SLASH ? lineCommentEnd(codes, slash, text.length) : blockCommentEnd(codes, slash, text.length);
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

function lineCommentEnd(codes: Uint16Array, start: number, length: number): number {
  let at = start + 2;
  while (at < length && codes[at] !== LINE_FEED && codes[at] !== RETURN) at++;
  return at;
}

function blockCommentEnd(codes: Uint16Array, start: number, length: number): number {
  let at = start + 2;
  for (let open = 1; open > 0 && at < length; at++) {
    const code = codes[at];
    if (code !== SLASH && code !== STAR) continue;
    if (codes[at + 1] !== (code === SLASH ? STAR : SLASH)) continue;
    open += code === SLASH ? 1 : -1;
    at++;
  }
  return Math.min(at, length);
}

/** Returns where code goes on: after the string, or inside its next interpolation. `from` is just past the delimiter at `start`. */
function skipString(
  text: string,
  codes: Uint16Array,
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
    const code = codes[at];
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
