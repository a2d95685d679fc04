import { isDeepStrictEqual } from 'node:util';
import { readProjects } from '../project/read-projects';
import type { Projects } from '../project/target';
import type { FileContent, FileTree, FolderContent } from '../text/file-tree';

export interface ProjectReading {
  readonly projects: Projects;
  readonly paths: readonly string[];
  /** Everything that the reading looked at. */
  readonly inputs: ReadonlyMap<string, FileContent>;
  readonly folders: ReadonlyMap<string, FolderContent>;
}

/** `previous` itself while nothing that it looked at has changed. */
export function readProjectsAgain(files: FileTree, previous: ProjectReading | undefined): ProjectReading {
  const paths = files.paths();
  const isCurrent = ([file, content]: [string, FileContent]): boolean => {
    const now = files.read(file);
    return now === content || (now.kind === 'missing' && content.kind === 'missing');
  };
  const isSameFolder = ([path, content]: [string, FolderContent]): boolean =>
    isDeepStrictEqual(files.folder(path), content);
  if (previous?.paths === paths && [...previous.inputs].every(isCurrent) && [...previous.folders].every(isSameFolder))
    return previous;
  const folders = new Map<string, FolderContent>();
  const inputs = new Map<string, FileContent>();
  const projects = readProjects({
    paths: () => paths,
    isDependency: (file) => files.isDependency(file),
    read(file) {
      const content = files.read(file);
      inputs.set(file, content);
      return content;
    },
    folder(path) {
      const content = files.folder(path);
      folders.set(path, content);
      return content;
    },
  });
  return { projects, paths, inputs, folders };
}
