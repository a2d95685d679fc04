import type { Program } from '../program/program';
import type { Projects } from '../project/target';
import type { FileTree } from '../text/file-tree';

/** One app, as rules and fixes see it. */
export interface App {
  readonly program: Program;
  readonly projects: Projects;
  /** The same app in other files, to see what a fix would do. Undefined where they no longer define it. */
  in(files: FileTree): App | undefined;
}
