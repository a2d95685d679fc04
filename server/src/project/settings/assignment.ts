import { locate, type Location, type Span } from '../../text/location';
import { textsAt, type Dictionary, type Entry, type Value } from '../formats/value';

/** One `NAME[condition] = value`. */
export interface Assignment {
  readonly name: string;
  readonly conditions: readonly Condition[];
  /** Undefined where it is computed by code. */
  readonly value: string | undefined;
  readonly location: Location;
  readonly origin: Origin;
}

export interface Condition {
  readonly parameter: string;
  readonly pattern: string;
}

export type Origin =
  | { readonly kind: 'entry'; readonly entry: Entry; readonly container: Dictionary }
  | { readonly kind: 'xcconfig'; readonly value: Span }
  | { readonly kind: 'implied' }
  /** Stands for all that an unreadable file or a computed dictionary may set. */
  | { readonly kind: 'unseen'; readonly file: string; readonly reason: string }
  /** A weaker doubt, for a file that a checkout lacks: it may define what others refer to, but overrides nothing. */
  | { readonly kind: 'absent'; readonly file: string | undefined };

export function parseSettingKey(key: string): Pick<Assignment, 'name' | 'conditions'> {
  const bracket = key.indexOf('[');
  if (bracket < 0) return { name: key, conditions: [] };
  const conditions = key
    .slice(bracket)
    .split(/[[\],]/)
    .filter((part) => part.includes('='))
    .map((part) => {
      const [parameter = '', pattern = ''] = part.split('=');
      return { parameter: parameter.trim(), pattern: pattern.trim() };
    });
  return { name: key.slice(0, bracket).trim(), conditions };
}

/** Lowest precedence first. */
export function assignmentsIn(container: Dictionary | undefined): Assignment[] {
  if (!container) return [];
  const assignments = [...container.entries.values()].map((entry): Assignment => {
    const location = locate(entry.value.file, entry.value.file === container.file ? entry : entry.value);
    const origin = { kind: 'entry', entry, container } as const;
    return { ...parseSettingKey(entry.key), value: settingText(entry.value), location, origin };
  });
  return inKeyOrder(assignments);
}

/** Xcode applies a level's keys in sorted order, so a conditional setting overrides the plain one. */
export function inKeyOrder(assignments: readonly Assignment[]): Assignment[] {
  return assignments
    .map((assignment) => ({ assignment, key: keyOf(assignment) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ assignment }) => assignment);
}

export function keyOf({ name, conditions }: Assignment): string {
  return name + conditions.map(({ parameter, pattern }) => `[${parameter}=${pattern}]`).join('');
}

export function impliedAssignments(values: Record<string, string | undefined>, cause: Location): Assignment[] {
  const location = locate(cause.file, cause);
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, conditions: [], value, location, origin: { kind: 'implied' } } as const],
  );
}

export function unseenAssignments(file: string, reason: string, cause: Location): Assignment[] {
  const location = locate(cause.file, cause);
  return [{ name: '', conditions: [], value: undefined, location, origin: { kind: 'unseen', file, reason } }];
}

/** `file` is undefined where the settings are there, but computed by code. */
export function absentAssignments(file: string | undefined, cause: Location): Assignment[] {
  const location = locate(cause.file, cause);
  return [{ name: '', conditions: [], value: undefined, location, origin: { kind: 'absent', file } }];
}

/** Splits a list setting as a shell would. */
export function wordsOf(text: string): string[] {
  return (text.match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g) ?? []).map((word) => word.replace(/\\(.)|["']/g, '$1'));
}

function settingText(value: Value): string | undefined {
  if (value.kind === 'scalar') return value.text;
  return value.kind === 'list' && value.items.every(({ kind }) => kind === 'scalar')
    ? textsAt(value).join(' ')
    : undefined;
}
