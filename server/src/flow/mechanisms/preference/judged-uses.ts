import { isGenericArgument, metatypesOf } from '../../../program/mentions';
import { remembered, type Program } from '../../../program/program';
import { runsFrom } from '../../../program/system-versions';
import { lineageOf, ownerOf } from '../../../program/types';
import type { TypeDeclaration } from '../../../swift/syntax';
import { calleeName, fileOf, isDamaged } from '../../../swift/walk';
import { isAnswerOf } from '../../answers';
import type { Doubt } from '../../doubt';
import { isWholeApp } from '../../launch/entry';
import { liveRoots } from '../../launch/roots';
import { best, blocked, type Cause, type Verdict } from '../../outcome/verdict';
import { swizzlingIn } from '../../screens/forwarding';
import { plainFinder } from '../../screens/installation';
import type { Listener, ScreenKey, Use } from '../../screens/preference-sites';
import { isBuilt, type Route, type RouteHop } from '../../screens/route';
import { RouteFinder } from '../../screens/route-finder';
import { stepsFrom } from '../../screens/steps';
import { listenerVerdict } from './listener-verdict';
import { answersFedBy, sitesOf } from './listeners';
import { allUses, definitionOutOfSight, usesOf } from './uses';

export interface JudgedUse {
  readonly use: Use;
  /** Undefined where the app never builds the view, or every route is cut off and nothing else is wrong. */
  readonly verdict: Verdict | undefined;
  /** The route that `verdict` speaks of, or else the one that tells most. */
  readonly route: Route;
  /** The routes that count: not those  through previews. */
  readonly routes: readonly Route[];
  /** The routes that a presentation cuts off. */
  readonly cutOff: readonly Route[];
}

interface JudgedRoute {
  readonly verdict: Verdict;
  readonly route: Route;
  readonly listener?: Listener;
}

const MOST_MODULES_NAMED = 3;

export const finderFor = remembered((program, key: ScreenKey | undefined): RouteFinder => {
  if (!key) return plainFinder(program);
  const hops = new Map<object, RouteHop>([
    ...usesOf(program, key).uses.map((use) => [use.node, { kind: 'use', use }] as const),
    ...sitesOf(program, key.type).listeners.map((listener) => [listener.call, { kind: 'listener', listener }] as const),
  ]);
  return new RouteFinder(program, stepsFrom, (node) => hops.get(node));
});

/** How each listener of a key stands at its best, whatever use it hears. */
export const judgedListeners = remembered((program, key: ScreenKey): readonly Required<JudgedRoute>[] =>
  sitesOf(program, key.type).listeners.flatMap((listener) => {
    const routes = finderFor(program, key).routesFrom(listener.call);
    const counted = routes.some(isBuilt) ? routes.filter(isBuilt) : routes;
    return best(counted.map((route) => judgeListener(program, route, listener, key))) ?? [];
  }),
);

/** How the app as a whole stands with a key: broken where no view's request could work. */
export const verdictOfKey = remembered((program, key: ScreenKey): Partial<JudgedRoute> & { verdict: Verdict } => {
  const heard = best(judgedListeners(program, key));
  if (heard && heard.verdict.kind !== 'blocked') return heard;
  const doubt = hiddenListener(program, key);
  if (doubt) return { verdict: { kind: 'unknown', doubt } };
  if (heard?.verdict.kind === 'blocked' && heard.verdict.cause.kind !== 'nothing-listens') return heard;
  const root = liveRoots(program).find(({ controller }) => controller);
  if (!root?.controller) return heard ?? { verdict: blocked({ kind: 'nothing-listens' }) };
  return { route: root.route, verdict: blocked({ kind: 'not-listening', controller: root.controller }) };
});

