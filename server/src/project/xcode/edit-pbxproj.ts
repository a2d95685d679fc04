import { createHash } from 'node:crypto';
import { insertion, type TextEdit } from '../../text/edit';
import { Refusal } from '../../text/refusal';
import type { TargetDefinition } from '../definition';
import { append, insertSorted } from '../editing/place';
import type { NewSource, ProjectEditor } from '../editing/project-editor';
import type { Revision } from '../editing/revision';
import { renderEntry, Styled, type Content } from '../formats/render';
import { continued, insertEntry, insertItem } from '../formats/splice';
import { textAt, textsAt, valueAt } from '../formats/value';
import { fold, folderOf, isWithin, joinPath, nameOf, pathBelow } from '../paths';
import { mirrorExceptions } from './mirror-exceptions';
import { ObjectGraph, type ProjectObject } from './object-graph';
import { exceptionSetsFor, ownsFolder } from './read-pbxproj';

const ONE_LINE_OBJECTS = new Set(['PBXBuildFile', 'PBXFileReference']);

type Fields = { readonly isa: string } & Record<string, Content | undefined>;
type Splice = (text: string) => readonly TextEdit[];

export const pbxprojEditor: ProjectEditor = {
  mirrorMembership(revision, target, source) {
    const project = new EditedProject(revision, target);
    project.together(() => mirrorBuildFile(project, source));
    for (const { object, path } of project.graph.synchronizedFolders()) {
      for (const { id } of exceptionSetsFor(project.graph, project.target, object)) {
        const keys = { lists: ['membershipExceptions'], filters: 'platformFiltersByRelativePath' };
        mirrorExceptions(revision, () => project.object(id).fields, keys, path, source);
      }
    }
  },

  settingsPlace(revision, target, configuration) {
    const project = new EditedProject(revision, target);
    const object = project.graph
      .configurations(project.target)
      .find(({ fields }) => textAt(fields, 'name') === configuration);
    if (!object) throw new Refusal(`${target.name} has no configuration named ${configuration}`);
    return { root: object.fields, keys: ['buildSettings'] };
  },

  registerInfoFile(revision, target, file) {
    const project = new EditedProject(revision, target);
    const folders = project.graph.synchronizedFolders().filter(({ path }) => isWithin(path, file));
    for (const { object, path } of folders) {
      for (const owner of project.graph.targets().filter((candidate) => ownsFolder(candidate, object))) {
        addException(project, owner, object, pathBelow(path, file));
      }
    }
    if (folders.length > 0) return;

    const groups = [...project.graph.placements.values()].filter(
      ({ object, path }) => object.isa === 'PBXGroup' && path !== undefined && isWithin(path, file),
    );
    const [group] = groups.sort((a, b) => (b.path?.length ?? 0) - (a.path?.length ?? 0));
    if (!group) return;
    const path = pathBelow(group.path ?? '', file);
    const id = project.add(file, nameOf(file), fileReference('text.plist.xml', path, '<group>'));
    append(revision, { root: project.object(group.object.id).fields, keys: ['children'] }, reference(id, nameOf(file)));
  },
};

/** A project whose objects are looked up by id, since each splice moves them. */
class EditedProject {
  private readonly targetId: string;
  private waiting: Splice[] | undefined;

  constructor(
    readonly revision: Revision,
    private readonly definition: TargetDefinition,
  ) {
    this.targetId = this.graph.targets().find(({ fields }) => textAt(fields, 'name') === definition.name)?.id ?? '';
  }

  get graph(): ObjectGraph {
    const { files } = this.revision;
    const graph = ObjectGraph.read(files, this.definition.definedIn);
    if (!graph) throw new Refusal(files.describeProblem(this.definition.definedIn));
    return graph;
  }

  get target(): ProjectObject {
    return this.object(this.targetId);
  }

  object(id: string): ProjectObject {
    const object = this.graph.byId(id);
    if (!object) throw new Refusal(`${this.definition.definedIn} refers to an object that it does not have`);
    return object;
  }

  /** Makes one splice of edits that do not need to see each other, so that the project is read again only once. */
  together(edit: () => void): void {
    const splices: Splice[] = (this.waiting = []);
    edit();
    this.waiting = undefined;
    if (splices.length > 0) this.splice((text) => splices.flatMap((each) => each(text)));
  }

