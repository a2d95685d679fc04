import fs from 'node:fs';
import type { FileContent } from '../text/file-tree';
import { decode, startsWith, type Decoded } from './encoding';
import { causeOf, isAbsence } from './system-error';

export type DiskFile = Decoded | Exclude<FileContent, { kind: 'text' }>;

const MEGABYTE = 1024 * 1024;
/** In megabytes. The YAML and XML libraries take hundreds of times a file's size in memory. */
const SIZE_LIMITS: readonly (readonly [RegExp, number])[] = [
  [/\.swift$/, 8],
  [/\.(?:pbxproj|xcproj|storyboard)$/, 64],
  [/\.ya?ml$/, 0.5],
];
const OTHER_SIZE_LIMIT = 2;
const BINARY_PLIST = Buffer.from('bplist0');
// Opening a named pipe would otherwise wait for a writer. Windows has no such flag.
const READ_FLAGS = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0);
// A buffer for each of thousands of files would keep the garbage collector busy.
const reused = Buffer.allocUnsafe(2 * MEGABYTE);

/** `beforeReading` is told of the very file that is then read. */
export function readDiskFile(absolutePath: string, beforeReading?: (stats: fs.Stats) => void): DiskFile {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(absolutePath, READ_FLAGS);
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) return { kind: 'unreadable', reason: 'it is not a regular file' };
    beforeReading?.(stats);
    return overSizeLimit(absolutePath, stats.size) ?? interpret(readBytes(descriptor, stats.size));
  } catch (error) {
    return isAbsence(error) ? { kind: 'missing' } : { kind: 'unreadable', reason: causeOf(error) };
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

export function overSizeLimit(file: string, size: number): (FileContent & { kind: 'unreadable' }) | undefined {
  const limit = SIZE_LIMITS.find(([pattern]) => pattern.test(file))?.[1] ?? OTHER_SIZE_LIMIT;
  return size > limit * MEGABYTE
    ? { kind: 'unreadable', reason: `it is larger than the limit of ${limit} MB` }
    : undefined;
}

/** Follows links. Undefined for whatever cannot be reached. */
export function statsOf(absolutePath: string): fs.Stats | undefined {
  try {
    return fs.statSync(absolutePath, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function realPathOf(absolutePath: string): string | undefined {
  try {
    return fs.realpathSync.native(absolutePath);
  } catch {
    return undefined;
  }
}

/** The result holds only until the next call. */
function readBytes(descriptor: number, size: number): Buffer {
  const bytes = size <= reused.length ? reused : Buffer.allocUnsafe(size);
  let length = 0;
  while (length < size) {
    const count = fs.readSync(descriptor, bytes, length, size - length, length);
    if (count === 0) break;
    length += count;
  }
  return bytes.subarray(0, length);
}

function interpret(bytes: Buffer): DiskFile {
  return startsWith(bytes, BINARY_PLIST) ? { kind: 'binary', bytes: Buffer.from(bytes) } : decode(bytes);
}
