import type { SkippedFile } from '../text/file-tree';
import type { Location } from '../text/location';
import type { DeviceFamily, Orientation } from './orientation';

export interface Projects {
  /** Each app that builds for iOS. Sources that no readable project claims form one `loose` app, if there is no other. */
  readonly apps: readonly AppTarget[];
  /** Targets that are no iOS app, so that asking for one by name can be answered. */
  readonly otherTargets: readonly { readonly name: string; readonly reason: string }[];
  readonly skipped: readonly SkippedFile[];
  /** Every target of any kind that compiles `file`: an edit to it must keep each of them building. */
  consumersOf(file: string): readonly FileConsumer[];
}

export interface FileConsumer {
  readonly name: string;
  readonly product: 'app' | 'extension' | 'library' | 'test';
  /** `iOS`, `macOS`, `tvOS`, `watchOS`, `visionOS` */
  readonly platforms: readonly string[];
}

export type ProjectKind = 'pbxproj' | 'xcproj' | 'xcodegen' | 'tuist' | 'playgrounds' | 'xtool' | 'loose';

export interface AppTarget {
  readonly name: string;
  readonly kind: ProjectKind;
  /** The file that defines the target: for a generated project, the generator's spec. Empty for loose sources. */
  readonly definedIn: string;
  /** The app's own module first, then the local packages and frameworks that it links, directly or not. */
  readonly modules: readonly [SourceModule, ...SourceModule[]];
  /** Why some of the app's own Swift cannot be seen (a member outside the workspace, say). Empty when all can. */
  readonly gaps: readonly string[];
  /** The lowest iOS version of any configuration, as major + minor / 100. */
  readonly deploymentTarget: number | undefined;
  /** Those that the same sources also build for: `macOS`, `tvOS`, `watchOS`, `visionOS`. Catalyst is not one. */
  readonly otherPlatforms: readonly string[];
  /** Undefined where the project does not say, or cannot be read: nothing may then be claimed from it. */
  readonly info: AppInfo | undefined;
}

export interface SourceModule {
  readonly name: string;
  readonly files: readonly string[];
}

/** The effective Info.plist. A field is undefined where configurations disagree, or its value cannot be worked out. */
export interface AppInfo {
  readonly deviceFamilies: readonly DeviceFamily[] | undefined;
  /** Has no entry for a family whose list is absent or unknown. */
  readonly orientations: Partial<Record<DeviceFamily, Sourced<readonly Orientation[]>>>;
  readonly manifest: SceneManifest | undefined;
  /** `UIMainStoryboardFile` or the manifest's `UISceneStoryboardFile`. */
  readonly storyboard: MainStoryboard | undefined;
  /** Absent keys have UIKit's defaults, and no location. */
  readonly requiresFullScreen: Sourced<boolean> | undefined;
  readonly controllerBasedStatusBar: Sourced<boolean> | undefined;
  readonly statusBarHidden: Sourced<boolean> | undefined;
  /** As written, and empty where the key is absent: `UIStatusBarStyle`, `UIUserInterfaceStyle`, `UIRequiresFullScreenIgnored…`. */
  readonly statusBarStyle: Sourced<string> | undefined;
  readonly interfaceStyle: Sourced<string> | undefined;
  readonly fullScreenIgnoredFrom: Sourced<string> | undefined;
}

export interface Sourced<Value> {
  readonly value: Value;
  readonly location?: Location;
}

export interface SceneManifest {
  /** False for an app from before scenes. */
  readonly present: boolean;
  /** Of the application role, in any configuration. */
  readonly delegates: readonly ManifestDelegate[];
  /** Set where it has a configuration that names no delegate, or is for another role. */
  readonly hasOtherConfigurations?: true;
  /** Set when manifest generation empties the configurations that Info.plist lists. */
  readonly erased?: { readonly setting: Location; readonly delegates: readonly ManifestDelegate[] };
  readonly multipleScenes: boolean;
}

export interface ManifestDelegate {
  readonly className: string;
  /** The part before the dot, with settings expanded. */
  readonly moduleName: string | undefined;
  readonly location: Location;
}

export interface MainStoryboard {
  readonly name: string;
  /** Undefined where the storyboard cannot be read. */
  readonly initialController?: { readonly className: string; readonly location: Location };
}
