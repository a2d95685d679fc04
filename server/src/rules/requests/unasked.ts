import type { Override } from '../../flow/answers';
import { inheritedValue, looksTheSame, onlyValue } from '../../flow/device-values';
import { fixedLimit, lockableFamilies, startingLimit } from '../../flow/launch/app-mask';
import { lockWrites, mainFamily, maskAfter } from '../../flow/mechanisms/delegate-lock/locks';
import { askingsOfOverride, requestingOverrides } from '../../flow/mechanisms/override';
import { hostingsOf, modifierRequests, valueOfModifier } from '../../flow/mechanisms/system-modifier';
import { statusBarLinks } from '../../flow/outcome/limits';
import { verdictAlong } from '../../flow/outcome/links';
import type { ScreenProperty } from '../../flow/screen-property';
import { isSameValue, orientationsIn, type ScreenValue } from '../../flow/screen-values';
import { mayBeHeardAnyway } from '../../flow/screens/forwarding';
import { surroundingsOf } from '../../flow/screens/shown/tree';
import type { Stop } from '../../flow/screens/uikit/asking';
import { overrideOf, valuesOfOverride } from '../../flow/screens/uikit/overrides';
import { rememberedOnce, type Program } from '../../program/program';
import { intersect, type DeviceFamily } from '../../project/orientation';
import type { Node } from '../../swift/syntax';
import { fileOf } from '../../swift/walk';

/** An override that UIKit's question stops short of, in every place that its controller has. */
export interface UnaskedOverride {
  readonly answer: Override;
  readonly stops: readonly [Stop, ...Stop[]];
  readonly result: Result;
}

/** Whether users get what it asks for by other means. */
export type Result = 'holds' | 'may-hold' | 'differs';

export const unaskedOverrides = rememberedOnce((program): readonly UnaskedOverride[] =>
  requestingOverrides(program).flatMap((answer) => {
    const { property, node } = answer;
    if (mayBeHeardAnyway(program, property) || statusBarLinks(program, property).length > 0) return [];
    const askings = askingsOfOverride(program, answer);
    const [first, ...others] = askings.flatMap(({ stop }) => stop ?? []);
    // An app extension may show the same controller as its root.
    const isShared = (): boolean =>
      program.consumersOf(fileOf(node).path).some(({ product }) => product === 'extension');
    if (!first || askings.some(({ stop }) => !stop) || isShared()) return [];
    const stops = [first, ...others] as const;
    return { answer, stops, result: worstOf(stops.map((stop) => resultAt(program, answer, stop))) };
  }),
);

function worstOf(results: readonly Result[]): Result {
  return results.includes('differs') ? 'differs' : results.includes('may-hold') ? 'may-hold' : 'holds';
}

function resultAt(program: Program, answer: Override, stop: Stop): Result {
  const { property, owner } = answer;
  const rival = stop.kind === 'container' ? overrideOf(program, stop.container, property) : undefined;
  const valueOf = (override: Override | undefined, family: DeviceFamily): ScreenValue | undefined =>
    override ? onlyValue(valuesOfOverride(program, override, family)) : inheritedValue(property, family);
  if (property === 'orientations')
    return worstOf(
      lockableFamilies(program).map((family) =>
        maskResult(program, family, valueOf(answer, family), valueOf(rival, family)),
      ),
    );
  const [wanted, given] = [valueOf(answer, mainFamily(program)), valueOf(rival, mainFamily(program))];
  if (given === undefined) return 'may-hold';
  if (wanted !== undefined && isSameValue(wanted, given)) return 'holds';
  return stop.kind === 'embedded' ? modifierResult(program, property, wanted, owner) : 'differs';
}

function maskResult(
  program: Program,
  family: DeviceFamily,
  wanted: ScreenValue | undefined,
  given: ScreenValue | undefined,
): Result {
  const start = startingLimit(program, family)?.orientations;
  if (given === undefined || !start) return 'may-hold';
  const isFixed = fixedLimit(program, family) !== undefined;
  if (wanted === undefined) return isFixed ? 'differs' : 'may-hold';
  const agrees = (limit: typeof start): boolean =>
    looksTheSame(intersect(orientationsIn(wanted), limit), intersect(orientationsIn(given), limit));
  if (isFixed) return agrees(start) ? 'holds' : 'differs';
  return [start, ...lockWrites(program).map((write) => maskAfter(program, write))].some(
    (limit) => !limit || agrees(limit),
  )
    ? 'may-hold'
    : 'differs';
}

/** Whether one of Apple's modifiers asks for the same on the screens that `holder` is on. */
export function modifierResult(
  program: Program,
  property: ScreenProperty,
  wanted: ScreenValue | undefined,
  holder: Node,
): Result {
  const results = modifierRequests(program)
    .filter((request) => request.property === property && request.site !== holder)
    .filter((request) => hostingsOf(program, request).some(({ links }) => verdictAlong(links) !== 'blocked'))
    .map((request): Result => {
      const value = valueOfModifier(program, request, mainFamily(program));
      if (value !== undefined && wanted !== undefined && !isSameValue(value, wanted)) return 'differs';
      const [own, other] = [surroundingsOf(program, holder), surroundingsOf(program, request.site)];
      if (own.showings.length === 0 || other.showings.length === 0) return 'may-hold';
      const shared = own.showings.filter((showing) => other.showings.includes(showing));
      const isSame = value !== undefined && wanted !== undefined && shared.length === own.showings.length;
      if (isSame && (other.isAlways || !own.isAlways)) return 'holds';
      const isAbove = other.showings.some(({ shownBy }) => shownBy === 'root' || shownBy === 'tab');
      return shared.length > 0 || (isAbove && own.showings.every(({ shownBy }) => shownBy !== 'cover'))
        ? 'may-hold'
        : 'differs';
    });
  return results.includes('holds') ? 'holds' : results.includes('may-hold') ? 'may-hold' : 'differs';
}

export const RESULT_WORDS: Readonly<Record<Result, string>> = {
  holds: ' The screen gets the same result without it.',
  'may-hold': ' Another request may give the screen the same result.',
  differs: '',
};
