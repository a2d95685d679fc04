import { UI_FRAMEWORK } from '../../server/src/flow/screens/ui-framework';
import { Program } from '../../server/src/program/program';
import { readProjects } from '../../server/src/project/read-projects';
import { Sources } from '../../server/src/swift/sources';
import { unmarked, type Files } from './apps';
import { memoryTree } from './memory-tree';

/** The first app of a workspace. */
export function programOf(workspace: Files) {
  const files = memoryTree(unmarked(workspace));
  const { apps, consumersOf } = readProjects(files);
  return new Program(apps[0], files, new Sources(), { ...UI_FRAMEWORK, presenters: [] }, consumersOf);
}
