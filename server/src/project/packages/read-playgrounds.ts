import { FAMILY_NUMBERS, type TargetDefinition, type UnknownInfo } from '../definition';
import { parsePlist } from '../formats/plist';
import {
  constructionName,
  implied,
  impliedDictionary,
  itemsAt,
  overlay,
  textAt,
  textsAt,
  valueAt,
  type Value,
} from '../formats/value';
import { unreadInfo } from '../info/info-file';
import { ORIENTATIONS_KEY, plistNameOf } from '../info/orientation-list';
import { MANIFEST_KEY, MULTIPLE_SCENES_KEY } from '../info/scene-manifest';
import { DEVICE_FAMILIES, ORIENTATIONS, type DeviceFamily } from '../orientation';
import { folderOf, joinPath } from '../paths';
import type { ProjectFiles } from '../project-files';
import { packageApp } from './package-app';
import { readPackage } from './package-manifest';

export const FAMILY_CASES: Record<DeviceFamily, string> = { iphone: 'phone', ipad: 'pad' };
export const ORIENTATIONS_LABEL = 'supportedInterfaceOrientations';

/** The `.iOSApplication` products of a Swift Playgrounds package. Undefined where the manifest cannot be read at all. */
export function readPlaygrounds(files: ProjectFiles, file: string): TargetDefinition[] | undefined {
  const swiftPackage = readPackage(files, file);
  const { manifest } = swiftPackage;
  if (!manifest) return undefined;
  return itemsAt(manifest, 'products').flatMap((product) => {
    const name = textAt(product, 'name');
    if (constructionName(product) !== 'iOSApplication' || name === undefined) return [];
    const cases = itemsAt(product, 'supportedDeviceFamilies').map(constructionName);
    const families = DEVICE_FAMILIES.flatMap((family) =>
      cases.includes(FAMILY_CASES[family]) ? FAMILY_NUMBERS[family] : [],
    );
    const app = packageApp(swiftPackage, manifest, textsAt(product, 'targets'), families.join(','));
    if (app.members.length === 0) return [];
    return {
      ...app,
      name,
      kind: 'playgrounds',
      definedIn: file,
      declaration: product,
      specifiedInfo: infoOf(files, product),
    };
  });
}

function infoOf(files: ProjectFiles, product: Value): Value | UnknownInfo {
  const list = valueAt(product, ORIENTATIONS_LABEL) ?? product;
  const manifest = implied({ [MULTIPLE_SCENES_KEY]: true }, product);
  const lists = DEVICE_FAMILIES.map(
    (family) => [`${ORIENTATIONS_KEY}~${family}`, orientationsFor(list, family)] as const,
  );
  const generated = impliedDictionary([[MANIFEST_KEY, manifest], ...lists], product);

  const path = textAt(product, 'additionalInfoPlistContentFilePath');
  if (!path) return generated;
  const file = joinPath(folderOf(product.file), path);
  const additional = files.dictionary(files.find(file) ?? file, parsePlist);
  if (!additional) return unreadInfo(files, files.find(file) ?? file);
  // Which side wins where both have a key is not documented.
  const contested = [...additional.entries.keys()].filter(
    (key) => key.startsWith(MANIFEST_KEY) || key.startsWith(ORIENTATIONS_KEY),
  );
  const unknown = [...generated.entries.keys()]
    .filter((key) => contested.some((other) => other.split('~')[0] === key.split('~')[0]))
    .map((key) => [key, { ...product, kind: 'unknown' }] as const);
  return overlay(overlay(generated, additional), impliedDictionary(unknown, additional));
}

function orientationsFor(list: Value, family: DeviceFamily): Value {
  const items = itemsAt(list);
  const isPlain =
    list.kind === 'list' &&
    items.every((item) => ORIENTATIONS.some((orientation) => orientation === constructionName(item)));
  if (!isPlain) return { ...list, kind: 'unknown' };
  const applying = items.filter((item) => {
    const families = itemsAt(item, '0', 'deviceFamilies').map(constructionName);
    return families.length === 0 || families.includes(FAMILY_CASES[family]);
  });
  const names = applying.map(constructionName);
  return implied(ORIENTATIONS.filter((orientation) => names.includes(orientation)).map(plistNameOf), list);
}
