import { possibleMasks } from '../../flow/masks';
import { sitesOf } from '../../flow/mechanisms/preference/listeners';
import { usesOf } from '../../flow/mechanisms/preference/uses';
import type { ScreenKey } from '../../flow/screens/preference-sites';
import { allOf } from '../../program/doubt';
import { mentionsOf } from '../../program/mentions';
import { ORIENTATIONS } from '../../project/orientation';
import { fileOf, nameOf, soleResult, sourceOf, statementsOf } from '../../swift/walk';
import type { Plan } from '../plan';
import { replace } from '../swift-edits';
import { todaysOrientations } from './orientations';

/** Still the identity of an intersection, and yet no mask that a view can name. */
const WIDER_THAN_ALL = 'UIInterfaceOrientationMask(rawValue: .max)';

/** A generated listener takes a key's default for "no request", so a view must not be asking for just that. */
export function freeDefaultForRequests(plan: Plan, key: ScreenKey): void {
  const { program } = plan;
  const { type, property, valueType, defaultValue } = key;
  const value = defaultValue && soleResult(statementsOf(defaultValue));
  if (property !== 'orientations' || valueType.endsWith('?') || !value) return;
  const defaults = (possibleMasks(program, value) ?? []).map(String);
  const asked = usesOf(program, key)
    .uses.flatMap((use) => (use.value && !sourceOf(use.value).includes('defaultValue') ? use.value : []))
    .flatMap((request) => possibleMasks(program, request) ?? [])
    .map(String);
  const today = Object.values(todaysOrientations(program)).map(String);
  if (!defaults.some((mask) => asked.includes(mask) && today.some((other) => other !== mask))) return;

  const isReadElsewhere =
    sitesOf(program, type).listeners.length > 0 ||
    (allOf(mentionsOf(program, type))?.some(({ parent }) => nameOf(parent) === 'defaultValue') ?? true);
  if (isReadElsewhere || program.files.isDependency(fileOf(value).path)) {
    plan.notes.push(
      `A view asks for the default of ${type.name}, which counts as no request: it gets the app's default orientations.`,
    );
    return;
  }
  const all = defaultValue.type ? '.all' : 'UIInterfaceOrientationMask.all';
  plan.edit(replace(value, asked.includes(String(ORIENTATIONS)) ? WIDER_THAN_ALL : all));
  plan.notes.push(`The default of ${type.name} now differs from every request, since it stands for none.`);
}