/** Why there may be a listener that was not found. */
const hiddenListener = remembered((program, { type }: ScreenKey): Doubt | undefined => {
  const [other] = sitesOf(program, type).others;
  if (other) return { kind: 'unclear-key-use', name: type.name, node: other };
  if (isGenericArgument(program, type)) return { kind: 'unclear-key-use', name: type.name };
  const { nodes, doubt } = metatypesOf(program, type);
  const damaged = nodes.find(isDamaged);
  if (damaged) return { kind: 'syntax-error', name: type.name, node: damaged };
  return doubt ?? (isWholeApp(program) ? undefined : { kind: 'no-entry-point', name: type.name });
});

export const judge = remembered((program, use: Use): JudgedUse => {
  const judged = judgeOnKey(program, use);
  const isBlocked = judged.cutOff.length > 0 || judged.verdict?.kind === 'blocked';
  const doubt = isBlocked ? otherMeans(program, use, judged.cutOff.length > 0) : undefined;
  if (!doubt) return judged;
  const verdict = judged.verdict?.kind === 'reaches' ? judged.verdict : { kind: 'unknown' as const, doubt };
  return { use, route: judged.route, routes: judged.routes, cutOff: [], verdict };
});

/** Why a request may work though its preference is not heard. */
function otherMeans(program: Program, { node, sideChannel }: Use, isCutOff: boolean): Doubt | undefined {
  const name = calleeName(node) ?? 'the modifier';
  if (sideChannel) return { kind: 'side-channel', name, node: sideChannel };
  // Before SwiftUI had modifiers of its own, apps patched every hosting controller, a cover's too.
  const patch = isCutOff ? swizzlingIn(program) : undefined;
  return patch && !runsFrom(program, Infinity, node) ? { kind: 'old-systems', name, node: patch } : undefined;
}

function judgeOnKey(program: Program, use: Use): JudgedUse {
  const { key } = use;
  const all = finderFor(program, key).routesFrom(use.node);
  const built = all.filter(isBuilt);
  const routes = built.length > 0 || all.some(({ end }) => end.kind === 'preview') ? built : all;
  const [first = all[0]] = routes;
  if (!first) throw new Error('a search gave no route');
  if (!key) return { use, routes, route: first, cutOff: [], verdict: undefinedVerdict(program, use) };

  const cutOff = routes.filter((route) => isCutOff(program, route, key));
  const open = built.filter((route) => !cutOff.includes(route));
  const heard = best(open.map((route) => judgeRoute(program, route, key)));
  const app = verdictOfKey(program, key);
  const judged = { use, routes, cutOff, route: heard?.route ?? first };
  if (app.verdict.kind !== 'blocked') return { ...judged, verdict: heard?.verdict };
  // The use's own route names the cause more exactly, where it gets far enough to meet one.
  if (heard?.verdict.kind === 'blocked' && heard.listener) return { ...judged, verdict: heard.verdict };
  const own = heard?.verdict.kind === 'blocked' && app.verdict.cause.kind !== 'not-installed' && !app.listener;
  return { ...judged, verdict: own ? heard.verdict : app.verdict };
}

function undefinedVerdict(program: Program, { node }: Use): Verdict {
  // That the app defines it elsewhere shows where the call expects it to come from.
  const unseen = definitionOutOfSight(program, node) ? [] : program.unseenModules();
  const importedHere = unseen.filter((name) => fileOf(node).imports.some(({ module }) => module === name));
  const likeliest = (importedHere.length > 0 ? importedHere : unseen).slice(0, MOST_MODULES_NAMED).join(', ');
  const doubt =
    program.blindSpot(calleeName(node) ?? '') ??
    (likeliest ? { kind: 'unseen-module' as const, name: likeliest } : undefined);
  return doubt ? { kind: 'unknown', doubt } : { kind: 'blocked', cause: { kind: 'undefined-modifier' } };
}

function isCutOff(program: Program, route: Route, key: ScreenKey): boolean {
  // Code that could not be read may listen below the boundary.
  if (route.listeners.length > 0 || isHandedOn(program, key)) return false;
  const isPlainPresentation =
    route.host && !route.host.controller && !route.embeddedBy && route.end.kind === 'presented';
  return route.boundary !== undefined || isPlainPresentation === true;
}

