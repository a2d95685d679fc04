import fs from 'node:fs';
import { digest, digestOfFile } from './journal';
import { isAbsence } from './system-error';

// Hard links, extended attributes and access lists belong to the file itself, and a rename puts another in its place.
// So the original is kept under a spare name, takes the new content there, and is renamed back: no reader of the
// file's name ever sees it half written.

/** False on a disk that has no hard links. */
export function linkOriginal(target: string, saved: string): boolean {
  try {
    fs.linkSync(target, saved);
    return true;
  } catch {
    return false;
  }
}

/** For a write that is final, and has given `target` the digest `after`. It can be repeated from any point. */
export function returnToOriginal({ target, saved }: Record<'target' | 'saved', string>, after: string): void {
  const original = fs.lstatSync(saved, { throwIfNoEntry: false });
  if (!original?.isFile()) return;
  try {
    const bytes = fs.readFileSync(target);
    if (digest(bytes) !== after) return;
    overwrite(saved, bytes);
    if (digestOfFile(target) === after) fs.renameSync(saved, target);
  } catch (error) {
    // The content is in place. It is worth another try only where other names still lack it.
    if (original.nlink > 1 && !isAbsence(error)) throw error;
  }
}

function overwrite(absolutePath: string, bytes: Buffer): void {
  const descriptor = fs.openSync(absolutePath, 'r+');
  try {
    fs.writeFileSync(descriptor, bytes);
    fs.ftruncateSync(descriptor, bytes.length);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
