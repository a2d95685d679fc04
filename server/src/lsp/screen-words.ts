// How the hover and the map speak of a screen.
import type { ScreenTrace } from '../engine/trace';
import type { Decider } from '../flow/outcome/screens';
import { orientationsInWords, type DeviceFamily } from '../project/orientation';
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

export function allowedInWords(
  { orientations, choices }: Pick<ScreenTrace, 'orientations' | 'choices'>,
  family: DeviceFamily,
): string {
  const [always, masks] = [orientations[family], choices[family]];
  if (always) return orientationsInWords(always);
  return masks ? `varies (${masks.map(orientationsInWords).join(' / ')})` : 'unknown';
}

/** "pushed from TrailList" */
export function howShown({ shownBy, shownFrom }: Pick<ScreenTrace, 'shownBy' | 'shownFrom'>): string {
  if (shownBy === 'root' || shownFrom.length === 0) return SHOWN_BY[shownBy];
  const rest = shownFrom.length - MOST_ORIGINS;
  const origins = listed([...shownFrom.slice(0, MOST_ORIGINS), ...(rest > 0 ? [`${rest} more`] : [])]);
  return `${SHOWN_BY[shownBy]} ${{ tab: 'of', cover: 'over', push: 'from', presentation: 'from' }[shownBy]} ${origins}`;
}

export function factsOf(
  screen: Pick<ScreenTrace, 'families' | 'orientations' | 'choices' | 'homeIndicator'>,
): string[] {
  const allowed = screen.families.map((family) => `${FAMILY_NAMES[family]}: ${allowedInWords(screen, family)}`);
  return [...allowed, `Home indicator: ${screen.homeIndicator}`];
}

/** What is blocked comes first. */
export function reasonsOf({ blocked, decidedBy }: ScreenTrace): (Decider & { readonly isBlocked: boolean })[] {
  const others = decidedBy.filter(({ location }) =>
    blocked.every((it) => compareLocations(it.location, location) !== 0),
  );
  return [...blocked, ...others].map((reason) => ({ ...reason, isBlocked: blocked.includes(reason) }));
}
