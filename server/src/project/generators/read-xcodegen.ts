import { filteredPlatforms, productOf, type Gap, type Link, type TargetDefinition } from '../definition';
import {
  dictionaryAt,
  entriesAt,
  impliedDictionary,
  itemsAt,
  textAt,
  textsAt,
  truthOf,
  valueAt,
  type Value,
} from '../formats/value';
import { combineMemberships, listedMember, sourcesWithin, type Membership } from '../members';
import { ancestry, folderOf, globMatcher, isOutside, joinPath, pathBelow } from '../paths';
import type { ProjectFiles } from '../project-files';
import { configurationsOf } from './xcodegen-settings';
import { readSpec, resolvePath, targetsIn, type Spec, type SpecTarget } from './xcodegen-spec';

/** A name with an extension: a file or a bundle, and no folder of sources. */
const RESOURCE = /\.[a-z][a-z\d]*$/;

/** Undefined where the spec cannot be read. */
export function readXcodegen(files: ProjectFiles, file: string): TargetDefinition[] | undefined {
  const spec = readSpec(files, file);
  if (!spec) return undefined;
  const targets = targetsIn(spec);
  const [absent] = spec.absentIncludes;
  if (absent !== undefined && !standsAlone(spec, targets)) {
    files.skip({ file, reason: `its include ${files.describeProblem(absent)}` });
    return undefined;
  }
  const folder = folderOf(file);
  const packageFolders = [
    ...entriesAt(spec.root, 'packages').map(({ value }) => valueAt(value, 'path')),
    ...itemsAt(spec.root, 'localPackages'),
  ].flatMap((path) => resolvePath(spec, path) ?? []);

  return targets.map((target) => {
    const { name, own, resolved } = target;
    const info = dictionaryAt(resolved, 'info');
    const infoPath = resolvePath(spec, valueAt(info, 'path'));
    return {
      name,
      kind: 'xcodegen',
      definedIn: file,
      projectName: textAt(spec.root, 'name') ?? '',
      folder,
      declaration: own,
      product: productOf(textAt(resolved, 'type') ?? ''),
      configurations: configurationsOf(files, spec, target, folder, infoPath),
      specifiedInfo:
        info && infoPath !== undefined ? (dictionaryAt(info, 'properties') ?? impliedDictionary([], info)) : undefined,
      specifiedInfoPath: infoPath,
      ...combineMemberships(itemsAt(resolved, 'sources').map((source) => membersFrom(files, spec, source))),
      links: itemsAt(resolved, 'dependencies').flatMap((dependency) => linksFrom(spec, target, dependency)),
      packageFolders,
      declaredPackages: packageFolders,
    };
  });
}

/** Whether the spec shows an app whole, without what its absent includes would add. */
function standsAlone({ root }: Spec, targets: readonly SpecTarget[]): boolean {
  const isWhole = ({ resolved }: SpecTarget): boolean =>
    valueAt(resolved, 'type') !== undefined &&
    textsAt(resolved, 'templates').every((name) => valueAt(root, 'targetTemplates', name));
  const isApp = ({ resolved }: SpecTarget): boolean =>
    productOf(textAt(resolved, 'type') ?? '') === 'app' && itemsAt(resolved, 'sources').length > 0;
  return targets.every(isWhole) && targets.some(isApp);
}

function membersFrom(files: ProjectFiles, spec: Spec, source: Value): Membership {
  const path = resolvePath(spec, valueAt(source, 'path') ?? source);
  const phase = valueAt(source, 'buildPhase');
  const isCompiled = textAt(source, 'type') !== 'folder' && (!phase || textAt(phase) === 'sources');
  if (path === undefined || !isCompiled) return { members: [], gaps: [] };
  const filters = filteredPlatforms(textsAt(source, 'destinationFilters'));
  const isOptional = truthOf(textAt(source, 'optional'));
  if (path.endsWith('.swift')) {
    const listed = listedMember(files, path, filters);
    return isOptional && !isOutside(path) ? { ...listed, gaps: [] } : listed;
  }
  if (path.includes('${')) return { members: [], gaps: [{ file: path, problem: 'depends on the environment' }] };

  const matcherFor = (key: string): ((file: string) => boolean) => {
    const matches = globMatcher(textsAt(source, key).map((pattern) => joinPath('', pattern)));
    return (file) => ancestry(pathBelow(path, file)).some(matches);
  };
  const [isExcluded, isIncluded] = [matcherFor('excludes'), matcherFor('includes')];
  const includesAll = itemsAt(source, 'includes').length === 0;
  const infers = truthOf(textAt(source, 'inferDestinationFiltersByPath'));
  const { sources, gaps } = sourcesWithin(files, path);
  const members = sources
    .filter((each) => !isExcluded(each.path) && (includesAll || isIncluded(each.path)))
    .map((each) => ({ file: each.file, platforms: filters ?? (infers ? platformsNamedIn(each.path) : undefined) }));
  const mayHoldSwift = (): boolean => !RESOURCE.test(path) && files.find(path) === undefined;
  const isMissed = ({ file }: Gap): boolean =>
    file === path ? (!isOptional || isOutside(path)) && mayHoldSwift() : !isExcluded(file);
  return { members, gaps: (filters?.includes('iOS') ?? true) ? gaps.filter(isMissed) : [] };
}

function platformsNamedIn(file: string): string[] | undefined {
  const names = '(iOS|tvOS|macOS|macCatalyst|watchOS|visionOS)';
  const [, folder, suffix] = new RegExp(`/${names}/|_${names}\\.swift$`, 'i').exec(`/${file}`) ?? [];
  return filteredPlatforms([folder, suffix].filter((name) => name !== undefined));
}

function linksFrom(spec: Spec, { platform }: SpecTarget, dependency: Value): Link[] {
  const platforms = filteredPlatforms([
    ...textsAt(dependency, 'destinationFilters'),
    ...textsAt(dependency, 'platforms'),
  ]);
  if (platforms && !platforms.includes(platform === undefined || platform === 'auto' ? 'iOS' : platform)) return [];
  const packageName = textAt(dependency, 'package');
  if (packageName !== undefined) {
    const products = [...textsAt(dependency, 'product'), ...textsAt(dependency, 'products')];
    const declared = valueAt(spec.root, 'packages', packageName);
    const remote = declared !== undefined && !valueAt(declared, 'path');
    return (products.length > 0 ? products : [packageName]).map((name) => ({ kind: 'package', name, remote }));
  }
  // A target of another project is written `Project/Target`.
  const name = (textAt(dependency, 'target') ?? textAt(dependency, 'framework'))?.replace(/^.*\/|\.framework$/g, '');
  return name === undefined
    ? []
    : [name, `${name}_${platform}`].map((candidate) => ({ kind: 'target', name: candidate }));
}
