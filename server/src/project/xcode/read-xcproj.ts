import { filteredPlatforms, productOf, type Link, type TargetDefinition } from '../definition';
import { parseJson } from '../formats/json';
import { dictionaryAt, entriesAt, itemsAt, textAt, textsAt, valueAt, type Value } from '../formats/value';
import { combineMemberships, listedMember, type Membership } from '../members';
import { folderOf, joinPath, nameOf, stemOf } from '../paths';
import type { ProjectFiles } from '../project-files';
import { assignmentsIn, type Assignment } from '../settings/assignment';
import { readXcconfig } from '../settings/xcconfig';
import { synchronizedMembers } from './synchronized-folder';

const PROJECT_BASE = /^(?:PROJECT|USER:(?:SRCROOT|SOURCE_ROOT|PROJECT_DIR))$/;

/** A file, group or folder in the navigator. */
export interface Reference {
  readonly node: Value;
  readonly kind: string;
  /** The list that holds it. */
  readonly siblings: Value | undefined;
  /** Undefined for what lies in the build folder or an SDK. */
  readonly path: string | undefined;
  /** The names that lead to it in the navigator, by which other parts of the project refer to it. */
  readonly namePath: string;
}

/** The JSON5 form of a project. Undefined where the file cannot be read. */
export function readXcproj(files: ProjectFiles, file: string): TargetDefinition[] | undefined {
  const root = files.dictionary(file, parseJson);
  if (!root) return undefined;
  const folder = folderOf(folderOf(file));
  const references = referencesIn(root, folder);
  const levelsOf = (owner: Value, configuration: Value | undefined): Assignment[] => {
    const xcconfig = xcconfigPath(references, valueAt(configuration, 'file'));
    return [
      ...(xcconfig === undefined ? [] : readXcconfig(files, xcconfig, folder, owner)),
      ...assignmentsIn(dictionaryAt(owner, 'build-settings')),
    ];
  };
  const declaredPackages = itemsAt(root, 'packages').flatMap((item) =>
    textsAt(item, 'path').map((path) => joinPath(folder, path)),
  );
  const packageFolders = [
    ...declaredPackages,
    ...references.flatMap(({ kind, path }) =>
      kind === 'file' && path !== undefined && !nameOf(path).includes('.') ? path : [],
    ),
  ];

  return itemsAt(root, 'targets').flatMap((target) => {
    const name = textAt(target, 'name');
    const type = textAt(target, 'product-type') ?? textAt(target, 'full-product-type');
    if (name === undefined || type === undefined) return [];
    return {
      name,
      kind: 'xcproj',
      definedIn: file,
      projectName: stemOf(folderOf(file)),
      folder,
      declaration: target,
      product: productOf(type),
      configurations: itemsAt(root, 'configurations').map((configuration) => {
        const own = itemsAt(target, 'specialized-configurations').find(
          (item) => nameIn(item) === nameIn(configuration),
        );
        return {
          name: nameIn(configuration),
          assignments: [...levelsOf(root, configuration), ...levelsOf(target, own)],
        };
      }),
      ...combineMemberships(references.flatMap((reference) => membershipIn(files, reference, target))),
      links: linksOf(target, references),
      packageFolders,
      declaredPackages,
    };
  });
}

export function referencesIn(root: Value, projectFolder: string): Reference[] {
  function walk(siblings: Value | undefined, parentPath: string | undefined, prefix: string): Reference[] {
    return itemsAt(siblings).flatMap((node) => {
      const written = textAt(node, 'path') ?? '';
      const [, base, rest = ''] = /^(?:<([^>]*)>\/)?([^]*)$/.exec(written) ?? [];
      const parent = base === undefined ? parentPath : PROJECT_BASE.test(base) ? projectFolder : undefined;
      const unescaped = base === undefined ? rest.replace(/\\([<\\])/g, '$1') : rest;
      const path = parent === undefined ? undefined : joinPath(parent, unescaped);
      const namePath = prefix + (textAt(node, 'name') ?? nameOf(written));
      const reference = { node, kind: textAt(node, 'kind') ?? 'file', siblings, path, namePath };
      return [reference, ...walk(valueAt(node, 'children'), path, `${namePath}/`)];
    });
  }
  return walk(valueAt(root, 'files'), projectFolder, '');
}

/** The entry of a file's `target-membership` for one of a target's build phases. */
export function phaseMembership({ node }: Reference, target: Value, phase: string): Value | undefined {
  // A phase is named by its id where two have the same kind and name.
  const ids = itemsAt(target, 'build-phases').flatMap((item) =>
    textAt(item, 'kind') === phase ? textsAt(item, 'id') : [],
  );
  return itemsAt(node, 'target-membership').find((membership) => {
    const namePath = namePathIn(valueAt(membership, 'build-phase') ?? membership);
    return (
      `${namePath}/`.startsWith(`${textAt(target, 'name')}/${phase}/`) || ids.some((id) => namePath === `id:${id}`)
    );
  });
}

export function exceptionSetsIn({ node }: Reference, target: string): Value[] {
  return itemsAt(node, 'membership-exceptions').filter((set) => textAt(set, 'target') === target);
}

function nameIn(named: Value): string {
  return textAt(named) ?? textAt(named, 'name') ?? '';
}

/** It is a string, or a list of its parts where one of them has a slash. */
function namePathIn(written: Value | undefined): string {
  return itemsAt(written).map(nameIn).join('/');
}

function xcconfigPath(references: readonly Reference[], written: Value | undefined): string | undefined {
  if (!written) return undefined;
  const anchor = namePathIn(valueAt(written, 'anchor') ?? written);
  const found = references.find(({ node, namePath }) => namePath === anchor || `id:${textAt(node, 'id')}` === anchor);
  return found?.path === undefined ? undefined : joinPath(found.path, namePathIn(valueAt(written, 'relative-path')));
}

function membershipIn(files: ProjectFiles, reference: Reference, target: Value): Membership[] {
  const { node, kind, path } = reference;
  if (path === undefined) return [];
  if (kind !== 'folder') {
    const membership = path.endsWith('.swift') ? phaseMembership(reference, target, 'compile-sources') : undefined;
    return membership ? [listedMember(files, path, filteredPlatforms(textsAt(membership, 'platforms')))] : [];
  }
  const sets = exceptionSetsIn(reference, nameIn(target));
  return [
    synchronizedMembers(files, {
      path,
      isOwned: textsAt(node, 'target-membership').includes(nameIn(target)),
      // The two names are only for the reader: ownership decides what an exception means.
      exceptions: sets.flatMap((set) => [...textsAt(set, 'exclusions'), ...textsAt(set, 'inclusions')]),
      opaqueFolders: textsAt(node, 'opaque-folders'),
      platformFilters: sets
        .flatMap((set) => entriesAt(set, 'platforms'))
        .map(({ key, value }) => [key, textsAt(value)]),
    }),
  ];
}

function linksOf(target: Value, references: readonly Reference[]): Link[] {
  const frameworks = references.filter(
    (reference) => reference.path === undefined && phaseMembership(reference, target, 'frameworks'),
  );
  const dependencies = itemsAt(target, 'dependencies');
  return [
    ...[
      ...dependencies.flatMap((item) => textAt(item) ?? textAt(item, 'target') ?? []),
      ...frameworks.map(({ namePath }) => stemOf(namePath)),
    ].map((linked) => ({ kind: 'target', name: linked }) as const),
    ...[...itemsAt(target, 'package-product-members'), ...dependencies]
      .flatMap((item) => textsAt(item, 'product-name'))
      .map((product) => ({ kind: 'package', name: product, remote: false }) as const),
  ];
}
