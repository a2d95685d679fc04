import type { App } from '../../../fixes/app';
import type { Node } from '../../../swift/syntax';
import type { Refusal } from '../../../flow/outcome/limits';
import {
  addedBy,
  addToAppMask,
  allowedBefore,
  requiringOthersKnown,
  widen,
  wideningTitle,
} from '../../../fixes/widening';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { uiKitAnswers } from '../../../flow/answers';
import { defaultsOf } from '../../../flow/mechanisms/preference/reducer';
import { orientationsIn, possibleValues, type ScreenValue } from '../../../flow/screen-values';
import type { ScreenKey, Use } from '../../../flow/screens/preference-sites';
import type { Program } from '../../../program/program';
import { intersect, spellMask, type Orientation } from '../../../project/orientation';
import { descendants } from '../../../swift/walk';
import type { Prohibition } from './find';

/** For an override or a geometry request. */
export function allowRefused(app: App, request: Node, refusals: readonly Refusal[]): FixOutcome {
  return planFix(
    app,
    { title: wideningTitle(app.program, refusals, refusals[0]?.limit.method?.owner), safety: 'unsafe' },
    (plan) => widen(plan, refusals, [request]),
  );
}

/** For a preference. */
export function allowRequested(
  app: App,
  use: Use & { readonly key: ScreenKey },
  prohibitions: readonly Prohibition[],
): FixOutcome {
  const { program } = app;
  const additions = prohibitions.map(({ allowance, masks }) => ({ limit: allowance, masks }));
  const { delegate } = prohibitions[0]?.allowance ?? {};
  return planFix(app, { title: wideningTitle(program, additions, delegate?.owner), safety: 'unsafe' }, (plan) => {
    addToAppMask(plan, additions, delegate?.kind === 'delegate' ? delegate.node : undefined);
    plan.byHand = `Answer UIKit with ${spellMask(allowedBefore(additions))} while no view asks, and try again.`;
    return mayTurnOthers(program, use.key, addedBy(additions))
      ? requiringOthersKnown(plan, additions, [use.node])
      : undefined;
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
