import type { Span } from '../text/location';

/** A stretch of a file or of a type's members that the grammar can read by itself: one declaration, or a few short ones. */
export interface Piece extends Span {
  /** What lies between the braces of the piece's declaration, where that is read apart from it. */
  readonly inside?: Inside;
}

export interface Inside extends Span {
  readonly field: 'members' | 'body' | 'getter';
}

/** Below these lengths, a parse of its own costs more than it can save. */
const SHORTEST_INSIDE = 60;
const LONGEST_RUN = 400;
const DEEPEST_TYPE = 32;

const ATTRIBUTE = /@[\w.]+(?:<[^\n>]*>)?/y;
const MODIFIER =
  /(?:(?:public|private|fileprivate|internal|package|open|static|final|override|required|convenience|lazy|weak|unowned|dynamic|optional|indirect|(?:non)?mutating|(?:non)?isolated|distributed|consuming|borrowing|(?:pre|post|in)fix)(?:\(\w+\))?|class(?=\s+(?:func|var|let|subscript|override|final|public|private|fileprivate|internal|open|dynamic|nonisolated)\b))\s+/y;
const KEYWORD =
  /(?:struct|class|enum|extension|protocol|typealias|func|init|deinit|subscript|var|let|case|import)\b|actor(?= +\w)|#[A-Z]\w*/y;
const CONDITION = /(?:if|guard|while|for)\b/y;
const ACCESSOR = /\s*(?:@|(?:(?:non)?mutating|get|set|willSet|didSet|init|_modify|_read|unsafe\w*Address)\b)/y;
const CONTINUED = ',:=&.';
const FIELDS: Readonly<Record<string, Inside['field']>> = {
  struct: 'members',
  class: 'members',
  enum: 'members',
  extension: 'members',
  actor: 'members',
  func: 'body',
  init: 'body',
  var: 'getter',
};

/**
 * Cuts a file's `shape`, or the members of a type that lies `depth` types deep, into pieces without the grammar. Where
 * brackets do not pair up, the rest stays one piece.
 */
export function piecesOf(shape: string, { start: from, end: limit }: Span, depth: number): Piece[] {
  const pieces: Piece[] = [];
  let start = skipSpace(shape, from);
  let end = start;
  let field: Inside['field'] | undefined;
  let isInCondition = false;
  let isLineStart = true;
  const close = (next: number, inside?: Inside): void => {
    if (end > start) add(pieces, inside ? { start, end, inside } : { start, end });
    start = end = next;
  };
  for (let at = start; at < limit;) {
    const character = shape.charAt(at);
    if (character <= ' ') {
      isLineStart ||= character === '\n';
      at++;
    } else if (isLineStart) {
      isLineStart = false;
      if (isInCondition || (end > start && CONTINUED.includes(shape.charAt(end - 1)))) continue;
      isInCondition = matchEnd(CONDITION, shape, at) !== undefined;
      const head = headAt(shape, at, limit);
      if (head.keyword !== undefined) close(at);
      if (head.keyword !== undefined || isInCondition) field = FIELDS[head.keyword ?? ''];
      if (head.end > at) at = end = head.end;
    } else if (character === '{' || character === '(' || character === '[') {
      const closer = closerOf(shape, at, limit);
      if (closer === undefined) return [...pieces, { start, end: limit }];
      const inside = character === '{' ? insideOf(shape, { start: at + 1, end: closer }, field, depth) : undefined;
      at = end = closer + 1;
      if (character !== '{') continue;
      field = undefined;
      isInCondition = false;
      if (!inside) continue;
      at = skipSpace(shape, shape[at] === ';' ? at + 1 : at);
      close(at, inside);
      isLineStart = true;
    } else {
      if (character === '=' && field === 'getter') field = undefined;
      if (character === ';') field = undefined;
      end = ++at;
    }
  }
  close(limit);
  return pieces;
}

function add(pieces: Piece[], piece: Piece): void {
  const last = pieces.at(-1);
  if (last && !last.inside && !piece.inside && piece.end - last.start <= LONGEST_RUN)
    pieces[pieces.length - 1] = { start: last.start, end: piece.end };
  else pieces.push(piece);
}

function insideOf(shape: string, span: Span, field: Inside['field'] | undefined, depth: number): Inside | undefined {
  if (!field || span.end - span.start < SHORTEST_INSIDE) return undefined;
  if (field === 'members') return depth < DEEPEST_TYPE ? { ...span, field } : undefined;
  return field === 'getter' && matchEnd(ACCESSOR, shape, span.start) !== undefined ? undefined : { ...span, field };
}

/** Reads attributes and modifiers, and the keyword after them if they lead a declaration. */
function headAt(shape: string, start: number, limit: number): { readonly end: number; readonly keyword?: string } {
  for (let at = start, end = start; ; at = skipSpace(shape, end)) {
    const name = shape[at] === '@' ? matchEnd(ATTRIBUTE, shape, at) : undefined;
    const closer = name !== undefined && shape[name] === '(' ? closerOf(shape, name, limit) : undefined;
    const next = closer === undefined ? (name ?? matchEnd(MODIFIER, shape, at)) : closer + 1;
    if (next === undefined) {
      const keywordEnd = matchEnd(KEYWORD, shape, at);
      return keywordEnd === undefined ? { end } : { end: keywordEnd, keyword: shape.slice(at, keywordEnd) };
    }
    end = next;
  }
}

const BRACKETS = { '{': /[{}]/g, '(': /[()]/g, '[': /[[\]]/g };

/** Counts one kind of bracket, so that a parenthesis left open in a body harms only that body. */
function closerOf(shape: string, opener: number, limit: number): number | undefined {
  const bracket = shape[opener] as keyof typeof BRACKETS;
  const pattern = BRACKETS[bracket];
  let open = 0;
  for (pattern.lastIndex = opener; pattern.test(shape) && pattern.lastIndex <= limit;) {
    open += shape[pattern.lastIndex - 1] === bracket ? 1 : -1;
    if (open === 0) return pattern.lastIndex - 1;
  }
  return undefined;
}

function matchEnd(pattern: RegExp, shape: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(shape) ? pattern.lastIndex : undefined;
}

const SPACE = /\s*/y;

function skipSpace(shape: string, from: number): number {
  return matchEnd(SPACE, shape, from) ?? from;
}
