import { textOf } from '../../text/file-tree';
import { layoutOf } from '../../text/layout';
import { Refusal } from '../../text/refusal';
import { platformsOf, type TargetDefinition } from '../definition';
import { sourcesOf } from '../members';
import { LocalPackages } from '../packages/local-packages';
import { fold, folderOf, joinPath, nameOf, stemOf } from '../paths';
import type { AppTarget } from '../target';
import { EDITORS } from './editors';
import type { NewSource } from './project-editor';
import type { Revision } from './revision';

export interface SourceRequest {
  readonly fileName: string;
  readonly text: string;
  /** An existing member. The new file goes into its folder, and into every target that compiles it. */
  readonly beside: string;
}

export function createSource(revision: Revision, app: AppTarget, request: SourceRequest): string {
  const { beside, text } = request;
  const { targets, failures } = revision.discover();
  if (app.kind !== 'loose') revision.current(app);
  // The file would be missing from the project that cannot be read, and its build would break.
  if (app.kind === 'loose' && failures[0]) throw new Refusal(failures[0]);

  const owners = targets.filter(({ members }) => members.some(({ file }) => file === beside));
  const source = { file: freePath(revision, app, owners, request), beside };
  if (revision.files.find(source.file) === undefined) revision.write(source.file, text);
  for (const target of targets) {
    const definition = revision.current(target);
    if (membershipOf(definition, source.file) === membershipOf(definition, beside)) continue;
    EDITORS[definition.kind].mirrorMembership?.(revision, definition, source);
  }
  const otherMembers = ({ members }: TargetDefinition): number =>
    members.filter(({ file }) => file !== source.file).length;
  const disturbed = targets.find((target) => otherMembers(revision.current(target)) !== otherMembers(target));
  if (disturbed)
    throw new Refusal(`Listing the file in ${disturbed.definedIn} would change what else ${disturbed.name} compiles`);
  if (owners.length === 0 && app.kind !== 'loose') checkPackageMembership(revision, source);
  if (targets.some((target) => reachesFurtherPlatforms(revision.current(target), source))) {
    revision.write(source.file, guardedForIos(text));
  }
  return source.file;
}

/** A module cannot hold two files of one name, even in different folders. A file that already has the text is reused. */
function freePath(
  revision: Revision,
  app: AppTarget,
  owners: readonly TargetDefinition[],
  { fileName, text, beside }: SourceRequest,
): string {
  const neighbours = [
    ...owners.flatMap(({ members }) => members.map(({ file }) => file)),
    ...(app.modules.find(({ files }) => files.includes(beside))?.files ?? []),
  ];
  const absent = owners.flatMap(({ gaps }) => gaps.map(({ file }) => file));
  const taken = new Set([...neighbours, ...absent].map((file) => fold(nameOf(file))));
  for (let number = 1; ; number++) {
    const name = number === 1 ? fileName : `${stemOf(fileName)}${number}.swift`;
    const path = joinPath(folderOf(beside), name);
    if ([text, guardedForIos(text)].some((content) => content === textOf(revision.files.tree, path))) return path;
    if (!taken.has(fold(name)) && revision.files.find(path) === undefined) return path;
  }
}

function membershipOf({ members }: TargetDefinition, path: string): string | undefined {
  const member = members.find(({ file }) => file === path);
  return member && String(member.platforms);
}

/** Refuses where the new file and its neighbour differ in a way that `#if os(iOS)` cannot make up for. */
function reachesFurtherPlatforms(target: TargetDefinition, { file, beside }: NewSource): boolean {
  if (!target.members.some((member) => member.file === file || member.file === beside)) return false;
  const differing = platformsOf(target).filter((platform) => {
    const sources = sourcesOf(target, platform);
    if (sources.includes(beside) && !sources.includes(file)) {
      throw new Refusal(`${target.definedIn} does not let ${nameOf(file)} be added to ${target.name}`);
    }
    return sources.includes(file) && !sources.includes(beside);
  });
  if (differing.includes('iOS')) {
    throw new Refusal(`${target.name} would compile ${nameOf(file)}, though it leaves out ${nameOf(beside)}`);
  }
  return differing.length > 0;
}

function checkPackageMembership(revision: Revision, { file, beside }: NewSource): void {
  const modules = new LocalPackages(revision.files)
    .around(beside)
    .flatMap(({ targets }) => [...targets.values()].map(({ module }) => module))
    .filter(({ files }) => files.includes(beside));
  if (modules.length === 0) throw new Refusal(`No target compiles ${beside}`);
  const closed = modules.find(({ files }) => !files.includes(file));
  if (closed) throw new Refusal(`The package lists the sources of ${closed.name} one by one`);
}

function guardedForIos(text: string): string {
  if (text.startsWith('#if os(iOS)')) return text;
  const { lineBreak } = layoutOf(text);
  return ['#if os(iOS)', text.trimEnd(), '#endif', ''].join(lineBreak);
}
