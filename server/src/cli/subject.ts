import fs from 'node:fs';
import path from 'node:path';
import { readProjects } from '../project/read-projects';
import { Refusal } from '../text/refusal';
import { isListedName, isXcodeBundle } from '../workspace/folder-roles';
import { isAtOrBelow, pathWithin } from '../workspace/relative-path';
import { causeOf } from '../workspace/system-error';
import type { Progress, Workspace } from '../workspace/workspace';
import { definesApp, enclosingProject } from '../workspace/enclosing-project';

/** What the paths stand for in one project. */
export interface Subject {
  readonly workspace: Workspace;
  /** Relative to the workspace; the empty path is all of it. */
  readonly named: readonly string[];
  /** PATH, or the folder that holds it if it is a file or an Xcode project. The current folder for several paths. */
  readonly folder: string;
}

export interface Subjects {
  readonly subjects: readonly [Subject, ...Subject[]];
  /** Why a path is in none of them. A list from a shell's pattern or from git holds such files. */
  readonly leftOut: readonly string[];
}

interface Target {
  readonly workspace: Workspace;
  readonly absolutePath: string;
  readonly folder: string;
}

export async function findSubjects(
  paths: readonly string[],
  open: (root: string) => Workspace,
  progress: Progress,
): Promise<Subjects> {
  const opened = new Map<string, Workspace>();
  const workspaceAt = async (root: string): Promise<Workspace> => {
    let workspace = opened.get(root);
    if (!workspace) {
      opened.set(root, (workspace = open(root)));
      await workspace.warmUp(progress);
    }
    return workspace;
  };
  const targets: Target[] = [];
  const leftOut: string[] = [];
  for (const given of paths) {
    const target = await findTarget(given, workspaceAt);
    if (typeof target === 'string') leftOut.push(target);
    else targets.push(target);
  }

  // One project may lie inside another, and nothing is to be reported twice.
  const outermostFirst = [...new Set(targets.map(({ workspace }) => workspace))].sort(
    (a, b) => a.root.length - b.root.length,
  );
  const byWorkspace = new Map<Workspace, Subject & { named: string[] }>();
  for (const target of targets) {
    const workspace = outermostFirst.find((outer) => lists(outer, target.absolutePath)) ?? target.workspace;
    const folder = paths.length > 1 ? process.cwd() : target.folder;
    const subject = byWorkspace.get(workspace) ?? { workspace, named: [], folder };
    subject.named.push(workspace.relativePath(target.absolutePath) ?? '');
    byWorkspace.set(workspace, subject);
  }
  const [first, ...others] = byWorkspace.values();
  if (!first) throw new Refusal(leftOut.join('\n'));
  return { subjects: [first, ...others], leftOut };
}

export function swiftFileCount({ workspace }: Subject): number {
  return workspace.paths().filter((file) => file.endsWith('.swift')).length;
}

/** Whether the project has no Swift file, or the paths are all folders of it that hold none. */
export function namesNoSwift({ workspace, named }: Subject): boolean {
  const paths = workspace.paths();
  const namesNone = (sources: readonly string[]): boolean =>
    sources.length === 0 ||
    named.every(
      (one) => !isXcodeBundle(one) && !paths.includes(one) && !sources.some((file) => isAtOrBelow(one, file)),
    );
  if (!namesNone(paths.filter((file) => file.endsWith('.swift')))) return false;
  // A target may compile what git ignores.
  const members = readProjects(workspace).apps.flatMap(({ modules }) => modules.flatMap(({ files }) => files));
  return namesNone(members.filter((file) => workspace.read(file).kind !== 'missing'));
}

/** The project of one path, or why it has none. */
async function findTarget(given: string, workspaceAt: (root: string) => Promise<Workspace>): Promise<Target | string> {
  const absolutePath = path.resolve(given);
  const isPlainFolder = isFolder(given) && !isXcodeBundle(absolutePath);
  const folder = isPlainFolder ? absolutePath : path.dirname(absolutePath);
  if (!isPlainFolder) {
    if (!isXcodeBundle(absolutePath) && !isListedName(path.basename(absolutePath))) {
      return `${given} is not a folder, an Xcode project, or a Swift or project file.`;
    }
    const fallback = pathWithin(process.cwd(), folder) === undefined ? folder : process.cwd();
    const workspace = await workspaceAt(enclosingProject(folder, 'repository') ?? fallback);
    if (lists(workspace, absolutePath)) return { workspace, absolutePath, folder };
    return `${given} is not analysed: it is empty, ignored by git, or part of a build's output.`;
  }
  const alone = await workspaceAt(folder);
  const holdsApp = alone.paths().some((file) => definesApp(`${folder}/${file}`));
  const whole = holdsApp ? alone : await workspaceAt(enclosingProject(folder, 'package') ?? folder);
  return { workspace: lists(whole, absolutePath) ? whole : alone, absolutePath, folder };
}

function lists(workspace: Workspace, absolutePath: string): boolean {
  const named = workspace.relativePath(absolutePath);
  return named !== undefined && workspace.paths().some((file) => isAtOrBelow(named, file));
}

function isFolder(given: string): boolean {
  try {
    fs.accessSync(given, fs.constants.R_OK);
    return fs.statSync(given).isDirectory();
  } catch (error) {
    throw new Refusal(`${given === '' ? 'An empty path' : given} cannot be read, because ${causeOf(error)}.`);
  }
}
