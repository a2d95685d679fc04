import { buildsOf, type Gap, type Member, type TargetDefinition } from './definition';
import { ancestry, folderOf, globMatcher, isOutside, isWithin, joinPath, nameOf, pathBelow } from './paths';
import { absenceOf, type ProjectFiles } from './project-files';

/** Folders that Xcode takes as one opaque file. */
const BUNDLE = /(?:^|\/)(?:\.[^/]+|[^/]+\.(?:docc|playground|bundle|xcassets|xctemplate|xcframework|framework))\//;
/** Files that a build step writes or a team keeps out of its repository. They hold constants, not views or delegates. */
const ABSENT_BY_DESIGN = /generated|\bderived\/|secret|credential|apikey/i;

/** A folder that is named for something other than code. Git keeps no empty one, so checkouts often lack them. */
const RESOURCE_FOLDER =
  /(?:resources?|assets?|icons?|images?|media|fonts?|sounds?|audio|videos?|shaders?|translations?|locali[sz]ations?|preview content|supporting ?files)$/i;

export type Membership = Pick<TargetDefinition, 'members' | 'gaps'>;

/** A source of a folder that is taken whole. */
export interface FolderSource {
  readonly file: string;
  /** What patterns and exceptions call it. It differs from `file` where a link leads there. */
  readonly path: string;
}

/** For a file that the project lists by name. */
export function listedMember(files: ProjectFiles, path: string, platforms: Member['platforms']): Membership {
  const file = files.find(path);
  if (file !== undefined) return { members: [{ file, platforms }], gaps: [] };
  return { members: [], gaps: (platforms?.includes('iOS') ?? true) ? [gapAt(path, absenceOf(path))] : [] };
}

export function combineMemberships(memberships: readonly Membership[]): Membership {
  return { members: memberships.flatMap(({ members }) => members), gaps: memberships.flatMap(({ gaps }) => gaps) };
}

/** All that a build finds in a folder that the project names: also what git ignores, and what links lead to. */
export function sourcesWithin(files: ProjectFiles, named: string): { sources: FolderSource[]; gaps: Gap[] } {
  if (isOutside(named)) return { sources: [], gaps: [gapAt(named, absenceOf(named))] };
  const paths = new Map<string, string>();
  const gaps: Gap[] = [];
  const top = files.findFolder(named) ?? named;
  const folders = new Map([[top, top]]);
  for (const [folder, alias] of folders) {
    const pathOf = (file: string): string => (alias === folder ? file : joinPath(alias, pathBelow(folder, file)));
    const content = files.tree.folder(folder);
    const listed = files.swiftWithin(folder);
    const unlisted = content.kind === 'folder' ? content.unlisted.filter((file) => file.endsWith('.swift')) : [];
    for (const file of [...listed, ...unlisted]) if (!paths.has(file)) paths.set(file, pathOf(file));
    if (content.kind === 'folder') {
      for (const { path, target } of content.links) if (!folders.has(target)) folders.set(target, pathOf(path));
      gaps.push(...content.unreadable.map(({ file, reason }) => gapAt(file, `cannot be read (${reason})`)));
    } else if (listed.length === 0) {
      gaps.push(gapAt(folder, content.kind === 'empty' ? 'is empty' : absenceOf(folder)));
    }
  }
  for (const folder of submodulesOf(files)) {
    if (folder === top || !isWithin(top, folder) || files.findFolder(folder) !== undefined) continue;
    if (files.tree.folder(folder).kind !== 'folder') gaps.push(gapAt(folder, 'is a submodule that was not fetched'));
  }
  const sources = [...paths].map(([file, path]) => ({ file, path }));
  return { sources: compiledAmong(files, top, sources), gaps };
}

/** For a folder that is only guessed to hold a target's sources. What git ignores there is more likely a tool's. */
export function listedWithin(files: ProjectFiles, folder: string): string[] {
  const sources = files.swiftWithin(folder).map((file) => ({ file, path: file }));
  return compiledAmong(files, folder, sources).map(({ file }) => file);
}

function gapAt(file: string, problem: string): Gap {
  const isHarmless = RESOURCE_FOLDER.test(file) || (!isOutside(file) && ABSENT_BY_DESIGN.test(file));
  return { file, problem, ...(isHarmless && { isHarmless }) };
}

function submodulesOf(files: ProjectFiles): string[] {
  const lines = (files.text('.gitmodules') ?? '').matchAll(/^[ \t]*path[ \t]*=[ \t]*"?([^"\r\n]*[^"\s])/gm);
  return [...lines].map(([, path = '']) => joinPath('', path));
}

/** Not what is in a bundle, or in a package of its own. */
function compiledAmong(files: ProjectFiles, folder: string, sources: readonly FolderSource[]): FolderSource[] {
  const below = (path: string): string => pathBelow(folder, path);
  const packages = new Set(
    sources
      .filter(({ file }) => nameOf(file) === 'Package.swift' && isManifest(files, file))
      .map(({ path }) => folderOf(path)),
  );
  return sources.filter(({ path }) => {
    if (BUNDLE.test(below(path))) return false;
    if (packages.size === 0) return true;
    if (/^Package(@.*)?\.swift$/.test(nameOf(path)) && packages.has(folderOf(path))) return false;
    return !ancestry(folderOf(path)).some((ancestor) => below(ancestor) !== '' && packages.has(ancestor));
  });
}

/** Swift that describes a build, rather than being part of one. */
export function isManifest(files: ProjectFiles, file: string): boolean {
  if (/(?:^|\/)(?:Tuist|ProjectDescriptionHelpers)\//.test(file)) return true;
  if (!/^(?:Package(?:@.*)?|Project|Workspace|Tuist)\.swift$/.test(nameOf(file))) return false;
  const content = files.tree.read(file);
  if (content.kind === 'unreadable') return true;
  return content.kind === 'text' && /swift-tools-version|import\s+(?:Package|Project)Description/.test(content.text);
}

/** What the target's first configuration compiles for a platform: one real build, where configurations differ. */
export function sourcesOf(target: TargetDefinition, platform: string): string[] {
  const isLeftOut = exclusionOf(target, platform);
  const compiled = target.members
    .filter(({ file, platforms }) => (platforms?.includes(platform) ?? true) && !isLeftOut(file))
    .map(({ file }) => file);
  return [...new Set(compiled)].sort();
}

/** Without the files that an iOS build would not compile if they were there. */
export function gapsOf(target: TargetDefinition): Gap[] {
  const isLeftOut = exclusionOf(target, 'iOS');
  return target.gaps.filter(({ file }) => !isLeftOut(file));
}

function exclusionOf(target: TargetDefinition, platform: string): (file: string) => boolean {
  const [settings] = buildsOf(target, platform);
  const matcherFor = (name: string): ((file: string) => boolean) => {
    const patterns = (settings?.knownWords(name) ?? []).map((word) => word.replace(/^(?:\.{1,2}\/)+/, ''));
    const matches = globMatcher(
      patterns.filter((pattern) => pattern.includes('/')).flatMap((pattern) => [pattern, `*/${pattern}`]),
      true,
    );
    const matchesName = globMatcher(patterns.filter((pattern) => !pattern.includes('/')));
    return (file) => patterns.length > 0 && (matchesName(nameOf(file)) || matches(file));
  };
  const isExcluded = matcherFor('EXCLUDED_SOURCE_FILE_NAMES');
  const isIncluded = matcherFor('INCLUDED_SOURCE_FILE_NAMES');
  return (file) => isExcluded(file) && !isIncluded(file);
}
