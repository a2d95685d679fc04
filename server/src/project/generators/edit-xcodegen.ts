import { append, appendItem } from '../editing/place';
import type { ProjectEditor } from '../editing/project-editor';
import { itemsAt, textAt, valueAt } from '../formats/value';
import { folderOf, joinPath, nameOf, relativePath } from '../paths';
import { isGroupedSettings } from './xcodegen-settings';
import { readSpec, resolvePath, targetsIn } from './xcodegen-spec';

/** Additions go into the target's own mapping, which XcodeGen merges onto the templates that other targets share. */
export const xcodegenEditor: ProjectEditor = {
  mirrorMembership(revision, target, { file, beside }) {
    const spec = readSpec(revision.files, target.definedIn);
    if (!spec) return;
    const neighbour = target.members.find((member) => member.file === beside);
    if (neighbour) {
      if (target.members.some((member) => member.file === file)) return;
      const path = relativePath(spec.baseFolders.get(target.declaration.file) ?? target.folder, file);
      const source = neighbour.platforms ? { path, destinationFilters: neighbour.platforms } : path;
      return append(revision, { root: target.declaration, keys: ['sources'] }, source);
    }
    for (const source of itemsAt(targetsIn(spec).find(({ name }) => name === target.name)?.resolved, 'sources')) {
      const excludes = valueAt(source, 'excludes');
      const folder = resolvePath(spec, valueAt(source, 'path'));
      const excludesNeighbour = itemsAt(excludes).some((pattern) => nameOf(textAt(pattern) ?? '') === nameOf(beside));
      if (excludes?.kind !== 'list' || folder === undefined || !excludesNeighbour) continue;
      return appendItem(revision, excludes, joinPath(relativePath(folder, folderOf(file)), nameOf(file)));
    }
  },

  settingsPlace(revision, target) {
    const spec = readSpec(revision.files, target.definedIn);
    const resolved = spec && targetsIn(spec).find(({ name }) => name === target.name)?.resolved;
    const isGrouped = isGroupedSettings(valueAt(resolved, 'settings'));
    return { root: target.declaration, keys: isGrouped ? ['settings', 'base'] : ['settings'] };
  },

  infoPlace: (_, target) => ({ root: target.declaration, keys: ['info', 'properties'] }),

  generateCommand: 'xcodegen generate',
};
