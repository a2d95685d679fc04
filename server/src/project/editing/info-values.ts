import { Refusal } from '../../text/refusal';
import { itemsAt, valueAt, writtenParts, type Value } from '../formats/value';
import { generatingSetting, type InfoInputs } from '../info/info-file';
import { ORIENTATIONS_KEY, orientationKeyFor, orientationsOf, plistNameOf } from '../info/orientation-list';
import { flagOf } from '../info/read-info';
import { NAMED_MASKS, ORIENTATIONS, unite, type DeviceFamily, type Orientation } from '../orientation';
import { EDITORS } from './editors';
import { putInfo, settleInfo } from './info-plist';
import { appendItem, replace } from './place';
import type { Revision, TargetName } from './revision';
import { appendWord, rewriteAssignment } from './settings';

/** What UIKit allows an app whose Info.plist has no list. */
const UNLISTED: Record<DeviceFamily, readonly Orientation[]> = {
  iphone: NAMED_MASKS.get('allButUpsideDown') ?? [],
  ipad: ORIENTATIONS,
};

export function widenOrientations(
  revision: Revision,
  target: TargetName,
  family: DeviceFamily,
  wanted: readonly Orientation[],
): void {
  settleInfo(revision, target, (inputs) => {
    const key = orientationKeyFor(inputs, family);
    const allowed = key === undefined ? UNLISTED[family] : allowedBy(target, inputs, family, key);
    const missing = unite(wanted).find((orientation) => !allowed.includes(orientation));
    if (!missing) return false;

    const definition = revision.current(target);
    const editor = EDITORS[definition.kind];
    const setting = key === undefined ? undefined : generatingSetting(inputs, key);
    const list = key === undefined ? undefined : valueAt(inputs.plist, key);
    if (editor.allowOrientation) editor.allowOrientation(revision, definition, family, missing);
    else if (setting) appendWord(revision, setting.assignment, plistNameOf(missing));
    else if (list?.kind === 'list' && writtenParts(list).length > 0) appendItem(revision, list, plistNameOf(missing));
    else
      putInfo(
        revision,
        target,
        inputs,
        [key ?? `${ORIENTATIONS_KEY}~${family}`],
        unite(allowed, wanted).map(plistNameOf),
      );
    return true;
  });
}

export function writeFlag(revision: Revision, target: TargetName, key: string, value: boolean): void {
  settleInfo(revision, target, (inputs) => {
    const variants = [`${key}~iphone`, `${key}~ipad`].filter((variant) => valueAt(inputs.plist, variant));
    const wrong = [key, ...variants].find((name) => flagOf(inputs, name, !value)?.value !== value);
    if (wrong === undefined) return false;
    const setting = generatingSetting(inputs, wrong);
    const written = valueAt(inputs.plist, wrong);
    if (setting) rewriteAssignment(revision, setting.assignment, value ? 'YES' : 'NO');
    else if (written?.kind === 'scalar' && written.text !== '') replace(revision, written, value);
    else if (written && written.kind !== 'scalar') throw new Refusal(`${written.file} computes ${wrong}`);
    else putInfo(revision, target, inputs, [wrong], value);
    return true;
  });
}

function allowedBy(target: TargetName, inputs: InfoInputs, family: DeviceFamily, key: string): readonly Orientation[] {
  const known = orientationsOf(inputs, family);
  if (known) return known.value;
  const isPlain = (item: Value): boolean =>
    item.kind === 'scalar' && !item.text.includes('$') && !inputs.holdsMacro?.(item.text);
  const isEmpty = !generatingSetting(inputs, key) && itemsAt(inputs.plist, key).every(isPlain);
  if (!isEmpty) throw new Refusal(`The orientations of ${target.name} cannot be worked out from ${target.definedIn}`);
  return [];
}
