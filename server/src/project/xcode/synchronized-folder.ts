import { filteredPlatforms } from '../definition';
import { listedMember, sourcesWithin, type Membership } from '../members';
import { coveredBy, fold, joinPath } from '../paths';
import type { ProjectFiles } from '../project-files';

/** A folder whose files are members without being listed, as one target sees it. Paths are relative to the folder. */
export interface SynchronizedFolder {
  readonly path: string;
  /** The exceptions leave files out of a target that owns the folder, and add them to any other. */
  readonly isOwned: boolean;
  readonly exceptions: readonly string[];
  readonly opaqueFolders: readonly string[];
  readonly platformFilters: readonly (readonly [path: string, filters: readonly string[]])[];
}

export function synchronizedMembers(files: ProjectFiles, folder: SynchronizedFolder): Membership {
  if (!folder.isOwned && folder.exceptions.length === 0) return { members: [], gaps: [] };
  const inFolder = (path: string): string => joinPath(folder.path, path.replace(/^\//, ''));
  const isException = coveredBy(folder.exceptions.map(inFolder));
  const isOpaque = coveredBy(folder.opaqueFolders.map(inFolder));
  const filters = new Map(
    folder.platformFilters.map(([path, names]) => [fold(inFolder(path)), filteredPlatforms(names)]),
  );
  const isMember = (path: string): boolean => isException(path) !== folder.isOwned && !isOpaque(path);
  const { sources, gaps } = sourcesWithin(files, folder.path);
  const members = sources
    .filter(({ path }) => isMember(path))
    .map(({ file, path }) => ({ file, platforms: filters.size > 0 ? filters.get(fold(path)) : undefined }));
  if (folder.isOwned) return { members, gaps: gaps.filter(({ file }) => isMember(file)) };
  // To a target that does not own the folder, the exceptions are a list of members.
  const listed = folder.exceptions.filter((path) => path.endsWith('.swift')).map(inFolder);
  return { members, gaps: listed.flatMap((path) => listedMember(files, path, filters.get(fold(path))).gaps) };
}
