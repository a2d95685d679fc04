import { DEVICE_NAMES } from '../flow/outcome/limits';
import type { Screen } from '../flow/outcome/screens';
import { DEVICE_FAMILIES, orientationsInWords, type DeviceFamily } from '../project/orientation';
import { kept } from '../text/memo';
import { listed } from '../text/prose';

export interface ScreenChange {
  /** What tells a screen from the others, before an edit and after it. */
  readonly id: string;
  readonly name: string;
  readonly aspect: DeviceFamily | 'home-indicator';
  /** In words. Undefined where it is unknown. */
  readonly before: string | undefined;
  readonly after: string | undefined;
}

/** What a fix does to an app's screens. */
export interface ScreenEffect {
  readonly changes: readonly ScreenChange[];
  readonly families: readonly DeviceFamily[];
  /** The ids of the screens whose orientations are unknown afterwards, or that were not found before. */
  readonly unknown: readonly string[];
}

const MOST_NAMES = 3;
const MOST_SENTENCES = 4;

export function idOf({ name, shownBy, location }: Screen): string {
  // A root that is written in place moves to another file with the entry point.
  return [name, shownBy, shownBy === 'root' ? '' : location.file].join('\n');
}

export function effectBetween(
  before: readonly Screen[],
  after: readonly Screen[],
  families: readonly DeviceFamily[],
): ScreenEffect {
  const [old, current] = [byId(before), byId(after)];
  const gone = before.filter((each) => !current.has(idOf(each)));
  const pairs = [...current].map(([id, screens]) => ({
    id,
    screens,
    earlier: old.get(id) ?? formerSelves(screens[0], gone),
  }));
  const changes = pairs.flatMap(({ id, screens, earlier }) =>
    ([...families, 'home-indicator'] as const)
      .map((aspect) => ({
        id,
        name: earlier[0]?.name ?? '',
        aspect,
        before: wordsFor(earlier, aspect),
        after: wordsFor(screens, aspect),
      }))
      .filter((change) => earlier.length > 0 && change.before !== change.after),
  );
  const unknown = pairs.filter(
    ({ screens, earlier }) => earlier.length === 0 || families.some((family) => !wordsFor(screens, family)),
  );
  return { changes, families, unknown: unknown.map(({ id }) => id) };
}

/** To the user a cover that becomes a presentation is the same screen, and so is a root that another view comes to wrap. */
function formerSelves({ name, shownBy }: Screen, gone: readonly Screen[]): Screen[] {
  const namesakes = gone.filter((each) => each.name === name);
  return namesakes.length > 0 || shownBy !== 'root' ? namesakes : gone.filter((each) => each.shownBy === 'root');
}

function byId(screens: readonly Screen[]): Map<string, [Screen, ...Screen[]]> {
  const groups = new Map<string, [Screen, ...Screen[]]>();
  for (const screen of screens) groups.set(idOf(screen), [screen, ...(groups.get(idOf(screen)) ?? [])]);
  return groups;
}

/** A screen that is shown in several places may have a result in each. */
function wordsFor(screens: readonly Screen[], aspect: ScreenChange['aspect']): string | undefined {
  const words = screens.map(({ orientations, choices, homeIndicator }) => {
    if (aspect === 'home-indicator') return homeIndicator === 'unknown' ? undefined : homeIndicator;
    const masks = orientations[aspect] ? [orientations[aspect]] : choices[aspect];
    return masks?.map(orientationsInWords).join(' or ');
  });
  return words.every((each) => each !== undefined) ? [...new Set(words)].sort().join(' or ') : undefined;
}

/** What fixes do that are applied one after another. */
export function combined(effects: readonly ScreenEffect[]): ScreenEffect | undefined {
  const changes = new Map<string, ScreenChange>();
  for (const change of effects.flatMap((effect) => effect.changes)) {
    const key = `${change.id}\n${change.aspect}`;
    changes.set(key, { ...change, before: (changes.get(key) ?? change).before });
  }
  const last = effects.at(-1);
  return last && { ...last, changes: [...changes.values()].filter(({ before, after }) => before !== after) };
}

/** "PlayerView: portrait → landscape. No other screen changes." */
export function resultOf({ changes, families, unknown }: ScreenEffect): string {
  const untold = unknown.filter((id) => !changes.some((change) => change.id === id)).length;
  const doubt = `; ${untold} cannot be worked out.`;
  if (changes.length === 0)
    return untold > 0 ? `No screen is known to change what it allows${doubt}` : 'No screen changes what it allows.';
  return `${changesInWords(changes, families)} ${untold > 0 ? `No other screen is known to change${doubt}` : 'No other screen changes.'}`;
}

/** Screens that change alike share a sentence. */
export function changesInWords(changes: readonly ScreenChange[], families: readonly DeviceFamily[]): string {
  const names = new Map<string, Set<string>>();
  for (const [id, name] of new Map(changes.map((change) => [change.id, change.name]))) {
    const clauses = clausesOf(
      changes.filter((change) => change.id === id),
      families,
    );
    kept(names, clauses, () => new Set<string>()).add(name);
  }
  const sentences = [...names].map(([clauses, screens]) => `${someOf([...screens])}: ${clauses}.`);
  const rest = [...names.values()].slice(MOST_SENTENCES).flatMap((screens) => [...screens]);
  return [...sentences.slice(0, MOST_SENTENCES), ...(rest.length > 0 ? [`It also changes ${someOf(rest)}.`] : [])].join(
    ' ',
  );
}

function clausesOf(changes: readonly ScreenChange[], families: readonly DeviceFamily[]): string {
  const arrow = ({ before, after }: ScreenChange): string => `${before ?? 'unknown'} → ${after ?? 'unknown'}`;
  const turns = changes.filter(({ aspect }) => aspect !== 'home-indicator');
  const isAlike = turns.length === families.length && new Set(turns.map(arrow)).size === 1;
  const clauses = changes.map((change) => {
    const family = DEVICE_FAMILIES.find((each) => each === change.aspect);
    if (!family) return `home indicator ${arrow(change)}`;
    return isAlike ? arrow(change) : `${arrow(change)} on ${DEVICE_NAMES[family]}`;
  });
  return [...new Set(clauses)].join(', ');
}

export function someOf(names: readonly string[]): string {
  const rest = names.length - MOST_NAMES;
  return listed(rest > 1 ? [...names.slice(0, MOST_NAMES), `${rest} more`] : names);
}
