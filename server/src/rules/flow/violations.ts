import type { App } from '../../fixes/app';
import { fixesForCause } from '../../fixes/for-cause';
import { labelOf } from '../../flow/label';
import { causeClause } from '../../flow/mechanisms/preference/cause-clauses';
import { hopsOf } from '../../flow/mechanisms/preference/hops';
import { judgedUsesOf, type JudgedUse } from '../../flow/mechanisms/preference/judged-uses';
import type { Cause } from '../../flow/outcome/verdict';
import type { Route } from '../../flow/screens/route';
import type { Program } from '../../program/program';
import { focusOf } from '../../swift/walk';
import type { RelatedLocation } from '../finding';
import type { Violation } from '../rule';

export function violationsCausedBy(app: App, kind: Cause['kind']): Violation[] {
  return judgedUsesOf(app.program).flatMap((judged) => {
    const { use, verdict } = judged;
    if (verdict?.kind !== 'blocked' || verdict.cause.kind !== kind) return [];
    const effect = kind === 'undefined-modifier' ? 'does not exist yet' : 'has no effect';
    return {
      location: focusOf(use.node),
      message: `${labelOf(use)} ${effect}: ${causeClause(app.program, use, verdict.cause)}.`,
      related: relatedAlong(app.program, judged, judged.route),
      fixes: () => fixesForCause(app, verdict.cause, use),
    };
  });
}

export function relatedAlong(program: Program, judged: JudgedUse, route: Route): RelatedLocation[] {
  return hopsOf(program, judged, route).flatMap(({ location, site = location, message, state }) =>
    site ? { location: site, message, state } : [],
  );
}
