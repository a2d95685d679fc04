import { parseJson } from '../formats/json';
import { dictionaryAt, entriesAt, itemsAt, textAt, textsAt, truthOf, valueAt, writtenParts } from '../formats/value';
import type { Dictionary, Entry, Value } from '../formats/value';
import { parseYaml } from '../formats/yaml';
import { folderOf, joinPath } from '../paths';
import type { ProjectFiles } from '../project-files';

export const REPLACE_SUFFIX = ':REPLACE';

/** An XcodeGen spec with its includes merged in. */
export interface Spec {
  readonly root: Dictionary;
  /** The folder that paths in each of its files are relative to. */
  readonly baseFolders: ReadonlyMap<string, string>;
  /** Includes that the checkout lacks, such as a developer's own signing settings. */
  readonly absentIncludes: readonly string[];
}

export interface SpecTarget {
  readonly name: string;
  /** The name in the spec, which targets for several platforms share. */
  readonly key: string;
  readonly platform: string | undefined;
  /** As it is written, without its templates. */
  readonly own: Dictionary;
  readonly resolved: Dictionary;
}

/** Undefined where any of its files is there but cannot be read. Each is merged once, so includes cannot loop or multiply. */
export function readSpec(files: ProjectFiles, specFile: string): Spec | undefined {
  const baseFolders = new Map<string, string>();
  const absentIncludes: string[] = [];

  function load(file: string, baseFolder: string): Dictionary[] | undefined {
    if (baseFolders.has(file)) return [];
    baseFolders.set(file, baseFolder);
    const parser = /\.json$/i.test(file) ? parseJson : parseYaml;
    if (file !== specFile && textAt(files.parse(file, parser)) === '') return [];
    const own = files.dictionary(file, parser);
    if (!own) return undefined;
    const layers: Dictionary[] = [];
    for (const include of itemsAt(own, 'include')) {
      // A switch that comes from the environment is off unless someone sets it.
      if (!truthOf(textAt(include, 'enable') ?? 'true')) continue;
      const path = joinPath(baseFolder, textAt(include) ?? textAt(include, 'path') ?? '');
      if (files.find(path) === undefined) {
        absentIncludes.push(path);
        continue;
      }
      const isRelative = truthOf(textAt(include, 'relativePaths')) ?? true;
      const included = load(files.find(path) ?? path, isRelative ? folderOf(path) : baseFolder);
      if (!included) {
        files.skip({ file, reason: `its include ${files.describeProblem(files.find(path) ?? path)}` });
        return undefined;
      }
      layers.push(...included);
    }
    return [...layers, own];
  }

  const layers = load(specFile, folderOf(specFile));
  return layers && { root: layers.reduce(merge), baseFolders, absentIncludes };
}

export function targetsIn({ root }: Spec): SpecTarget[] {
  return entriesAt(root, 'targets').flatMap(({ key, value }) => {
    if (value.kind !== 'dictionary') return [];
    const own = writtenParts(value).findLast((part) => part.entries.has('type')) ?? writtenParts(value).at(-1) ?? value;
    const templated = [...templatesOf(root, value, new Set()), value].reduce(merge);
    const attributes = entriesAt(templated, 'templateAttributes').map(
      (entry) => [entry.key, textAt(entry.value) ?? ''] as const,
    );
    const named = substitute(substitute(templated, new Map([['target_name', key]])), new Map(attributes));
    const name = textAt(named, 'name') ?? key;
    if (valueAt(named, 'platform')?.kind !== 'list')
      return { name, key: name, platform: textAt(named, 'platform'), own, resolved: named };
    return textsAt(named, 'platform').map((platform) => {
      const resolved = substitute(named, new Map([['platform', platform]]));
      const [prefix, suffix] = [
        textAt(resolved, 'platformPrefix') ?? '',
        textAt(resolved, 'platformSuffix') ?? `_${platform}`,
      ];
      return { name: prefix + key + suffix, key, platform, own, resolved };
    });
  });
}

export function resolvePath({ baseFolders }: Spec, value: Value | undefined): string | undefined {
  return value?.kind === 'scalar' ? joinPath(baseFolders.get(value.file) ?? '', value.text) : undefined;
}

/** Lowest precedence first. */
function templatesOf(root: Dictionary, user: Dictionary, seen: Set<string>): Dictionary[] {
  return textsAt(user, 'templates').flatMap((name) => {
    const template = seen.has(name) ? undefined : dictionaryAt(root, 'targetTemplates', name);
    seen.add(name);
    return template ? [...templatesOf(root, template, seen), template] : [];
  });
}

/** As XcodeGen does: dictionaries merge at every depth, and lists are joined. */
function merge(base: Dictionary, top: Dictionary): Dictionary {
  const entries = new Map(base.entries);
  for (const entry of top.entries.values()) {
    const replaces = entry.key.endsWith(REPLACE_SUFFIX);
    const key = replaces ? entry.key.slice(0, -REPLACE_SUFFIX.length) : entry.key;
    entries.set(key, {
      ...entry,
      key,
      value: mergeValues(replaces ? undefined : entries.get(key)?.value, entry.value),
    });
  }
  return { ...top, syntax: 'implied', entries, parts: [base, top].flatMap(writtenParts) };
}

function mergeValues(base: Value | undefined, top: Value): Value {
  if (base?.kind === 'dictionary' && top.kind === 'dictionary') return merge(base, top);
  if (base?.kind !== 'list' || top.kind !== 'list') return top;
  return { ...top, syntax: 'implied', items: [...base.items, ...top.items], parts: [base, top].flatMap(writtenParts) };
}

function substitute(dictionary: Dictionary, variables: ReadonlyMap<string, string>): Dictionary {
  if (variables.size === 0) return dictionary;
  const inText = (text: string): string =>
    text.replace(/\$\{([^${}]+)\}/g, (whole, name: string) => variables.get(name) ?? whole);
  const inValue = (value: Value): Value => {
    if (value.kind === 'dictionary') return substitute(value, variables);
    if (value.kind === 'list') return { ...value, items: value.items.map(inValue) };
    if (value.kind !== 'scalar' || !value.text.includes('${')) return value;
    return { ...value, text: inText(value.text) };
  };
  const entries = [...dictionary.entries.values()].map((entry): [string, Entry] => {
    const key = inText(entry.key);
    return [key, { ...entry, key, value: inValue(entry.value) }];
  });
  return { ...dictionary, entries: new Map(entries) };
}
