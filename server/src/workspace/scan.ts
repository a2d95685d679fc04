import fs from 'node:fs';
import path from 'node:path';
import type { SkippedFile } from '../text/file-tree';
import { realPathOf, statsOf } from './disk-file';
import {
  checkoutsBelow,
  definesProject,
  isDependencyPath,
  isListedName,
  isOutputName,
  isSignOfOutput,
  isXcodeBundle,
} from './folder-roles';
import { isIgnored, rulesAbove, withIgnoreFileOf, type IgnoreRules } from './ignore-rules';
import { childPath, pathWithin } from './relative-path';
import { causeOf, isAbsence } from './system-error';

export interface Listing {
  readonly files: ReadonlySet<string>;
  /** Build output and ignored folders. */
  readonly passedOver: ReadonlySet<string>;
  readonly unreadable: readonly SkippedFile[];
  /** The name under which each folder was searched, by its real path. */
  readonly visited: ReadonlyMap<string, string>;
  /** Folders that could not be read, or that hold a link or something that git ignores. */
  readonly irregular: ReadonlySet<string>;
}

export const BROKEN_LINK = 'its symbolic link leads nowhere';

interface Folder {
  readonly path: string;
  readonly realPath: string;
  /** Undefined inside dependencies and Xcode's bundles, which are listed whatever git is told. */
  readonly rules: IgnoreRules | undefined;
}

/** Finds the files below a folder, one folder a step, so that a caller can pause in between. */
export class Scan implements Listing {
  readonly files = new Set<string>();
  readonly passedOver = new Set<string>();
  readonly unreadable: SkippedFile[] = [];
  readonly visited = new Map<string, string>();
  readonly irregular = new Set<string>();
  private readonly realRoot: string;
  private readonly pending: Folder[];
  /** Followed last, so that a folder is listed once, and under its own name if it has one here. */
  private readonly links: Folder[] = [];

  constructor(private readonly root: string) {
    this.realRoot = realPathOf(root) ?? root;
    this.pending = [{ path: '', realPath: this.realRoot, rules: rulesAbove(root) }];
  }

  /** False once nothing is left. */
  step(): boolean {
    const folder = this.pending.pop() ?? this.links.shift();
    if (!folder) return false;
    if (this.visited.has(folder.realPath)) return true;
    this.visited.set(folder.realPath, folder.path);
    const entries = this.entriesOf(folder.path);
    if (folder.path !== '' && entries.some(({ name }) => isSignOfOutput(name))) this.passOver(folder.path);
    else this.list(folder, entries);
    return true;
  }

  private list(folder: Folder, entries: readonly fs.Dirent[]): void {
    const hasIgnoreFile = entries.some(({ name }) => name === '.gitignore');
    const rules = folder.rules && hasIgnoreFile ? withIgnoreFileOf(this.root, folder.path, folder.rules) : folder.rules;
    const isBesideProject = folder.path === '' || entries.some(({ name }) => definesProject(name));
    for (const entry of entries) {
      const { name } = entry;
      const child = childPath(folder.path, name);
      const target = entry.isSymbolicLink() ? statsOf(path.join(this.root, child)) : entry;
      if (target !== entry) this.irregular.add(folder.path);
      if (!target?.isDirectory()) {
        if (!isListedName(name)) continue;
        if (rules && name !== 'Package.resolved' && isIgnored(rules, child)) this.irregular.add(folder.path);
        else if (target) this.files.add(child);
        else this.unreadable.push({ file: child, reason: BROKEN_LINK });
        continue;
      }
      const isExempt = isXcodeBundle(name) || (name === 'Pods' && isDependencyPath(this.root, child));
      const innerRules = isExempt ? undefined : rules;
      if (isOutputName(name, isBesideProject)) this.passOver(child);
      else if (innerRules && isIgnored(innerRules, `${child}/`)) {
        this.irregular.add(folder.path);
        this.passOver(child);
      } else if (entry.isSymbolicLink()) this.follow(child, innerRules);
      else this.pending.push({ path: child, realPath: folder.realPath + path.sep + name, rules: innerRules });
    }
  }

  private passOver(folder: string): void {
    this.passedOver.add(folder);
    const name = path.posix.basename(folder);
    if (name.endsWith('.xcassets')) return;
    this.follow(`${folder}/${checkoutsBelow(name)}`, undefined);
    if (name !== 'DerivedData') return;
    for (const project of this.entriesOf(folder)) {
      this.follow(`${folder}/${project.name}/${checkoutsBelow(project.name)}`, undefined);
    }
  }

  private follow(folder: string, rules: IgnoreRules | undefined): void {
    const absolutePath = path.join(this.root, folder);
    const realPath = statsOf(absolutePath) && realPathOf(absolutePath);
    if (realPath === undefined) return;
    const leadsBackUp = pathWithin(realPath, this.realRoot) !== undefined;
    if (!leadsBackUp) this.links.push({ path: folder, realPath, rules });
  }

  private entriesOf(folder: string): fs.Dirent[] {
    try {
      return fs.readdirSync(path.join(this.root, folder), { withFileTypes: true });
    } catch (error) {
      this.irregular.add(folder);
      if (!isAbsence(error)) this.unreadable.push({ file: folder === '' ? '.' : folder, reason: causeOf(error) });
      return [];
    }
  }
}
