import { SCREEN_PROPERTIES } from '../flow/screen-property';
import { unite } from '../project/orientation';
import type { Projects } from '../project/target';
import { listed } from '../text/prose';
import type { App } from './app';
import type { FixOutcome } from './fix';
import { guarded } from './guard';
import { STRATEGIES, type ScaffoldChoice, type ScaffoldOptions, type StrategyChoice } from './scaffold-options';
import { planStrategy, strategiesFor, STRATEGY_FACTS } from './strategies';
import { DIRECT_PROPERTIES } from './wiring/direct';
import { todaysOrientations } from './wiring/orientations';

export function scaffold(apps: readonly App[], projects: Projects, options: ScaffoldOptions): FixOutcome {
  const app = chosenApp(apps, projects, options.target);
  if (typeof app === 'string') return { kind: 'refused', title: 'Scaffold', reason: app };
  const refusals: FixOutcome[] = [];
  for (const strategy of options.strategy ? [options.strategy] : strategiesFor(app.program)) {
    const planned = planStrategy(app, strategy, options);
    const isForEveryScreen = options.defaultOrientations !== undefined;
    const outcome = guarded(app, planned.kind === 'ready' ? { ...planned, isForEveryScreen } : planned);
    if (outcome.kind === 'ready') return outcome;
    refusals.push(outcome);
  }
  const reasons = refusals.flatMap((outcome) => (outcome.kind === 'refused' ? outcome.reason : []));
  return { kind: 'refused', title: 'Scaffold', reason: [...new Set(reasons)].join('\n\n') };
}

export function scaffoldChoices(apps: readonly App[]): ScaffoldChoice[] {
  return apps.map((app) => {
    const strategies = [...new Set([...strategiesFor(app.program), ...STRATEGIES])].map((strategy): StrategyChoice => {
      const outcome = planStrategy(app, strategy, {});
      return {
        strategy,
        cost: STRATEGY_FACTS[strategy].cost,
        properties: strategy === 'app-lifecycle' ? DIRECT_PROPERTIES : SCREEN_PROPERTIES,
        unavailableBecause: outcome.kind === 'refused' ? outcome.reason : undefined,
      };
    });
    return {
      id: idOf(app, apps),
      definedIn: app.program.target.definedIn,
      strategies: strategies.sort(
        (a, b) => Number(a.unavailableBecause !== undefined) - Number(b.unavailableBecause !== undefined),
      ),
      allowedOrientations: unite(todaysOrientations(app.program).iphone),
    };
  });
}

function idOf({ program: { target } }: App, apps: readonly App[]): string {
  const isShared = apps.some(({ program }) => program.target !== target && program.target.name === target.name);
  return isShared ? `${target.definedIn}:${target.name}` : target.name;
}

/** The app, or why none can be chosen. */
function chosenApp(apps: readonly App[], { otherTargets, skipped }: Projects, name: string | undefined): App | string {
  const matching = apps.filter(
    (app) => name === undefined || app.program.target.name === name || idOf(app, apps) === name,
  );
  const [only] = matching;
  const ids = (some: readonly App[]): string =>
    listed(
      some.map((app) => `"${idOf(app, apps)}"`),
      'or',
    );
  if (only && matching.length === 1) return only;
  if (only) return `There are several iOS apps here. Choose one with --target: ${ids(matching)}.`;
  const others = otherTargets.filter((target) => name === undefined || target.name === name);
  const unread = skipped.map(({ file, line, reason }) => `${file}${line ? `:${line}` : ''} cannot be read: ${reason}.`);
  const missing = name === undefined ? 'There is no iOS app here.' : `There is no iOS app named "${name}".`;
  const hint = apps.some(({ program }) => program.target.kind !== 'loose') ? [`Choose ${ids(apps)}.`] : [];
  return [missing, ...others.map((target) => `${target.name}: ${target.reason}`), ...unread, ...hint].join('\n');
}
