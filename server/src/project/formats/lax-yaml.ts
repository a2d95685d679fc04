import type { Document, YAMLError } from 'yaml';
import { yamlLibrary } from './libraries';

type LexerStep = (this: LexerState) => Generator<string, unknown>;

/** The library has no option for this, so it takes two of its lexer's private steps. A test shows if they change. */
interface LexerState {
  indentNext: number;
  parseFlowCollection: LexerStep;
  parseQuotedScalar: LexerStep;
}

/**
 * Reads YAML as libyaml does, which XcodeGen and xtool use: between brackets or quotes a line may have any indentation,
 * and a comment needs no space before it.
 */
export function parseLikeLibyaml(text: string): {
  document: Document.Parsed | undefined;
  error: YAMLError | undefined;
} {
  const { Composer, Lexer, Parser, YAMLParseError } = yamlLibrary();
  const lexer = new Lexer();
  const state = lexer as unknown as LexerState;
  state.parseFlowCollection = ignoringIndentation(state.parseFlowCollection);
  state.parseQuotedScalar = ignoringIndentation(state.parseQuotedScalar);

  const parser = new Parser();
  const tokens = [...lexer.lex(text)].flatMap((lexeme) => [...parser.next(lexeme)]).concat([...parser.end()]);
  const [document, second] = new Composer({ schema: 'failsafe', uniqueKeys: false }).compose(tokens, true, text.length);
  const error = document?.errors.find(({ message }) => !message.startsWith('Comments must be separated'));
  const start = second?.range[0] ?? 0;
  return {
    document,
    error: error ?? (second && new YAMLParseError([start, start], 'MULTIPLE_DOCS', 'it holds more than one document')),
  };
}

function ignoringIndentation(step: LexerStep): LexerStep {
  return function* () {
    const { indentNext } = this;
    this.indentNext = 0;
    const next = yield* step.call(this);
    this.indentNext = indentNext;
    return next;
  };
}
