import { textOf } from '../../text/file-tree';
import type { TargetDefinition, UnknownInfo } from '../definition';
import { parsePlist } from '../formats/plist';
import type { Dictionary } from '../formats/value';
import { fold, joinPath } from '../paths';
import type { ProjectFiles } from '../project-files';
import type { BuildSettings, Setting } from '../settings/build-settings';
import { DIRECTIVE, macroTest } from './preprocessor';

export const GENERATION_SETTING = 'INFOPLIST_KEY_UIApplicationSceneManifest_Generation';

/** Of the keys that concern screens, those that Xcode has a setting for. It ignores any other `INFOPLIST_KEY_`. */
const GENERATED_KEYS = new Set([
  'NSMainNibFile',
  'UILaunchStoryboardName',
  'UIMainStoryboardFile',
  'UIRequiresFullScreen',
  'UIStatusBarHidden',
  'UIStatusBarStyle',
  'UISupportedInterfaceOrientations',
  'UISupportedInterfaceOrientations~ipad',
  'UISupportedInterfaceOrientations~iphone',
  'UIUserInterfaceStyle',
]);

/** The two things that Xcode merges into one build's Info.plist. */
export interface InfoInputs {
  readonly settings: BuildSettings;
  /** Undefined where all of it comes from settings. */
  readonly plist: Dictionary | undefined;
  /** Set where `plist` is part of a generator's spec. */
  readonly isSpecified?: boolean;
  /** Whether `INFOPLIST_KEY_` settings count. */
  readonly isGenerated: boolean;
  /** Whether `$(NAME)` in the file stands for a setting. */
  readonly expandsSettings: boolean;
  /** Set where the file is run through the preprocessor. */
  readonly holdsMacro?: (text: string) => boolean;
}

export function infoInputs(
  files: ProjectFiles,
  target: TargetDefinition,
  settings: BuildSettings,
): InfoInputs | UnknownInfo {
  const generation = settings.get('GENERATE_INFOPLIST_FILE');
  if (generation && generation.value === undefined) return unknownSetting(generation);
  // Xcode adds the generated keys in the step that expands settings.
  const expandsSettings = settings.isOn('INFOPLIST_EXPAND_BUILD_SETTINGS', true) ?? true;
  const generatesFile = settings.isOn('GENERATE_INFOPLIST_FILE') ?? false;
  const build = { settings, isGenerated: generatesFile && expandsSettings, expandsSettings };

  const [added] = settings.assignmentsTo('INFOPLIST_FILE_CONTENTS').filter(({ value }) => value !== '');
  if (added) return { file: added.location.file, reason: `${added.location.file} adds keys with ${added.name}` };
  const setting = settings.get('INFOPLIST_FILE');
  if (setting && setting.value === undefined) return unknownSetting(setting);
  const path = setting?.value ? joinPath(target.folder, setting.value.replace(/^"(.*)"$/, '$1')) : undefined;
  const { specifiedInfo, specifiedInfoPath, definedIn } = target;
  if (specifiedInfo && (specifiedInfoPath === undefined || fold(specifiedInfoPath) === fold(path ?? ''))) {
    if ('reason' in specifiedInfo) return specifiedInfo;
    if (specifiedInfo.kind === 'dictionary') return { ...build, plist: specifiedInfo, isSpecified: true };
    return { file: definedIn, reason: `${definedIn} computes the Info.plist with code that cannot be followed` };
  }
  if (path === undefined)
    return generatesFile ? { ...build, plist: undefined } : { reason: `${target.name} has no Info.plist` };
  const file = files.find(path);
  if (file === undefined) return unreadInfo(files, path);
  const holdsMacro = settings.isOn('INFOPLIST_PREPROCESS') ? macroTest(files, target.folder, settings) : undefined;
  const text = textOf(files.tree, file) ?? '';
  if (holdsMacro && (DIRECTIVE.test(text) || text.match(/(?<=<key>)[^<]*/g)?.some(holdsMacro)))
    return { file, reason: `${file} is run through the preprocessor` };
  const plist = files.dictionary(file, parsePlist);
  return plist ? { ...build, plist, holdsMacro } : unreadInfo(files, file);
}

/** A string of the file as the built app has it. Undefined where that cannot be worked out. */
export function builtText({ settings, expandsSettings, holdsMacro }: InfoInputs, text: string): string | undefined {
  if (holdsMacro?.(text)) return undefined;
  return expandsSettings ? settings.expand(text) : text;
}

export function unreadInfo(files: ProjectFiles, file: string): UnknownInfo {
  return { file, reason: files.describeProblem(file) };
}

/** The setting that generates a key, if it is set and counts. */
export function generatingSetting({ settings, isGenerated }: InfoInputs, key: string): Setting | undefined {
  const setting = isGenerated && GENERATED_KEYS.has(key) ? settings.get(settingNameFor(key)) : undefined;
  return setting?.value === '' ? undefined : setting;
}

export function settingNameFor(key: string): string {
  return `INFOPLIST_KEY_${key.replace('~iphone', '_iPhone').replace('~ipad', '_iPad')}`;
}

export function unknownSetting({ assignment: { name, origin, location } }: Setting): UnknownInfo {
  const reason =
    origin.kind === 'unseen' ? origin.reason : `${location.file} sets ${name} to a value that only a build knows`;
  return { file: origin.kind === 'unseen' ? origin.file : location.file, reason };
}
