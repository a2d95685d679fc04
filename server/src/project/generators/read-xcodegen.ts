import { filteredPlatforms, PLATFORM_SDKS, productOf, type Gap, type Link, type TargetDefinition } from '../definition';
import {
  dictionaryAt,
  entriesAt,
  impliedDictionary,
  itemsAt,
  textAt,
  textsAt,
  truthOf,
  valueAt,
  type Value,
} from '../formats/value';
import { combineMemberships, listedMember, sourcesWithin, type Membership } from '../members';
import { ancestry, folderOf, globMatcher, isOutside, isWithin, joinPath, pathBelow, relativePath } from '../paths';
import type { ProjectFiles } from '../project-files';
import { assignmentsIn, impliedAssignments, type Assignment } from '../settings/assignment';
import type { BuildConfiguration } from '../settings/build-settings';
import { readXcconfig } from '../settings/xcconfig';
import { readSpec, resolvePath, targetsIn, type Spec, type SpecTarget } from './xcodegen-spec';

/** A name with an extension: a file or a bundle, and no folder of sources. */
const RESOURCE = /\.[a-z][a-z\d]*$/;

/** Undefined where the spec cannot be read. */
export function readXcodegen(files: ProjectFiles, file: string): TargetDefinition[] | undefined {
  const spec = readSpec(files, file);
  if (!spec) return undefined;
  const folder = folderOf(file);
  const packageFolders = [
    ...entriesAt(spec.root, 'packages').map(({ value }) => valueAt(value, 'path')),
    ...itemsAt(spec.root, 'localPackages'),
  ].flatMap((path) => resolvePath(spec, path) ?? []);

  return targetsIn(spec).map((target) => {
    const { name, own, resolved } = target;
    const configurations = configurationsOf(files, spec, target, folder);
    return {
      name,
      kind: 'xcodegen',
      definedIn: file,
      projectName: textAt(spec.root, 'name') ?? '',
      folder,
      declaration: own,
      product: productOf(textAt(resolved, 'type') ?? ''),
      configurations,
      specifiedInfo: specifiedInfoOf(spec, target, configurations, folder),
      ...combineMemberships(itemsAt(resolved, 'sources').map((source) => membersFrom(files, spec, source))),
      links: itemsAt(resolved, 'dependencies').flatMap((dependency) => linksFrom(spec, target, dependency)),
      packageFolders,
      declaredPackages: packageFolders,
    };
  });
}

export function isGroupedSettings(settings: Value | undefined): boolean {
  return ['base', 'configs', 'groups'].some((key) => valueAt(settings, key));
}

function configurationsOf(files: ProjectFiles, spec: Spec, target: SpecTarget, folder: string): BuildConfiguration[] {
  const declared = entriesAt(spec.root, 'configs').map(({ key }) => key);
  const names = declared.length > 0 ? declared : ['Debug', 'Release'];
  const { resolved } = target;

  function settingsIn(settings: Value | undefined, name: string, seen = new Set<string>()): Assignment[] {
    if (!isGroupedSettings(settings)) return assignmentsIn(dictionaryAt(settings));
    const groups = textsAt(settings, 'groups').filter((group) => !seen.has(group) && seen.add(group));
    const applies = (key: string): boolean =>
      key === name || (!names.includes(key) && name.toLowerCase().includes(key.toLowerCase()));
    return [
      ...groups.flatMap((group) => settingsIn(valueAt(spec.root, 'settingGroups', group), name, seen)),
      ...assignmentsIn(dictionaryAt(settings, 'base')),
      ...entriesAt(settings, 'configs').flatMap(({ key, value }) =>
        applies(key) ? settingsIn(value, name, seen) : [],
      ),
    ];
  }

  function xcconfigIn(owner: Value, name: string): Assignment[] {
    const path = resolvePath(spec, valueAt(owner, 'configFiles', name));
    return path === undefined ? [] : readXcconfig(files, path, owner);
  }

  const projectPresets = impliedAssignments(
    { IPHONEOS_DEPLOYMENT_TARGET: textAt(spec.root, 'options', 'deploymentTarget', 'iOS') },
    spec.root,
  );
  const foundPlist = itemsAt(resolved, 'sources').flatMap((source) => {
    const path = resolvePath(spec, valueAt(source, 'path') ?? source);
    return files.named('Info.plist').filter((plist) => path !== undefined && isWithin(path, plist));
  })[0];
  const found = impliedAssignments({ INFOPLIST_FILE: foundPlist && relativePath(folder, foundPlist) }, resolved);

  return names.map((name) => {
    const [projectFile, targetFile] = [xcconfigIn(spec.root, name), xcconfigIn(resolved, name)];
    // XcodeGen leaves out a preset that an xcconfig file sets.
    const unless = (presets: Assignment[], set: Assignment[]): Assignment[] =>
      presets.filter((preset) => !set.some((other) => other.name === preset.name));
    return {
      name,
      assignments: [
        ...projectFile,
        ...unless(projectPresets, projectFile),
        ...settingsIn(valueAt(spec.root, 'settings'), name),
        ...targetFile,
        ...unless(presetsOf(target), [...projectFile, ...targetFile]),
        ...found,
        ...settingsIn(valueAt(resolved, 'settings'), name),
      ],
    };
  });
}

