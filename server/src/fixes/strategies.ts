import { liveRoots } from '../flow/launch/roots';
import { verdictOfKey } from '../flow/mechanisms/preference/judged-uses';
import { screenKeys } from '../flow/mechanisms/preference/keys';
import { allUses } from '../flow/mechanisms/preference/uses';
import type { Program } from '../program/program';
import { Refusal } from '../text/refusal';
import type { App } from './app';
import type { FixOutcome } from './fix';
import { planFix, type Plan } from './plan';
import type { Strategy, WiringRequest } from './scaffold-options';
import { wireAppLifecycle } from './wiring/app-lifecycle';
import { delegateBuildingWindow } from './wiring/delegate-window';
import { wireDirectly } from './wiring/direct';
import { isWiredAfterwards } from './wiring/request';
import { hasHostedRoot, wireRootController } from './wiring/root-controller';
import { swiftUIAppOf } from './wiring/swiftui-app';

interface StrategyFacts {
  readonly title: string;
  readonly cost: string;
  readonly wire: (plan: Plan, request: WiringRequest) => void;
}

export const STRATEGY_FACTS: Readonly<Record<Strategy, StrategyFacts>> = {
  'root-controller': {
    title: 'Wire the app with a listening root controller',
    cost: 'Serves all from iOS 13. A SwiftUI App moves to the UIKit life cycle.',
    wire: wireRootController,
  },
  'app-lifecycle': {
    title: 'Wire the app, keeping the SwiftUI life cycle',
    cost: 'Keeps the App. Indicator and edges need iOS 16; no status bar style.',
    wire: wireAppLifecycle,
  },
};

/** A file with one of these takes part in the wiring. */
const WIRING_NAMES = [
  'PreferenceKey',
  'UIApplicationDelegate',
  'UIWindowSceneDelegate',
  'WindowGroup',
  'rootViewController',
];

export function planStrategy(
  app: App,
  strategy: Strategy,
  request: WiringRequest,
  title = titleOf(app.program, strategy),
): FixOutcome {
  return planWiring(app, title, request, STRATEGY_FACTS[strategy].wire);
}

function titleOf(program: Program, strategy: Strategy): string {
  const keepsRoot = strategy === 'root-controller' && !swiftUIAppOf(program) && !hasHostedRoot(program);
  return keepsRoot ? 'Wire the app, keeping its UIKit root' : STRATEGY_FACTS[strategy].title;
}

/** What `app-lifecycle` does, on either life cycle. */
export function planDirectWiring(app: App, request: WiringRequest): FixOutcome {
  const title =
    request.required === 'orientations'
      ? 'Hold the request while its view is in a window'
      : "Have the modifier apply SwiftUI's own";
  return planWiring(app, title, request, wireDirectly);
}

function planWiring(app: App, title: string, request: WiringRequest, wire: StrategyFacts['wire']): FixOutcome {
  return planFix(app, { title, safety: 'unsafe' }, (plan) => {
    requireReadable(plan);
    requireSwiftUI(app.program);
    wire(plan, request);
    return request.use && isWiredAfterwards(app.program, request.use);
  });
}

/** The strategies that suit the app's life cycle, the preferred one first. */
export function strategiesFor(program: Program): Strategy[] {
  if (!swiftUIAppOf(program) || liveRoots(program).length > 0 || delegateBuildingWindow(program))
    return ['root-controller'];
  const hasUnusedController = screenKeys(program).some((key) => {
    const { verdict } = verdictOfKey(program, key);
    return verdict.kind === 'blocked' && ['not-installed', 'scene-delegate-not-connected'].includes(verdict.cause.kind);
  });
  return hasUnusedController ? ['root-controller', 'app-lifecycle'] : ['app-lifecycle', 'root-controller'];
}

function requireSwiftUI(program: Program): void {
  const { name, deploymentTarget } = program.target;
  if (deploymentTarget !== undefined && deploymentTarget < 13) {
    throw new Refusal(
      `${name} supports iOS ${Math.floor(deploymentTarget)}, and SwiftUI needs iOS 13. Raise the deployment target first.`,
    );
  }
  if (!program.importsModule('SwiftUI'))
    throw new Refusal(`${name} has no SwiftUI views, so there are no preferences to listen for.`);
}

/** Code that cannot be seen may hold a link of the chain, or a name that the fix would declare again. */
function requireReadable(plan: Plan): void {
  const { program } = plan;
  const holders = WIRING_NAMES.flatMap((name) => program.sourcesWith(name));
  for (const source of holders) for (const name of WIRING_NAMES) program.parse(source)?.damageHolding(name);
  const unread = program.skipped().find(({ file }) => holders.some(({ path }) => path === file));
  if (unread) throw new Refusal(`Nothing is changed while ${unread.file} cannot be read: ${unread.reason}.`);
  const doubt = program.blindSpot('PreferenceKey');
  if (!doubt) return;
  const gap = doubt.kind === 'unreadable-file' ? `${doubt.name} cannot be read` : doubt.name;
  if (allUses(program).length + screenKeys(program).length > 0 || /Delegate|App\b|Controller/.test(gap))
    throw new Refusal(`Nothing is changed while part of the app is out of sight: ${gap}.`);
  plan.notes.push(`Part of the app was out of sight, and may already use one of the new names: ${gap}.`);
}
