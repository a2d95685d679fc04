import type { TypeDeclaration } from '../../swift/syntax';
import type { Answer } from '../answers';
import type { Doubt } from '../doubt';
import type { Listener } from '../screens/preference-sites';

/** The link that is broken, above the route. */
export type Cause =
  | { readonly kind: 'undefined-modifier' }
  /** `elsewhere` is a listener that is never applied, or that this use's routes do not pass. */
  | { readonly kind: 'nothing-listens'; readonly elsewhere?: Listener }
  | { readonly kind: 'not-installed'; readonly controller: TypeDeclaration; readonly embeddedBy?: TypeDeclaration }
  | { readonly kind: 'not-listening'; readonly controller: TypeDeclaration; readonly listener?: Listener }
  | {
      readonly kind: 'scene-delegate-not-connected';
      readonly delegate: TypeDeclaration;
      readonly controller?: TypeDeclaration;
    }
  | { readonly kind: 'app-delegate-not-connected'; readonly delegate: TypeDeclaration };

/** Whether what a listener hears, or what a controller answers, gets to the system. */
export type Verdict =
  | { readonly kind: 'reaches'; readonly answer?: Answer }
  | { readonly kind: 'unknown'; readonly doubt: Doubt }
  | { readonly kind: 'blocked'; readonly cause: Cause };

const CAUSES_NEAREST_TO_WORKING: readonly Cause['kind'][] = [
  'app-delegate-not-connected',
  'scene-delegate-not-connected',
  'not-listening',
  'not-installed',
  'nothing-listens',
];

/** What works beats what may, and that beats the cause which leaves least to repair. */
export function best<Item extends { readonly verdict: Verdict }>(items: readonly Item[]): Item | undefined {
  const rank = ({ verdict }: Item): number =>
    verdict.kind === 'blocked'
      ? 2 + CAUSES_NEAREST_TO_WORKING.indexOf(verdict.cause.kind)
      : Number(verdict.kind === 'unknown');
  return [...items].sort((a, b) => rank(a) - rank(b))[0];
}

export function blocked(cause: Cause): Verdict {
  return { kind: 'blocked', cause };
}
