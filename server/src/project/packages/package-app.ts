import type { TargetDefinition } from '../definition';
import { constructionName, itemsAt, textAt, valueAt, type Value } from '../formats/value';
import { folderOf } from '../paths';
import { impliedAssignments } from '../settings/assignment';
import type { SwiftPackage } from './package-manifest';

type PackageApp = Omit<TargetDefinition, 'name' | 'kind' | 'definedIn' | 'declaration' | 'specifiedInfo'>;

/** The parts of an app that a Swift package gives. `targetNames` are those of its product; the first is the app's module. */
export function packageApp(
  swiftPackage: SwiftPackage,
  manifest: Value,
  targetNames: readonly string[],
  deviceFamilies: string,
): PackageApp {
  const [main, ...others] = targetNames.flatMap((name) => swiftPackage.targets.get(name) ?? []);
  const folder = folderOf(manifest.file);
  const ios = itemsAt(manifest, 'platforms').find((platform) => constructionName(platform) === 'iOS');
  const version = textAt(ios, '0') ?? constructionName(valueAt(ios, '0')).slice(1).replace('_', '.');
  const settings = {
    SDKROOT: 'iphoneos',
    PRODUCT_MODULE_NAME: main?.module.name,
    IPHONEOS_DEPLOYMENT_TARGET: version,
    TARGETED_DEVICE_FAMILY: deviceFamilies,
  };
  const linked = [
    ...(main?.dependencies ?? swiftPackage.targets.keys()),
    ...(others.length > 0 ? targetNames.slice(1) : []),
  ];
  return {
    projectName: textAt(manifest, 'name') ?? '',
    folder,
    product: 'app',
    configurations: [{ name: 'Debug', assignments: impliedAssignments(settings, manifest) }],
    members: (main?.module.files ?? []).map((file) => ({ file })),
    gaps: main?.gaps ?? [],
    links: linked.map((name) => ({ kind: 'package', name, remote: true })),
    packageFolders: [folder, ...swiftPackage.packageFolders],
  };
}
