// How the hover and the map speak of a screen.
import type { ScreenTrace } from '../engine/trace';
import type { Decider } from '../flow/outcome/screens';
import { orientationsInWords, type DeviceFamily, type Orientation } from '../project/orientation';
import { compareLocations } from '../text/location';
import { listed } from '../text/prose';

export const FAMILY_NAMES: Record<DeviceFamily, string> = { iphone: 'iPhone', ipad: 'iPad' };

export const SHOWN_BY: Record<ScreenTrace['shownBy'], string> = {
  root: 'root',
  tab: 'tab',
  push: 'pushed',
  cover: 'cover',
  presentation: 'presented',
};

const MOST_ORIGINS = 3;

export function allowedInWords(mask: readonly Orientation[] | undefined): string {
  return mask ? orientationsInWords(mask) : 'varies, or is unknown';
}

/** "pushed from TrailList" */
export function howShown({ shownBy, shownFrom }: Pick<ScreenTrace, 'shownBy' | 'shownFrom'>): string {
  if (shownBy === 'root' || shownFrom.length === 0) return SHOWN_BY[shownBy];
  const rest = shownFrom.length - MOST_ORIGINS;
  const origins = listed([...shownFrom.slice(0, MOST_ORIGINS), ...(rest > 0 ? [`${rest} more`] : [])]);
  return `${SHOWN_BY[shownBy]} ${{ tab: 'of', cover: 'over', push: 'from', presentation: 'from' }[shownBy]} ${origins}`;
}

export function factsOf({
  families,
  orientations,
  homeIndicator,
}: Pick<ScreenTrace, 'families' | 'orientations' | 'homeIndicator'>): string[] {
  const allowed = families.map((family) => `${FAMILY_NAMES[family]}: ${allowedInWords(orientations[family])}`);
  return [...allowed, `Home indicator: ${homeIndicator}`];
}

/** What is blocked comes first. */
export function reasonsOf({ blocked, decidedBy }: ScreenTrace): (Decider & { readonly isBlocked: boolean })[] {
  const others = decidedBy.filter(({ location }) =>
    blocked.every((it) => compareLocations(it.location, location) !== 0),
  );
  return [...blocked, ...others].map((reason) => ({ ...reason, isBlocked: blocked.includes(reason) }));
}
