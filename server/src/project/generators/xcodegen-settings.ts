import { filteredPlatforms, PLATFORM_SDKS } from '../definition';
import { dictionaryAt, entriesAt, itemsAt, textAt, textsAt, valueAt, type Value } from '../formats/value';
import { isWithin, relativePath } from '../paths';
import type { ProjectFiles } from '../project-files';
import {
  absentAssignments,
  assignmentsIn,
  impliedAssignments,
  inKeyOrder,
  keyOf,
  type Assignment,
} from '../settings/assignment';
import type { BuildConfiguration } from '../settings/build-settings';
import { readXcconfig } from '../settings/xcconfig';
import { resolvePath, type Spec, type SpecTarget } from './xcodegen-spec';

export function isGroupedSettings(settings: Value | undefined): boolean {
  return ['base', 'configs', 'groups'].some((key) => valueAt(settings, key));
}

/** `infoPath` is where XcodeGen writes the target's Info.plist, if it does. */
export function configurationsOf(
  files: ProjectFiles,
  spec: Spec,
  target: SpecTarget,
  folder: string,
  infoPath: string | undefined,
): BuildConfiguration[] {
  const declared = entriesAt(spec.root, 'configs').map(({ key }) => key);
  const names = declared.length > 0 ? declared : ['Debug', 'Release'];
  const { resolved } = target;

  function xcconfigIn(owner: Value, name: string): Assignment[] {
    const path = resolvePath(spec, valueAt(owner, 'configFiles', name));
    return path === undefined ? [] : readXcconfig(files, path, folder, owner);
  }

  const projectPresets = impliedAssignments(
    { IPHONEOS_DEPLOYMENT_TARGET: textAt(spec.root, 'options', 'deploymentTarget', 'iOS') },
    spec.root,
  );
  const plist =
    infoPath ??
    itemsAt(resolved, 'sources').flatMap((source) => {
      const path = resolvePath(spec, valueAt(source, 'path') ?? source);
      return files.named('Info.plist').filter((file) => path !== undefined && isWithin(path, file));
    })[0];
  const derived = impliedAssignments(
    {
      INFOPLIST_FILE: plist && relativePath(folder, plist),
      PRODUCT_NAME: target.name === target.key ? undefined : target.key,
    },
    resolved,
  );

  return names.map((name) => {
    const [projectFile, targetFile] = [xcconfigIn(spec.root, name), xcconfigIn(resolved, name)];
    const settingsOf = settingsReader(spec, name, names);
    // XcodeGen leaves out a preset that an xcconfig file sets.
    const unless = (presets: Assignment[], set: Assignment[]): Assignment[] =>
      presets.filter((preset) => !set.some((other) => other.name === preset.name));
    return {
      name,
      assignments: [
        ...spec.absentIncludes.flatMap((file) => absentAssignments(file, spec.root)),
        ...projectFile,
        ...merged([...unless(projectPresets, projectFile), ...settingsOf(valueAt(spec.root, 'settings'))]),
        ...targetFile,
        ...merged([
          ...unless(presetsOf(spec, target), [...projectFile, ...targetFile]),
          ...derived,
          ...settingsOf(valueAt(resolved, 'settings')),
        ]),
      ],
    };
  });
}

/** A group counts each time that it is named, but is worked out once. */
function settingsReader(
  { root }: Spec,
  configuration: string,
  configurations: readonly string[],
): (settings: Value | undefined) => Assignment[] {
  const groups = new Map<string, Assignment[]>();
  const applies = (key: string): boolean =>
    key === configuration || (!configurations.includes(key) && configuration.toLowerCase().includes(key.toLowerCase()));

  function group(name: string): Assignment[] {
    if (!groups.has(name)) groups.set(name, []).set(name, read(valueAt(root, 'settingGroups', name)));
    return groups.get(name) ?? [];
  }

  function read(settings: Value | undefined): Assignment[] {
    if (!isGroupedSettings(settings)) return assignmentsIn(dictionaryAt(settings));
    return merged([
      ...textsAt(settings, 'groups').flatMap(group),
      ...assignmentsIn(dictionaryAt(settings, 'base')),
      ...entriesAt(settings, 'configs').flatMap(({ key, value }) => (applies(key) ? read(value) : [])),
    ]);
  }

  return read;
}

/** They become one dictionary, so a later value replaces an earlier one, and `$(inherited)` does not bring it back. */
function merged(assignments: readonly Assignment[]): Assignment[] {
  return inKeyOrder([...new Map(assignments.map((assignment) => [keyOf(assignment), assignment])).values()]);
}

function presetsOf({ root }: Spec, { platform, resolved }: SpecTarget): Assignment[] {
  const destinations = textsAt(resolved, 'supportedDestinations').map((name) => name.replace('macCatalyst', 'iOS'));
  const platforms = filteredPlatforms(destinations.length > 0 ? destinations : [platform ?? 'iOS']) ?? [];
  const presets = {
    SUPPORTED_PLATFORMS: platforms.flatMap((name) => PLATFORM_SDKS.get(name) ?? []).join(' '),
    TARGETED_DEVICE_FAMILY: /^(?:none|project)$/.test(textAt(root, 'options', 'settingPresets') ?? '')
      ? undefined
      : '1,2',
    IPHONEOS_DEPLOYMENT_TARGET: textAt(resolved, 'deploymentTarget') ?? textAt(resolved, 'deploymentTarget', 'iOS'),
  };
  return impliedAssignments(presets, resolved);
}
