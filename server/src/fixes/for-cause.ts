import { entryPoint } from '../flow/launch/entry';
import { liveRoots } from '../flow/launch/roots';
import { screenKeys } from '../flow/mechanisms/preference/keys';
import type { Cause } from '../flow/outcome/verdict';
import type { Use } from '../flow/screens/preference-sites';
import { remembered } from '../program/program';
import { fileOf } from '../swift/walk';
import type { App } from './app';
import type { FixOutcome } from './fix';
import { planFix } from './plan';
import { planStrategy, strategiesFor } from './strategies';
import { completeController } from './wiring/own-controller';
import { isUnwired, isWiredAfterwards } from './wiring/request';
import { provideVocabulary } from './wiring/vocabulary';

const plannedFor = remembered<undefined, Map<string, FixOutcome[]>>(() => new Map());

/** The fixes for a broken link. Findings with one cause share them, and are cured by one. */
export function fixesForCause(app: App, cause: Cause, use: Use): FixOutcome[] {
  const planned = plannedFor(app.program, undefined);
  const id = [cause.kind, use.property, cause.kind === 'not-listening' && cause.controller.name].join();
  const fixes = planned.get(id) ?? planFor(app, cause, use);
  planned.set(id, fixes);
  return fixes;
}

function planFor(app: App, cause: Cause, use: Use): FixOutcome[] {
  const { program } = app;
  const request = { required: use.property };
  if (cause.kind === 'not-listening') {
    const title = `Make ${cause.controller.name} serve the app's requests`;
    return [
      planFix(app, { title, safety: 'unsafe' }, (plan) => {
        completeController(plan, cause.controller, request);
        return isWiredAfterwards(program, use.property);
      }),
    ].filter(changesSomething);
  }
  const key = screenKeys(program).find(({ property }) => property === use.property);
  if (cause.kind === 'undefined-modifier' && key && !isUnwired(program, key)) {
    const home = fileOf(entryPoint(program)?.type ?? use.node);
    const title = `Define the modifier, for ${key.type.name}`;
    return [
      planFix(app, { title, safety: 'unsafe' }, (plan) => void provideVocabulary(plan, { own: [], missing: [], home })),
    ];
  }
  const strategies = strategiesFor(program);
  const title = strategies.length === 1 ? titleOnUIKit(app, cause) : undefined;
  return strategies.map((strategy) => planStrategy(app, strategy, request, title)).filter(changesSomething);
}

function changesSomething(fix: FixOutcome): boolean {
  return fix.kind === 'refused' || fix.changes.length > 0;
}

function titleOnUIKit({ program }: App, cause: Cause): string | undefined {
  if (cause.kind === 'scene-delegate-not-connected') return `Connect ${cause.delegate.name}`;
  const root = liveRoots(program).find(({ controller }) => controller)?.controller;
  if (cause.kind === 'undefined-modifier' && root) return `Define the modifier, and make ${root.name} serve it`;
  return cause.kind === 'not-installed' && liveRoots(program).length > 0
    ? `Make ${cause.controller.name} the root`
    : undefined;
}
