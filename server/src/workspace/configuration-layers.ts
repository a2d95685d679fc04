import path from 'node:path';
import type { Configuration } from '../engine/configuration';
import type { FileContent, FileTree } from '../text/file-tree';
import { kept } from '../text/memo';
import {
  CONFIGURATION_NAMES,
  isConfigurationName,
  loadConfiguration,
  type ConfigurationProblem,
  type LoadedConfiguration,
} from './configuration-file';
import { statsOf } from './disk-file';
import { childPath, isAtOrBelow, pathWithin, staysInside } from './relative-path';

/** A configuration file, and where it stands. */
interface Layer extends LoadedConfiguration {
  /** What it applies to; empty for the whole workspace. */
  readonly folder: string;
  /** Takes a path of the workspace. */
  excludes(file: string): boolean;
}

/** The configuration files that bear on a workspace, each laid over those of the folders around it. */
export class ConfigurationLayers {
  private readonly loaded = new WeakMap<FileContent, LoadedConfiguration>();
  /** The workspace's own folder and those above it in its repository, the outermost first. */
  private readonly enclosing: readonly string[];
  private readonly chosen: string | undefined;

  /** `chosenFile` is read in place of all others. */
  constructor(
    private readonly root: string,
    chosenFile?: string,
  ) {
    this.enclosing = foldersUpToRepository(root).map((folder) => relativeTo(root, folder));
    this.chosen = chosenFile && relativeTo(root, chosenFile);
  }

  /** Whether a path that leaves the workspace names a file of the configuration. */
  admits(file: string): boolean {
    const { dir, base } = path.posix.parse(file);
    return file === this.chosen || (isConfigurationName(base) && this.enclosing.includes(dir));
  }

  load(files: FileTree): LoadedConfiguration {
    if (this.chosen !== undefined) return combine([{ ...this.layerOf(files, this.chosen), folder: '' }], []);
    const layers: Layer[] = [];
    const clashes: ConfigurationProblem[] = [];
    for (const folder of [...this.enclosing, ...nestedFolders(files)]) {
      if (staysInside(folder) && folder !== '' && layers.some((layer) => layer.excludes(`${folder}/`))) continue;
      const [file, rival] = CONFIGURATION_NAMES.map((name) => childPath(folder, name)).filter(
        (candidate) => files.read(candidate).kind !== 'missing',
      );
      if (file !== undefined) layers.push(this.layerOf(files, file));
      if (rival !== undefined) {
        const message = `This file is not read, because ${CONFIGURATION_NAMES[0]} is beside it. Keep one of the two.`;
        clashes.push({ location: { file: rival, start: 0, end: 0 }, message });
      }
    }
    return combine(layers, clashes);
  }

  private layerOf(files: FileTree, file: string): Layer {
    const content = files.read(file);
    const loaded = kept(this.loaded, content, () => loadConfiguration(file, content));
    const { isExcluded } = loaded.configuration;
    const { dir } = path.posix.parse(file);
    if (dir !== '' && staysInside(dir)) {
      const excludes = (inner: string): boolean =>
        isAtOrBelow(dir, inner) ? isExcluded(inner.slice(dir.length + 1)) : file === this.chosen && isExcluded(inner);
      return { ...loaded, folder: dir, excludes };
    }
    const wayDown = pathWithin(path.resolve(this.root, dir), this.root) ?? '';
    // Whoever opens a folder that is excluded from above has overruled that.
    const isOverruled = wayDown !== '' && isExcluded(`${wayDown}/`);
    return { ...loaded, folder: '', excludes: (inner) => !isOverruled && isExcluded(childPath(wayDown, inner)) };
  }
}

/** `layers` has a folder's before those inside it. */
function combine(layers: readonly Layer[], clashes: readonly ConfigurationProblem[]): LoadedConfiguration {
  const everywhere = layers.filter(({ folder }) => folder === '').map(({ configuration }) => configuration);
  const configuration: Configuration = {
    levels: new Map(everywhere.flatMap(({ levels }) => [...levels])),
    presenters: everywhere.flatMap(({ presenters }) => presenters),
    nested: layers
      .filter(({ folder }) => folder !== '')
      .map(({ folder, configuration: { levels, presenters } }) => ({ folder, levels, presenters }))
      .reverse(),
    isExcluded: (file) => layers.some((layer) => layer.excludes(file)),
  };
  return { configuration, problems: [...layers.flatMap(({ problems }) => problems), ...clashes] };
}

function nestedFolders(files: FileTree): string[] {
  const folders = files
    .paths()
    .filter((file) => CONFIGURATION_NAMES.some((name) => file.endsWith(`/${name}`)) && !files.isDependency(file))
    .map((file) => path.posix.dirname(file));
  return [...new Set(folders)].sort();
}

/** Outside a repository, what lies above a folder has nothing to do with it. */
export function foldersUpToRepository(root: string): string[] {
  const folders: string[] = [];
  for (let folder = root; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    folders.unshift(folder);
    if (statsOf(path.join(folder, '.git'))) return folders;
  }
  return [root];
}

function relativeTo(root: string, target: string): string {
  return path.relative(root, target).split(path.sep).join('/');
}
