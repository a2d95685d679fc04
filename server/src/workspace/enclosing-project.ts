import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isConfigurationName } from './configuration-file';
import { readDiskFile, realPathOf } from './disk-file';

/** Signs that a folder is where analysis should start, the strongest first. */
const SIGNS = ['configuration', 'workspace', 'app', 'package', 'repository'] as const;
type Sign = (typeof SIGNS)[number];

/**
 * The folder to analyse for something in `folder`, since a verdict needs the whole app.
 * It is the nearest with the strongest sign, up to the top of the repository.
 */
export function enclosingProject(folder: string, weakest: Sign): string | undefined {
  const sharedFolders = [os.homedir(), os.tmpdir()].flatMap((shared) => [shared, realPathOf(shared)]);
  const nearest = new Map<Sign, string>();
  let isConfigurationOfPart = false;
  for (let at = folder; at !== path.dirname(at) && !sharedFolders.includes(at); at = path.dirname(at)) {
    const signs = namesIn(at).flatMap((name) => signOf(path.join(at, name)) ?? []);
    // A configuration inside a project's sources sets up a part of that project, and starts none of its own.
    if (isConfigurationOfPart && signs.some((sign) => sign !== 'repository')) nearest.delete('configuration');
    for (const sign of signs) if (!nearest.has(sign)) nearest.set(sign, at);
    if (nearest.get('configuration') === at) isConfigurationOfPart = !nearest.has('app') && !nearest.has('workspace');
    if (nearest.has('repository')) break;
  }
  return SIGNS.slice(0, SIGNS.indexOf(weakest) + 1)
    .map((sign) => nearest.get(sign))
    .find((found) => found !== undefined);
}

export function definesApp(absolutePath: string): boolean {
  return /\.xcodeproj[\\/]project\.\w+$/.test(absolutePath) || signOf(absolutePath) === 'app';
}

function signOf(absolutePath: string): Sign | undefined {
  const name = path.basename(absolutePath);
  if (isConfigurationName(name)) return 'configuration';
  if (name.endsWith('.xcodeproj')) return 'app';
  if (name.endsWith('.xcworkspace')) return path.dirname(absolutePath).endsWith('.xcodeproj') ? undefined : 'workspace';
  switch (name) {
    case 'Workspace.swift':
      return mentions(absolutePath, 'ProjectDescription') ? 'workspace' : undefined;
    case 'Project.swift':
      return mentions(absolutePath, 'ProjectDescription') ? 'app' : undefined;
    case 'Package.swift':
      if (mentions(absolutePath, 'iOSApplication')) return 'app';
      return mentions(absolutePath, 'PackageDescription') ? 'package' : undefined;
    case 'project.yml':
    case 'project.yaml':
    case 'xtool.yml':
      return 'app';
    case '.git':
      return 'repository';
    default:
      return undefined;
  }
}

function mentions(absolutePath: string, word: string): boolean {
  const content = readDiskFile(absolutePath);
  return content.kind === 'text' && content.text.includes(word);
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}
