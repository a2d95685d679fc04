import { WHOLE_WORKSPACE } from '../text/file-tree';
import type { Gap, TargetDefinition } from './definition';
import type { Linked } from './linking';
import { gapsOf, isManifest } from './members';
import { joinPath } from './paths';
import { absenceOf, type ProjectFiles } from './project-files';
import type { Projects } from './target';
import { isTest } from './unclaimed-sources';

const SCREEN_KEYS =
  /UISupportedInterfaceOrientations|UIApplicationSceneManifest|UIViewControllerBasedStatusBarAppearance/;

/** Lists as skipped all that an app names and the workspace lacks. Returns a clause for each part that verdicts wait for. */
export function reportGaps(files: ProjectFiles, app: TargetDefinition, linked: Linked): string[] {
  const targets = [app, ...linked.libraries];
  const report = (owner: string, gaps: readonly Gap[]): Gap[] => {
    for (const { file, problem } of gaps) files.skip({ file, reason: `it is part of ${owner}, but ${problem}` });
    return gaps.filter(({ isHarmless }) => !isHarmless);
  };
  // A module that is absent as a whole counts only where it is imported, as one from a remote package does.
  const packageFolders = [
    ...targets.flatMap(({ declaredPackages = [] }) => declaredPackages),
    ...linked.packageModules.flatMap(({ owner }) => owner.packageFolders),
  ];
  for (const file of new Set(packageFolders.map((folder) => joinPath(folder, 'Package.swift')))) {
    if (files.find(file) === undefined)
      files.skip({ file, reason: `it defines a local package, but ${absenceOf(file)}` });
  }
  for (const { origin } of app.configurations.flatMap(({ assignments }) => assignments)) {
    if (origin.kind === 'absent' && origin.file !== undefined)
      files.skip({ file: origin.file, reason: `it holds settings of ${app.name}, but ${absenceOf(origin.file)}` });
  }
  const waitedFor = [
    ...report(app.name, gapsOf(app)),
    ...linked.libraries.flatMap((library) =>
      report(library.name, gapsOf(library)).filter(() => library.members.length > 0),
    ),
    ...linked.packageModules.flatMap(({ module, gaps }) =>
      report(module.name, gaps).filter(() => module.files.length > 0),
    ),
  ];
  return [...new Set(waitedFor.map(({ file, problem }) => `${file} ${problem}`))];
}

/** Where no project defines an app, the files that one would have led to. */
export function reportUnclaimedInfo(files: ProjectFiles): void {
  for (const file of files.tree.paths()) {
    if (!/Info[^/]*\.plist$/.test(file) || files.tree.isDependency(file) || isTest(file)) continue;
    if (SCREEN_KEYS.test(files.text(file) ?? '')) files.skip({ file, reason: 'no project that can be read names it' });
  }
}

/** Having passed over every source must not pass for having found no fault. */
export function reportNothingChecked(
  files: ProjectFiles,
  { apps, otherTargets }: Pick<Projects, 'apps' | 'otherTargets'>,
): void {
  const isOwn = (file: string): boolean => !files.tree.isDependency(file);
  if (apps.some(({ modules }) => modules.some((module) => module.files.some(isOwn)))) return;
  const hasSwift = files.swiftWithin('').some((file) => isOwn(file) && !isManifest(files, file));
  if (!hasSwift) return;
  const [other] = otherTargets;
  const aside = apps.length === 0 && other ? ` (${other.reason})` : '';
  files.skip({
    file: WHOLE_WORKSPACE,
    reason: `no Swift file in it is part of an iOS app${aside}, so nothing was checked`,
  });
}
