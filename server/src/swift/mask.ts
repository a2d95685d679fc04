import { applyEdits, type TextEdit } from '../text/edit';
import { lineEnd } from '../text/lines';
import type { Span } from '../text/location';
import { classOf, isWordCode } from './characters';
import { both, holdsOn, holdsOnIOS, not, type Truth } from './condition';
import { scan } from './scanner';
import type { ConditionalRegion } from './syntax';

export interface MaskedText {
  /** As long as the source, so that every offset holds. */
  readonly code: string;
  /** `code` as the grammar gets it: in ASCII, with each literal and escaped name in the plainest spelling of its length. */
  readonly shape: string;
  readonly regions: readonly ConditionalRegion[];
}

interface Directive extends Span {
  readonly word: string;
}

interface OpenConditional {
  readonly group: number;
  readonly conditions: string[];
  start: number;
}

const DIRECTIVE = /#(if|elseif|else|endif)/y;
const STAND_INS = { word: 'Q', operator: '^', space: ' ' } as const;
const STRING_ENDINGS = { quote: '"', interpolation: '\\(', unclosed: '' } as const;
const OTHER_PLATFORMS = ['macOS', 'tvOS', 'watchOS', 'visionOS'];

/**
 * Blanks comments, `#if` directives and the branches that iOS does not compile. The grammar would otherwise split a
 * modifier chain at a postfix `#if`, without marking an error.
 */
export function maskForIOS(text: string): MaskedText {
  const comments: Span[] = [];
  const directives: Directive[] = [];
  const respelled: TextEdit[] = [];
  const fill = (start: number, end: number, head = '', tail = ''): void => {
    // Literals that touch can overlap in broken code.
    if (start < (respelled.at(-1)?.end ?? 0)) return;
    respelled.push({ start, end, text: head.padEnd(end - start - tail.length, 'x') + tail });
  };
  scan(text, {
    comment: (start, end) => comments.push({ start, end }),
    regex: fill,
    stringPart: (start, end, ending) => fill(start, end, text[start] === ')' ? ')' : '"', STRING_ENDINGS[ending]),
    escapedName: (start, end) => fill(start - 1, end + 1),
    hash: (start) => {
      DIRECTIVE.lastIndex = start;
      const [, word] = DIRECTIVE.exec(text) ?? [];
      const end = DIRECTIVE.lastIndex;
      if (word !== undefined && !isWordCode(text.charCodeAt(end))) directives.push({ word, start, end });
    },
  });
  const uncommented = blank(text, comments).replace(/\r\n/g, ' \n').replace(/\r/g, '\n');
  const hidden: Span[] = [];
  const regions: ConditionalRegion[] = [];
  const stack: OpenConditional[] = [];
  for (const { word, start, end } of directives) {
    const directiveEnd = word.endsWith('if') && word !== 'endif' ? conditionEnd(uncommented, end) : end;
    hidden.push({ start, end: directiveEnd });
    if (word === 'if') stack.push({ group: start, conditions: [], start });
    const open = stack.at(-1);
    if (!open) continue;
    if (word !== 'if') {
      const span = { start: open.start, end: start };
      const truth = branchTruth(open.conditions, holdsOnIOS);
      const excludes = OTHER_PLATFORMS.filter(
        (platform) => branchTruth(open.conditions, (condition) => holdsOn(platform, condition)) === false,
      );
      if (truth === false) hidden.push(span);
      else regions.push({ ...span, certain: truth === true, excludes, group: open.group });
    }
    if (word === 'endif') stack.pop();
    open.conditions.push(word === 'else' ? 'true' : uncommented.slice(end, directiveEnd));
    open.start = directiveEnd;
  }
  const plain = applyEdits(uncommented, respelled).replace(/[^ -~\n]/g, (character) =>
    character < '\x80' ? ' ' : STAND_INS[classOf(character)],
  );
  return { code: blank(uncommented, hidden), shape: blank(plain, hidden), regions };
}

/** Whether the last condition holds and none before it does. */
function branchTruth(conditions: readonly string[], holds: (condition: string) => Truth): Truth {
  const last = conditions.length - 1;
  return conditions.map((condition, index) => (index === last ? holds(condition) : not(holds(condition)))).reduce(both);
}

/** A condition goes on to the next line at an operator. */
function conditionEnd(text: string, from: number): number {
  const continues = /(?<=(?:&&|\|\|)[ \t]*)\s|\s*(?:&&|\|\|)/y;
  let end = lineEnd(text, from);
  for (continues.lastIndex = end; continues.test(text); continues.lastIndex = end) {
    end = lineEnd(text, continues.lastIndex);
  }
  return end;
}

function blank(text: string, spans: readonly Span[]): string {
  let result = '';
  for (const { start, end } of [...spans].sort((a, b) => a.start - b.start)) {
    if (end <= result.length) continue;
    result += text.slice(result.length, Math.max(start, result.length));
    result += text.slice(result.length, end).replace(/[^\r\n]+/g, (run) => ' '.repeat(run.length));
  }
  return result + text.slice(result.length);
}
