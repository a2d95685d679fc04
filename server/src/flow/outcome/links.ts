import type { Node } from '../../swift/syntax';
import { nameLocation } from '../../swift/walk';
import { capitalised } from '../../text/prose';
import type { Hop } from '../hop';
import type { Outcome } from './outcome';

/** A hop that can decide a verdict. Its message is a clause that can follow "It has no effect:". */
export interface Link extends Hop {
  /** For a link that is broken or in doubt: "nothing asks again". */
  readonly headline?: string;
}

export function holds(kind: Hop['kind'], name: string, message: string, node?: Node): Link {
  return { kind, name, message, state: 'holds', location: node && nameLocation(node) };
}

export function broken(link: Link, headline: string): Link {
  return { ...link, state: 'broken', headline };
}

export function inDoubt(link: Link, headline: string): Link {
  return { ...link, state: 'unknown', headline };
}

/** The link that decides: the first that is broken, or else the first in doubt. */
export function weakest<Each extends Hop>(links: readonly Each[]): Each | undefined {
  return links.find(({ state }) => state === 'broken') ?? links.find(({ state }) => state === 'unknown');
}

export function verdictAlong(links: readonly Hop[]): Outcome['verdict'] {
  const state = weakest(links)?.state;
  return state === 'broken' ? 'blocked' : state === 'unknown' ? 'unknown' : 'reaches';
}

/** A request works only if every link holds. `working` words that case. */
export function outcomeAlong(
  links: readonly Link[],
  working: Pick<Outcome, 'headline' | 'explanation'>,
  orientations: Outcome['orientations'] = {},
): Outcome {
  const [verdict, weak] = [verdictAlong(links), weakest(links)];
  const words = weak && {
    headline: weak.headline ?? 'may have no effect',
    explanation: `It ${verdict === 'blocked' ? 'has' : 'may have'} no effect: ${weak.message}.`,
  };
  const hops = links.map(({ kind, name, message, state, location, site }) => {
    return { kind, name, message: capitalised(message), state, location, site };
  });
  return { verdict, ...(words ?? working), hops, orientations: verdict === 'reaches' ? orientations : {}, heardBy: [] };
}
