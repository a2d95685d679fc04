import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from '../text/draft';
import { Refusal } from '../text/refusal';
import { readDiskFile, realPathOf } from './disk-file';
import { encode, NEW_FILE_FORM } from './encoding';
import { isDependencyPath } from './folder-roles';
import { pathWithin, staysInside } from './relative-path';
import { causeOf } from './system-error';

/** A change as bytes. `file` is where it really lands, past any links. */
export interface PlannedWrite {
  readonly file: string;
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

/** Writes nothing. Throws a `Refusal` if any one of the changes cannot be made. */
export function planWrites(root: string, changes: readonly FileChange[]): PlannedWrite[] {
  const writes = changes.map((change) => planWrite(root, change));
  const twice = writes.find((write, index) => writes.findIndex(({ file }) => file === write.file) !== index);
  const clash = twice ?? rivalLinkAmong(root, writes);
  if (clash) throw cannotChange(clash.file, 'the fix reaches it under two names');
  return writes;
}

/** Where a write to `file` would land, relative to the workspace. Throws a `Refusal` if that is not ours to change. */
export function confine(root: string, file: string): string {
  if (!staysInside(file)) throw cannotChange(file, 'it lies outside the workspace');
  let existing = path.join(root, file);
  const rest: string[] = [];
  while (!hasEntry(existing) && existing !== path.dirname(existing)) {
    rest.unshift(path.basename(existing));
    existing = path.dirname(existing);
  }
  const realPath = realPathOf(existing);
  if (realPath === undefined) throw cannotChange(file, 'a symbolic link on its path leads nowhere');
  const realFile = pathWithin(realPathOf(root) ?? root, path.join(realPath, ...rest));
  if (realFile === undefined) throw cannotChange(file, 'a symbolic link leads it outside the workspace');
  if (/(^|\/)\.git(\/|$)/i.test(realFile)) throw cannotChange(file, 'it belongs to git');
  if (isDependencyPath(root, file) || isDependencyPath(root, realFile)) {
    throw cannotChange(file, 'it belongs to a dependency');
  }
  return realFile;
}

export function cannotChange(file: string, cause: string): Refusal {
  return new Refusal(`${file} cannot be changed, because ${cause}.`);
}

export const CHANGED_SINCE = 'it has changed since it was read';

function planWrite(root: string, change: FileChange): PlannedWrite {
  const file = confine(root, change.file);
  const absolutePath = path.join(root, file);
  const current = readDiskFile(absolutePath);
  if (current.kind === 'unreadable') throw cannotChange(change.file, current.reason);
  if (current.kind === 'binary') throw cannotChange(change.file, 'it is a binary property list');
  const existing = current.kind === 'text' ? current : undefined;
  if (existing?.text !== change.before) throw cannotChange(change.file, CHANGED_SINCE);
  try {
    // Renaming over a file would succeed even where its owner has locked it.
    if (existing) fs.accessSync(absolutePath, fs.constants.W_OK);
  } catch (error) {
    throw cannotChange(change.file, causeOf(error));
  }
  const form = existing?.form ?? NEW_FILE_FORM;
  const after = encode(change.after, form);
  if (!after) {
    throw cannotChange(change.file, `the new text does not fit its encoding, ${form.encoding}. Save it as UTF-8 first`);
  }
  return { file, before: existing && encode(existing.text, form), after };
}

/** A write to a file that an earlier one gives other content, through a hard link. */
function rivalLinkAmong(root: string, writes: readonly PlannedWrite[]): PlannedWrite | undefined {
  const contents = new Map<string, Buffer>();
  return writes.find(({ file, before, after }) => {
    const stats = before && fs.statSync(path.join(root, file), { bigint: true, throwIfNoEntry: false });
    if (!stats || stats.nlink < 2) return false;
    const identity = `${stats.dev} ${stats.ino}`;
    const earlier = contents.get(identity);
    contents.set(identity, after);
    return earlier?.equals(after) === false;
  });
}

function hasEntry(absolutePath: string): boolean {
  try {
    return fs.lstatSync(absolutePath, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
