import { filteredPlatforms, productOf, type Link, type TargetDefinition } from '../definition';
import { dictionaryAt, entriesAt, textAt, textsAt } from '../formats/value';
import { combineMemberships, listedMember, type Membership } from '../members';
import { folderOf, joinPath, stemOf } from '../paths';
import type { ProjectFiles } from '../project-files';
import { assignmentsIn, type Assignment } from '../settings/assignment';
import { readXcconfig } from '../settings/xcconfig';
import { ObjectGraph, type ProjectObject } from './object-graph';
import { synchronizedMembers, type SynchronizedFolder } from './synchronized-folder';

/** Undefined where the file cannot be read. */
export function readPbxproj(files: ProjectFiles, file: string): TargetDefinition[] | undefined {
  const graph = ObjectGraph.read(files, file);
  if (!graph) return undefined;
  const projectLevels = new Map(
    graph
      .configurations(graph.project)
      .map((object) => [textAt(object.fields, 'name'), levelsOf(files, graph, object)]),
  );
  const declaredPackages = graph
    .many(graph.project, 'packageReferences')
    .flatMap(({ fields }) => textsAt(fields, 'relativePath'))
    .map((path) => joinPath(graph.folder, path));
  const packageFolders = [...declaredPackages, ...foldersInNavigator(graph)];
  const folders = graph.synchronizedFolders();
  return graph.targets().map((target) => ({
    name: textAt(target.fields, 'name') ?? target.id,
    kind: 'pbxproj',
    definedIn: file,
    projectName: stemOf(folderOf(file)),
    folder: graph.folder,
    declaration: target.fields,
    product: productOf(textAt(target.fields, 'productType') ?? ''),
    configurations: graph.configurations(target).map((object) => {
      const name = textAt(object.fields, 'name') ?? '';
      return { name, assignments: [...(projectLevels.get(name) ?? []), ...levelsOf(files, graph, object)] };
    }),
    ...combineMemberships([
      ...listedSources(files, graph, target),
      ...folders.map(({ object, path }) => synchronizedMembers(files, folderSeenBy(graph, target, object, path))),
    ]),
    links: linksOf(graph, target),
    packageFolders,
    declaredPackages,
  }));
}

export function platformFiltersOf({ fields }: ProjectObject): string[] {
  return [...textsAt(fields, 'platformFilter'), ...textsAt(fields, 'platformFilters')];
}

export function ownsFolder(target: ProjectObject, folder: ProjectObject): boolean {
  return textsAt(target.fields, 'fileSystemSynchronizedGroups').includes(folder.id);
}

export function exceptionSetsFor(graph: ObjectGraph, target: ProjectObject, folder: ProjectObject): ProjectObject[] {
  return graph.many(folder, 'exceptions').filter(({ fields }) => textAt(fields, 'target') === target.id);
}

function levelsOf(files: ProjectFiles, graph: ObjectGraph, configuration: ProjectObject): Assignment[] {
  const { fields } = configuration;
  const base =
    graph.one(configuration, 'baseConfigurationReference') ??
    graph.one(configuration, 'baseConfigurationReferenceAnchor');
  const basePath = base && graph.pathOf(base);
  const below = textAt(fields, 'baseConfigurationReferenceRelativePath') ?? '';
  return [
    ...(basePath === undefined ? [] : readXcconfig(files, joinPath(basePath, below), graph.folder, fields)),
    ...assignmentsIn(dictionaryAt(fields, 'buildSettings')),
  ];
}

function buildFilesOf(graph: ObjectGraph, target: ProjectObject, phase: string): ProjectObject[] {
  return graph.phases(target, phase).flatMap((object) => graph.many(object, 'files'));
}

function listedSources(files: ProjectFiles, graph: ObjectGraph, target: ProjectObject): Membership[] {
  return buildFilesOf(graph, target, 'PBXSourcesBuildPhase').flatMap((buildFile) => {
    const reference = graph.one(buildFile, 'fileRef');
    const path = reference && graph.pathOf(reference);
    return path?.endsWith('.swift') ? [listedMember(files, path, filteredPlatforms(platformFiltersOf(buildFile)))] : [];
  });
}

function folderSeenBy(
  graph: ObjectGraph,
  target: ProjectObject,
  folder: ProjectObject,
  path: string,
): SynchronizedFolder {
  const sets = exceptionSetsFor(graph, target, folder);
  return {
    path,
    isOwned: ownsFolder(target, folder),
    exceptions: sets.flatMap(({ fields }) => textsAt(fields, 'membershipExceptions')),
    opaqueFolders: textsAt(folder.fields, 'explicitFolders'),
    platformFilters: sets
      .flatMap(({ fields }) => entriesAt(fields, 'platformFiltersByRelativePath'))
      .map(({ key, value }) => [key, textsAt(value)]),
  };
}

function linksOf(graph: ObjectGraph, target: ProjectObject): Link[] {
  const frameworks = buildFilesOf(graph, target, 'PBXFrameworksBuildPhase');
  const dependencies = graph.many(target, 'dependencies');
  const products = [
    ...graph.many(target, 'packageProductDependencies'),
    ...[...frameworks, ...dependencies].flatMap((object) => graph.one(object, 'productRef') ?? []),
  ];
  const built = frameworks
    .flatMap((buildFile) => graph.one(buildFile, 'fileRef') ?? [])
    .filter(({ fields }) => textAt(fields, 'sourceTree') === 'BUILT_PRODUCTS_DIR')
    .map(({ fields }) => stemOf(textAt(fields, 'path')?.replace(/^lib(.*\.a)$/, '$1') ?? ''));
  const depended = dependencies.flatMap(
    (object) => textAt((graph.one(object, 'target') ?? object).fields, 'name') ?? [],
  );
  return [
    ...[...depended, ...built].map((name) => ({ kind: 'target', name }) as const),
    ...products.map((product): Link => {
      const remote = graph.one(product, 'package')?.isa === 'XCRemoteSwiftPackageReference';
      return { kind: 'package', name: textAt(product.fields, 'productName') ?? '', remote };
    }),
  ];
}

function foldersInNavigator(graph: ObjectGraph): string[] {
  return [...graph.placements.values()].flatMap(({ object, path }) => {
    const type = textAt(object.fields, 'lastKnownFileType');
    return path !== undefined && (type === 'wrapper' || type === 'folder') ? [path] : [];
  });
}
