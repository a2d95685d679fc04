import { readProjects } from '../project/read-projects';
import type { FileConsumer, Projects } from '../project/target';
import type { FileContent, FileTree, FolderContent } from '../text/file-tree';
import { hasMark, hasSameFolders, hasSameLayout, markOf, noted, type Mark } from './marks';

export interface ProjectReading {
  readonly projects: Projects;
  readonly paths: readonly string[];
  /** Everything that the reading looked at. */
  readonly inputs: Map<string, FileContent>;
  readonly folders: Map<string, FolderContent>;
  readonly dependencies: Map<string, boolean>;
}

/** A reading as a later run gets it. A text is known by its stamp. */
interface KeptReading extends Omit<ProjectReading, 'projects' | 'inputs'> {
  readonly projects: Omit<Projects, 'consumersOf'>;
  readonly inputs: ReadonlyMap<string, Mark>;
  /** The answers of `consumersOf` so far. */
  readonly consumers: ReadonlyMap<string, readonly FileConsumer[]>;
}

const KEY = 'projects';

/** `previous` itself, or else what an earlier run read, while nothing that it looked at has changed. */
export function readProjectsAgain(files: FileTree, previous: ProjectReading | undefined): ProjectReading {
  const isCurrent = ([file, content]: [string, FileContent]): boolean => {
    const now = files.read(file);
    return now === content || (now.kind === 'missing' && content.kind === 'missing');
  };
  if (previous?.paths === files.paths() && [...previous.inputs].every(isCurrent) && hasSameFolders(files, previous))
    return previous;
  const kept = files.memo?.recall(KEY) as KeptReading | undefined;
  return readingOf(files, kept && stillHolds(files, kept) ? kept : undefined);
}

function readingOf(files: FileTree, kept: KeptReading | undefined): ProjectReading {
  const paths = files.paths();
  const inputs = new Map([...(kept?.inputs.keys() ?? [])].map((file) => [file, files.read(file)]));
  const [folders, dependencies] = [new Map(kept?.folders), new Map(kept?.dependencies)];
  const consumers = new Map(kept?.consumers);
  const watched: FileTree = {
    paths: () => paths,
    isDependency: (file) => noted(dependencies, file, files.isDependency(file)),
    read: (file) => noted(inputs, file, files.read(file)),
    folder: (path) => noted(folders, path, files.folder(path)),
  };
  let fresh: Projects | undefined;
  const read = (): Projects => (fresh ??= readProjects(watched));
  const projects = kept?.projects ?? { ...read(), consumersOf: undefined };
  const keep = (): void => {
    if (!files.memo) return;
    const marks = new Map([...inputs].map(([file, content]) => [file, markOf(content)]));
    const state = { paths, inputs: marks, folders: new Map(folders), dependencies: new Map(dependencies) };
    files.memo.keep(KEY, { ...state, projects, consumers: new Map(consumers) } satisfies KeptReading);
  };
  if (!kept) keep();
  // It may look at further files, which a later run must then check as well.
  const consumersOf = (file: string): readonly FileConsumer[] => {
    const known = consumers.get(file);
    if (known) return known;
    const found = noted(consumers, file, read().consumersOf(file));
    keep();
    return found;
  };
  return { projects: { ...projects, consumersOf }, paths, inputs, folders, dependencies };
}

function stillHolds(files: FileTree, kept: KeptReading): boolean {
  return hasSameLayout(files, kept) && [...kept.inputs].every(([file, mark]) => hasMark(files.read(file), mark));
}
