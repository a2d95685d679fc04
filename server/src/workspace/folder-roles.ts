import path from 'node:path';
import { isConfigurationName } from './configuration-names';
import { statsOf } from './disk-file';

const LISTED_FILE =
  /^[^.].*\.(swift|pbxproj|xcproj|plist|xcconfig|storyboard|ya?ml|xcworkspacedata)$|^Package\.resolved$|^(project|xcodegen)[^/]*\.json$/s;
const XCODE_BUNDLE = /\.(xcodeproj|xcworkspace)$/;
const PROJECT_MANIFEST = /^(Package\.swift|Project\.swift|Workspace\.swift|project\.(ya?ml|json)|xtool\.yml)$/;
const NEVER_SOURCE =
  /^\.|^(DerivedData|SourcePackages|Carthage|node_modules|xcuserdata)$|\.(noindex|(xc)?framework|xcarchive|xcresult|xcassets|dSYM|docc)$/;
const SIGN_OF_OUTPUT = /^(XCBuildData|CACHEDIR\.TAG|(Intermediates|ModuleCache)\.noindex)$/;
const CHECKOUT = /(^|\/)(Carthage\/Checkouts|(\.build|SourcePackages)\/checkouts|node_modules)(\/|$)/;

export function isListedName(name: string): boolean {
  return LISTED_FILE.test(name) || isConfigurationName(name);
}

export function isXcodeBundle(name: string): boolean {
  return XCODE_BUNDLE.test(name);
}

export function definesProject(name: string): boolean {
  return isXcodeBundle(name) || PROJECT_MANIFEST.test(name);
}

/** `build` is also a fair name for a feature's folder, so it counts only where Xcode puts its own. */
export function isOutputName(name: string, isBesideProject: boolean): boolean {
  return NEVER_SOURCE.test(name) || (name === 'build' && isBesideProject);
}

export function isSignOfOutput(name: string): boolean {
  return SIGN_OF_OUTPUT.test(name);
}

/** Where package managers keep sources, relative to a folder of that name that is otherwise passed over. */
export function checkoutsBelow(name: string): string {
  if (name === 'Carthage') return 'Checkouts';
  return name === '.build' || name === 'SourcePackages' ? 'checkouts' : 'SourcePackages/checkouts';
}

export function isDependencyPath(root: string, file: string): boolean {
  if (CHECKOUT.test(file)) return true;
  if (!file.includes('Pods')) return false;
  return [...file.matchAll(/(?<=^|\/)Pods(?=\/|$)/g)].some(({ index }) => holdsPods(root, file.slice(0, index)));
}

/** Deeper down, `Pods` may be the app's own word. */
function holdsPods(root: string, folder: string): boolean {
  const signs = ['Podfile', 'Podfile.lock', 'Pods/Manifest.lock', 'Pods/Pods.xcodeproj'];
  return folder === '' || signs.some((sign) => statsOf(path.join(root, folder, sign)));
}
