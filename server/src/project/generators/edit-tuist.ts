import { appendItem, computedIn, replace } from '../editing/place';
import type { ProjectEditor } from '../editing/project-editor';
import { Styled } from '../formats/render';
import { insertEntry } from '../formats/splice';
import { constructionName, itemsAt, textAt, textsAt, valueAt, type Value } from '../formats/value';
import { folderOf, joinPath, nameOf, relativePath } from '../paths';
import { exceptionsOf, sourceGlobsOf } from './tuist-sources';
import { unwrapped } from './tuist-values';

/** Swift requires arguments in the order that they are declared in. */
const BEFORE_INFO_PLIST = [
  'name',
  'destinations',
  'platform',
  'product',
  'productName',
  'bundleId',
  'deploymentTargets',
  'deploymentTarget',
];
const EXTENDING_NOTHING = new Styled('.extendingDefault(with: [:])', { code: true });

export const tuistEditor: ProjectEditor = {
  mirrorMembership(revision, { declaration, folder, members }, { file, beside }) {
    const isMember = (path: string): boolean => members.some((member) => member.file === path);
    const path = relativePath(folder, file);
    if (isMember(beside)) {
      if (isMember(file)) return;
      const sources = valueAt(declaration, 'sources');
      const list = valueAt(sources, 'globs') ?? sources;
      if (list?.kind === 'list') appendItem(revision, list, path);
      else if (list?.kind === 'scalar') replace(revision, list, new Styled([list.text, path], { oneLine: true }));
      return;
    }
    const excluding = sourceGlobsOf(declaration)
      .map((glob) => valueAt(glob, 'excluding'))
      .find((list) => itemsAt(list).some((item) => nameOf(textAt(item) ?? '') === nameOf(beside)));
    if (excluding?.kind === 'list') return appendItem(revision, excluding, path);
    const excluded = sourceGlobsOf(declaration)
      .flatMap(exceptionsOf)
      .map((exception) => valueAt(exception, 'excluded'));
    for (const list of excluded) {
      const neighbour = textsAt(list).find((item) => `/${beside}`.endsWith(`/${item}`));
      if (list?.kind === 'list' && neighbour !== undefined)
        return appendItem(revision, list, joinPath(folderOf(neighbour), nameOf(file)));
    }
  },

  settingsPlace(_, { declaration }) {
    const base = valueAt(declaration, 'settings', 'base');
    if (!base) throw computedIn(declaration);
    return { root: base, keys: [] };
  },

  infoPlace(revision, target) {
    const { declaration } = target;
    const infoPlist = valueAt(declaration, 'infoPlist');
    if (!infoPlist && declaration.kind === 'construction') {
      const after = [...declaration.entries.values()].findLast(({ key }) => BEFORE_INFO_PLIST.includes(key));
      const label = new Styled('infoPlist', { code: true });
      revision.splice(declaration.file, (text) =>
        insertEntry(text, declaration, label, EXTENDING_NOTHING, after && { after }),
      );
    } else if (infoPlist && constructionName(infoPlist) === 'default') {
      replace(revision, infoPlist, EXTENDING_NOTHING);
    }
    return { root: givenInfoOf(revision.current(target).declaration), keys: [] };
  },

  generateCommand: 'tuist generate',
};

function givenInfoOf(declaration: Value): Value {
  const given = valueAt(declaration, 'infoPlist', 'with') ?? valueAt(declaration, 'infoPlist', '0');
  if (!given) throw computedIn(declaration);
  return unwrapped(given);
}