  /** The id follows from `purpose`, so that the same edit gives the same file on any machine. */
  add(purpose: string, comment: string, fields: Fields): string {
    const { objects } = this.graph;
    let id = purpose;
    do id = createHash('sha256').update(`${fields.isa} ${id}`).digest('hex').slice(0, 24).toUpperCase();
    while (objects.entries.has(id));

    const key = reference(id, comment);
    const content = new Styled(fields, { oneLine: objects.syntax === 'openstep' && ONE_LINE_OBJECTS.has(fields.isa) });
    const section = [...objects.entries.values()].filter(({ value }) => textAt(value, 'isa') === fields.isa);
    const [before, after] = [section.find((entry) => entry.key > id), section.at(-1)];
    this.splice((text) => {
      const nextSection = after
        ? undefined
        : [...text.matchAll(/^\/\* Begin (\w+) section \*\//gm)].find(([, isa = '']) => isa > fields.isa);
      if (!nextSection) return insertEntry(text, objects, key, content, before ? { before } : after && { after });
      const entry = renderEntry(key, content, { syntax: 'openstep', indentUnit: '\t', oneLine: false }).replace(
        /^/gm,
        '\t\t',
      );
      const lines = `/* Begin ${fields.isa} section */\n${entry};\n/* End ${fields.isa} section */\n\n`;
      return [insertion(nextSection.index, continued(text, nextSection.index, lines, ''))];
    });
    return id;
  }

  insertAfter(ownerId: string, field: string, neighbourId: string, item: Content): void {
    const list = valueAt(this.object(ownerId).fields, field);
    if (list?.kind !== 'list')
      throw new Refusal(`${this.definition.definedIn} has no list of ${field} where one is expected`);
    const after = list.items.find((candidate) => textAt(candidate) === neighbourId);
    this.splice((text) => insertItem(text, list, item, after && { after }));
  }

  private splice(edit: Splice): void {
    if (this.waiting) this.waiting.push(edit);
    else this.revision.splice(this.definition.definedIn, edit);
  }
}

function mirrorBuildFile(project: EditedProject, { file, beside }: NewSource): void {
  const { graph } = project;
  for (const phase of graph.phases(project.target, 'PBXSourcesBuildPhase')) {
    for (const buildFile of graph.many(phase, 'files')) {
      const neighbour = graph.one(buildFile, 'fileRef');
      if (!neighbour || fold(graph.pathOf(neighbour) ?? '') !== fold(beside)) continue;
      const fileRef = reference(referenceBeside(project, neighbour, file), nameOf(file));
      const filters = textsAt(buildFile.fields, 'platformFilters');
      const comment = `${nameOf(file)} in Sources`;
      const id = project.add(`${phase.id} ${file}`, comment, {
        isa: 'PBXBuildFile',
        fileRef,
        platformFilter: textAt(buildFile.fields, 'platformFilter'),
        platformFilters: filters.length > 0 ? filters : undefined,
      });
      return project.insertAfter(phase.id, 'files', buildFile.id, reference(id, comment));
    }
  }
}

/** Targets share one reference, so only the first to need it adds it. */
function referenceBeside(project: EditedProject, neighbour: ProjectObject, file: string): string {
  const placements = project.graph.placements;
  const existing = [...placements.values()].find(({ path }) => path !== undefined && fold(path) === fold(file));
  if (existing) return existing.object.id;
  const path = joinPath(folderOf(textAt(neighbour.fields, 'path') ?? ''), nameOf(file));
  const group = placements.get(neighbour.id)?.parent ?? project.graph.one(project.graph.project, 'mainGroup');
  const id = project.add(
    file,
    nameOf(file),
    fileReference('sourcecode.swift', path, textAt(neighbour.fields, 'sourceTree') ?? '<group>'),
  );
  if (group) project.insertAfter(group.id, 'children', neighbour.id, reference(id, nameOf(file)));
  return id;
}

function addException(project: EditedProject, target: ProjectObject, folder: ProjectObject, path: string): void {
  const [existing] = exceptionSetsFor(project.graph, target, project.object(folder.id));
  if (existing) {
    if (textsAt(existing.fields, 'membershipExceptions').includes(path)) return;
    return insertSorted(project.revision, { root: existing.fields, keys: ['membershipExceptions'] }, path);
  }
  const targetName = textAt(target.fields, 'name') ?? '';
  const folderName = textAt(folder.fields, 'name') ?? nameOf(textAt(folder.fields, 'path') ?? '');
  const comment = `Exceptions for "${folderName}" folder in "${targetName}" target`;
  const id = project.add(`${folder.id} ${target.id}`, comment, {
    isa: 'PBXFileSystemSynchronizedBuildFileExceptionSet',
    membershipExceptions: [path],
    target: reference(target.id, targetName),
  });
  append(project.revision, { root: project.object(folder.id).fields, keys: ['exceptions'] }, reference(id, comment));
}

function fileReference(lastKnownFileType: string, path: string, sourceTree: string): Fields {
  return {
    isa: 'PBXFileReference',
    lastKnownFileType,
    name: path.includes('/') ? nameOf(path) : undefined,
    path,
    sourceTree,
  };
}

function reference(id: string, comment: string): Styled {
  return new Styled(id, { comment });
}
