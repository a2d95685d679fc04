import { isUtf8 } from 'node:buffer';

/** A file that a fix edits, as the editor holds it and as the disk does. */
export interface FileState {
  readonly text: string;
  /** Undefined for a file that has never been saved. */
  readonly bytes: Uint8Array | undefined;
  readonly isWritable: boolean;
}

/** Why saving the file with the fix in it would fail or lose something, as a clause to follow its name. */
export function obstacleIn({ text, bytes, isWritable }: FileState, plannedOn: string): string | undefined {
  if (!isWritable) return 'is read-only';
  if (bytes && text.includes('\ufffd') && !isUtf8(bytes)) {
    return 'is not in the encoding that VS Code read it with, and saving it would lose characters. Choose its encoding with “Change File Encoding”, or run `rootward fix --unsafe`';
  }
  return isSameText(text, plannedOn) ? undefined : 'has changed since the fix was planned. Ask for the fix again';
}

/** VS Code gives all lines of a file one kind of end when it opens it, and never a lone CR. */
export function losesLineEnds(bytes: Uint8Array | undefined): boolean {
  const withoutUtf16Zeros = Buffer.from(bytes ?? [])
    .toString('latin1')
    .replaceAll('\0', '');
  const kinds = new Set(withoutUtf16Zeros.match(/\r\n?|\n/g));
  return kinds.size > 1 || kinds.has('\r');
}

/** Whether a file's text in the editor is older than its bytes. Only ASCII is compared, since the encoding is unknown. */
export function isBehindDisk(text: string, bytes: Uint8Array | undefined): boolean {
  if (!bytes || !isUtf8(bytes) || bytes.includes(0)) return false;
  const ascii = (any: string): string => withLineFeeds(any).replace(/[^\t\n -~]/g, '');
  return ascii(text) !== ascii(Buffer.from(bytes).toString());
}

export function isSameText(a: string, b: string): boolean {
  return withLineFeeds(a) === withLineFeeds(b);
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
