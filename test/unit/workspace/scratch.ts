import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Report } from '../../../server/src/engine/report';
import type { Finding } from '../../../server/src/rules/finding';
import type { FileTree } from '../../../server/src/text/file-tree';
import { isSettled } from '../../../server/src/workspace/cache/stamp';
import { Workspace } from '../../../server/src/workspace/workspace';

export type Files = Record<string, string | Uint8Array>;

const folders: string[] = [];
process.once('exit', () => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A temporary folder that lasts as long as the test run. */
export function scratchFolder(files: Files = {}): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'rootward-test-')));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Files): void {
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), content);
  }
}

export function emptyFiles(...names: string[]): Files {
  return Object.fromEntries(names.map((name) => [name, '']));
}

/** Every entry below a folder, with its mode and bytes. */
export function snapshot(folder: string, below = ''): Record<string, string> {
  const entries = fs.readdirSync(path.join(folder, below), { withFileTypes: true }).flatMap((entry) => {
    const file = path.posix.join(below, entry.name);
    const absolute = path.join(folder, file);
    if (entry.isDirectory()) return [[file, 'folder'], ...Object.entries(snapshot(folder, file))];
    if (entry.isSymbolicLink()) return [[file, `link to ${fs.readlinkSync(absolute)}`]];
    return [[file, `${(fs.statSync(absolute).mode & 0o777).toString(8)} ${fs.readFileSync(absolute, 'latin1')}`]];
  });
  return Object.fromEntries(entries);
}

/** A workspace whose findings come from `find`, in place of the rules. */
export function workspaceAt(root: string, find: (files: FileTree) => Finding[] = () => []): Workspace {
  const analyse = (files: FileTree): Report => ({
    findings: find(files),
    skipped: [],
    filesParsed: 0,
    traces: () => [],
    scaffoldChoices: () => [],
    scaffold: () => ({ kind: 'refused', title: 'Scaffold', reason: 'There is no app.' }),
  });
  return new Workspace(root, { analyse });
}

export function systemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** Waits until the cache would trust the stamp of everything in the folder. */
export async function settled(folder: string): Promise<string> {
  const names = ['', ...(fs.readdirSync(folder, { recursive: true }) as string[])];
  const all = names.map((name) => fs.lstatSync(path.join(folder, name)));
  while (!all.every((stats) => isSettled(stats, Date.now()))) await setTimeout(10);
  return folder;
}
