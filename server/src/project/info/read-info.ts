import { locate } from '../../text/location';
import { buildsOf, FAMILY_NUMBERS, type TargetDefinition } from '../definition';
import { truthOf, valueAt, type Value } from '../formats/value';
import { DEVICE_FAMILIES, type DeviceFamily } from '../orientation';
import type { ProjectFiles } from '../project-files';
import type { AppInfo, ManifestDelegate, SceneManifest, Sourced } from '../target';
import { builtText, generatingSetting, infoInputs, type InfoInputs } from './info-file';
import { orientationKeyFor, orientationsOf } from './orientation-list';
import { generatesManifest, MANIFEST_KEY, manifestOf, sceneConfigurations } from './scene-manifest';
import { readStoryboard } from './storyboard';

/** Undefined where the Info.plist of any configuration cannot be seen. */
export function readInfo(files: ProjectFiles, target: TargetDefinition): AppInfo | undefined {
  const results = buildsOf(target).map((settings) => infoInputs(files, target, settings));
  const builds = results.filter((result) => 'settings' in result);
  for (const result of results) {
    if ('settings' in result || result.file === undefined) continue;
    const reason = result.reason.replace(`${result.file} `, (name, at) => (at === 0 ? 'it ' : name));
    files.skip({
      file: result.file,
      reason: `${reason}, so the orientations and scenes of ${target.name} are unknown`,
    });
  }
  if (builds.length === 0 || builds.length < results.length) return undefined;
  reportUnknownValues(files, target.name, builds);

  const orientations: AppInfo['orientations'] = {};
  for (const family of DEVICE_FAMILIES) {
    const list = agreed(builds.map((inputs) => orientationsOf(inputs, family)));
    if (list) orientations[family] = list;
  }
  const storyboard = builds.map(storyboardNameOf).find(Boolean);
  const near = [builds[0]?.plist?.file, target.members[0]?.file].filter((path) => path !== undefined);
  return {
    deviceFamilies: agreed(builds.map(deviceFamiliesOf))?.value,
    orientations,
    manifest: mergeManifests(builds.map(manifestOf)),
    storyboard: storyboard ? readStoryboard(files, storyboard, near) : undefined,
    requiresFullScreen: agreed(
      builds.map((inputs) => {
        const key = 'UIRequiresFullScreen';
        return flagOf(inputs, valueAt(inputs.plist, `${key}~ipad`) ? `${key}~ipad` : key, false);
      }),
    ),
    controllerBasedStatusBar: agreed(
      builds.map((inputs) => flagOf(inputs, 'UIViewControllerBasedStatusBarAppearance', true)),
    ),
    statusBarHidden: agreed(builds.map((inputs) => flagOf(inputs, 'UIStatusBarHidden', false))),
    statusBarStyle: agreed(builds.map((inputs) => wordOf(inputs, 'UIStatusBarStyle'))),
    interfaceStyle: agreed(builds.map((inputs) => wordOf(inputs, 'UIUserInterfaceStyle'))),
    fullScreenIgnoredFrom: agreed(
      builds.map((inputs) => wordOf(inputs, 'UIRequiresFullScreenIgnoredStartingWithVersion')),
    ),
  };
}

/** Of one build, where a setting wins over the file. Undefined where it cannot be worked out. */
export function flagOf(inputs: InfoInputs, key: string, whenAbsent: boolean): Sourced<boolean> | undefined {
  const word = wordOf(inputs, key);
  if (word && !word.location) return { value: whenAbsent };
  const value = truthOf(word?.value);
  return value === undefined ? undefined : { value, location: word?.location };
}

function wordOf(inputs: InfoInputs, key: string): Sourced<string> | undefined {
  const setting = generatingSetting(inputs, key);
  const written = valueAt(inputs.plist, key);
  const location = setting?.assignment.location ?? (written && locate(written.file, written));
  if (!location) return { value: '' };
  const value = setting ? setting.value : expandedText(inputs, written);
  return value === undefined ? undefined : { value, location };
}

