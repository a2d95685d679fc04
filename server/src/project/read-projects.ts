import type { FileTree } from '../text/file-tree';
import { buildsOf, moduleNameOf, platformsOf, type TargetDefinition } from './definition';
import { discoverTargets } from './discovery';
import { readInfo } from './info/read-info';
import { consumerLookup, linkedBy, type Linked } from './linking';
import { sourcesOf } from './members';
import { LocalPackages } from './packages/local-packages';
import { ProjectFiles } from './project-files';
import type { AppTarget, Projects, SourceModule } from './target';
import { dependencyModules, looseApp } from './unclaimed-sources';
import { reportGaps, reportNothingChecked, reportUnclaimedInfo } from './unread';

const PRODUCT_DESCRIPTIONS = {
  app: 'an app',
  extension: 'an extension or a tool',
  library: 'a library',
  test: 'a test bundle',
};

export function readProjects(tree: FileTree): Projects {
  const files = new ProjectFiles(tree);
  const packages = new LocalPackages(files);
  const { targets, failures } = discoverTargets(files);
  const dependencies = dependencyModules(files);
  const apps = targets
    .filter(isIosApp)
    .map((target) => appFrom(files, target, linkedBy(target, targets, packages), dependencies));

  if (apps.length === 0) {
    // Libraries stay in: with no app to link them, their modifiers would otherwise never be looked at.
    const elsewhere = targets.filter((target) => target.product !== 'library' || !platformsOf(target).includes('iOS'));
    const claimed = new Set(elsewhere.flatMap(({ members }) => members.map(({ file }) => file)));
    const hasForeignApp = failures.length === 0 && targets.some(({ product }) => product === 'app');
    const loose = hasForeignApp ? undefined : looseApp(files, (file) => claimed.has(file), failures);
    if (loose) {
      apps.push(loose);
      reportUnclaimedInfo(files);
    }
  }
  const otherTargets = targets
    .filter((target) => !isIosApp(target))
    .map((target) => ({ name: target.name, reason: whyNoApp(target) }));
  reportNothingChecked(files, { apps, otherTargets });
  return {
    apps,
    otherTargets,
    skipped: files.skipped,
    consumersOf: consumerLookup(targets, packages),
  };
}

export function isIosApp(target: TargetDefinition): boolean {
  return target.product === 'app' && platformsOf(target).includes('iOS');
}

function whyNoApp(target: TargetDefinition): string {
  return target.product === 'app'
    ? `${target.name} does not build for iOS, only for ${platformsOf(target).join(' and ')}`
    : `${target.name} is ${PRODUCT_DESCRIPTIONS[target.product]}, not an iOS app`;
}

function appFrom(
  files: ProjectFiles,
  target: TargetDefinition,
  linked: Linked,
  dependencies: readonly SourceModule[],
): AppTarget {
  const own = moduleOf(target);
  const local = [...linked.libraries.map(moduleOf), ...linked.packageModules.map(({ module }) => module)];
  const seen = new Set([own, ...local].flatMap((module) => module.files));
  const unseen = dependencies
    .map((module) => ({ ...module, files: module.files.filter((file) => !seen.has(file)) }))
    .filter((module) => module.files.length > 0);
  const ownFiles = new Set(own.files);
  return {
    name: target.name,
    kind: target.kind,
    definedIn: target.definedIn,
    modules: [own, ...local.filter((module) => module.files.some((file) => !ownFiles.has(file))), ...unseen],
    gaps: reportGaps(files, target, linked),
    deploymentTarget: deploymentTargetOf(target),
    otherPlatforms: platformsOf(target).filter((platform) => platform !== 'iOS'),
    info: readInfo(files, target),
  };
}

function moduleOf(target: TargetDefinition): SourceModule {
  return { name: moduleNameOf(target), files: sourcesOf(target, 'iOS') };
}

function deploymentTargetOf(target: TargetDefinition): number | undefined {
  const versions = buildsOf(target).map((settings) => {
    const [, major, minor = '0'] = /^"?(\d+)(?:\.(\d+))?/.exec(settings.text('IPHONEOS_DEPLOYMENT_TARGET') ?? '') ?? [];
    return (Number(major) * 100 + Number(minor)) / 100;
  });
  const lowest = Math.min(...versions);
  return Number.isFinite(lowest) ? lowest : undefined;
}
