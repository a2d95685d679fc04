import type { Location, Span } from '../../text/location';

/** What every project format is read into: a tree whose values know where, and in which syntax, they are written. */
export type Value = Scalar | List | Dictionary | Construction | Unknown;

/** `implied` is for what a tool supplies or computes, and no file spells out. */
export type Syntax = 'openstep' | 'xml' | 'binary' | 'json' | 'yaml' | 'swift' | 'implied';

export interface Written extends Location {
  readonly syntax: Syntax;
}

/** Booleans are `true` and `false`, numbers are as written, and null is empty. */
export interface Scalar extends Written {
  readonly kind: 'scalar';
  readonly text: string;
  /** Tells Swift's `nil` from an empty string. */
  readonly isNil?: boolean;
}

export interface List extends Written {
  readonly kind: 'list';
  readonly items: readonly Value[];
  /** Where each item is written in the list, in a syntax that lets an item be a name for a value elsewhere. */
  readonly slots?: readonly Span[];
  /** The lists that an implied one is joined from. */
  readonly parts?: readonly List[];
}

export interface Dictionary extends Written {
  readonly kind: 'dictionary';
  readonly entries: ReadonlyMap<string, Entry>;
  /** The dictionaries that an implied one is merged from, lowest precedence first. */
  readonly parts?: readonly Dictionary[];
}

/** Spans from the key to the end of the value, as they are written at this place. */
export interface Entry extends Span {
  readonly key: string;
  readonly value: Value;
}

/** A call or an enum case in a Swift manifest. Arguments with no label are keyed by their position. */
export interface Construction extends Written {
  readonly kind: 'construction';
  readonly name: string;
  readonly entries: ReadonlyMap<string, Entry>;
}

/** Code whose result only running it would tell. */
export interface Unknown extends Written {
  readonly kind: 'unknown';
}

export class FormatError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export const NESTING_LIMIT = 200;
export const TOO_DEEP = `values are nested more than ${NESTING_LIMIT} deep`;

export function checkNesting(depth: number, offset: number): void {
  if (depth > NESTING_LIMIT) throw new FormatError(TOO_DEEP, offset);
}

export function valueAt(value: Value | undefined, ...keys: readonly string[]): Value | undefined {
  let current = value;
  for (const key of keys) current = current && 'entries' in current ? current.entries.get(key)?.value : undefined;
  return current;
}

export function textAt(value: Value | undefined, ...keys: readonly string[]): string | undefined {
  const found = valueAt(value, ...keys);
  return found?.kind === 'scalar' ? found.text : undefined;
}

export function dictionaryAt(value: Value | undefined, ...keys: readonly string[]): Dictionary | undefined {
  const found = valueAt(value, ...keys);
  return found?.kind === 'dictionary' ? found : undefined;
}

/** A lone value counts as a list of one, as most formats allow. */
export function itemsAt(value: Value | undefined, ...keys: readonly string[]): readonly Value[] {
  const found = valueAt(value, ...keys);
  if (!found || (found.kind === 'scalar' && found.text === '')) return [];
  return found.kind === 'list' ? found.items : [found];
}

export function textsAt(value: Value | undefined, ...keys: readonly string[]): string[] {
  return itemsAt(value, ...keys).flatMap((item) => (item.kind === 'scalar' ? [item.text] : []));
}

export function entriesAt(value: Value | undefined, ...keys: readonly string[]): Entry[] {
  return [...(dictionaryAt(value, ...keys)?.entries.values() ?? [])];
}

export function constructionName(value: Value | undefined): string {
  return value?.kind === 'construction' ? value.name : '';
}

/** The collections, as files spell them out, that one is made of. */
export function writtenParts<Collection extends List | Dictionary>(collection: Collection): readonly Collection[] {
  if (collection.syntax !== 'implied') return [collection];
  return (collection.parts ?? []) as readonly Collection[];
}

/** Each key of `top` replaces the same key of `base` whole. */
export function overlay(base: Dictionary, top: Dictionary): Dictionary {
  const entries = new Map([...base.entries, ...top.entries]);
  return { ...top, syntax: 'implied', entries, parts: [base, top].flatMap(writtenParts) };
}

export function truthOf(text: string | undefined): boolean | undefined {
  if (/^(yes|true|1)$/i.test(text ?? '')) return true;
  return /^(no|false|0)$/i.test(text ?? '') ? false : undefined;
}

/** Data with no place in a file. */
export type Plain = string | boolean | readonly Plain[] | { readonly [key: string]: Plain };

function isPlainList(plain: Plain): plain is readonly Plain[] {
  return Array.isArray(plain);
}

/** `cause` is where a user would look to learn why the value is so. */
export function implied(plain: Readonly<Record<string, Plain>>, cause: Location): Dictionary;
export function implied(plain: Plain, cause: Location): Value;
export function implied(plain: Plain, cause: Location): Value {
  const place = { file: cause.file, start: cause.start, end: cause.end, syntax: 'implied' } as const;
  if (typeof plain !== 'object') return { ...place, kind: 'scalar', text: String(plain) };
  if (isPlainList(plain)) return { ...place, kind: 'list', items: plain.map((item) => implied(item, cause)) };
  return impliedDictionary(
    Object.entries(plain).map(([key, item]) => [key, implied(item, cause)]),
    cause,
  );
}

export function impliedDictionary(
  values: Iterable<readonly [string, Value]>,
  { file, start, end }: Location,
): Dictionary {
  const entries = new Map([...values].map(([key, value]) => [key, { key, value, start, end }]));
  return { kind: 'dictionary', syntax: 'implied', file, start, end, entries };
}
