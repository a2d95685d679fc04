import type { MapScreen } from '../../../server/src/lsp/screen-map';

/** A screen with those that it shows. */
export interface Branch {
  readonly screen: MapScreen;
  readonly shown: Branch[];
}

export interface Forest {
  readonly rooted: readonly Branch[];
  /** No way from a root to these is known. */
  readonly loose: readonly Branch[];
}

/** Each screen once, on its shortest way from a root. */
export function forestOf(screens: readonly MapScreen[]): Forest {
  const unplaced = new Set(screens);
  const grow = (tops: readonly MapScreen[]): Branch[] => {
    const branchOf = (screen: MapScreen): Branch => {
      unplaced.delete(screen);
      return { screen, shown: [] };
    };
    const branches = tops.map(branchOf);
    const queue = [...branches];
    for (const { screen, shown } of queue) {
      shown.push(...[...unplaced].filter(({ shownFrom }) => shownFrom.includes(screen.name)).map(branchOf));
      queue.push(...shown);
    }
    return branches;
  };
  const rooted = grow(screens.filter(({ shownBy }) => shownBy === 'root'));
  const names = new Set(screens.map(({ name }) => name));
  const loose = grow([...unplaced].filter(({ shownFrom }) => !shownFrom.some((name) => names.has(name))));
  // What is left are screens that show each other in a ring.
  for (const screen of unplaced) loose.push(...grow([screen]));
  return { rooted, loose };
}
