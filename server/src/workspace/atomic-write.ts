import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from '../text/draft';
import { Refusal } from '../text/refusal';
import {
  digest,
  digestOfFile,
  parseJournal,
  pathsOf,
  removeIfPresent,
  removeSpareFiles,
  rollBack,
  type Journal,
} from './journal';
import { CLOSED_JOURNAL, hasJournal, OPEN_JOURNAL } from './journal-files';
import { linkOriginal, returnToOriginal } from './original-file';
import { cannotChange, CHANGED_SINCE, planWrites, type PlannedWrite } from './planned-write';
import { causeOf, codeOf } from './system-error';

export type Recovery =
  | { readonly kind: 'none' }
  | { readonly kind: 'busy' }
  | { readonly kind: 'undone'; readonly changedSince: readonly string[] };

/** No write takes this long, so an older journal's process id has passed to some other program. */
const LONGEST_WRITE_MS = 60_000;

/** Makes all of the changes, or throws a `Refusal` and leaves the files as they were. */
export function writeAtomically(root: string, changes: readonly FileChange[]): void {
  const writes = planWrites(root, changes);
  if (writes.length === 0) return;
  const journal = journalFor(root, writes);
  openJournal(root, journal);
  try {
    carryOut(root, journal, writes);
  } catch (error) {
    undo(root, journal, causeOf(error));
    throw error;
  }
  try {
    tidy(root, journal);
  } catch {
    // The write is final, and the closed journal has the next run tidy up.
  }
}

/** Undoes a write that was interrupted, and tidies up after one that was final. */
export function recover(root: string): Recovery {
  try {
    if (hasJournal(root, CLOSED_JOURNAL)) tidy(root, readJournal(root, CLOSED_JOURNAL));
    if (!hasJournal(root, OPEN_JOURNAL)) return { kind: 'none' };
    const journal = readJournal(root, OPEN_JOURNAL);
    if (journal && isUnderWay(root, journal)) return { kind: 'busy' };
    const changedSince = journal ? rollBack(root, journal) : [];
    removeIfPresent(path.join(root, OPEN_JOURNAL));
    return { kind: 'undone', changedSince };
  } catch (error) {
    throw new Refusal(`An interrupted fix, listed in ${OPEN_JOURNAL}, cannot be undone: ${causeOf(error)}`);
  }
}

function journalFor(root: string, writes: readonly PlannedWrite[]): Journal {
  const folders = new Set<string>();
  for (const { file } of writes) {
    for (const { index } of file.matchAll(/\//g)) {
      if (!fs.existsSync(path.join(root, file.slice(0, index)))) folders.add(file.slice(0, index));
    }
  }
  return {
    processId: process.pid,
    token: randomBytes(6).toString('hex'),
    folders: [...folders],
    entries: writes.map(({ file, before, after }) => ({
      file,
      before: before && digest(before),
      after: digest(after),
    })),
  };
}

/** Creating the journal is also the lock. */
function openJournal(root: string, journal: Journal): void {
  const journalPath = path.join(root, OPEN_JOURNAL);
  try {
    createFile(journalPath, Buffer.from(JSON.stringify(journal)));
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw new Refusal(`Another run is changing this folder: ${OPEN_JOURNAL} exists.`);
    removeIfPresent(journalPath);
    throw cannotChange(root, causeOf(error));
  }
}

function carryOut(root: string, journal: Journal, writes: readonly PlannedWrite[]): void {
  for (const folder of journal.folders) step(folder, () => fs.mkdirSync(path.join(root, folder)));
  for (const [index, entry] of journal.entries.entries()) {
    const { target, staged, saved } = pathsOf(root, journal, entry);
    const { before, after } = writes[index] as PlannedWrite;
    step(entry.file, () => {
      const original = before && fs.statSync(target);
      createFile(staged, after, original);
      if (!before || !original || linkOriginal(target, saved)) return;
      createFile(saved, before, original);
      fs.utimesSync(saved, original.atime, original.mtime);
    });
  }
  for (const entry of journal.entries) {
    const { target, staged } = pathsOf(root, journal, entry);
    step(entry.file, () => {
      if (digestOfFile(target) !== entry.before) throw new Error(CHANGED_SINCE);
      fs.renameSync(staged, target);
    });
  }
  step(OPEN_JOURNAL, () => fs.renameSync(path.join(root, OPEN_JOURNAL), path.join(root, CLOSED_JOURNAL)));
}

function step(file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw cannotChange(file, causeOf(error));
  }
}

function createFile(absolutePath: string, bytes: Buffer, like?: fs.Stats): void {
  const descriptor = fs.openSync(absolutePath, 'wx', like ? 0o600 : 0o666);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (like) takeOwnerAndMode(descriptor, like);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function takeOwnerAndMode(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch (error) {
    // Only the superuser may give a file away.
    if (codeOf(error) !== 'EPERM') throw error;
  }
  fs.fchmodSync(descriptor, mode & 0o7777);
}

function undo(root: string, journal: Journal, failure: string): void {
  try {
    rollBack(root, journal);
    removeIfPresent(path.join(root, OPEN_JOURNAL));
  } catch (error) {
    throw new Refusal(`${failure} Undoing the other changes failed too (${causeOf(error)}); the next run tries again.`);
  }
}

function tidy(root: string, journal: Journal | undefined): void {
  if (journal) {
    for (const entry of journal.entries) returnToOriginal(pathsOf(root, journal, entry), entry.after);
    removeSpareFiles(root, journal);
  }
  removeIfPresent(path.join(root, CLOSED_JOURNAL));
}

function readJournal(root: string, name: string): Journal | undefined {
  return parseJournal(fs.readFileSync(path.join(root, name), 'utf8'));
}

function isUnderWay(root: string, { processId }: Journal): boolean {
  const age = Date.now() - fs.statSync(path.join(root, OPEN_JOURNAL)).mtimeMs;
  if (processId === process.pid || age > LONGEST_WRITE_MS) return false;
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
