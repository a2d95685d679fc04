import { classOf } from './characters';

const OPERATOR_CHARACTERS = '=-+!*%<>&|^~?';
const OPENERS = '([{,;:';
/** An operand on the same line, or the keyword of an operator's declaration. */
const BEFORE_OPERATOR =
  /(?:[\w)\]"`](?<!(?<![.\w])(?:return|try|await|unsafe|throw|yield|case|in|if|guard|while|switch|where|else|repeat))[ \t]+|\b(?:func|operator)\s+)$/;
/** Whether a slash opens a literal depends on the rest of its line, which must not be read again for each of thousands. */
const LONGEST_BARE_LITERAL = 2000;

/** The end of the regex literal whose opening slash is at `slash`, after that many `#`. Undefined where none opens there. */
export function regexLiteralEnd(text: string, slash: number, hashes: number): number | undefined {
  if (hashes > 0) return extendedLiteralEnd(text, slash, `/${'#'.repeat(hashes)}`);
  return startsOperand(text, slash) ? bareLiteralEnd(text, slash) : undefined;
}

/** One that is never closed ends with its line, or with the text if it is the multi-line kind. */
function extendedLiteralEnd(text: string, slash: number, closing: string): number {
  let first = slash + 1;
  while (text[first] === ' ' || text[first] === '\t') first++;
  const isMultiline = isLineBreak(text[first]);
  for (let at = slash + 1; at < text.length; at++) {
    if (text.startsWith(closing, at)) return at + closing.length;
    if (!isMultiline && isLineBreak(text[at])) return at;
    if (text[at] === '\\' && !isLineBreak(text[at + 1])) at++;
  }
  return text.length;
}

/** As in Swift's lexer, a slash is an operator if a space lies just inside either end, or a parenthesis closes unopened. */
function bareLiteralEnd(text: string, slash: number): number | undefined {
  if (isSpace(text[slash + 1])) return undefined;
  let [groups, classes] = [0, 0];
  let endsInSpace = false;
  for (let at = slash + 1; at < Math.min(text.length, slash + LONGEST_BARE_LITERAL); at++) {
    const character = text[at];
    if (isLineBreak(character)) return undefined;
    if (character === '/') return endsInSpace || text[at + 1] === '/' || text[at + 1] === '*' ? undefined : at + 1;
    endsInSpace = character === ' ' || character === '\t';
    if (character === '\\' && !isLineBreak(text[at + 1])) at++;
    else if (character === '[') classes++;
    else if (character === ']' && classes > 0) classes--;
    else if (character === '(' && classes === 0) groups++;
    else if (character === ')' && classes === 0 && --groups < 0) return undefined;
  }
  return undefined;
}

/** Whether the slash, with any operator characters before it, is not bound to what stands on its left. */
function startsOperand(text: string, slash: number): boolean {
  let start = slash;
  while (start > 0 && OPERATOR_CHARACTERS.includes(text.charAt(start - 1))) start--;
  if (start === 0 || OPENERS.includes(text.charAt(start - 1))) return true;
  if (start === slash && text.endsWith('*/', start)) return true;
  return isSpace(text[start - 1]) && !BEFORE_OPERATOR.test(text.slice(Math.max(0, start - 20), start));
}

function isSpace(character = ' '): boolean {
  return character <= ' ' || (character > '\x7f' && classOf(character) === 'space');
}

function isLineBreak(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}
