import { FAMILY_NUMBERS, PLATFORM_SDKS, filteredPlatforms, type Link, type TargetDefinition } from '../definition';
import {
  constructionName,
  dictionaryAt,
  implied,
  itemsAt,
  overlay,
  textAt,
  valueAt,
  type Value,
} from '../formats/value';
import { ORIENTATIONS_KEY, plistNameOf } from '../info/orientation-list';
import { CONFIGURATIONS_KEY, MANIFEST_KEY, MULTIPLE_SCENES_KEY } from '../info/scene-manifest';
import { evaluateManifest, parseSwiftSource } from '../manifest/swift-manifest';
import { combineMemberships, listedMember, sourcesWithin, type Membership } from '../members';
import { DEVICE_FAMILIES, ORIENTATIONS } from '../orientation';
import { ancestry, folderOf, globMatcher, isGlob, isOutside, nameOf, pathBelow, relativePath } from '../paths';
import type { ProjectFiles } from '../project-files';
import { assignmentsIn, impliedAssignments, unseenAssignments, type Assignment } from '../settings/assignment';
import type { BuildConfiguration } from '../settings/build-settings';
import { readXcconfig } from '../settings/xcconfig';
import { conventionalTargets, importedBy, sdksTestedBy } from './tuist-conventions';
import { helpersOf, pathResolverFor, unwrapped, type PathResolver } from './tuist-values';

const DESTINATIONS: Readonly<Record<string, string>> = {
  iPhone: 'iOS',
  iPad: 'iOS',
  mac: 'macOS',
  appleTv: 'tvOS',
  appleWatch: 'watchOS',
  appleVision: 'visionOS',
};

const DEFAULT_INFO = {
  [MANIFEST_KEY]: { [MULTIPLE_SCENES_KEY]: false, [CONFIGURATIONS_KEY]: {} },
  [ORIENTATIONS_KEY]: ORIENTATIONS.filter((orientation) => orientation !== 'portraitUpsideDown').map(plistNameOf),
  [`${ORIENTATIONS_KEY}~ipad`]: ORIENTATIONS.map(plistNameOf),
};

/** Undefined where the manifest cannot be read at all. */
export function readTuist(files: ProjectFiles, file: string): TargetDefinition[] | undefined {
  const swift = files.parse(file, parseSwiftSource);
  if (!swift) return undefined;
  const project = evaluateManifest(swift, helpersOf(files, file));
  const resolve = pathResolverFor(files, file);
  const targets = itemsAt(project, 'targets').map((target) => readTarget(files, project, target, resolve));
  const known = targets.filter((target) => target !== undefined);
  const isComplete = valueAt(project, 'targets') && known.length === targets.length;
  return isComplete ? known : [...known, ...conventionalTargets(files, project, known)];
}

/** Undefined for a target whose name, product or sources cannot be worked out. */
function readTarget(
  files: ProjectFiles,
  project: Value,
  target: Value,
  resolve: PathResolver,
): TargetDefinition | undefined {
  const name = textAt(target, 'name');
  const product = constructionName(valueAt(target, 'product'));
  // Teams write `.target` helpers of their own, but those hardly ever ask for all that Tuist's does.
  const isTuists =
    /^(?:[tT]arget|init)$/.test(constructionName(target)) &&
    valueAt(target, 'bundleId') &&
    (valueAt(target, 'destinations') ?? valueAt(target, 'platform'));
  const memberships = sourceGlobsOf(target).map((glob) => membersFrom(files, glob, resolve));
  if (name === undefined || !product || !isTuists || !memberships.every((membership) => membership !== undefined))
    return undefined;

  const folder = folderOf(project.file);
  const membership = combineMemberships(memberships);
  const links = itemsAt(target, 'dependencies').map(linksFrom);
  const packageFolders = itemsAt(project, 'packages').flatMap((item) => resolve(valueAt(item, 'path')) ?? []);
  const infoPlist = valueAt(target, 'infoPlist');
  const infoFile = textAt(infoPlist) === '' ? undefined : resolve(valueAt(infoPlist, 'path') ?? infoPlist);
  const presets = impliedAssignments(
    {
      ...presetsOf(target, () => sdksTestedBy(files, membership.members)),
      INFOPLIST_FILE: infoFile && relativePath(folder, infoFile),
    },
    target,
  );
  return {
    name,
    kind: 'tuist',
    definedIn: project.file,
    projectName: textAt(project, 'name') ?? nameOf(folder),
    folder,
    declaration: target,
    product: productFrom(product),
    configurations: configurationsOf(files, project, target, presets, resolve),
    specifiedInfo: infoFile !== undefined || textAt(infoPlist) === '' ? undefined : specifiedInfoOf(target, infoPlist),
    ...membership,
    links: links.every((link) => link !== undefined) ? links.flat() : importedBy(files, membership.members),
    packageFolders,
    declaredPackages: packageFolders,
  };
}

export function sourceGlobsOf(target: Value): Value[] {
  const sources = valueAt(target, 'sources');
  const list = /^(?:sourceFilesList|SourceFilesList|paths|init)$/.test(constructionName(sources))
    ? (valueAt(sources, 'globs') ?? valueAt(sources, '0') ?? sources)
    : sources;
  return [...itemsAt(list), ...itemsAt(target, 'buildableFolders')];
}

