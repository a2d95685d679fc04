import { textOf } from '../../text/file-tree';
import { PLATFORM_SDKS, type Link, type Member, type TargetDefinition } from '../definition';
import { textAt, type Value } from '../formats/value';
import { isManifest, listedWithin } from '../members';
import { ancestry, folderOf, joinPath, nameOf, pathBelow } from '../paths';
import type { ProjectFiles } from '../project-files';
import { impliedAssignments } from '../settings/assignment';
import { isTest } from '../unclaimed-sources';
import { manifestTextOf } from './tuist-values';

const ENTRY_POINT = /^[ \t]*@(?:main|UIApplicationMain)\b[^{]{0,300}/m;
const PROJECT_NAME = /\bProject\b[\s=.\w]{0,80}\(\s*name:\s*"([^"\\]+)"/;
const IMPORT = /^(?:@?\w+ )?import (?:(?:struct|class|enum|protocol|func|typealias) )?(\w+)/gm;
const PLATFORM_WORDS: ReadonlyMap<string, RegExp> = new Map([
  ['iOS', /\.(?:iOS|iPhone|iPad)\b/],
  ['macOS', /\.(?:macOS|mac)\b|\bmacOS:/],
  ['tvOS', /\.(?:tvOS|appleTv)\b|\btvOS:/],
  ['watchOS', /\.(?:watchOS|appleWatch)\b|\bwatchOS:/],
  ['visionOS', /\.(?:visionOS|appleVision)\b|\bvisionOS:/],
]);
/** In a file's path or header. Accessors for resources are written for every platform, whatever the target's. */
const GENERATED = /generated|(?:^|\/)Derived\//i;
const HEADER_LENGTH = 400;

/**
 * For the sources that the `known` targets leave over, where code computes others. By Tuist's convention each folder with a `Sources` in it is a target,
 * and its entry point shows what it is. Nothing is claimed about settings or Info.plist.
 */
export function conventionalTargets(
  files: ProjectFiles,
  project: Value,
  known: readonly TargetDefinition[],
): TargetDefinition[] {
  const claimed = new Set(known.flatMap(({ members }) => members.map(({ file }) => file)));
  const folder = folderOf(project.file);
  const projectFolders = new Set(
    files
      .named('Project.swift')
      .filter((file) => isManifest(files, file))
      .map(folderOf),
  );
  const sourcesByRoot = new Map<string, string[]>();
  for (const file of listedWithin(files, folder)) {
    const below = pathBelow(folder, file);
    const owner = ancestry(file).find((path) => projectFolders.has(path)) ?? '';
    if (
      owner !== folder ||
      claimed.has(file) ||
      isTest(below) ||
      below.startsWith('Derived/') ||
      isManifest(files, file) ||
      files.tree.isDependency(file)
    )
      continue;
    const root = joinPath(folder, /^(.*?)(?:^|\/)Sources\//.exec(below)?.[1] ?? folderOf(below).split('/', 1).join(''));
    if (!sourcesByRoot.get(root)?.push(file)) sourcesByRoot.set(root, [file]);
  }

  const projectName =
    textAt(project, 'name') ??
    PROJECT_NAME.exec(textOf(files.tree, project.file) ?? '')?.[1] ??
    (nameOf(folder) || 'App');
  const targets = [...sourcesByRoot].map(([root, sources]): TargetDefinition => {
    const entry = sources
      .map((file) => textOf(files.tree, file) ?? '')
      .find((text) => text.includes('@') && ENTRY_POINT.test(text));
    const isApp = /\b(?:App|UIApplicationDelegate|UIApplicationMain)\b/.test(ENTRY_POINT.exec(entry ?? '')?.[0] ?? '');
    const members = sources.map((file) => ({ file }));
    const isWatch = /watch/i.test(nameOf(root));
    const sdk = isWatch ? 'watchos' : /^mac(?:OS)?\b|Mac(?:OS)?(?:App)?$/.test(nameOf(root)) ? 'macosx' : 'iphoneos';
    const sdks = [sdk, ...(sdk === 'iphoneos' ? likelySdks(files, project.file, members) : [])].join(' ');
    const isGenericName = /^(?:Demo|Example|Sample|Interface|Testing)s?(?:App)?$/.test(nameOf(root));
    return {
      name:
        root === folder || (sourcesByRoot.size === 1 && known.length === 0)
          ? projectName
          : (isGenericName ? projectName : '') + nameOf(root),
      kind: 'tuist',
      definedIn: project.file,
      projectName,
      folder,
      declaration: project,
      product: isApp ? 'app' : entry || /Extension$/.test(root) ? 'extension' : 'library',
      configurations: [{ name: 'Debug', assignments: impliedAssignments({ SUPPORTED_PLATFORMS: sdks }, project) }],
      specifiedInfo: {
        file: project.file,
        reason: `${project.file} builds its targets with code that cannot be followed`,
      },
      members,
      gaps: [],
      links: importedBy(files, members),
      packageFolders: [],
    };
  });
  return targets.filter((target) => !known.some(({ name }) => name === target.name));
}

/** Where code computes a target's platforms: those that its own sources ask about, and that the manifests name if they name any. */
export function likelySdks(files: ProjectFiles, manifest: string, members: readonly Member[]): string[] {
  const manifests = manifestTextOf(files, manifest);
  const named = [...PLATFORM_WORDS].filter(([, word]) => word.test(manifests)).map(([platform]) => platform);
  const texts = members
    .map(({ file }) => ({ file, text: textOf(files.tree, file) ?? '' }))
    .filter(({ file, text }) => !GENERATED.test(file) && !GENERATED.test(text.slice(0, HEADER_LENGTH)));
  return [...PLATFORM_SDKS]
    .filter(([platform]) => named.length === 0 || named.includes(platform))
    .flatMap(([platform, sdks]) => (texts.some(({ text }) => text.includes(`os(${platform})`)) ? sdks : []));
}

export function importedBy(files: ProjectFiles, members: readonly Member[]): Link[] {
  const imports = members.flatMap(({ file }) => [...(textOf(files.tree, file) ?? '').matchAll(IMPORT)]);
  return [...new Set(imports.map(([, name = '']) => name))].map((name) => ({ kind: 'import', name }));
}
