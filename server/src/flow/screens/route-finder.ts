import type { Program } from '../../program/program';
import type { Node, TypeDeclaration } from '../../swift/syntax';
import type { MemberDeclaration } from '../../swift/walk';
import { kept } from '../../text/memo';
import type { Doubt } from '../doubt';
import { hopsAlong, routeEnding, type End, type Route, type RouteHop } from './route';
import { RouteTable, type Cargo, type Place, type Step } from './route-table';

/** A function or type that is followed by itself, to learn what it does with content that it is given. */
export type Scope = MemberDeclaration | TypeDeclaration;

/** What the steps from one place depend on. */
export interface RouteSearch {
  readonly program: Program;
  readonly scope: Scope | undefined;
  /** The listener or outer use that a modifier's call is, for the key at hand. */
  hopAt(call: Node): RouteHop | undefined;
  /** The routes inside `scope` from where it reads what it was given. Answers are kept under `given`. */
  routesWithin(scope: Scope, given: object, cargo: Cargo, reads: () => readonly Node[]): readonly Route[];
}

export type StepsFrom = (search: RouteSearch, place: Place) => readonly Step[];

const DEEPEST_CONTAINERS = 48;
const MOST_HOPS_IN_CONTAINER = 64;

/** Follows values up through one program, on behalf of one key. */
export class RouteFinder {
  private readonly table: RouteTable;
  private readonly passages = {
    view: new Map<object, Map<Scope, Route[]>>(),
    controller: new Map<object, Map<Scope, Route[]>>(),
  };
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly stepsFrom: StepsFrom,
    private readonly hopAt: RouteSearch['hopAt'],
  ) {
    this.table = this.tableFor(undefined);
  }

  routesFrom(node: Node, cargo: Cargo = 'view'): Route[] {
    return this.table.routesFrom({ node, cargo });
  }

  routesWithin(scope: Scope, given: object, cargo: Cargo, reads: () => readonly Node[]): readonly Route[] {
    const byScope = kept(this.passages[cargo], given, () => new Map<Scope, Route[]>());
    const known = byScope.get(scope);
    if (known) return known;
    if (this.depth >= DEEPEST_CONTAINERS) return [routeEnding(lostIn(scope))];
    // A container that holds itself adds no route of its own.
    byScope.set(scope, []);
    this.depth++;
    const table = this.tableFor(scope);
    const found = reads().flatMap((node) => table.routesFrom({ node, cargo }));
    this.depth--;
    const shown = found.filter(({ end }) => end.kind !== 'unused' && end.kind !== 'preview');
    const routes = shown.length > 0 ? shown : [routeEnding(lostIn(scope))];
    byScope.set(scope, routes);
    return routes;
  }

  searchIn(scope: Scope | undefined): RouteSearch {
    return { program: this.program, scope, hopAt: this.hopAt, routesWithin: this.routesWithin.bind(this) };
  }

  private tableFor(scope: Scope | undefined): RouteTable {
    const search = this.searchIn(scope);
    return new RouteTable((place) => this.stepsFrom(search, place));
  }
}

/** Turns the routes inside a callee into steps from its call. */
export function resumeAt(call: Node, cargo: Cargo, routes: readonly Route[], host?: TypeDeclaration): Step[] {
  return routes.flatMap((route): Step | Step[] => {
    const all = hopsAlong(route, MOST_HOPS_IN_CONTAINER);
    if (all.length === MOST_HOPS_IN_CONTAINER) return ending(lostIn(call));
    const inner = all.filter(({ kind }) => kind !== 'view');
    const last = inner.findLast(({ kind }) => kind === 'hosting' || kind === 'embedding');
    // An initialiser hosts in `self`, which is the type that this call builds.
    const isSelf = (hop: RouteHop): boolean => hop === last && hop.kind === 'hosting' && host !== undefined;
    const hops = inner.map((hop): RouteHop => (isSelf(hop) ? { kind: 'hosting', controller: host, node: call } : hop));
    const node = route.end.kind === 'returned' ? call : route.end.kind === 'unknown' && route.end.resumesAt;
    if (!node) return { hops, end: route.end };
    const to: Place = { node, cargo: last ? (last.kind === 'hosting' ? 'controller' : 'view') : cargo };
    // How a controller is presented may have been set in the callee, and that is not kept.
    return node !== call && to.cargo === 'controller'
      ? [
          { hops, to },
          { hops, end: route.end },
        ]
      : { hops, to };
  });
}

export function onTo(node: Node, cargo: Cargo, ...hops: readonly RouteHop[]): Step {
  return { hops, to: { node, cargo } };
}

export function ending(end: End, ...hops: readonly RouteHop[]): Step {
  return { hops, end };
}

export function unknown(doubt: Doubt): Step {
  return ending({ kind: 'unknown', doubt });
}

export function lostIn(node: Node, resumesAt?: Node): End {
  const named = node.kind === 'call' ? node.callee : node;
  return {
    kind: 'unknown',
    doubt: { kind: 'lost-track', name: 'name' in named ? named.name : 'an expression', node },
    resumesAt,
  };
}
