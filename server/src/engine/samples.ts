import type { AppTarget } from '../project/target';
import type { FileTree } from '../text/file-tree';

const MANIFEST = 'Package.swift';
const SAMPLE = /example|sample|demo/i;

/** The sample apps that came with packages which are copied into the workspace. None where it holds no other app. */
export function librarySamples(targets: readonly AppTarget[], files: FileTree): Set<AppTarget> {
  if (targets.length < 2) return new Set();
  const packages = files
    .paths()
    .filter((path) => path.endsWith(`/${MANIFEST}`))
    .map((path) => path.slice(0, -MANIFEST.length));
  const samples = packages.flatMap((folder) => {
    const inside = targets.filter(({ definedIn }) => definedIn.startsWith(folder));
    const areSamples = inside.every(({ name, definedIn }) => SAMPLE.test(`${name} ${definedIn.slice(folder.length)}`));
    return areSamples ? inside : [];
  });
  return new Set(targets.every((target) => samples.includes(target)) ? [] : samples);
}