function presetsOf({ key, platform, resolved }: SpecTarget): Assignment[] {
  const destinations = textsAt(resolved, 'supportedDestinations');
  const platforms = filteredPlatforms(destinations.length > 0 ? destinations : [platform ?? 'iOS']) ?? [];
  const presets = {
    PRODUCT_NAME: textAt(resolved, 'productName') ?? key,
    SUPPORTED_PLATFORMS: platforms.flatMap((name) => PLATFORM_SDKS.get(name) ?? []).join(' '),
    TARGETED_DEVICE_FAMILY: '1,2',
    IPHONEOS_DEPLOYMENT_TARGET: textAt(resolved, 'deploymentTarget') ?? textAt(resolved, 'deploymentTarget', 'iOS'),
  };
  return impliedAssignments(presets, resolved);
}

/** XcodeGen writes the file at `info.path`, but a target that sets `INFOPLIST_FILE` to another does not use it. */
function specifiedInfoOf(
  spec: Spec,
  { resolved }: SpecTarget,
  configurations: readonly BuildConfiguration[],
  folder: string,
): Value | undefined {
  const info = dictionaryAt(resolved, 'info');
  const path = resolvePath(spec, valueAt(info, 'path'));
  if (!info || path === undefined) return undefined;
  const usesAnother = configurations.every(({ assignments }) => {
    const setting = assignments.findLast(({ name }) => name === 'INFOPLIST_FILE');
    const value =
      setting?.origin.kind === 'entry' ? setting.value?.replace(/^\$[({](?:SRCROOT|PROJECT_DIR)[)}]\//, '') : undefined;
    const isTargetLevel =
      setting && assignments.indexOf(setting) > assignments.findLastIndex(({ origin }) => origin.kind === 'implied');
    return isTargetLevel && value !== undefined && !value.includes('$') && joinPath(folder, value) !== path;
  });
  return usesAnother ? undefined : (dictionaryAt(info, 'properties') ?? impliedDictionary([], info));
}

function membersFrom(files: ProjectFiles, spec: Spec, source: Value): Membership {
  const path = resolvePath(spec, valueAt(source, 'path') ?? source);
  const phase = valueAt(source, 'buildPhase');
  const isCompiled = textAt(source, 'type') !== 'folder' && (!phase || textAt(phase) === 'sources');
  if (path === undefined || !isCompiled) return { members: [], gaps: [] };
  const filters = filteredPlatforms(textsAt(source, 'destinationFilters'));
  const isOptional = truthOf(textAt(source, 'optional'));
  if (path.endsWith('.swift')) {
    const listed = listedMember(files, path, filters);
    return isOptional && !isOutside(path) ? { ...listed, gaps: [] } : listed;
  }
  if (path.includes('${')) return { members: [], gaps: [{ file: path, problem: 'depends on the environment' }] };

  const matcherFor = (key: string): ((file: string) => boolean) => {
    const matches = globMatcher(textsAt(source, key).map((pattern) => joinPath('', pattern)));
    return (file) => ancestry(pathBelow(path, file)).some(matches);
  };
  const [isExcluded, isIncluded] = [matcherFor('excludes'), matcherFor('includes')];
  const includesAll = itemsAt(source, 'includes').length === 0;
  const infers = truthOf(textAt(source, 'inferDestinationFiltersByPath'));
  const { sources, gaps } = sourcesWithin(files, path);
  const members = sources
    .filter((each) => !isExcluded(each.path) && (includesAll || isIncluded(each.path)))
    .map((each) => ({ file: each.file, platforms: filters ?? (infers ? platformsNamedIn(each.path) : undefined) }));
  const mayHoldSwift = (): boolean => !RESOURCE.test(path) && files.find(path) === undefined;
  const isMissed = ({ file }: Gap): boolean =>
    file === path ? (!isOptional || isOutside(path)) && mayHoldSwift() : !isExcluded(file);
  return { members, gaps: (filters?.includes('iOS') ?? true) ? gaps.filter(isMissed) : [] };
}

function platformsNamedIn(file: string): string[] | undefined {
  const names = '(iOS|tvOS|macOS|macCatalyst|watchOS|visionOS)';
  const [, folder, suffix] = new RegExp(`/${names}/|_${names}\\.swift$`, 'i').exec(`/${file}`) ?? [];
  return filteredPlatforms([folder, suffix].filter((name) => name !== undefined));
}

function linksFrom(spec: Spec, { platform }: SpecTarget, dependency: Value): Link[] {
  const packageName = textAt(dependency, 'package');
  if (packageName !== undefined) {
    const products = [...textsAt(dependency, 'product'), ...textsAt(dependency, 'products')];
    const declared = valueAt(spec.root, 'packages', packageName);
    const remote = declared !== undefined && !valueAt(declared, 'path');
    return (products.length > 0 ? products : [packageName]).map((name) => ({ kind: 'package', name, remote }));
  }
  // A target of another project is written `Project/Target`.
  const name = (textAt(dependency, 'target') ?? textAt(dependency, 'framework'))?.replace(/^.*\/|\.framework$/g, '');
  return name === undefined
    ? []
    : [name, `${name}_${platform}`].map((candidate) => ({ kind: 'target', name: candidate }));
}
