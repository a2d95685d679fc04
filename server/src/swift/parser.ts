import type { Memo } from '../text/memo';
import { mergeConflictIn } from './conflict-markers';
import { LazyFile } from './lazy-file';
import { PARSE_LIMITS, PartReader } from './part-reader';
import type { SwiftFile } from './syntax';

export type ParseResult =
  { readonly kind: 'parsed'; readonly file: SwiftFile } | { readonly kind: 'skipped'; readonly reason: string };

/** Parses all of a file now. */
export function parseSwift(path: string, text: string, limits = PARSE_LIMITS): ParseResult {
  const conflict = mergeConflictIn(text);
  if (conflict !== undefined) return { kind: 'skipped', reason: conflict };
  const file = new LazyFile(path, text, new PartReader(text, limits));
  file.damageAt(file);
  return file.failure ? { kind: 'skipped', reason: file.failure.reason } : { kind: 'parsed', file };
}

/** Parses each declaration and body when it is first touched. */
export function openSwift(path: string, text: string, memo?: Memo): LazyFile {
  return new LazyFile(path, text, new PartReader(text, PARSE_LIMITS, memo));
}

/** Whether an edit leaves more syntax errors than it found. Only the declarations and bodies that differ are parsed. */
export function addsSyntaxError(before: string, after: string): boolean {
  if (mergeConflictIn(after) !== undefined) return true;
  const [old, edited] = [openSwift('', before).errorsByPart(), openSwift('', after).errorsByPart()];
  const errorsOnlyIn = (parts: typeof old, others: typeof old): number =>
    [...parts].reduce((sum, [text, count]) => sum + (others.has(text) ? 0 : count()), 0);
  const errors = errorsOnlyIn(edited, old);
  return errors > 0 && errors > errorsOnlyIn(old, edited);
}
