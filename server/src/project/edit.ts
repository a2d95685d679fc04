import type { Draft } from '../text/draft';
import { EDITORS } from './editing/editors';
import { widenOrientations, writeFlag } from './editing/info-values';
import { createSource, type SourceRequest } from './editing/new-source';
import { Revision } from './editing/revision';
import { eraseSceneDelegateName, manifestNaming, writeSceneDelegateName } from './editing/scene-delegate';
import { writeSingleScene } from './editing/single-scene';
import { renderEntry, type Content } from './formats/render';
import { GENERATION_SETTING } from './info/info-file';
import { ORIENTATIONS_KEY, plistNameOf } from './info/orientation-list';
import { DELEGATE_KEY, MANIFEST_KEY } from './info/scene-manifest';
import { DEVICE_FAMILIES, unite, type DeviceFamily, type Orientation } from './orientation';
import { folderOf, nameOf } from './paths';
import type { AppTarget } from './target';

// Each edit does only what is missing. It either has its whole effect, or throws `Refusal` and leaves the draft as it was.

/** Returns the new file's path, which has a number in it if the name was taken. */
export function addSource(draft: Draft, target: AppTarget, request: SourceRequest): string {
  const byHand = (): string =>
    `Create ${request.fileName} by hand, and add it to each target that compiles ${nameOf(request.beside)}:\n\n${request.text}`;
  return Revision.apply(draft, byHand, (revision) => createSource(revision, target, request));
}

/** Makes the effective manifest of every configuration name the class for the application role. */
export function nameSceneDelegate(draft: Draft, target: AppTarget, className: string): void {
  const byHand = (): string => {
    const moduleName = target.kind === 'xtool' ? target.modules[0].name : '$(PRODUCT_MODULE_NAME)';
    const manifest = manifestNaming(`${moduleName}.${className}`, target.info?.manifest?.multipleScenes ?? false);
    return `By hand, remove the build setting ${GENERATION_SETTING} if it is set, and ${infoLines(target, { [MANIFEST_KEY]: manifest })}`;
  };
  Revision.apply(draft, byHand, (revision) => writeSceneDelegateName(revision, target, className));
}

/** Gives an app from before scenes a manifest with one scene, which starts from the storyboard if one is given. */
export function declareSingleScene(draft: Draft, target: AppTarget, className: string, storyboard?: string): void {
  const byHand = (): string => 'Give the app a scene manifest and a scene delegate by hand.';
  Revision.apply(draft, byHand, (revision) => writeSingleScene(revision, target, className, storyboard));
}

export function removeSceneDelegateName(draft: Draft, target: AppTarget, className: string): void {
  const byHand = (): string => `By hand, remove the ${DELEGATE_KEY} that names ${className} from the app's Info.plist.`;
  Revision.apply(draft, byHand, (revision) => eraseSceneDelegateName(revision, target, className));
}

/** Adds to each family's list, in the file or the setting that it comes from. */
export function allowOrientations(
  draft: Draft,
  target: AppTarget,
  wanted: Partial<Record<DeviceFamily, readonly Orientation[]>>,
): void {
  const families = DEVICE_FAMILIES.filter((family) => wanted[family]?.length);
  const byHand = (): string => {
    const lists = families.map((family): [string, Content] => [
      `${ORIENTATIONS_KEY}~${family}`,
      unite(target.info?.orientations[family]?.value ?? [], wanted[family] ?? []).map(plistNameOf),
    ]);
    return `By hand, ${infoLines(target, Object.fromEntries(lists))}`;
  };
  Revision.apply(draft, byHand, (revision) => {
    for (const family of families) widenOrientations(revision, target, family, wanted[family] ?? []);
  });
}

/** Sets a Boolean key of Info.plist, in the file or the setting that it comes from. */
export function setInfoFlag(draft: Draft, target: AppTarget, key: string, value: boolean): void {
  const byHand = (): string => `By hand, ${infoLines(target, { [key]: value })}`;
  Revision.apply(draft, byHand, (revision) => writeFlag(revision, target, key, value));
}

/** What to run once the target's spec has changed, or a file has been added to it. */
export function regenerationNotes({ kind, definedIn }: AppTarget): string[] {
  const command = kind === 'loose' ? undefined : EDITORS[kind].generateCommand;
  if (!command) return [];
  const spec = kind === 'xcodegen' && nameOf(definedIn) !== 'project.yml' ? ` --spec "${nameOf(definedIn)}"` : '';
  const where = folderOf(definedIn) === '' ? '' : ` in ${folderOf(definedIn)}`;
  return [`Run \`${command}${spec}\`${where} to regenerate the Xcode project.`];
}

function infoLines({ kind }: AppTarget, entries: Record<string, Content>): string {
  const syntax = kind === 'tuist' ? 'swift' : kind === 'xcodegen' ? 'yaml' : 'xml';
  const lines = Object.entries(entries).map(([key, content]) =>
    renderEntry(key, content, { syntax, indentUnit: '  ', oneLine: false }),
  );
  const where = { swift: "the target's infoPlist", yaml: "the target's info.properties", xml: "the app's Info.plist" }[
    syntax
  ];
  return `put this in ${where}:\n\n${lines.join(syntax === 'swift' ? ',\n' : '\n')}`;
}