function membersFrom(files: ProjectFiles, glob: Value, resolve: PathResolver): Membership | undefined {
  const form = constructionName(glob);
  if (form === 'generated') return { members: [], gaps: [] };
  const pattern = resolve(form === 'glob' || form === 'folder' ? valueAt(glob, '0') : glob);
  const excluding = itemsAt(glob, 'excluding').map(resolve);
  if (pattern === undefined || !excluding.every((path) => path !== undefined)) return undefined;
  const platforms = filteredPlatforms(itemsAt(glob, 'compilationCondition', '0').map(constructionName));
  if (!isGlob(pattern) && pattern.endsWith('.swift')) return listedMember(files, pattern, platforms);
  if (isOutside(pattern)) return listedMember(files, pattern, platforms);

  const folder = ancestry(pattern).find((path) => !isGlob(path)) ?? '';
  const matches = globMatcher([pathBelow(folder, pattern) || '**']);
  const exceptions = itemsAt(valueAt(glob, 'exceptions', '0') ?? valueAt(glob, 'exceptions'))
    .flatMap((exception) => itemsAt(exception, 'excluded'))
    .map((path) => `${folder}/${textAt(path)}`);
  const isExcluded = globMatcher([...excluding, ...exceptions]);
  const { sources, gaps } = sourcesWithin(files, folder);
  const members = sources
    .filter(({ path }) => matches(pathBelow(folder, path)) && !ancestry(path).some(isExcluded))
    .map(({ file }) => ({ file, platforms }));
  return { members, gaps };
}

function presetsOf(target: Value, likelySdks: () => string[]): Record<string, string | undefined> {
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

function specifiedInfoOf(target: Value, infoPlist: Value | undefined): Value {
  const form = infoPlist ? constructionName(infoPlist) : 'default';
  const defaults = implied(DEFAULT_INFO, infoPlist ?? target);
  if (!infoPlist || form === 'default') return defaults;
  const given = unwrapped(valueAt(infoPlist, 'with') ?? infoPlist);
  if (form === 'dictionary' || given.kind !== 'dictionary') return given;
  return form === 'extendingDefault' ? overlay(defaults, given) : infoPlist;
}

function configurationsOf(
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

  function levelOf(owner: Value, name: string, ownPresets: readonly Assignment[]): Assignment[] {
    const settings = valueAt(owner, 'settings');
    const configuration = itemsAt(settings, 'configurations').find((item) => nameIn(item) === name);
    const xcconfig = resolve(valueAt(configuration, 'xcconfig'));
    const dictionaries = [
      valueAt(settings, 'base'),
      valueAt(settings, name.toLowerCase()),
      valueAt(configuration, 'settings'),
    ]
      .filter((value) => value !== undefined)
      .map(unwrapped);
    const isPlain =
      (!settings || textAt(settings) === '' || /^[sS]ettings$/.test(constructionName(settings))) &&
      dictionaries.every(({ kind }) => kind === 'dictionary');
    // Computed settings matter only to an Info.plist that Xcode generates, and Tuist never asks it to unless they say so.
    const mayGenerate = !isPlain && textAt(valueAt(target, 'infoPlist')) === '';
    return [
      ...(xcconfig ? readXcconfig(files, xcconfig, owner) : []),
      ...(mayGenerate ? unseenAssignments(project.file, `${project.file} computes its build settings`, owner) : []),
      ...ownPresets,
      ...dictionaries.flatMap((dictionary) => assignmentsIn(dictionaryAt(dictionary))),
    ];
  }

  const declared = [project, target]
    .flatMap((owner) => itemsAt(owner, 'settings', 'configurations').map(nameIn))
    .filter(Boolean);
  return [...new Set(declared.length > 0 ? declared : ['Debug', 'Release'])].map((name) => ({
    name,
    assignments: [...levelOf(project, name, []), ...levelOf(target, name, presets)],
  }));
}

/** Undefined for a dependency that a helper supplies. */
function linksFrom(dependency: Value): Link[] | undefined {
  const linking = (name: string | undefined, kind: 'target' | 'package'): Link[] | undefined =>
    name === undefined ? undefined : [kind === 'target' ? { kind, name } : { kind, name, remote: false }];
  switch (constructionName(dependency)) {
    case 'target':
      return linking(textAt(dependency, 'name') ?? textAt(dependency, '0', 'name'), 'target');
    case 'project':
      return linking(textAt(dependency, 'target'), 'target');
    case 'external':
      return linking(textAt(dependency, 'name'), 'package');
    case 'package':
      return linking(textAt(dependency, 'product'), 'package');
    case 'sdk':
    case 'xctest':
    case 'xcframework':
      return [];
    default:
      return undefined;
  }
}

function productFrom(name: string): TargetDefinition['product'] {
  if (name === 'app' || name === 'appClip') return 'app';
  if (name.endsWith('Tests')) return 'test';
  return /framework|library/i.test(name) ? 'library' : 'extension';
}
