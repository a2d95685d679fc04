import { textOf } from '../../text/file-tree';
import { layoutOf } from '../../text/layout';
import { Refusal } from '../../text/refusal';
import { buildsOf, type TargetDefinition } from '../definition';
import type { Content } from '../formats/render';
import { EMPTY_XML_PLIST } from '../formats/xml-plist';
import { infoInputs, type InfoInputs } from '../info/info-file';
import { ancestry, fold, folderOf, isWithin, joinPath, nameOf, relativePath } from '../paths';
import { EDITORS } from './editors';
import { below, put } from './place';
import type { Revision, TargetName } from './revision';
import { setForIos } from './settings';

/** Has `step` bring each build's Info.plist to a state, one change a call. It returns whether it made one. */
export function settleInfo(revision: Revision, target: TargetName, step: (inputs: InfoInputs) => boolean): void {
  revision.settle(() => {
    const definition = revision.current(target);
    const builds = buildsOf(definition).map((settings) => {
      const inputs = infoInputs(revision.files, definition, settings);
      if ('reason' in inputs) throw new Refusal(inputs.reason);
      return inputs;
    });
    if (builds.length === 0) throw new Refusal(`${target.name} has no build configuration`);
    return builds.some(step);
  });
}

/** Writes a value into a build's Info.plist. If it has none, this call only creates the file. */
export function putInfo(
  revision: Revision,
  target: TargetName,
  inputs: InfoInputs,
  keys: readonly string[],
  content: Content,
): void {
  const definition = revision.current(target);
  if (!inputs.plist) return createInfoFile(revision, definition);
  const place = inputs.isSpecified
    ? EDITORS[definition.kind].infoPlace?.(revision, definition)
    : { root: inputs.plist, keys: [] };
  if (!place) throw new Refusal(`${definition.definedIn} has no Info.plist to edit`);
  put(revision, below(place, ...keys), content);
}

function createInfoFile(revision: Revision, target: TargetDefinition): void {
  const folder = homeFolderOf(target);
  const file = ['Info.plist', `${target.name.replace(/[^\p{L}\p{N}]+/gu, '-')}-Info.plist`]
    .map((name) => joinPath(folder, name))
    .find((path) => revision.files.find(path) === undefined);
  if (file === undefined) throw new Refusal(`${folder} already holds an Info.plist that ${target.name} does not use`);
  const lacking = buildsOf(target).filter((settings) => !settings.text('INFOPLIST_FILE'));
  const { lineBreak } = layoutOf(textOf(revision.files.tree, target.definedIn)?.slice(0, 1000) ?? '');
  revision.write(file, EMPTY_XML_PLIST.replaceAll('\n', lineBreak));
  for (const configuration of new Set(lacking.map((settings) => settings.configuration.name))) {
    setForIos(revision, target, configuration, 'INFOPLIST_FILE', relativePath(target.folder, file));
  }
  EDITORS[target.kind].registerInfoFile?.(revision, revision.current(target), file);
}

/** Where Xcode would put the file: the folder named after the target, or else the top one with most of its sources. */
function homeFolderOf({ name, folder, members }: TargetDefinition): string {
  const counts = new Map<string, number>();
  for (const { file } of members) {
    const folders = ancestry(folderOf(file)).filter((path) => isWithin(folder, path) && fold(path) !== fold(folder));
    const named = folders.findLast((path) => fold(nameOf(path)) === fold(name));
    if (named !== undefined) return named;
    const top = folders.at(-1) ?? folder;
    counts.set(top, (counts.get(top) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? folder;
}
