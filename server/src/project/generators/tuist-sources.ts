import { filteredPlatforms, type Member } from '../definition';
import { constructionName, entriesAt, itemsAt, textAt, textsAt, valueAt, type Value } from '../formats/value';
import { combineMemberships, listedMember, sourcesWithin, type Membership } from '../members';
import { ancestry, fold, globMatcher, isGlob, isOutside, joinPath, pathBelow } from '../paths';
import type { ProjectFiles } from '../project-files';
import type { PathResolver } from './tuist-values';

/** A file or a glob whose extension, or each of whose extensions, is one that Tuist compiles and is not Swift's. */
const OTHER_LANGUAGE =
  /\.\{?(?:(?:[chms]|cc|[ch]pp|mm|d|S|metal|intentdefinition|xcmappingmodel|mlmodel|mlpackage|docc|playground|rcproject)\b[,}]?)+$/;

export function sourceGlobsOf(target: Value): Value[] {
  const sources = valueAt(target, 'sources');
  const list = /^(?:sourceFilesList|SourceFilesList|paths|init)$/.test(constructionName(sources))
    ? (valueAt(sources, 'globs') ?? valueAt(sources, '0') ?? sources)
    : sources;
  return [...itemsAt(list), ...itemsAt(target, 'buildableFolders')];
}

/** Undefined where code computes its sources. */
export function membershipOf(
  files: ProjectFiles,
  project: Value,
  target: Value,
  resolve: PathResolver,
): Membership | undefined {
  const own = sourceGlobsOf(target).map((glob) => membersFrom(files, glob, resolve));
  if (!own.every((membership) => membership !== undefined)) return undefined;
  const lent = itemsAt(project, 'targets')
    .flatMap((other) => itemsAt(other, 'buildableFolders'))
    .flatMap((folder) => membersLentBy(files, folder, textAt(target, 'name') ?? '', resolve));
  return combineMemberships([...own, ...lent]);
}

export function exceptionsOf(folder: Value): readonly Value[] {
  return itemsAt(valueAt(folder, 'exceptions', '0') ?? valueAt(folder, 'exceptions'));
}

function membersFrom(files: ProjectFiles, glob: Value, resolve: PathResolver): Membership | undefined {
  const form = constructionName(glob);
  if (form === 'generated') return { members: [], gaps: [] };
  const pattern = resolve(form === 'glob' || form === 'folder' ? valueAt(glob, '0') : glob);
  const excluding = itemsAt(glob, 'excluding').map(resolve);
  if (pattern === undefined || !excluding.every((path) => path !== undefined)) return undefined;
  const platforms = platformsIn(valueAt(glob, 'compilationCondition', '0'));
  if (OTHER_LANGUAGE.test(pattern)) return { members: [], gaps: [] };
  if (!isGlob(pattern) && pattern.endsWith('.swift')) return listedMember(files, pattern, platforms);
  if (isOutside(pattern)) return listedMember(files, pattern, platforms);

  const folder = ancestry(pattern).find((path) => !isGlob(path)) ?? '';
  const matches = globMatcher([pathBelow(folder, pattern) || '**']);
  const exceptions = exceptionsOf(glob).filter((exception) => !valueAt(exception, 'target'));
  const excluded = exceptions
    .flatMap((exception) => textsAt(exception, 'excluded'))
    .map((path) => joinPath(folder, path));
  const matchesExcluded = globMatcher([...excluding, ...excluded]);
  const isExcluded = (path: string): boolean => ancestry(path).some(matchesExcluded);
  const filterOf = platformFilters(folder, exceptions);
  const { sources, gaps } = sourcesWithin(files, folder);
  const members = sources
    .filter(({ path }) => matches(pathBelow(folder, path)) && !isExcluded(path))
    .map(({ file, path }) => ({ file, platforms: filterOf(path) ?? platforms }));
  return { members, gaps: (platforms?.includes('iOS') ?? true) ? gaps.filter(({ file }) => !isExcluded(file)) : [] };
}

/** An exception of one target's folder can add some of its files to another target. */
function membersLentBy(files: ProjectFiles, buildable: Value, borrower: string, resolve: PathResolver): Membership[] {
  const exceptions = exceptionsOf(buildable).filter((exception) => textAt(exception, 'target') === borrower);
  const folder = exceptions.length > 0 ? resolve(valueAt(buildable, '0')) : undefined;
  if (folder === undefined) return [];
  const filterOf = platformFilters(folder, exceptions);
  const included = exceptions
    .flatMap((exception) => textsAt(exception, 'included'))
    .map((path) => joinPath(folder, path));
  const isListed = (path: string): boolean => path.endsWith('.swift') && !isGlob(path);
  const matches = globMatcher(included.filter((path) => !isListed(path)));
  const members = sourcesWithin(files, folder)
    .sources.filter(({ path }) => ancestry(path).some(matches))
    .map(({ file, path }) => ({ file, platforms: filterOf(path) }));
  return [{ members, gaps: [] }, ...included.filter(isListed).map((path) => listedMember(files, path, filterOf(path)))];
}

function platformFilters(folder: string, exceptions: readonly Value[]): (path: string) => Member['platforms'] {
  const filters = new Map(
    exceptions
      .flatMap((exception) => entriesAt(exception, 'platformFilters'))
      .map(({ key, value }) => [fold(joinPath(folder, key)), platformsIn(value)]),
  );
  return (path) =>
    filters.size > 0
      ? ancestry(fold(path))
          .map((each) => filters.get(each))
          .find(Boolean)
      : undefined;
}

/** Of a set of `PlatformFilter`s. Undefined for no filter, and for one that code computes. */
export function platformsIn(filters: Value | undefined): string[] | undefined {
  const names = itemsAt(filters).map(constructionName);
  const isPlain = names.every((name) => /^(?:ios|macos|tvos|watchos|visionos|catalyst|driverkit)$/.test(name));
  return isPlain ? filteredPlatforms(names) : undefined;
}
