import { originsOf, type Origin } from '../../program/origins';
import type { Program } from '../../program/program';
import { ownerOf, qualifiedName } from '../../program/types';
import type { Node } from '../../swift/syntax';
import { ancestors, calleeName, enclosingMember } from '../../swift/walk';
import { namesReadBy } from '../answers';
import { holds, type Link } from '../outcome/links';
import { screenKeys } from './preference/keys';
import { LISTENERS, sitesOf } from './preference/listeners';
import { helpersIn, occasionsOf, type Occasion } from './occasions';
import { isWindowRequestMachinery } from './window-request/machinery';

/** A statement that acts on the screen, as one of its origins runs it. */
export interface Act<Statement extends Node = Node> extends Origin {
  readonly statement: Statement;
  readonly value: Node | undefined;
  readonly occasions: readonly Occasion[];
}

/** Empty where the statement never runs, or only carries the request of a preference or a window's modifier. */
export function actsOf<Statement extends Node>(
  program: Program,
  statement: Statement,
  value: Node | undefined,
): Act<Statement>[] {
  const carries = (node: Node): boolean =>
    isWindowRequestMachinery(program, node) ||
    ancestors(node).some((above) => LISTENERS.includes(calleeName(above) ?? '') && isArgumentOf(above, node));
  if (carries(statement) || turnsToPreference(program, statement)) return [];
  return originsOf(program, statement, value, helpersIn(program))
    .map((origin) => ({ ...origin, statement, value, occasions: occasionsOf(program, origin) }))
    .filter(
      ({ path, occasions }) => !path.some(carries) && !occasions.every((occasion) => occasion.path.some(carries)),
    );
}

/** A call that acts on what a listener has heard, also where something else sets it off. */
function turnsToPreference(program: Program, statement: Node): boolean {
  if (statement.kind !== 'call') return false;
  return screenKeys(program)
    .filter(({ property }) => property === 'orientations')
    .flatMap(({ type }) => sitesOf(program, type).listeners)
    .some(({ writes }) => [...writes].some((name) => namesReadBy(program, statement).has(name)));
}

function isArgumentOf(call: Node, node: Node): boolean {
  return call.kind === 'call' && node.start >= call.callee.end;
}

/** One request stands at each site, however many statements act for it. */
export function bySite<Each extends Origin>(acts: readonly Each[]): [site: Node, acts: [Each, ...Each[]]][] {
  const groups = new Map<Node, [Each, ...Each[]]>();
  for (const act of acts) {
    const earlier = groups.get(act.site);
    groups.set(act.site, earlier ? [...earlier, act] : [act]);
  }
  return [...groups];
}

export function holdersOf(acts: readonly Act[]): Node[] {
  return [...new Set(acts.flatMap(({ occasions }) => occasions.flatMap(({ holder }) => holder ?? [])))];
}

/** The type that makes the request, and the helpers that it goes through. */
export function helperLinks(program: Program, { site, path }: Pick<Origin, 'site' | 'path'>): Link[] {
  const owner = ownerOf(program, site);
  const helpers = new Set(
    path
      .slice(0, -1)
      .reverse()
      .flatMap((node) => enclosingMember(node) ?? []),
  );
  return [
    ...(owner ? [holds('view', qualifiedName(owner), `${qualifiedName(owner)} makes the request`, owner)] : []),
    ...[...helpers].map((helper) => {
      const type = ownerOf(program, helper)?.name;
      const name = helper.name === 'body' ? (type ?? helper.name) : [type, helper.name].filter(Boolean).join('.');
      return holds('helper', name, `it goes through ${name}`, helper);
    }),
  ];
}
