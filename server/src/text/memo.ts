/**
 * Keeps answers for a later run of the same build. A value must be plain data (objects, arrays, maps, sets and typed
 * arrays, but no function or class), and must not be changed once it is kept.
 */
export interface Memo {
  recall(key: string): unknown;
  keep(key: string, value: unknown): void;
}

/** Lasts as long as its file is unchanged. */
export interface FileMemo extends Memo {
  /** Differs for each state of the file on disk. */
  readonly stamp: string;
}

/** For an answer that depends on nothing but the file's path and text. Where it is recalled, the file is not even read. */
export function memoised<Answer>(
  content: { readonly text: string; readonly memo?: Memo },
  key: string,
  ask: (text: string) => Answer,
): Answer {
  const known = content.memo?.recall(key);
  if (known !== undefined) return known as Answer;
  const answer = ask(content.text);
  content.memo?.keep(key, answer);
  return answer;
}

/** The table's answer for `key`, which `ask` gives the first time. */
export function kept<Key, Answer>(
  table: { get(key: Key): Answer | undefined; has(key: Key): boolean; set(key: Key, answer: Answer): unknown },
  key: Key,
  ask: () => Answer,
): Answer {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as Answer;
  const answer = ask();
  table.set(key, answer);
  return answer;
}