const isHandedOn = remembered(
  (program, { type }: ScreenKey): boolean =>
    sitesOf(program, type).others.length > 0 || isGenericArgument(program, type),
);

function judgeListener(program: Program, route: Route, listener: Listener, key: ScreenKey): Required<JudgedRoute> {
  return { route, listener, verdict: listenerVerdict(program, route, listener, key.property) };
}

function judgeRoute(program: Program, route: Route, key: ScreenKey): JudgedRoute {
  const listeners = route.listeners.length > 0 ? route.listeners : listenersOfHost(program, route, key);
  const heard = best(listeners.map((listener) => judgeListener(program, route, listener, key)));
  if (heard?.verdict.kind === 'reaches' && route.doubt)
    return { ...heard, verdict: { kind: 'unknown', doubt: route.doubt } };
  if (heard && heard.verdict.kind !== 'blocked') return heard;
  const doubt = hiddenListener(program, key);
  if (doubt) return { route, verdict: { kind: 'unknown', doubt } };
  if (heard) return heard;
  const cause = unheardCause(program, route, key);
  return { route, verdict: 'name' in cause ? { kind: 'unknown', doubt: cause } : { kind: 'blocked', cause } };
}

/** A controller may wrap its root view later, as in `viewDidLoad`, where the search does not see it. */
function listenersOfHost(program: Program, { host }: Route, key: ScreenKey): Listener[] {
  const controller = host?.controller;
  if (!controller) return [];
  return judgedListeners(program, key)
    .filter(({ route, listener }) => {
      const isHostedHere = lineageOf(program, controller).types.some((type) => type === route.host?.controller);
      if (route.end.kind !== 'unknown' || route.host) return isHostedHere && isPartOf(program, listener, controller);
      return answersFedBy(program, listener, key.property).some((answer) => isAnswerOf(program, answer, controller));
    })
    .map(({ listener }) => listener);
}

function isPartOf(program: Program, { call }: Listener, controller: TypeDeclaration): boolean {
  const owner = ownerOf(program, call);
  return owner !== undefined && lineageOf(program, controller).types.includes(owner);
}

/** For a route that passes no listener. */
function unheardCause(program: Program, { host, embeddedBy, end, doubt }: Route, key: ScreenKey): Cause | Doubt {
  if (host && embeddedBy) return { kind: 'nested-host', name: embeddedBy.name, node: host.node };
  if (end.kind === 'unknown') return doubt ?? end.doubt;
  const app = verdictOfKey(program, key);
  if (app.verdict.kind === 'unknown') return app.verdict.doubt;
  if (doubt?.kind === 'unseen-container') return doubt;
  // A listening root may take this one's place, and a listener in a view may be applied in a way that was not followed.
  const rival = judgedListeners(program, key).find(
    ({ verdict, route }) => verdict.kind === 'reaches' && (route.end.kind !== 'presented' || !route.host),
  );
  if (host?.controller && (!rival || rival.route.host)) return { kind: 'not-listening', controller: host.controller };
  if (rival) return { kind: 'unclear-root', name: key.type.name, node: rival.listener.call };
  return { kind: 'nothing-listens', elsewhere: app.listener };
}

/** The verdicts that are this app's to give. Shared code that it never shows may be there for another target. */
export function judgedUsesOf(program: Program): JudgedUse[] {
  return allUses(program)
    .filter(({ node }) => !program.files.isDependency(fileOf(node).path))
    .map((use) => judge(program, use))
    .filter(({ use, routes }) => {
      const { path } = fileOf(use.node);
      if (routes.some(isBuilt) || !use.key) return true;
      return program.isOwn(path) && program.consumersOf(path).filter(({ product }) => product !== 'test').length < 2;
    });
}
