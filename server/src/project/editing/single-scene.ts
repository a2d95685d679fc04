import { Refusal } from '../../text/refusal';
import { textAt, truthOf, valueAt } from '../formats/value';
import { generatingSetting, type InfoInputs } from '../info/info-file';
import { manifestKeys, MULTIPLE_SCENES_KEY, sceneConfigurations } from '../info/scene-manifest';
import { settleInfo } from './info-plist';
import { put, replace } from './place';
import type { Revision, TargetName } from './revision';
import { writeSceneDelegateName } from './scene-delegate';

const MAIN_STORYBOARD_KEY = 'UIMainStoryboardFile';
const SCENE_STORYBOARD_KEY = 'UISceneStoryboardFile';

export function writeSingleScene(revision: Revision, target: TargetName, className: string, storyboard?: string): void {
  settleInfo(revision, target, (inputs) => {
    requireOneInterface(inputs, target, storyboard);
    return false;
  });
  writeSceneDelegateName(revision, target, className);
  settleInfo(revision, target, (inputs) => {
    const flag = manifestKeys(inputs)
      .map((key) => valueAt(inputs.plist, key, MULTIPLE_SCENES_KEY))
      .find((value) => value?.kind === 'scalar' && truthOf(inputs.settings.expand(value.text)));
    if (flag) replace(revision, flag, false);
    return flag !== undefined;
  });
  if (storyboard === undefined) return;
  settleInfo(revision, target, (inputs) => {
    const lacking = sceneConfigurations(inputs).find((each) => !valueAt(each, SCENE_STORYBOARD_KEY));
    if (lacking) put(revision, { root: lacking, keys: [SCENE_STORYBOARD_KEY] }, storyboard);
    return lacking !== undefined;
  });
}

/** A scene configuration has one storyboard for all devices, and no nib. */
function requireOneInterface(inputs: InfoInputs, { name }: TargetName, storyboard: string | undefined): void {
  const valuesOf = (key: string): string[] =>
    [key, `${key}~iphone`, `${key}~ipad`]
      .map((each) => generatingSetting(inputs, each)?.value ?? inputs.settings.expand(textAt(inputs.plist, each) ?? ''))
      .flatMap((value) => value || []);
  if (valuesOf('NSMainNibFile').length > 0) throw new Refusal(`${name} starts from a nib, which a scene cannot`);
  const other = valuesOf(MAIN_STORYBOARD_KEY).find((each) => each.replace(/\.storyboard$/, '') !== storyboard);
  if (storyboard !== undefined && other !== undefined) {
    throw new Refusal(`${name} starts from ${storyboard} or ${other}, by device or configuration`);
  }
}
