import { kept } from '../../text/memo';
import { parsePlist } from '../formats/plist';
import { dictionaryAt, textAt, textsAt, type Dictionary } from '../formats/value';
import { folderOf, joinPath } from '../paths';
import type { ProjectFiles } from '../project-files';

export interface ProjectObject {
  readonly id: string;
  readonly isa: string;
  readonly fields: Dictionary;
}

/** A file, group or folder in the navigator. */
export interface Placement {
  readonly object: ProjectObject;
  readonly parent: ProjectObject | undefined;
  /** Undefined for what lies in the build folder or an SDK. */
  readonly path: string | undefined;
}

const graphs = new WeakMap<Dictionary, ObjectGraph>();

/** The objects of a project.pbxproj, with references between them and their paths resolved. */
export class ObjectGraph {
  /** `SRCROOT` */
  readonly folder: string;
  readonly placements = new Map<string, Placement>();

  static read(files: ProjectFiles, file: string): ObjectGraph | undefined {
    const root = files.dictionary(file, parsePlist);
    if (!root) return undefined;
    const objects = dictionaryAt(root, 'objects');
    const project = objects && objectIn(objects, textAt(root, 'rootObject'));
    if (objects && project) {
      return kept(graphs, root, () => new ObjectGraph(file, objects, project));
    }
    files.skip({ file, line: 1, reason: 'it has no root object' });
    return undefined;
  }

  private constructor(
    readonly file: string,
    readonly objects: Dictionary,
    readonly project: ProjectObject,
  ) {
    this.folder = joinPath(folderOf(folderOf(file)), textAt(project.fields, 'projectDirPath') ?? '');
    const mainGroup = this.one(project, 'mainGroup');
    if (mainGroup) this.place(mainGroup, undefined, this.folder);
    // A map's iteration reaches entries that are added meanwhile, so this walks the tree with no recursion.
    for (const { object, path } of this.placements.values()) {
      for (const child of this.many(object, 'children')) this.place(child, object, path);
    }
  }

  byId(id: string): ProjectObject | undefined {
    return objectIn(this.objects, id);
  }

  one(owner: ProjectObject | undefined, field: string): ProjectObject | undefined {
    return objectIn(this.objects, textAt(owner?.fields, field));
  }

  many(owner: ProjectObject | undefined, field: string): ProjectObject[] {
    if (!owner?.fields.entries.has(field)) return [];
    return textsAt(owner.fields, field).flatMap((id) => objectIn(this.objects, id) ?? []);
  }

  /** Also for a reference that no group holds. */
  pathOf(object: ProjectObject): string | undefined {
    const placement = this.placements.get(object.id);
    return placement ? placement.path : this.resolve(object, this.folder);
  }

  targets(): ProjectObject[] {
    return this.many(this.project, 'targets').filter(({ fields }) => fields.entries.has('productType'));
  }

  phases(target: ProjectObject, isa: string): ProjectObject[] {
    return this.many(target, 'buildPhases').filter((phase) => phase.isa === isa);
  }

  configurations(owner: ProjectObject): ProjectObject[] {
    return this.many(this.one(owner, 'buildConfigurationList'), 'buildConfigurations');
  }

  synchronizedFolders(): { readonly object: ProjectObject; readonly path: string }[] {
    return [...this.placements.values()].flatMap(({ object, path }) =>
      object.isa === 'PBXFileSystemSynchronizedRootGroup' && path !== undefined ? [{ object, path }] : [],
    );
  }

  private place(object: ProjectObject, parent: ProjectObject | undefined, parentPath: string | undefined): void {
    if (this.placements.has(object.id)) return;
    this.placements.set(object.id, { object, parent, path: this.resolve(object, parentPath) });
  }

  private resolve({ fields }: ProjectObject, parentPath: string | undefined): string | undefined {
    const path = textAt(fields, 'path') ?? '';
    switch (textAt(fields, 'sourceTree') ?? '<group>') {
      case '<group>':
        return parentPath === undefined ? undefined : joinPath(parentPath, path);
      case 'SOURCE_ROOT':
      case 'SRCROOT':
      case 'PROJECT_DIR':
      case '<absolute>':
        return joinPath(this.folder, path);
      default:
        return undefined;
    }
  }
}

function objectIn(objects: Dictionary, id: string | undefined): ProjectObject | undefined {
  const fields = id === undefined ? undefined : objects.entries.get(id)?.value;
  return id !== undefined && fields?.kind === 'dictionary'
    ? { id, isa: textAt(fields, 'isa') ?? '', fields }
    : undefined;
}
