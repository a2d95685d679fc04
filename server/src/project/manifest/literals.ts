import type { Literal, Node, Opaque } from '../../swift/syntax';
import { descendants, sourceOf } from '../../swift/walk';
import { textAt, writtenParts, type Value, type Written } from '../formats/value';

/** Of a list or string that code builds, which can double with each line. */
const LENGTH_LIMIT = 10_000;
const ESCAPES: Readonly<Record<string, string>> = { 0: '\0', n: '\n', r: '\r', t: '\t' };

export function textOfLiteral(literal: Literal): string {
  if (literal.type === 'nil') return '';
  const code = sourceOf(literal);
  return /^"(?!"")/.test(code) ? unescape(code.slice(1, -1)) : literal.value;
}

/** Undefined unless it is a one-line string, and `textOf` knows all that it interpolates. */
export function interpolate(string: Opaque, textOf: (hole: Node) => string | undefined): string | undefined {
  if (string.type !== 'string' || !/^"(?!"")/.test(sourceOf(string))) return undefined;
  let [text, start] = ['', string.start + 1];
  for (const child of string.children) {
    const hole = descendants(child).find(({ kind }) => kind !== 'opaque') ?? child;
    const before = sourceOf(string, { start, end: hole.start });
    const isWhole = before.endsWith('\\(') && sourceOf(string, { start: hole.end, end: hole.end + 1 }) === ')';
    const piece = isWhole ? textOf(hole) : undefined;
    if (piece === undefined || text.length + piece.length > LENGTH_LIMIT) return undefined;
    [text, start] = [text + unescape(before.slice(0, -2)) + piece, hole.end + 1];
  }
  return text + unescape(sourceOf(string, { start, end: string.end - 1 }));
}

/** What `+` gives. A side that is no list stands in the result for the items that it has. */
export function join(left: Value, right: Value, { file, start, end }: Written): Value | undefined {
  const place = { file, start, end, syntax: 'implied' } as const;
  if (left.kind === 'scalar' && right.kind === 'scalar') {
    const text = left.text + right.text;
    return text.length > LENGTH_LIMIT ? undefined : { ...place, kind: 'scalar', text };
  }
  if (left.kind !== 'list' && right.kind !== 'list') return undefined;
  const items = [left, right].flatMap((side) => (side.kind === 'list' ? side.items : [side]));
  const parts = [left, right].flatMap((side) => (side.kind === 'list' ? writtenParts(side) : []));
  return items.length + parts.length > LENGTH_LIMIT ? undefined : { ...place, kind: 'list', items, parts };
}

export function joinTexts(items: readonly Value[], separator: string | undefined): string | undefined {
  const texts = items.map((item) => textAt(item));
  const text = separator === undefined || texts.includes(undefined) ? undefined : texts.join(separator);
  return text !== undefined && text.length > LENGTH_LIMIT ? undefined : text;
}

function unescape(content: string): string {
  return content.replace(
    /\\(?:u\{((?:10|[\da-f])?[\da-f]{1,4})\}|(.))/gi,
    (_, hex: string | undefined, other: string) =>
      hex ? String.fromCodePoint(parseInt(hex, 16)) : (ESCAPES[other] ?? other),
  );
}
