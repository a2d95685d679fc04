import type { Assignment, Call, Node, TypeDeclaration } from '../../swift/syntax';
import type { Location } from '../../text/location';
import type { Doubt } from '../doubt';
import type { Listener, Use } from './preference-sites';

/** Something that a preference meets on its route. */
export type RouteHop =
  /** `type`'s body holds what came before, and `node` shows it. */
  | { readonly kind: 'view'; readonly type: TypeDeclaration; readonly node: Node }
  | Boundary
  | { readonly kind: 'doubt'; readonly doubt: Doubt }
  | { readonly kind: 'listener'; readonly listener: Listener }
  /** An outer use of the same key. */
  | { readonly kind: 'use'; readonly use: Use }
  | Hosting
  /** A representable hands the controller back to SwiftUI. */
  | { readonly kind: 'embedding'; readonly representable: TypeDeclaration };

export interface Boundary {
  readonly kind: 'boundary';
  readonly name: string;
  readonly node: Node;
}

export interface Hosting {
  readonly kind: 'hosting';
  /** Undefined for a plain `UIHostingController`. */
  readonly controller: TypeDeclaration | undefined;
  readonly node: Node;
}

export type End =
  /** SwiftUI's own root controller. */
  | { readonly kind: 'scene'; readonly node: Call }
  | { readonly kind: 'window'; readonly node: Assignment }
  /** The main storyboard's initial controller. */
  | { readonly kind: 'storyboard'; readonly location: Location }
  | { readonly kind: 'presented'; readonly node: Call }
  /** Only while UIKit's own tree is followed: `node` hands the controller to a container. */
  | {
      readonly kind: 'contained';
      readonly how: 'pushed' | 'shown' | 'listed' | 'child';
      readonly node: Call | Assignment;
    }
  /** `resumesAt` is where the value leaves a function or type that is followed by itself, for its caller to go on. */
  | { readonly kind: 'unknown'; readonly doubt: Doubt; readonly resumesAt?: Node }
  | { readonly kind: 'preview' }
  | { readonly kind: 'unused' }
  /** Only while one function or type is followed by itself: the content comes out with its result. */
  | { readonly kind: 'returned' };

/** One route, with what decides its verdict worked out. Routes share their tails. */
export interface Route {
  readonly first?: { readonly hop: RouteHop; readonly rest: Route };
  readonly end: End;
  /** Those that hear the preference, nearest first. */
  readonly listeners: readonly Listener[];
  /** The boundary that stops it before any listener. */
  readonly boundary?: Boundary;
  /** Why it may not get as far as the listener, boundary, host or end. */
  readonly doubt?: Doubt;
  /** The nearest outer use that replaces the value before a listener, boundary or host. */
  readonly replacedBy?: Use;
  /** The nearest hosting controller, unless a boundary comes first. */
  readonly host?: Hosting;
  /** The representable that embeds `host`. */
  readonly embeddedBy?: TypeDeclaration;
}

const MOST_LISTENERS = 4;

export function routeEnding(end: End): Route {
  return { end, listeners: [] };
}

export function prepend(hop: RouteHop, rest: Route): Route {
  const start = { first: { hop, rest }, end: rest.end, listeners: [] };
  switch (hop.kind) {
    case 'view':
      return { ...rest, first: start.first };
    case 'doubt':
      return { ...rest, first: start.first, doubt: hop.doubt };
    case 'use':
      return { ...rest, first: start.first, replacedBy: hop.use.replaces ? hop.use : rest.replacedBy };
    case 'boundary':
      return { ...start, boundary: hop };
    case 'listener': {
      const further = rest.doubt ? [] : rest.listeners.filter((each) => each !== hop.listener);
      const listeners = [hop.listener, ...further].slice(0, MOST_LISTENERS);
      return { ...start, listeners, host: rest.host, embeddedBy: rest.embeddedBy };
    }
    case 'hosting':
      return { ...start, host: hop, embeddedBy: rest.host ? undefined : rest.embeddedBy };
    case 'embedding':
      return { ...start, embeddedBy: hop.representable };
  }
}

export function hopsAlong(route: Route, most = Infinity): RouteHop[] {
  const hops: RouteHop[] = [];
  for (let link = route.first; link && hops.length < most; link = link.rest.first) hops.push(link.hop);
  return hops;
}

export function isBuilt({ end }: Route): boolean {
  return end.kind !== 'preview' && end.kind !== 'unused';
}

const numbers = new WeakMap<object, number>();
let lastNumber = 0;

function numberOf(item: object | undefined): number {
  if (!item) return 0;
  if (!numbers.has(item)) numbers.set(item, ++lastNumber);
  return numbers.get(item) ?? 0;
}

/** Routes of one signature are interchangeable. Keeping one  of each is what makes 2^30 routes cost no more than one. */
export function signatureOf({ end, listeners, boundary, doubt, replacedBy, host, embeddedBy }: Route): string {
  const site =
    !boundary && (end.kind === 'window' || end.kind === 'presented' || end.kind === 'contained') ? end.node : undefined;
  const exit = end.kind === 'unknown' ? end.resumesAt : undefined;
  const parts = [site ?? exit, boundary?.node, replacedBy, host?.node, embeddedBy, ...listeners].map(numberOf);
  return `${end.kind} ${doubt ? '?' : ''} ${parts.join(' ')}`;
}
