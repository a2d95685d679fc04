import type * as lsp from 'vscode-languageserver';
import type { AppTrace } from '../engine/trace';
import type { Hop } from '../flow/hop';
import type { MechanismName } from '../flow/mechanisms/mechanism';
import type { Location } from '../text/location';
import { kept } from '../text/memo';
import type { Locator } from './locator';
import { VERDICT_STATES } from './marks';

/** One app's traces, merged where they meet. */
export interface FlowGraph {
  readonly target: string;
  readonly nodes: readonly FlowNode[];
  readonly edges: readonly FlowEdge[];
}

export interface FlowNode {
  /** Holds no offset, so that it outlives an edit. */
  readonly id: string;
  readonly kind: Hop['kind'] | 'use';
  readonly name: string;
  /** The worst that any use meets here. */
  readonly state: Hop['state'];
  readonly message: string;
  readonly location?: lsp.Location;
  /** `PlayerView.swift:14` */
  readonly place?: string;
  /** A use's verdict in short. */
  readonly headline?: string;
  /** The nodes from a use up to the entry point, itself first. */
  readonly way?: readonly string[];
}

export interface FlowEdge {
  /** The end nearer to the use. */
  readonly from: string;
  readonly to: string;
  /** `broken` where every request that takes this edge has been stopped before it. */
  readonly state: Hop['state'];
}

const GRAVITY: Record<Hop['state'], number> = { holds: 0, unknown: 1, broken: 2 };

export function flowGraph(app: AppTrace, locator: Locator): FlowGraph {
  const nodes = new Map<string, FlowNode>();
  const edges = new Map<string, FlowEdge>();
  const idOf = stableIds();
  // The listeners of one type, one for each key, are one link: side by side they would read as a fork.
  // A view is drawn once for each mechanism that it uses, since their ways have nothing else in common.
  const idOfHop = ({ kind, name, message, location }: Hop, mechanism: MechanismName): string =>
    kind === 'listener'
      ? JSON.stringify([kind, name, message, location?.file])
      : idOf(kind === 'view' ? `${mechanism} ${kind}` : kind, name, location);
  const whereIs = (location: Location | undefined): Pick<FlowNode, 'location' | 'place'> =>
    location ? { location: locator.locationOf(location), place: locator.placeOf(location) } : {};

  const addWay = (hops: readonly Hop[], mechanism: MechanismName, start?: string): string[] => {
    const way = start === undefined ? [] : [start];
    let carried: Hop['state'] = 'holds';
    for (const hop of inDrawingOrder(hops)) {
      const { kind, name, state, message, location } = hop;
      const id = idOfHop(hop, mechanism);
      const known = nodes.get(id);
      if (!known || isWorse(state, known.state))
        nodes.set(id, { id, kind, name, state, message, ...whereIs(location) });
      const from = way.at(-1);
      if (from !== undefined && from !== id) {
        const key = JSON.stringify([from, id]);
        const parallel = edges.get(key);
        if (!parallel || isWorse(parallel.state, carried)) edges.set(key, { from, to: id, state: carried });
      }
      way.push(id);
      if (isWorse(state, carried)) carried = state;
    }
    return way;
  };

  for (const {
    label: name,
    location,
    mechanism,
    property,
    verdict,
    headline,
    explanation: message,
    hops,
  } of app.uses) {
    const id = idOf(property, name, location);
    const way = addWay(hops, mechanism, id);
    nodes.set(id, {
      id,
      kind: 'use',
      name,
      state: VERDICT_STATES[verdict],
      message,
      headline,
      way,
      ...whereIs(location),
    });
  }
  // The root is drawn even where no preference gets to it.
  const needsRoot = app.uses.length === 0 || app.uses.some(({ mechanism }) => mechanism === 'preference');
  if (needsRoot && app.root.some((hop) => !nodes.has(idOfHop(hop, 'preference')))) addWay(app.root, 'preference');
  return { target: app.target, nodes: [...nodes.values()], edges: [...edges.values()] };
}

/** Each write has its own update call, and they share all from the lock on. In this order their ways form a tree. */
function inDrawingOrder(hops: readonly Hop[]): readonly Hop[] {
  const lock = hops.findIndex(({ kind }) => kind === 'lock');
  if (lock < 0) return hops;
  const shared = hops.slice(lock);
  const isUpdate = ({ kind }: Hop): boolean => kind === 'update';
  return [...hops.slice(0, lock), ...shared.filter(isUpdate), ...shared.filter((hop) => !isUpdate(hop))];
}

function isWorse(state: Hop['state'], than: Hop['state']): boolean {
  return GRAVITY[state] > GRAVITY[than];
}

/** Tells namesakes in one file apart by their order of appearance. */
function stableIds(): (kind: string, name: string, location: Location | undefined) => string {
  const offsetsByName = new Map<string, number[]>();
  return (kind, name, location) => {
    const key = JSON.stringify([kind, name, location?.file]);
    const offsets = kept(offsetsByName, key, () => []);
    const offset = location?.start ?? 0;
    if (!offsets.includes(offset)) offsets.push(offset);
    return key + offsets.indexOf(offset);
  };
}
