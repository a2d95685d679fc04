import { folderOf, pathBelow } from '../project/paths';
import type { AppTarget } from '../project/target';
import type { FileTree } from '../text/file-tree';

const SAMPLE = /example|sample|demo/i;

/** The sample apps that came with packages which are copied into the workspace. None where it holds no other app. */
export function librarySamples(targets: readonly AppTarget[], files: FileTree): Set<AppTarget> {
  if (targets.length < 2) return new Set();
  const packages = files
    .paths()
    .filter((path) => path.endsWith('/Package.swift'))
    .map(folderOf);
  const samples = packages.flatMap((folder) => {
    const inside = targets.filter(({ definedIn }) => definedIn.startsWith(`${folder}/`));
    const areSamples = inside.every(({ name, definedIn }) => SAMPLE.test(`${name} ${pathBelow(folder, definedIn)}`));
    return areSamples ? inside : [];
  });
  return new Set(targets.every((target) => samples.includes(target)) ? [] : samples);
}
