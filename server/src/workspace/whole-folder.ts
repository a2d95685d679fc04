import fs from 'node:fs';
import path from 'node:path';
import type { FolderContent, SkippedFile } from '../text/file-tree';
import { realPathOf, statsOf } from './disk-file';
import { definesProject, isListedName, isOutputName, isSignOfOutput } from './folder-roles';
import { childPath, isAtOrBelow, pathWithin, staysInside } from './relative-path';
import { BROKEN_LINK, type Listing } from './scan';
import { causeOf, isAbsence } from './system-error';

/** A build knows nothing of git, and follows every link. Only the places where the scan did otherwise are read again. */
export function wholeFolder(root: string, listing: Listing, folder: string): FolderContent {
  const absolute = (file: string): string => path.join(root, file);
  const realPath = staysInside(folder) && statsOf(absolute(folder))?.isDirectory() && realPathOf(absolute(folder));
  if (!realPath) return { kind: 'missing' };
  const realRoot = realPathOf(root) ?? root;
  const unlisted: string[] = [];
  const links: { path: string; target: string }[] = [];
  const unreadable: SkippedFile[] = [];
  const explored = new Set<string>();

  function entriesOf(current: string): fs.Dirent[] | undefined {
    try {
      return fs.readdirSync(absolute(current), { withFileTypes: true });
    } catch (error) {
      if (!isAbsence(error)) unreadable.push({ file: current, reason: causeOf(error) });
      return undefined;
    }
  }

  function enter(current: string, real: string | undefined): void {
    if (real === undefined || explored.has(real) || pathWithin(real, realRoot) !== undefined) return;
    explored.add(real);
    const target = listing.visited.get(real);
    if (target === undefined) explore(current);
    else if (target !== current) links.push({ path: current, target });
  }

  function explore(current: string): void {
    const entries = entriesOf(current) ?? [];
    if (current !== '' && entries.some(({ name }) => isSignOfOutput(name))) return;
    const isBesideProject = current === '' || entries.some(({ name }) => definesProject(name));
    for (const entry of entries) {
      const child = childPath(current, entry.name);
      const target = entry.isSymbolicLink() ? statsOf(absolute(child)) : entry;
      if (!target) {
        if (/^[^.]+$|\.swift$/.test(entry.name)) unreadable.push({ file: child, reason: BROKEN_LINK });
      } else if (target.isDirectory()) {
        if (!isOutputName(entry.name, isBesideProject)) enter(child, realPathOf(absolute(child)));
      } else if (isListedName(entry.name) && !listing.files.has(child)) unlisted.push(child);
    }
  }

  if (listing.visited.get(realPath) === folder) {
    for (const current of listing.irregular) if (isAtOrBelow(folder, current)) explore(current);
  } else enter(folder, realPath);
  const isEmpty = unreadable.length === 0 && entriesOf(folder)?.every(({ name }) => name === '.DS_Store');
  return isEmpty ? { kind: 'empty' } : { kind: 'folder', unlisted: unlisted.sort(), links, unreadable };
}
