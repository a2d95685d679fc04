import type { App } from '../../../fixes/app';
import type { Node } from '../../../swift/syntax';
import type { Refusal } from '../../../flow/outcome/limits';
import { widen, wideningTitle } from '../../../fixes/widening';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { replace } from '../../../fixes/swift-edits';
import { uiKitAnswers } from '../../../flow/answers';
import { defaultsOf } from '../../../flow/mechanisms/preference/reducer';
import { orientationsIn, possibleValues, type ScreenValue } from '../../../flow/screen-values';
import type { ScreenKey } from '../../../flow/screens/preference-sites';
import type { Program } from '../../../program/program';
import { allowOrientations } from '../../../project/edit';
import { intersect, ORIENTATIONS, spellMask, unite, type Orientation } from '../../../project/orientation';
import { descendants, soleResult, statementsOf } from '../../../swift/walk';
import type { Prohibition } from './find';

/** For an override or a geometry request. */
export function allowRefused(app: App, request: Node, refusals: readonly Refusal[]): FixOutcome {
  return planFix(app, { title: wideningTitle(app.program, refusals), safety: 'unsafe' }, (plan) =>
    widen(plan, refusals, [request]),
  );
}

export function allowRequested(app: App, key: ScreenKey, prohibitions: readonly Prohibition[]): FixOutcome {
  const { program } = app;
  const added = unite(...prohibitions.flatMap(({ masks }) => masks));
  const { delegate } = prohibitions[0]?.allowance ?? {};
  const where = delegate ? `the mask of ${delegate.owner?.name}` : `the orientations of ${program.target.name}`;
  const othersTurn = mayTurnOthers(program, key, added);
  const title = `Add ${spellMask(added)} to ${where}${othersTurn ? ' (other screens may then turn too)' : ''}`;
  return planFix(app, { title, safety: 'unsafe' }, (plan) => {
    const mask = delegate?.kind === 'delegate' ? soleResult(statementsOf(delegate.node)) : undefined;
    const before = unite(...prohibitions.map(({ allowance }) => allowance.orientations));
    if (mask) {
      plan.edit(replace(mask, spellMask(unite(before, added))));
    } else {
      const wanted = prohibitions.map(({ allowance, masks }) => [allowance.family, unite(...masks)] as const);
      allowOrientations(plan.draft, program.target, Object.fromEntries(wanted));
    }
    plan.byHand = `Answer UIKit with ${spellMask(before)} while no view asks, and try again.`;
    if (othersTurn) {
      plan.notes.push(
        `Screens that ask for nothing may now turn to ${spellMask(added)} too. To keep them as they are, answer UIKit with ${spellMask(before)} while no view asks.`,
      );
    }
    const startsMultitasking = prohibitions.some(
      ({ allowance: { family, orientations }, masks }) =>
        family === 'ipad' && unite(orientations, ...masks).length === ORIENTATIONS.length,
    );
    if (!mask && startsMultitasking && program.target.info?.requiresFullScreen?.value !== true)
      plan.notes.push('With all four orientations the app can share the screen on iPad, where locks are then ignored.');
  });
}

/** False only where a screen without a request is known to get none of `added`. */
function mayTurnOthers(program: Program, key: ScreenKey, added: readonly Orientation[]): boolean {
  const defaults = defaultsOf(program, key);
  const idle = defaults?.[0] === null ? fallbacksOfAnswers(program) : defaults;
  return !idle || idle.length === 0 || idle.some((value) => intersect(orientationsIn(value), added).length > 0);
}

/** The right sides of `requested ?? fallback`. */
function fallbacksOfAnswers(program: Program): ScreenValue[] | undefined {
  const fallbacks = descendants(...uiKitAnswers(program, 'orientations').map(({ node }) => node))
    .flatMap((node) =>
      node.kind === 'operation' && node.operator === '??' && node.operands[0]?.kind !== 'call'
        ? node.operands.slice(1)
        : [],
    )
    .map((node) => possibleValues(program, 'orientations', node));
  return fallbacks.every((values) => values !== undefined) ? fallbacks.flat() : undefined;
}
