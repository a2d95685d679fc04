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
import { allOf } from '../../program/doubt';
import { constructionsOf } from '../../program/mentions';
import { rememberedOnce, type Program } from '../../program/program';
import { mayRun } from '../../program/reachability';
import { intersect, type DeviceFamily } from '../../project/orientation';
import type { Node } from '../../swift/syntax';
import { fileOf, sourceOf, statementsOf } from '../../swift/walk';

/** An override that UIKit's question stops short of, in every place that its controller has. */
export interface UnaskedOverride {
  readonly answer: Override;
  readonly stops: readonly [Stop, ...Stop[]];
  readonly result: Result;
}

/** Whether users get what it asks for by other means. */
export type Result = (typeof WORST_FIRST)[number];
const WORST_FIRST = ['differs', 'may-hold', 'usually-holds', 'holds'] as const;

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
  return WORST_FIRST.find((result) => results.includes(result)) ?? 'holds';
}

function resultAt(program: Program, answer: Override, stop: Stop): Result {
  const { property } = answer;
  const rival = stop.kind === 'container' ? overrideOf(program, stop.container, property) : undefined;
  const valueOf = (override: Override | undefined, family: DeviceFamily): ScreenValue | undefined =>
    override ? onlyValue(valuesOfOverride(program, override, family)) : inheritedValue(property, family);
  const isShownOver = stop.kind === 'sheet' || stop.kind === 'uncaptured';
  if (isShownOver && rootsAgreeWith(program, answer)) return 'usually-holds';
  if (property === 'orientations')
    return worstOf(
      lockableFamilies(program).map((family) =>
        maskResult(program, family, valueOf(answer, family), valueOf(rival, family)),
      ),
    );
  const [wanted, given] = [valueOf(answer, mainFamily(program)), valueOf(rival, mainFamily(program))];
  if (given === undefined) return 'may-hold';
  if (wanted !== undefined && isSameValue(wanted, given)) return 'holds';
  if (stop.kind !== 'embedded') return 'differs';
  const views = allOf(constructionsOf(program, stop.representable))?.filter((view) => mayRun(program, view));
  const holders = views?.length ? views : [answer.owner];
  return worstOf(holders.map((holder) => modifierResult(program, property, wanted, holder)));
}

/** Which screen lies under a presentation is seldom known, but it is mostly one that a root answers for. */
function rootsAgreeWith(program: Program, answer: Override): boolean {
  const spelled = ({ node }: Override): string =>
    statementsOf(node)
      .map((each) => sourceOf(each).replace(/^return\s+/, ''))
      .join();
  const roots = requestingOverrides(program).filter(
    (other) =>
      other.property === answer.property &&
      askingsOfOverride(program, other).some(({ placement }) => placement.kind === 'root'),
  );
  return roots.length > 0 && roots.every((root) => spelled(root) === spelled(answer));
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
  if (agrees(start)) return 'usually-holds';
  const locked = lockWrites(program).map((write) => maskAfter(program, write));
  return locked.some((limit) => !limit || agrees(limit)) ? 'may-hold' : 'differs';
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
  'usually-holds': ' The root or the first mask of the app asks for the same.',
  'may-hold': ' Another request may give the screen the same result.',
  differs: '',
};

/** Where users get the result anyway, a dead request is a hint. */
export function isHarmless(result: Result): boolean {
  return result === 'holds' || result === 'usually-holds';
}
