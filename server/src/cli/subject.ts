import fs from 'node:fs';
import path from 'node:path';
import { Refusal } from '../text/refusal';
import { isListedName, isXcodeBundle } from '../workspace/folder-roles';
import { isAtOrBelow, pathWithin } from '../workspace/relative-path';
import { causeOf } from '../workspace/system-error';
import type { Progress, Workspace } from '../workspace/workspace';
import { definesApp, enclosingProject } from '../workspace/enclosing-project';

/** What a PATH stands for. */
export interface Subject {
  readonly workspace: Workspace;
  /** Relative to the workspace; empty for all of it. */
  readonly named: string;
  /** PATH, or the folder that holds it if it is a file or an Xcode project. */
  readonly folder: string;
}

export async function findSubject(
  given: string,
  open: (root: string) => Workspace,
  progress: Progress,
): Promise<Subject> {
  const absolutePath = path.resolve(given);
  const isPlainFolder = isFolder(given) && !isXcodeBundle(absolutePath);
  const folder = isPlainFolder ? absolutePath : path.dirname(absolutePath);
  const subjectAt = async (root: string): Promise<Subject> => {
    const workspace = open(root);
    await workspace.warmUp(progress);
    return { workspace, named: workspace.relativePath(absolutePath) ?? '', folder };
  };

  if (!isPlainFolder) {
    if (!isXcodeBundle(absolutePath) && !isListedName(path.basename(absolutePath))) {
      throw new Refusal(`${given} is not a folder, an Xcode project, or a Swift or project file.`);
    }
    const isBelowCurrentFolder = pathWithin(process.cwd(), folder) !== undefined;
    const subject = await subjectAt(enclosingProject(folder, 'repository') ?? (isBelowCurrentFolder ? '.' : folder));
    if (isListed(subject)) return subject;
    throw new Refusal(`${given} is not analysed: it is empty, ignored by git, or part of a build's output.`);
  }
  const alone = await subjectAt(folder);
  const holdsApp = alone.workspace.paths().some((file) => definesApp(`${folder}/${file}`));
  const root = holdsApp ? folder : (enclosingProject(folder, 'package') ?? folder);
  const whole = root === folder ? alone : await subjectAt(root);
  return isListed(whole) ? whole : alone;
}

function isListed({ workspace, named }: Subject): boolean {
  return workspace.paths().some((file) => isAtOrBelow(named, file));
}

function isFolder(given: string): boolean {
  try {
    fs.accessSync(given, fs.constants.R_OK);
    return fs.statSync(given).isDirectory();
  } catch (error) {
    throw new Refusal(`${given === '' ? 'An empty path' : given} cannot be read, because ${causeOf(error)}.`);
  }
}
