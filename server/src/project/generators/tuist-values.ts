import type { SwiftFile } from '../../swift/syntax';
import { textOf } from '../../text/file-tree';
import { constructionName, textAt, valueAt, type Entry, type Value } from '../formats/value';
import type { HelperLookup } from '../manifest/declarations';
import { parseSwiftSource } from '../manifest/swift-manifest';
import { ancestry, folderOf, joinPath } from '../paths';
import type { ProjectFiles } from '../project-files';

const LITERAL_WRAPPERS = new Set(['string', 'boolean', 'integer', 'real', 'array', 'dictionary']);
/** Constants can share one value many times over, so a walk of the tree needs a bound. */
const VALUE_LIMIT = 100_000;

export type PathResolver = (path: Value | undefined) => string | undefined;

export function pathResolverFor(files: ProjectFiles, manifest: string): PathResolver {
  const root = rootOf(files, manifest);
  return (path) => {
    const form = constructionName(path);
    const text = textAt(path) ?? (/^(?:relativeTo\w+|path|Path)$/.test(form) ? textAt(path, '0') : undefined);
    if (!path || text === undefined) return undefined;
    if (form === 'relativeToRoot' || text.startsWith('//')) return joinPath(root, text.replace(/^\/\//, ''));
    return joinPath(folderOf(form === 'relativeToCurrentFile' ? path.file : manifest), text);
  };
}

/** Of the manifest and all its helpers. */
export function manifestTextOf(files: ProjectFiles, manifest: string): string {
  return [manifest, ...helperFilesOf(files, manifest)].map((file) => textOf(files.tree, file) ?? '').join('\n');
}

/** The project's own helpers, and those of its local plugins. */
function helperFilesOf(files: ProjectFiles, manifest: string): string[] {
  return files
    .swiftWithin(rootOf(files, manifest))
    .filter((file) => file.includes('ProjectDescriptionHelpers/') && !files.tree.isDependency(file));
}

/** A helper is parsed only once a name in it is needed. */
export function helpersOf(files: ProjectFiles, manifest: string): HelperLookup {
  const helpers = helperFilesOf(files, manifest);
  const byName = new Map<string, SwiftFile[]>();
  return (name) => {
    const found =
      byName.get(name) ??
      helpers
        .filter((file) => files.text(file)?.includes(name))
        .flatMap((file) => files.parse(file, parseSwiftSource) ?? []);
    byName.set(name, found);
    return found;
  };
}

function rootOf(files: ProjectFiles, manifest: string): string {
  const isRoot = (path: string): boolean =>
    files.find(joinPath(path, 'Tuist.swift')) !== undefined || files.swiftWithin(joinPath(path, 'Tuist')).length > 0;
  return ancestry(folderOf(manifest)).find(isRoot) ?? '';
}

/** Takes off the optional `.string(…)`, `.array(…)` and the like around the literals of a plist or of settings. */
export function unwrapped(root: Value): Value {
  let valuesLeft = VALUE_LIMIT;
  function unwrap(value: Value): Value {
    const { file, start, end, syntax } = value;
    if (valuesLeft-- < 0) return { kind: 'unknown', file, start, end, syntax };
    if (value.kind === 'list') return { ...value, items: value.items.map(unwrap) };
    if (value.kind === 'dictionary') {
      const entries = [...value.entries].map(([key, entry]): [string, Entry] => [
        key,
        { ...entry, value: unwrap(entry.value) },
      ]);
      return { ...value, entries: new Map(entries) };
    }
    const inner = LITERAL_WRAPPERS.has(constructionName(value)) ? valueAt(value, '0') : undefined;
    return inner ? unwrap(inner) : value;
  }
  return unwrap(root);
}
