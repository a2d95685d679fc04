import { folderOf } from '../project/paths';
import type { FileTree } from '../text/file-tree';
import { kept } from '../text/memo';

/** Swift of a module that the app imports, which lies in the workspace and could not be tied to the target. */
export interface UnlinkedSource {
  readonly module: string;
  readonly path: string;
}

/** A computed package manifest hides its targets, but a module's folder nearly always has the module's name. */
export function unlinkedSources(
  files: FileTree,
  modules: readonly string[],
  isMember: (path: string) => boolean,
): UnlinkedSource[] {
  if (modules.length === 0) return [];
  const moduleByFolder = new Map<string, string | undefined>();
  const outsiders = files
    .paths()
    .filter((path) => path.endsWith('.swift') && !isMember(path) && !files.isDependency(path));
  return outsiders.flatMap((path) => {
    const folder = folderOf(path);
    const module = kept(moduleByFolder, folder, () => folder.split('/').find((name) => modules.includes(name)));
    return module === undefined ? [] : { module, path };
  });
}
