import { arrivalsFrom } from '../../../flow/mechanisms/preference/arrivals';
import { contributionOf } from '../../../flow/mechanisms/preference/contributions';
import { judge } from '../../../flow/mechanisms/preference/judged-uses';
import { usesOf } from '../../../flow/mechanisms/preference/uses';
import { isSameValue } from '../../../flow/screen-values';
import type { ScreenKey, Use } from '../../../flow/screens/preference-sites';
import { isBuilt } from '../../../flow/screens/route';
import { remembered, type Program } from '../../../program/program';

export interface Overriding {
  readonly outers: readonly [Use, ...Use[]];
  /** False where the request may not even get that far. */
  readonly isCertain: boolean;
}

/** The outer uses that replace `use` with something else, where one does on every route. */
export function overridingOf(program: Program, use: Use): Overriding | undefined {
  const mayBeReplaced =
    judge(program, use).routes.some(({ replacedBy }) => replacedBy) ||
    (use.key && isAssignedInTransform(program, use.key));
  return mayBeReplaced ? overriding(program, use, use, new Set([use])) : undefined;
}

/** Routes take no `transformPreference` for a replacement. */
const isAssignedInTransform = remembered((program, key: ScreenKey): boolean =>
  usesOf(program, key).uses.some((use) => !use.replaces && contributionOf(program, use).effect === 'replaces'),
);

function overriding(program: Program, use: Use, from: Use, passed: Set<Use>): Overriding | undefined {
  const outers = new Set<Use>();
  let isCertain = true;
  for (const stop of arrivalsFrom(program, use.key, from.node).stops) {
    if (stop.kind !== 'replaced' || stop.arrival.isPushed) return undefined;
    if (passed.has(stop.by) || !judge(program, stop.by).routes.some(isBuilt)) continue;
    // An outer use that agrees with this one may be replaced in its turn.
    const found: Overriding | undefined = differs(program, use, stop.by)
      ? { outers: [stop.by], isCertain: true }
      : overriding(program, use, stop.by, passed.add(stop.by));
    if (!found) return undefined;
    for (const outer of found.outers) outers.add(outer);
    isCertain &&= found.isCertain && !stop.arrival.isDoubtful;
  }
  const [first, ...others] = outers;
  return first && { outers: [first, ...others], isCertain };
}

function differs(program: Program, inner: Use, outer: Use): boolean {
  const [asked, imposed] = [contributionOf(program, inner).values, contributionOf(program, outer).values];
  if (!imposed) return false;
  if (!asked) return imposed.length === 1;
  return asked.some((value) => !imposed.some((other) => isSameValue(value, other)));
}
