import type * as lsp from 'vscode-languageserver';
import type { AppTrace, ScreenTrace } from '../engine/trace';
import type { Locator } from './locator';
import { reasonsOf } from './screen-words';

/** One app's screens, as the map draws them. */
export interface ScreenMap {
  readonly target: string;
  readonly screens: readonly MapScreen[];
}

export interface MapScreen extends Omit<ScreenTrace, 'location' | 'decidedBy' | 'blocked'> {
  /** Holds no offset, so that it outlives an edit. */
  readonly id: string;
  readonly location: lsp.Location;
  readonly reasons: readonly MapReason[];
}

export interface MapReason {
  readonly location: lsp.Location;
  /** `PlayerView.swift:14` */
  readonly place: string;
  readonly message: string;
  readonly isBlocked: boolean;
}

export function screenMap({ target, screens }: AppTrace, locator: Locator): ScreenMap {
  const namesakes = new Map<string, number>();
  return {
    target,
    screens: screens().map((screen) => {
      const key = JSON.stringify([target, screen.name, locator.uriOf(screen.location.file)]);
      const serial = namesakes.get(key) ?? 0;
      namesakes.set(key, serial + 1);
      const { name, shownBy, shownFrom, families, orientations, choices, homeIndicator, isBroken } = screen;
      return {
        name,
        shownBy,
        shownFrom,
        families,
        orientations,
        choices,
        homeIndicator,
        isBroken,
        id: key + serial,
        location: locator.locationOf(screen.location),
        reasons: reasonsOf(screen).map(({ location, ...reason }) => ({
          location: locator.locationOf(location),
          place: locator.placeOf(location),
          ...reason,
        })),
      };
    }),
  };
}
