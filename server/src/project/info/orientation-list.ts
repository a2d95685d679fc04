import { locate } from '../../text/location';
import { itemsAt, valueAt } from '../formats/value';
import { ORIENTATIONS, type DeviceFamily, type Orientation } from '../orientation';
import { wordsOf } from '../settings/assignment';
import type { Sourced } from '../target';
import { builtText, generatingSetting, type InfoInputs } from './info-file';

export const ORIENTATIONS_KEY = 'UISupportedInterfaceOrientations';

export function plistNameOf(orientation: Orientation): string {
  return `UIInterfaceOrientation${orientation.charAt(0).toUpperCase()}${orientation.slice(1)}`;
}

/** The key that a device reads: its family's own, or else the plain one. Undefined where there is neither. */
export function orientationKeyFor(inputs: InfoInputs, family: DeviceFamily): string | undefined {
  return [`${ORIENTATIONS_KEY}~${family}`, ORIENTATIONS_KEY].find(
    (key) => valueAt(inputs.plist, key) ?? generatingSetting(inputs, key),
  );
}

/** Of one build: the file's list united with the setting's. Undefined where it is absent, empty or unknown. */
export function orientationsOf(inputs: InfoInputs, family: DeviceFamily): Sourced<Orientation[]> | undefined {
  const key = orientationKeyFor(inputs, family);
  if (key === undefined) return undefined;
  const listed = valueAt(inputs.plist, key);
  const setting = generatingSetting(inputs, key);
  const texts = itemsAt(listed).map((item) => (item.kind === 'scalar' ? builtText(inputs, item.text) : undefined));
  if (setting) texts.push(setting.value);
  if (texts.includes(undefined)) return undefined;
  const names = texts.flatMap((text) => wordsOf(text ?? ''));
  const value = ORIENTATIONS.filter((orientation) => names.includes(plistNameOf(orientation)));
  const location = setting?.assignment.location ?? (listed && locate(listed.file, listed));
  return value.length > 0 ? { value, location } : undefined;
}
