import { textOf } from '../../text/file-tree';
import { Refusal } from '../../text/refusal';
import { buildsOf, moduleNameOf, type TargetDefinition } from '../definition';
import type { Content } from '../formats/render';
import { itemsAt, textAt, truthOf, valueAt, type Value } from '../formats/value';
import { builtText, GENERATION_SETTING, infoInputs, unknownSetting, type InfoInputs } from '../info/info-file';
import {
  APPLICATION_ROLE,
  CONFIGURATIONS_KEY,
  DELEGATE_KEY,
  MULTIPLE_SCENES_KEY,
  delegateNamedBy,
  generatesManifest,
  manifestKeys,
  manifestOf,
  sceneConfigurations,
} from '../info/scene-manifest';
import { EDITORS } from './editors';
import { putInfo, settleInfo } from './info-plist';
import { put } from './place';
import type { Revision, TargetName } from './revision';
import { isSharedAssignment, removeAssignment, removeWrittenEntry, sceneBuildsOf, setForIos } from './settings';

export function manifestNaming(qualifiedName: string, multipleScenes: boolean): Content {
  return {
    [MULTIPLE_SCENES_KEY]: multipleScenes,
    [CONFIGURATIONS_KEY]: { [APPLICATION_ROLE]: [configurationNaming(qualifiedName)] },
  };
}

export function writeSceneDelegateName(revision: Revision, target: TargetName, className: string): void {
  const definition = revision.current(target);
  const isExpanded = buildsOf(definition).every(
    (settings) => settings.isOn('INFOPLIST_EXPAND_BUILD_SETTINGS', true) !== false,
  );
  const moduleName =
    EDITORS[definition.kind].needsLiteralModuleName || !isExpanded
      ? moduleNameOf(definition)
      : '$(PRODUCT_MODULE_NAME)';
  const namingBefore = otherAppsNaming(revision, definition, className).map(({ name }) => name);

  // The file comes first, while the generated manifest still says whether the app has multiple scenes.
  settleInfo(revision, target, (inputs) =>
    manifestKeys(inputs).some((key) => nameInManifest(revision, target, inputs, key, `${moduleName}.${className}`)),
  );
  settleInfo(revision, target, (inputs) => stopGeneration(revision, target, inputs));

  const stranded = otherAppsNaming(revision, definition, className).find(
    (app) => !namingBefore.includes(app.name) && !compilesClassOf(revision, app, definition, className),
  );
  if (stranded) {
    throw new Refusal(`${stranded.name} shares its Info.plist with ${target.name}, but does not compile ${className}`);
  }
}

export function eraseSceneDelegateName(revision: Revision, target: TargetName, className: string): void {
  settleInfo(revision, target, (inputs) =>
    sceneConfigurations(inputs).some((configuration) => {
      const entry = configuration.kind === 'dictionary' ? configuration.entries.get(DELEGATE_KEY) : undefined;
      if (configuration.kind !== 'dictionary' || !entry) return false;
      if (delegateNamedBy(inputs, entry.value)?.className !== className) return false;
      removeWrittenEntry(revision, configuration, entry);
      return true;
    }),
  );
}

function configurationNaming(qualifiedName: string): Content {
  return { UISceneConfigurationName: 'Default Configuration', [DELEGATE_KEY]: qualifiedName };
}

function nameInManifest(
  revision: Revision,
  target: TargetName,
  inputs: InfoInputs,
  key: string,
  qualifiedName: string,
): boolean {
  const effective = manifestOf(inputs);
  if (!effective)
    throw new Refusal(`The scene manifest of ${target.name} cannot be worked out from ${target.definedIn}`);
  const manifest = valueAt(inputs.plist, key);
  const configurations = itemsAt(manifest, CONFIGURATIONS_KEY, APPLICATION_ROLE);
  const wanted = builtText(inputs, qualifiedName);
  const isNamed = (configuration: Value): boolean => {
    const written = textAt(configuration, DELEGATE_KEY)?.trim();
    return written === qualifiedName || (wanted !== undefined && builtText(inputs, written ?? '') === wanted);
  };
  if (configurations.some(isNamed)) return false;

  const { multipleScenes } = effective;
  const [first] = configurations;
  const isWritten = manifest?.kind === 'dictionary' && (manifest.syntax !== 'implied' || manifest.parts);
  if (!isWritten) {
    putInfo(revision, target, inputs, [key], manifestNaming(qualifiedName, multipleScenes));
  } else if (generatesManifest(inputs) && !truthOf(textAt(manifest, MULTIPLE_SCENES_KEY))) {
    putInfo(revision, target, inputs, [key, MULTIPLE_SCENES_KEY], multipleScenes);
  } else if (first) {
    // UIKit takes the first configuration of a role unless the app asks for another.
    put(revision, { root: first, keys: [DELEGATE_KEY] }, qualifiedName);
  } else {
    putInfo(
      revision,
      target,
      inputs,
      [key, CONFIGURATIONS_KEY, APPLICATION_ROLE],
      [configurationNaming(qualifiedName)],
    );
  }
  return true;
}

function stopGeneration(revision: Revision, target: TargetName, inputs: InfoInputs): boolean {
  const setting = inputs.settings.get(GENERATION_SETTING);
  if (!setting || generatesManifest(inputs) === false) return false;
  if (setting.value === undefined) throw new Refusal(unknownSetting(setting).reason);
  const { assignment } = setting;
  const isOthers =
    revision.files.tree.isDependency(assignment.location.file) ||
    isSharedAssignment(revision, revision.current(target), assignment);
  if (isOthers) setForIos(revision, target, inputs.settings.configuration.name, GENERATION_SETTING, 'NO');
  else removeAssignment(revision, assignment);
  return true;
}

function otherAppsNaming(revision: Revision, target: TargetName, className: string): TargetDefinition[] {
  const namesClass = (app: TargetDefinition): boolean =>
    sceneBuildsOf(app)
      .map((settings) => infoInputs(revision.files, app, settings))
      .flatMap((inputs) => ('settings' in inputs && manifestOf(inputs)?.delegates) || [])
      .some((delegate) => delegate.className === className);
  return revision.targetsOtherThan(target).filter((other) => other.product === 'app' && namesClass(other));
}

/** While the class is still to be written, sharing any source is the evidence that the app will get it too. */
function compilesClassOf(
  revision: Revision,
  app: TargetDefinition,
  owner: TargetDefinition,
  className: string,
): boolean {
  const declares = ({ file }: { file: string }): boolean =>
    [...(textOf(revision.files.tree, file) ?? '').matchAll(/\bclass\s+([\p{L}\p{N}_]+)/gu)].some(
      ([, name]) => name === className,
    );
  if (app.members.some(declares)) return true;
  const ownFiles = new Set(owner.members.map(({ file }) => file));
  return !owner.members.some(declares) && app.members.some(({ file }) => ownFiles.has(file));
}
