import type { Gap } from '../definition';
import { parseSwiftManifest } from '../manifest/swift-manifest';
import { constructionName, itemsAt, textAt, textsAt, valueAt, type Value } from '../formats/value';
import { listedMember, listedWithin, sourcesWithin } from '../members';
import { coveredBy, folderOf, joinPath, nameOf, pathBelow } from '../paths';
import type { ProjectFiles } from '../project-files';
import { identifierFor } from '../settings/build-settings';
import type { SourceModule } from '../target';
import { isTestOrExample } from '../unclaimed-sources';
import { manifestInForce } from './manifest-versions';

const SOURCE_FOLDERS = ['Sources', 'Source', 'src', 'srcs'];
const LINKED_TARGETS = new Set(['target', 'executableTarget']);
const OTHER_TARGETS = new Set(['testTarget', 'binaryTarget', 'systemLibrary', 'plugin', 'macro']);

export interface SwiftPackage {
  readonly manifest: Value | undefined;
  /** Names of targets by the product that holds them. Undefined where code computes them: any may then be linked. */
  readonly products: ReadonlyMap<string, readonly string[]> | undefined;
  readonly targets: ReadonlyMap<string, PackageTarget>;
  /** The folders of the local packages that it depends on. */
  readonly packageFolders: readonly string[];
}

export interface PackageTarget {
  readonly module: SourceModule;
  /** Names of targets and of other packages' products. Undefined where code computes them. */
  readonly dependencies: readonly string[] | undefined;
  readonly gaps: readonly Gap[];
}

/** `plain` is the package's Package.swift. */
export function readPackage(files: ProjectFiles, plain: string): SwiftPackage {
  const file = manifestInForce(files, plain);
  const folder = folderOf(file);
  const manifest = files.parse(file, parseSwiftManifest);
  const localPaths = (files.text(file) ?? '')
    .replace(/^[ \t]*\/\/.*/gm, '')
    .matchAll(/\.package\(\s*(?:name:\s*"[^"]*",\s*)?path:\s*"([^"]*)"/g);
  const packageFolders = [...localPaths].map(([, path = '']) => joinPath(folder, path));

  const declared = itemsAt(manifest, 'targets').filter((item) => !OTHER_TARGETS.has(constructionName(item)));
  const entryOf = (target: Value, isOnlyTarget: boolean): [string, PackageTarget] => [
    textAt(target, 'name') ?? '',
    readTarget(files, folder, target, isOnlyTarget),
  ];
  if (manifest?.kind !== 'construction' || !declared.every(isPlainTarget)) {
    const known = declared.filter(isPlainTarget).map((target) => entryOf(target, false));
    const claimed = new Set(known.flatMap(([, { module }]) => module.files));
    const targets = new Map([...targetsByFolder(files, folder, claimed), ...known]);
    return { manifest, products: undefined, targets, packageFolders };
  }
  const targets = new Map(declared.map((target) => entryOf(target, declared.length === 1)));
  const products = itemsAt(manifest, 'products');
  const arePlain = products.every(
    (product) => textAt(product, 'name') && valueAt(product, 'targets') && isLiteral(product, 'targets'),
  );
  return {
    manifest,
    products: arePlain
      ? new Map(products.map((item) => [textAt(item, 'name') ?? '', textsAt(item, 'targets')]))
      : undefined,
    targets,
    packageFolders,
  };
}

function isLiteral(owner: Value, key: string): boolean {
  return itemsAt(owner, key).every(({ kind }) => kind === 'scalar');
}

function isPlainTarget(target: Value): boolean {
  const isNamed = LINKED_TARGETS.has(constructionName(target)) && textAt(target, 'name') !== undefined;
  return isNamed && ['path', 'sources', 'exclude'].every((key) => isLiteral(target, key));
}

function readTarget(files: ProjectFiles, packageFolder: string, target: Value, isOnlyTarget: boolean): PackageTarget {
  const name = textAt(target, 'name') ?? '';
  const path = valueAt(target, 'path');
  const usual = [...SOURCE_FOLDERS.map((parent) => `${parent}/${name}`), ...(isOnlyTarget ? SOURCE_FOLDERS : [])];
  const candidates = (path?.kind === 'scalar' && !path.isNil ? [path.text] : usual).map((candidate) =>
    joinPath(packageFolder, candidate),
  );
  const exists = (candidate: string): boolean =>
    files.findFolder(candidate) !== undefined || files.tree.folder(candidate).kind === 'folder';
  const folder = candidates.find(exists) ?? candidates[0] ?? packageFolder;
  const below = (key: string): string[] => textsAt(target, key).map((item) => joinPath(folder, item));
  const listed = below('sources');
  const resources = itemsAt(target, 'resources').flatMap((item) => textsAt(item, '0'));
  const isExcluded = coveredBy([...below('exclude'), ...resources.map((item) => joinPath(folder, item))]);
  const isListed = listed.length === 0 || listed.includes('') ? () => true : coveredBy(listed);
  const { sources, gaps } = sourcesWithin(files, folder);
  const isCompiled = (file: string): boolean => !isExcluded(file) && isListed(file);
  const dependencies = itemsAt(target, 'dependencies')
    .filter(isForIos)
    .map((item) => textAt(item) ?? textAt(item, 'name'));
  return {
    module: {
      name: identifierFor(name),
      files: sources.filter((source) => isCompiled(source.path)).map(({ file }) => file),
    },
    gaps: [
      ...gaps.filter(({ file }) => file === folder || isCompiled(file)),
      ...listed.flatMap((file) => (file.endsWith('.swift') ? listedMember(files, file, undefined).gaps : [])),
    ],
    dependencies: dependencies.every((dependency) => dependency !== undefined) ? dependencies : undefined,
  };
}

function isForIos(dependency: Value): boolean {
  const platforms = itemsAt(dependency, 'condition', 'platforms').map(constructionName);
  return platforms.length === 0 || platforms.some((name) => name === 'iOS' || name === '');
}

/** The convention, for a manifest that cannot be followed: each folder in Sources is a module. */
function targetsByFolder(
  files: ProjectFiles,
  packageFolder: string,
  claimed: ReadonlySet<string>,
): Map<string, PackageTarget> {
  const sourcesByName = new Map<string, string[]>();
  for (const parent of SOURCE_FOLDERS) {
    const folder = joinPath(packageFolder, parent);
    for (const file of listedWithin(files, folder)) {
      const below = pathBelow(folder, file);
      if (isTestOrExample(below) || claimed.has(file)) continue;
      const name = below.includes('/') ? below.slice(0, below.indexOf('/')) : nameOf(packageFolder) || parent;
      if (!sourcesByName.get(name)?.push(file)) sourcesByName.set(name, [file]);
    }
  }
  return new Map(
    [...sourcesByName].map(([name, sources]) => [
      name,
      { module: { name: identifierFor(name), files: sources }, dependencies: undefined, gaps: [] },
    ]),
  );
}
