// Finds the project of what the editor has opened, as the command line does for its PATH.
import path from 'node:path';
import { definesApp, enclosingProject } from '../workspace/enclosing-project';
import { isDependencyPath } from '../workspace/folder-roles';
import type { Workspace } from '../workspace/workspace';
import { parseFileUri } from './folder-uri';

/** For a folder that holds no app of its own. */
export function projectAbove(workspace: Workspace): string | undefined {
  if (workspace.paths().some((file) => definesApp(workspace.absolutePath(file)))) return undefined;
  const root = enclosingProject(workspace.root, 'package');
  return root === workspace.root ? undefined : root;
}

/** Whether a document outside every folder is worth a search. A dependency's source is opened only to be read. */
export function isOwnSource(uri: string): boolean {
  const file = parseFileUri(uri)?.path;
  return !!file?.endsWith('.swift') && !isDependencyPath('/', file.slice(1));
}

export function projectOfSource(uri: string): string | undefined {
  const file = parseFileUri(uri)?.fsPath;
  return file && enclosingProject(path.dirname(file), 'repository');
}
