import { FAMILY_NUMBERS, PLATFORM_SDKS } from '../definition';
import { constructionName, dictionaryAt, itemsAt, textAt, valueAt, type Value } from '../formats/value';
import { DEVICE_FAMILIES } from '../orientation';
import { folderOf } from '../paths';
import type { ProjectFiles } from '../project-files';
import {
  absentAssignments,
  assignmentsIn,
  inKeyOrder,
  unseenAssignments,
  type Assignment,
} from '../settings/assignment';
import type { BuildConfiguration } from '../settings/build-settings';
import { readXcconfig } from '../settings/xcconfig';
import { manifestTextOf, unwrapped, type PathResolver } from './tuist-values';

const DESTINATIONS: Readonly<Record<string, string>> = {
  iPhone: 'iOS',
  iPad: 'iOS',
  mac: 'macOS',
  appleTv: 'tvOS',
  appleWatch: 'watchOS',
  appleVision: 'visionOS',
};
const INFO_SETTING = /"(?:INFOPLIST_FILE|INFOPLIST_KEY_UI(?:Supported|RequiresFull|StatusBar|ApplicationScene)\w+)["[]/;

/** What Tuist derives from a target's arguments. The target's own settings override it, and its xcconfig does not. */
export function presetsOf(target: Value, likelySdks: () => string[]): Record<string, string | undefined> {
  const destinations = itemsAt(valueAt(target, 'destinations') ?? valueAt(target, 'platform')).map(constructionName);
  const deployment = valueAt(target, 'deploymentTargets') ?? valueAt(target, 'deploymentTarget');
  const devices = [...destinations, ...itemsAt(deployment, 'devices').map(constructionName)].map((name) =>
    name.toLowerCase(),
  );
  const families = DEVICE_FAMILIES.flatMap((family) => (devices.includes(family) ? FAMILY_NUMBERS[family] : []));
  const declared = destinations.flatMap((name) => PLATFORM_SDKS.get(DESTINATIONS[name] ?? name) ?? []);
  const isKnown = (name: string): boolean =>
    name in DESTINATIONS || PLATFORM_SDKS.has(name) || /Catalyst|iPadDesign/.test(name);
  const sdks = !destinations.every(isKnown) ? [...declared, 'iphoneos', ...likelySdks()] : declared;
  const iosVersion =
    constructionName(deployment) === 'iOS'
      ? (textAt(deployment, '0') ?? textAt(deployment, 'targetVersion'))
      : textAt(deployment, 'iOS');
  return {
    PRODUCT_NAME: textAt(target, 'productName') || undefined,
    SUPPORTED_PLATFORMS: sdks.join(' ') || undefined,
    TARGETED_DEVICE_FAMILY: families.join(',') || (devices.includes('ios') ? '1,2' : ''),
    IPHONEOS_DEPLOYMENT_TARGET: iosVersion,
  };
}

export function configurationsOf(
  files: ProjectFiles,
  project: Value,
  target: Value,
  presets: readonly Assignment[],
  resolve: PathResolver,
): BuildConfiguration[] {
  const nameIn = (configuration: Value): string => {
    const name = valueAt(configuration, 'name');
    return textAt(name) ?? textAt(name, '0') ?? constructionName(name).replace(/^./, (first) => first.toUpperCase());
  };

  const listedBy = (owner: Value): readonly Value[] => itemsAt(owner, 'settings', 'configurations');
  const isDebug = (name: string): boolean =>
    name === 'Debug' ||
    [project, target].flatMap(listedBy).some((item) => nameIn(item) === name && constructionName(item) === 'debug');

  function levelOf(owner: Value, name: string, ownPresets: readonly Assignment[]): Assignment[] {
    const settings = valueAt(owner, 'settings');
    const configuration = listedBy(owner).find((item) => nameIn(item) === name);
    const xcconfig = resolve(valueAt(configuration, 'xcconfig'));
    const dictionaries = [
      valueAt(settings, 'base'),
      isDebug(name) ? valueAt(settings, 'baseDebug') : undefined,
      valueAt(settings, name.toLowerCase()),
      valueAt(configuration, 'settings'),
    ]
      .filter((value) => value !== undefined)
      .map(unwrapped);
    const isPlain =
      (!settings || textAt(settings) === '' || /^[sS]ettings$/.test(constructionName(settings))) &&
      dictionaries.every(({ kind }) => kind === 'dictionary');
    // Computed settings matter to the Info.plist only where Tuist names none, or a manifest spells out such a setting.
    const mayShapeInfo =
      !isPlain &&
      (textAt(valueAt(target, 'infoPlist')) === '' ||
        (owner === target && INFO_SETTING.test(manifestTextOf(files, project.file))));
    return [
      ...(xcconfig ? readXcconfig(files, xcconfig, folderOf(project.file), owner) : []),
      ...(isPlain ? [] : absentAssignments(undefined, owner)),
      ...(mayShapeInfo ? unseenAssignments(project.file, `${project.file} computes its build settings`, owner) : []),
      ...inKeyOrder([
        ...ownPresets.filter((preset) => !mayShapeInfo || preset.name !== 'INFOPLIST_FILE'),
        ...dictionaries.flatMap((dictionary) => assignmentsIn(dictionaryAt(dictionary))),
      ]),
    ];
  }

  const declared = [project, target].flatMap(listedBy).map(nameIn).filter(Boolean);
  return [...new Set(declared.length > 0 ? declared : ['Debug', 'Release'])].map((name) => ({
    name,
    assignments: [...levelOf(project, name, []), ...levelOf(target, name, presets)],
  }));
}
