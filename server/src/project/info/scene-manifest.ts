import { locate } from '../../text/location';
import { itemsAt, truthOf, valueAt, type Value } from '../formats/value';
import type { ManifestDelegate, SceneManifest } from '../target';
import { builtText, GENERATION_SETTING, type InfoInputs } from './info-file';

export const MANIFEST_KEY = 'UIApplicationSceneManifest';
export const CONFIGURATIONS_KEY = 'UISceneConfigurations';
export const APPLICATION_ROLE = 'UIWindowSceneSessionRoleApplication';
export const DELEGATE_KEY = 'UISceneDelegateClassName';
export const MULTIPLE_SCENES_KEY = 'UIApplicationSupportsMultipleScenes';

/** Of one build. Undefined where it cannot be worked out. */
export function manifestOf(inputs: InfoInputs): SceneManifest | undefined {
  const isGenerated = generatesManifest(inputs);
  const manifests = manifestKeys(inputs).flatMap((key) => valueAt(inputs.plist, key) ?? []);
  if (isGenerated === undefined || manifests.some(holdsUnknown)) return undefined;
  const delegates: ManifestDelegate[] = [];
  for (const configuration of sceneConfigurations(inputs)) {
    const name = valueAt(configuration, DELEGATE_KEY);
    if (name?.kind !== 'scalar' || name.text.trim() === '') continue;
    const delegate = delegateNamedBy(inputs, name);
    if (!delegate) return undefined;
    delegates.push(delegate);
  }
  const setting = inputs.settings.get(GENERATION_SETTING)?.assignment.location;
  if (isGenerated && setting) {
    return {
      present: true,
      delegates: [],
      multipleScenes: true,
      ...(delegates.length > 0 && { erased: { setting, delegates } }),
    };
  }
  const multipleScenes = manifests.some((manifest) => {
    const flag = valueAt(manifest, MULTIPLE_SCENES_KEY);
    return flag?.kind === 'scalar' && truthOf(builtText(inputs, flag.text));
  });
  const configurations = manifests.flatMap((manifest) => {
    const byRole = valueAt(manifest, CONFIGURATIONS_KEY);
    return byRole?.kind === 'dictionary' ? [...byRole.entries.keys()].flatMap((role) => itemsAt(byRole, role)) : [];
  });
  return {
    present: manifests.length > 0,
    delegates,
    ...(configurations.length > delegates.length && { hasOtherConfigurations: true }),
    multipleScenes,
  };
}

export function generatesManifest({ settings, isGenerated }: InfoInputs): boolean | undefined {
  return isGenerated && settings.isOn(GENERATION_SETTING);
}

/** The plain key, and those for one device family that the file has. */
export function manifestKeys({ plist }: InfoInputs): string[] {
  const variants = [`${MANIFEST_KEY}~iphone`, `${MANIFEST_KEY}~ipad`].filter((key) => plist?.entries.has(key));
  return [MANIFEST_KEY, ...variants];
}

/** Those that the file lists for the application role, whether or not generation erases them. */
export function sceneConfigurations(inputs: InfoInputs): Value[] {
  return manifestKeys(inputs).flatMap((key) => itemsAt(inputs.plist, key, CONFIGURATIONS_KEY, APPLICATION_ROLE));
}

export function delegateNamedBy(inputs: InfoInputs, name: Value | undefined): ManifestDelegate | undefined {
  if (name?.kind !== 'scalar') return undefined;
  const text = name.text.trim();
  const expanded = builtText(inputs, text);
  const written = expanded ?? text;
  const dot = written.lastIndexOf('.');
  const className = written.slice(dot + 1);
  if (/[$)}]/.test(className) || inputs.holdsMacro?.(className)) return undefined;
  const moduleName = expanded !== undefined && dot >= 0 ? expanded.slice(0, dot) : undefined;
  return { className, moduleName, location: locate(name.file, contentOf(name, name.text)) };
}

/** The span inside `<string>` and `</string>`, where the text is written plainly. */
function contentOf(name: Value, text: string): { start: number; end: number } {
  const isPlain = name.syntax === 'xml' && name.end - name.start === `<string>${text}</string>`.length;
  return isPlain ? { start: name.start + '<string>'.length, end: name.end - '</string>'.length } : name;
}

function holdsUnknown(manifest: Value): boolean {
  const configurations = itemsAt(manifest, CONFIGURATIONS_KEY, APPLICATION_ROLE);
  return [
    manifest,
    valueAt(manifest, MULTIPLE_SCENES_KEY),
    valueAt(manifest, CONFIGURATIONS_KEY),
    ...configurations,
    ...configurations.map((configuration) => valueAt(configuration, DELEGATE_KEY)),
  ].some((value) => value?.kind === 'unknown' || value?.kind === 'construction');
}
