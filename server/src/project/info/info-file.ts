import { textOf } from '../../text/file-tree';
import type { TargetDefinition, UnknownInfo } from '../definition';
import { parsePlist } from '../formats/plist';
import type { Dictionary } from '../formats/value';
import { joinPath } from '../paths';
import type { ProjectFiles } from '../project-files';
import type { BuildSettings, Setting } from '../settings/build-settings';

export const GENERATION_SETTING = 'INFOPLIST_KEY_UIApplicationSceneManifest_Generation';

/** The two things that Xcode merges into one build's Info.plist. */
export interface InfoInputs {
  readonly settings: BuildSettings;
  /** Undefined where all of it comes from settings. */
  readonly plist: Dictionary | undefined;
  /** Whether `INFOPLIST_KEY_` settings count. */
  readonly isGenerated: boolean;
}

export function infoInputs(
  files: ProjectFiles,
  target: TargetDefinition,
  settings: BuildSettings,
): InfoInputs | UnknownInfo {
  const generation = settings.get('GENERATE_INFOPLIST_FILE');
  if (generation && generation.value === undefined) return unknownSetting(generation);
  const isGenerated = settings.isOn('GENERATE_INFOPLIST_FILE') ?? false;

  const { specifiedInfo } = target;
  if (specifiedInfo && 'reason' in specifiedInfo) return specifiedInfo;
  if (specifiedInfo?.kind === 'dictionary') return { settings, plist: specifiedInfo, isGenerated };
  if (specifiedInfo)
    return {
      file: target.definedIn,
      reason: `${target.definedIn} computes the Info.plist with code that cannot be followed`,
    };

  const setting = settings.get('INFOPLIST_FILE');
  if (setting && setting.value === undefined) return unknownSetting(setting);
  if (!setting?.value) {
    return isGenerated ? { settings, plist: undefined, isGenerated } : { reason: `${target.name} has no Info.plist` };
  }
  const path = joinPath(target.folder, setting.value.replace(/^"(.*)"$/, '$1'));
  const file = files.find(path);
  if (file === undefined) return unreadInfo(files, path);
  if (
    settings.isOn('INFOPLIST_PREPROCESS') &&
    /^[ \t]*#[ \t]*(?:if|include|define)/m.test(textOf(files.tree, file) ?? '')
  ) {
    return { file, reason: `${file} is run through the preprocessor` };
  }
  const plist = files.dictionary(file, parsePlist);
  return plist ? { settings, plist, isGenerated } : unreadInfo(files, file);
}

export function unreadInfo(files: ProjectFiles, file: string): UnknownInfo {
  return { file, reason: files.describeProblem(file) };
}

/** The setting that generates a key, if it is set and counts. */
export function generatingSetting({ settings, isGenerated }: InfoInputs, key: string): Setting | undefined {
  const setting = isGenerated ? settings.get(settingNameFor(key)) : undefined;
  return setting?.value === '' ? undefined : setting;
}

export function settingNameFor(key: string): string {
  return `INFOPLIST_KEY_${key.replace('~iphone', '_iPhone').replace('~ipad', '_iPad')}`;
}

export function unknownSetting({ assignment: { name, origin, location } }: Setting): UnknownInfo {
  const reason = origin.kind === 'unseen' ? origin.reason : `${name} in ${location.file} cannot be worked out`;
  return { file: origin.kind === 'unseen' ? origin.file : location.file, reason };
}
