import type { Severity } from '../rules/finding';

export type Level = Severity | 'off';

export interface Settings {
  readonly levels: ReadonlyMap<string, Level>;
  /** Names of the team's own modifiers whose content is presented. */
  readonly presenters: readonly string[];
}

export interface NestedSettings extends Settings {
  readonly folder: string;
}

/** Its own settings hold for the whole workspace. */
export interface Configuration extends Settings {
  /** A folder comes before those that enclose it. */
  readonly nested: readonly NestedSettings[];
  /** Such files are still read, since verdicts elsewhere depend on them, but get no findings. */
  isExcluded(file: string): boolean;
}

export const DEFAULT_CONFIGURATION: Configuration = {
  levels: new Map(),
  presenters: [],
  nested: [],
  isExcluded: () => false,
};

/** The nearest settings that name the rule decide. */
export function levelAt({ levels, nested }: Configuration, rule: string, file: string): Level | undefined {
  const nearest = nested.find((settings) => settings.levels.has(rule) && holds(settings, file));
  return (nearest?.levels ?? levels).get(rule);
}

export function isOffEverywhere({ levels, nested }: Configuration, rule: string): boolean {
  return levels.get(rule) === 'off' && nested.every((settings) => (settings.levels.get(rule) ?? 'off') === 'off');
}

/** A modifier does the same wherever an app calls it, so a folder's presenters hold for each app with a file in it. */
export function presentersFor(
  { presenters, nested }: Configuration,
  modules: readonly { readonly files: readonly string[] }[],
): string[] {
  const isBuilt = (settings: NestedSettings): boolean =>
    modules.some(({ files }) => files.some((file) => holds(settings, file)));
  return [...presenters, ...nested.filter(isBuilt).flatMap((settings) => settings.presenters)];
}

function holds({ folder }: NestedSettings, file: string): boolean {
  return file.startsWith(`${folder}/`);
}
