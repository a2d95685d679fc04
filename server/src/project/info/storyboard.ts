import { textOf } from '../../text/file-tree';
import { ancestry, isWithin } from '../paths';
import type { ProjectFiles } from '../project-files';
import type { MainStoryboard } from '../target';
import { readScenes } from './storyboard-scenes';

/** `near` holds files of the target: of several storyboards with one name, the target's is the one nearest to them. */
export function readStoryboard(files: ProjectFiles, name: string, near: readonly string[]): MainStoryboard {
  const candidates = files.named(`${name}.storyboard`);
  const file = near.flatMap((path) => nearest(candidates, path)).at(0);
  const text = file === undefined ? undefined : textOf(files.tree, file);
  const initial = file !== undefined && text ? readScenes(file, text).find(({ isInitial }) => isInitial) : undefined;
  if (!initial || initial.refersTo) return { name };
  const { customClass, baseClass, location } = initial;
  return { name, initialController: { className: customClass ?? baseClass, location } };
}

function nearest(candidates: readonly string[], path: string): string[] {
  for (const folder of [...ancestry(path), '']) {
    const within = candidates.filter((candidate) => isWithin(folder, candidate));
    // Translations of one storyboard share their controllers.
    const distinct = new Set(within.map((candidate) => candidate.replace(/[^/]+\.lproj\//, '')));
    if (distinct.size > 0) return distinct.size === 1 ? within : [];
  }
  return [];
}
