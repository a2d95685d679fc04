import { kept } from '../text/memo';
import type { Value } from './formats/value';
import type { DeviceFamily } from './orientation';
import { nameOf } from './paths';
import { BuildSettings, identifierFor, type BuildConfiguration } from './settings/build-settings';
import type { FileConsumer, ProjectKind } from './target';

/** A target as any kind of project declares it, before its links are followed. */
export interface TargetDefinition {
  readonly name: string;
  readonly kind: Exclude<ProjectKind, 'loose'>;
  readonly definedIn: string;
  readonly projectName: string;
  /** `SRCROOT` */
  readonly folder: string;
  /** Where the project file declares the target. */
  readonly declaration: Value;
  readonly product: FileConsumer['product'];
  readonly configurations: readonly BuildConfiguration[];
  /** The Info.plist of a generator that writes one from its spec. */
  readonly specifiedInfo?: Value | UnknownInfo;
  /** Where it writes it. A build whose `INFOPLIST_FILE` names another file does not use it. */
  readonly specifiedInfoPath?: string;
  readonly members: readonly Member[];
  readonly gaps: readonly Gap[];
  readonly links: readonly Link[];
  /** Folders that the project refers to, and that may hold a Package.swift. */
  readonly packageFolders: readonly string[];
  /** Those of them that it declares to be packages. */
  readonly declaredPackages?: readonly string[];
}

/** A file or folder that a target names, and that cannot be seen. */
export interface Gap {
  readonly file: string;
  /** Follows the file's name, or "it": `does not exist`. */
  readonly problem: string;
  /** It cannot hold a view or a delegate, so no verdict waits for it. */
  readonly isHarmless?: boolean;
}

export interface UnknownInfo {
  /** The one to list as skipped. Undefined where nothing was left unread. */
  readonly file?: string;
  readonly reason: string;
}

export interface Member {
  readonly file: string;
  /** Undefined where it builds for every platform of the target. */
  readonly platforms?: readonly string[];
}

export type Link =
  /** By the name of the target or of its product. */
  | { readonly kind: 'target'; readonly name: string }
  /** Where code computes the links, a module that the sources import: of a target, of a package or of an SDK. */
  | { readonly kind: 'import'; readonly name: string }
  | { readonly kind: 'package'; readonly name: string; readonly remote: boolean };

type Configured = Pick<TargetDefinition, 'name' | 'projectName' | 'configurations'>;

/** As `TARGETED_DEVICE_FAMILY` lists them. */
export const FAMILY_NUMBERS: Record<DeviceFamily, string> = { iphone: '1', ipad: '2' };

/** The device's SDK first. */
export const PLATFORM_SDKS: ReadonlyMap<string, readonly string[]> = new Map([
  ['iOS', ['iphoneos', 'iphonesimulator']],
  ['macOS', ['macosx']],
  ['tvOS', ['appletvos', 'appletvsimulator']],
  ['watchOS', ['watchos', 'watchsimulator']],
  ['visionOS', ['xros', 'xrsimulator']],
]);

const knownModuleNames = new WeakMap<Configured, string>();
const knownPlatforms = new WeakMap<readonly BuildConfiguration[], readonly string[]>();
const builds = new WeakMap<readonly BuildConfiguration[], Map<string, readonly BuildSettings[]>>();

/** One for each configuration and each SDK of the platform. */
export function buildsOf(target: Configured, platform = 'iOS'): readonly BuildSettings[] {
  const known = builds.get(target.configurations) ?? new Map<string, readonly BuildSettings[]>();
  const result =
    known.get(platform) ??
    target.configurations.flatMap((configuration) =>
      (PLATFORM_SDKS.get(platform) ?? []).map((sdk) => settingsOf(target, configuration, sdk)),
    );
  builds.set(target.configurations, known.set(platform, result));
  return result;
}

function settingsOf(target: Configured, configuration: BuildConfiguration, sdk: string): BuildSettings {
  return new BuildSettings(configuration, sdk, {
    TARGET_NAME: target.name,
    TARGETNAME: target.name,
    PRODUCT_NAME: target.name,
    PROJECT_NAME: target.projectName,
    PROJECT: target.projectName,
    CONFIGURATION: configuration.name,
    PLATFORM_NAME: sdk,
    EFFECTIVE_PLATFORM_NAME: sdk === 'macosx' ? '' : `-${sdk}`,
    SRCROOT: '.',
    SOURCE_ROOT: '.',
    PROJECT_DIR: '.',
  });
}

export function platformsOf(target: Configured): readonly string[] {
  return kept(knownPlatforms, target.configurations, () => workOutPlatforms(target));
}

function workOutPlatforms(target: Configured): string[] {
  const sdks = buildsOf(target).flatMap((settings) => {
    const supported = settings.knownWords('SUPPORTED_PLATFORMS');
    return supported.length > 0 ? supported : [nameOf(settings.text('SDKROOT') ?? '').toLowerCase()];
  });
  const platforms = [...PLATFORM_SDKS]
    .filter(([, names]) => names.some((name) => sdks.some((sdk) => sdk.startsWith(name))))
    .map(([platform]) => platform);
  if (platforms.length > 0) return platforms;
  // The SDK is set in a file that cannot be seen, so the deployment targets are the only evidence.
  const isSet = (name: string): boolean =>
    target.configurations.some(({ assignments }) => assignments.some((assignment) => assignment.name === name));
  return isSet('MACOSX_DEPLOYMENT_TARGET') && !isSet('IPHONEOS_DEPLOYMENT_TARGET') ? ['macOS'] : ['iOS'];
}

export function moduleNameOf(target: Configured): string {
  return kept(
    knownModuleNames,
    target,
    () => buildsOf(target)[0]?.text('PRODUCT_MODULE_NAME') || identifierFor(target.name),
  );
}

/** From a product type's identifier, with or without Apple's prefix. */
export function productOf(identifier: string): FileConsumer['product'] {
  const type = identifier.replace('com.apple.product-type.', '');
  if (/^application(\.on-demand-install-capable)?$/.test(type)) return 'app';
  if (/test/.test(type)) return 'test';
  return /^(framework|library)/.test(type) ? 'library' : 'extension';
}

/** The platforms that a filter of Xcode or a generator leaves in; undefined for no filter. */
export function filteredPlatforms(filters: readonly string[]): string[] | undefined {
  if (filters.length === 0) return undefined;
  const names = filters.map((filter) => filter.toLowerCase().replace('xros', 'visionos'));
  return [...PLATFORM_SDKS.keys()].filter((platform) => names.includes(platform.toLowerCase()));
}
