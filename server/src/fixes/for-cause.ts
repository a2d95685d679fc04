import type { Doubt } from '../flow/doubt';
import { entryPoint } from '../flow/launch/entry';
import { liveRoots } from '../flow/launch/roots';
import { screenKeys } from '../flow/mechanisms/preference/keys';
import type { Cause } from '../flow/outcome/verdict';
import { plainFinder } from '../flow/screens/installation';
import type { Use } from '../flow/screens/preference-sites';
import { isBuilt } from '../flow/screens/route';
import { rememberedOnce, type Program } from '../program/program';
import { fileOf } from '../swift/walk';
import { kept } from '../text/memo';
import type { App } from './app';
import { servesEverywhere, useAppleModifier } from './apple-modifier';
import type { FixOutcome } from './fix';
import { planFix } from './plan';
import { planDirectWiring, planStrategy, strategiesFor } from './strategies';
import { completeController } from './wiring/own-controller';
import { isUnwired, isWiredAfterwards } from './wiring/request';
import { hasHostedRoot } from './wiring/root-controller';
import { provideVocabulary } from './wiring/vocabulary';

const DOUBTS_ABOUT_THE_WAY: readonly Doubt['kind'][] = [
  'conflicting-reports',
  'unseen-container',
  'lost-track',
  'nested-host',
  'child-controller',
  'not-full-screen',
];

const plannedFor = rememberedOnce(() => new Map<string, FixOutcome[]>());

/** Findings that one edit cures share its plan. */
function shared({ program }: App, use: Use, kind: string, plan: () => FixOutcome[]): FixOutcome[] {
  const module = program.moduleOf(fileOf(use.node).path);
  const id = [kind, use.property, use.key?.type.name, module?.name].join();
  return kept(plannedFor(program), id, () =>
    plan()
      .filter(changesSomething)
      .map((fix) => (fix.kind === 'ready' ? { ...fix, isShared: true } : fix)),
  );
}

/** Makes the use's modifier work wherever its view stands. */
export function fixesWithoutWayUp(app: App, use: Use): FixOutcome[] {
  return shared(app, use, 'direct', () => [planDirectWiring(app, { required: use.property, use })]);
}

/** For a request that may not get up to its listener. Nothing is offered that would leave it in doubt. */
export function fixesForCertainty(app: App, use: Use, { kind }: Doubt): FixOutcome[] {
  if (!DOUBTS_ABOUT_THE_WAY.includes(kind)) return [];
  if (use.property === 'orientations') return fixesWithoutWayUp(app, use);
  if (!servesEverywhere(app, use)) return [];
  const inPlace = useAppleModifier(app, use);
  return inPlace.kind === 'ready' ? [inPlace] : fixesWithoutWayUp(app, use);
}

/** The fixes for a broken link, the smallest that makes the request certain first. */
export function fixesForCause(app: App, cause: Cause, use: Use): FixOutcome[] {
  const { program } = app;
  const request = { required: use.property, use };
  const inPlace = !use.key && servesEverywhere(app, use) ? [useAppleModifier(app, use)] : [];
  const repair = (kind: string, plan: () => FixOutcome[], isSmaller: boolean): FixOutcome[] => {
    const [own, direct] = [shared(app, use, kind, plan), fixesWithoutWayUp(app, use)];
    const isDirectSure = use.property === 'orientations' || servesEverywhere(app, use);
    const isDirectFirst = isDirectSure && (!isSmaller || !hasPlainWayUp(program, use));
    return [...inPlace, ...(isDirectFirst ? [...direct, ...own] : [...own, ...direct])];
  };

  if (cause.kind === 'not-listening') {
    const title = `Make ${cause.controller.name} serve the app's requests`;
    const complete = (): FixOutcome[] => [
      planFix(app, { title, safety: 'unsafe' }, (plan) => {
        completeController(plan, cause.controller, request);
        return isWiredAfterwards(program, use);
      }),
    ];
    return repair(title, complete, true);
  }
  const key = screenKeys(program).find(({ property }) => property === use.property);
  if (cause.kind === 'undefined-modifier' && key && !isUnwired(program, key)) {
    const home = fileOf(entryPoint(program)?.type ?? use.node);
    const title = `Define the modifier, for ${key.type.name}`;
    const define = (): FixOutcome[] => [
      planFix(app, { title, safety: 'unsafe' }, (plan) => void provideVocabulary(plan, { own: [], missing: [], home })),
    ];
    return repair(title, define, true);
  }
  const strategies = strategiesFor(program);
  if (strategies.length > 1)
    return [...inPlace, ...shared(app, use, cause.kind, () => strategies.map((it) => planStrategy(app, it, request)))];
  const throughRoot = (): FixOutcome[] =>
    hasHostedRoot(program) ? [planStrategy(app, 'root-controller', request, titleOnUIKit(app, cause))] : [];
  return repair(cause.kind, throughRoot, cause.kind !== 'undefined-modifier' && cause.kind !== 'nothing-listens');
}

/** Whether a preference set here is sure to get to a root that listens. */
function hasPlainWayUp(program: Program, { node }: Use): boolean {
  const routes = plainFinder(program).routesFrom(node).filter(isBuilt);
  return routes.every(({ doubt, boundary }) => !doubt && !boundary);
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