/** No finding rests on a value that is unknown, or that builds disagree on, so its file is listed. */
function reportUnknownValues(files: ProjectFiles, app: string, builds: readonly InfoInputs[]): void {
  const report = (
    keyOf: (inputs: InfoInputs) => string | undefined,
    valueOf: (inputs: InfoInputs) => unknown,
  ): void => {
    const values = builds.map(valueOf);
    if (values.every((value) => value !== undefined && String(value) === String(values[0]))) return;
    for (const inputs of builds) {
      const key = keyOf(inputs);
      if (key === undefined) continue;
      const written = valueAt(inputs.plist, key);
      const isEmpty = written?.kind === 'list' && written.items.length === 0;
      const file = generatingSetting(inputs, key)?.assignment.location.file ?? (isEmpty ? undefined : written?.file);
      if (file === undefined) continue;
      const problem = values.some((value) => value !== undefined) ? 'differs between builds' : 'cannot be worked out';
      return files.skip({ file, reason: `its ${key} for ${app} ${problem}, so nothing is checked against it` });
    }
  };
  for (const family of new Set(builds.flatMap((inputs) => deviceFamiliesOf(inputs)?.value ?? [])))
    report(
      (inputs) => orientationKeyFor(inputs, family),
      (inputs) => orientationsOf(inputs, family)?.value,
    );
  report(
    () => MANIFEST_KEY,
    (inputs) => manifestOf(inputs)?.present,
  );
  const statusBarKey = 'UIViewControllerBasedStatusBarAppearance';
  report(
    () => statusBarKey,
    (inputs) => flagOf(inputs, statusBarKey, true)?.value,
  );
}

function expandedText(inputs: InfoInputs, value: Value | undefined): string | undefined {
  return value?.kind === 'scalar' ? builtText(inputs, value.text) : undefined;
}

function agreed<Result extends Sourced<unknown>>(results: readonly (Result | undefined)[]): Result | undefined {
  const [first] = results;
  return results.every((result) => result && String(result.value) === String(first?.value)) ? first : undefined;
}

function deviceFamiliesOf({ settings }: InfoInputs): Sourced<DeviceFamily[]> | undefined {
  const setting = settings.get('TARGETED_DEVICE_FAMILY');
  const numbers = (setting ? setting.value : FAMILY_NUMBERS.iphone)?.split(/[\s,"]+/);
  const value = DEVICE_FAMILIES.filter((family) => numbers?.includes(FAMILY_NUMBERS[family]));
  return value.length > 0 ? { value } : undefined;
}

function storyboardNameOf(inputs: InfoInputs): string | undefined {
  const key = 'UIMainStoryboardFile';
  const configurations = generatesManifest(inputs) ? [] : sceneConfigurations(inputs);
  return [
    ...configurations.map((configuration) => expandedText(inputs, valueAt(configuration, 'UISceneStoryboardFile'))),
    generatingSetting(inputs, key)?.value,
    ...[key, `${key}~iphone`, `${key}~ipad`].map((name) => expandedText(inputs, valueAt(inputs.plist, name))),
  ]
    .find(Boolean)
    ?.replace(/\.storyboard$/, '');
}

function mergeManifests(results: readonly (SceneManifest | undefined)[]): SceneManifest | undefined {
  const manifests = results.filter((manifest) => manifest !== undefined);
  const [first] = manifests;
  if (!first || results.some((manifest) => manifest?.present !== first.present)) return undefined;
  const delegates = new Map<string, ManifestDelegate>();
  for (const delegate of manifests.flatMap((manifest) => manifest.delegates)) {
    const key = `${delegate.location.file}:${delegate.location.start}:${delegate.className}`;
    if (!delegates.has(key)) delegates.set(key, delegate);
  }
  const erased = manifests.find((manifest) => manifest.erased)?.erased;
  return {
    present: first.present,
    delegates: [...delegates.values()],
    ...(manifests.some((manifest) => manifest.hasOtherConfigurations) && { hasOtherConfigurations: true }),
    ...(erased && { erased }),
    multipleScenes: manifests.some((manifest) => manifest.multipleScenes),
  };
}
