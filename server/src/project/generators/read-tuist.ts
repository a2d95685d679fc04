import type { Link, TargetDefinition } from '../definition';
import { constructionName, implied, itemsAt, overlay, textAt, valueAt, type Value } from '../formats/value';
import { ORIENTATIONS_KEY, plistNameOf } from '../info/orientation-list';
import { CONFIGURATIONS_KEY, MANIFEST_KEY, MULTIPLE_SCENES_KEY } from '../info/scene-manifest';
import { evaluateManifest, parseSwiftSource } from '../manifest/swift-manifest';
import { ORIENTATIONS } from '../orientation';
import { folderOf, joinPath, nameOf, relativePath } from '../paths';
import type { ProjectFiles } from '../project-files';
import { impliedAssignments } from '../settings/assignment';
import { conventionalTargets, importedBy, likelySdks } from './tuist-conventions';
import { configurationsOf, presetsOf } from './tuist-settings';
import { membershipOf, platformsIn } from './tuist-sources';
import { helpersOf, pathResolverFor, unwrapped, type PathResolver } from './tuist-values';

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
  const membership = membershipOf(files, project, target, resolve);
  if (name === undefined || !product || !isTuists || !membership) return undefined;

  const folder = folderOf(project.file);
  const isForIos = (dependency: Value): boolean =>
    platformsIn(valueAt(dependency, 'condition', '0'))?.includes('iOS') ?? true;
  const links = itemsAt(target, 'dependencies').filter(isForIos).map(linksFrom);
  const packageFolders = itemsAt(project, 'packages').flatMap((item) => resolve(valueAt(item, 'path')) ?? []);
  const infoPlist = valueAt(target, 'infoPlist');
  const variable =
    constructionName(infoPlist) === 'variable' ? textAt(infoPlist, '0') : textAt(infoPlist)?.match(/^\$\(.*/)?.[0];
  const infoFile = textAt(infoPlist) === '' ? undefined : resolve(valueAt(infoPlist, 'path') ?? infoPlist);
  const isDerived = variable === undefined && infoFile === undefined && textAt(infoPlist) !== '';
  const infoPath = isDerived ? joinPath(folder, `Derived/InfoPlists/${name}-Info.plist`) : infoFile;
  const presets = impliedAssignments(
    {
      ...presetsOf(target, () => likelySdks(files, project.file, membership.members)),
      INFOPLIST_FILE: variable ?? (infoPath && relativePath(folder, infoPath)),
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
    ...(isDerived && { specifiedInfo: specifiedInfoOf(target, infoPlist), specifiedInfoPath: infoPath }),
    ...membership,
    links: links.every((link) => link !== undefined) ? links.flat() : importedBy(files, membership.members),
    packageFolders,
    declaredPackages: packageFolders,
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
