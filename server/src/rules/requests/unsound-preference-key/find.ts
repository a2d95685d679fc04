import { provenAllowances } from '../../../flow/launch/allowances';
import { contributionOf } from '../../../flow/mechanisms/preference/contributions';
import { hasPlainValue } from '../../../flow/mechanisms/preference/keys';
import { defaultsOf, reduced } from '../../../flow/mechanisms/preference/reducer';
import { usesOf } from '../../../flow/mechanisms/preference/uses';
import { allValues, isOptionSet, isSameValue, orientationsIn, type ScreenValue } from '../../../flow/screen-values';
import type { ScreenKey } from '../../../flow/screens/preference-sites';
import type { Program } from '../../../program/program';
import { NAMED_MASKS } from '../../../project/orientation';

export type KeyFault =
  | { readonly kind: 'keeps-first' | 'keeps-last' }
  /** Beside a view that asks for nothing, `request` comes out as `result`. */
  | {
      readonly kind: 'default-counts';
      readonly fallback: ScreenValue;
      readonly request: ScreenValue;
      readonly result: ScreenValue;
    };

/** A screen key has few values, so its reducer is simply tried on all of them. */
export function faultOf(program: Program, key: ScreenKey): KeyFault | undefined {
  const defaults = defaultsOf(program, key) ?? [];
  const requests = hasPlainValue(key) ? allValues(key.property) : ['one', 'another'];
  const values = hasPlainValue(key) && !key.valueType.endsWith('?') ? requests : [...requests, null];
  const alwaysGives = (pick: (value: ScreenValue, next: ScreenValue) => ScreenValue): boolean =>
    [...values, ...defaults].every((value) =>
      [...values, ...defaults].every((next) => {
        const result = reduced(program, key, { value, next, fallback: defaults[0] });
        return result !== undefined && isSameValue(result, pick(value, next));
      }),
    );
  if (alwaysGives((value) => value)) return { kind: 'keeps-first' };
  if (alwaysGives((_, next) => next)) return { kind: 'keeps-last' };
  if (!hasPlainValue(key)) return undefined;

  // What the app itself asks for makes the best witness.
  const asked = usesOf(program, key).uses.flatMap((use) => contributionOf(program, use).values ?? []);
  const witnesses = [...asked, NAMED_MASKS.get('landscape') ?? null, ...requests].filter((one) =>
    requests.some((other) => isSameValue(one, other)),
  );
  const counted = (value: ScreenValue): ScreenValue =>
    isOptionSet(value) && !wantsUpsideDown(program, asked, defaults)
      ? value.filter((each) => each !== UPSIDE_DOWN)
      : value;
  for (const request of witnesses) {
    for (const fallback of defaults) {
      const result = [
        reduced(program, key, { value: request, next: fallback, fallback }),
        reduced(program, key, { value: fallback, next: request, fallback }),
      ].find((each) => each !== undefined && !isSameValue(counted(each), counted(request)));
      if (result !== undefined) return { kind: 'default-counts', fallback, request, result };
    }
  }
  return undefined;
}

const UPSIDE_DOWN = 'portraitUpsideDown';

/** Whether a view asks for upside down where the app allows it. A default that tells devices apart leaves it out on iPhone. */
function wantsUpsideDown(program: Program, asked: readonly ScreenValue[], defaults: readonly ScreenValue[]): boolean {
  return (
    asked.some((value) => orientationsIn(value).includes(UPSIDE_DOWN)) &&
    provenAllowances(program).some(
      ({ family, orientations }) =>
        orientations.includes(UPSIDE_DOWN) && (family === 'iphone' || defaults.length === 1),
    )
  );
}
