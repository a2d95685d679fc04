import { versionVouchedAt } from '../program/system-versions';
import type { Node } from '../swift/syntax';
import { fileOf } from '../swift/walk';
import { contains } from '../text/location';
import type { App } from './app';
import { onlyOnIOS } from './templates/file';

/** The platforms besides iOS that compile a file. */
export function otherPlatformsOf({ program, projects }: App, file: string): string[] {
  const consumers = projects.consumersOf(file);
  const platforms = consumers.length > 0 ? consumers.flatMap((each) => each.platforms) : program.target.otherPlatforms;
  // With no project to say so, a test for macOS in the app's own code shows that it builds there.
  const guessed = program.target.kind === 'loose' && program.mentions('macOS') ? ['macOS'] : [];
  return [...new Set([...platforms, ...guessed])].filter((platform) => platform !== 'iOS');
}

/** Those of them that compile the code at `node`, given the `#if` around it. */
export function otherPlatformsAt(app: App, node: Node): string[] {
  const { path, conditionalRegions, imports } = fileOf(node);
  const needsUIKit = imports.some(
    (each) => each.module === 'UIKit' && !conditionalRegions.some((region) => contains(region, each)),
  );
  const span = node.kind === 'type' ? node.braces : node;
  const excluded = conditionalRegions.filter((region) => contains(region, span)).flatMap(({ excludes }) => excludes);
  return otherPlatformsOf(app, path).filter(
    (platform) => !excluded.includes(platform) && !(needsUIKit && platform === 'macOS'),
  );
}

/** UIKit code for insertion at `node`. */
export function guardedAt(app: App, node: Node, code: string): string {
  return otherPlatformsAt(app, node).length > 0 ? onlyOnIOS(code) : code;
}

/** False where the project does not say. */
export function isAvailable({ program }: App, version: number): boolean {
  return (program.target.deploymentTarget ?? 0) >= version;
}

/** The oldest iOS that runs the code at `node`. A library's own target is not known, and may be below the app's. */
export function lowestVersionAt({ program, projects }: App, node: Node): number {
  const { path } = fileOf(node);
  const apps = program.isOwn(path) ? projects.apps.filter(({ modules }) => modules[0].files.includes(path)) : [];
  const lowest = apps.length > 0 ? Math.min(...apps.map(({ deploymentTarget }) => deploymentTarget ?? 0)) : 0;
  return Math.max(lowest, versionVouchedAt(node));
}
