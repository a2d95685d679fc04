import type { Span } from '../text/location';
import { hashOf, scan, type Nesting } from './scanner';

/** How a name stands in a file. Every name is also a `mention`. */
export type Role =
  'mention' | 'member' | 'attribute' | 'type' | 'extension' | 'function' | 'variable' | 'case' | 'global';

/** What one scan of a file keeps. */
export interface FileNames {
  readonly keys: Int32Array;
  readonly imports: readonly string[];
}

const SALTS: Readonly<Record<Role, number>> = {
  mention: 0,
  member: 0x1b873593,
  attribute: 0x2c1b3c6d,
  type: 0x297a2d39,
  extension: 0x3d4d51cb,
  function: 0x1bd1e995,
  variable: 0x27d4eb2f,
  case: 0x165667b1,
  global: 0x0b4b82e3,
};
/** Stands where a salt would, after `import`. */
const IMPORT = 1;
const DECLARING_WORDS: Readonly<Record<string, number>> = {
  ...Object.fromEntries(
    ['struct', 'class', 'enum', 'actor', 'protocol', 'typealias'].map((each) => [each, SALTS.type]),
  ),
  extension: SALTS.extension,
  func: SALTS.function,
  var: SALTS.variable,
  let: SALTS.variable,
  case: SALTS.case,
  import: IMPORT,
};
/** Gives each of those words a slot of its own. */
const KEYWORD_MASK = 1023;
const [KEYWORD_KEYS, KEYWORD_SALTS] = [new Int32Array(KEYWORD_MASK + 1), new Int32Array(KEYWORD_MASK + 1)];
for (const [keyword, salt] of Object.entries(DECLARING_WORDS)) {
  KEYWORD_KEYS[hashOf(keyword) & KEYWORD_MASK] = hashOf(keyword);
  KEYWORD_SALTS[hashOf(keyword) & KEYWORD_MASK] = salt;
}
const SPACE = 32;
const COMMA = 44;
const DOT = 46;
const AT_SIGN = 64;
const BACKTICK = 96;
const BUCKET_MASK = (1 << 18) - 1;

export function keyOf(name: string, role: Role): number {
  return hashOf(name) ^ SALTS[role];
}

/** Only top-level types get the `type` role: nested ones are found through the type around them. */
export function namesIn(text: string): FileNames {
  recentKeys.fill(-1);
  keyCount = expected = 0;
  listing.fill(0);
  importSpans.length = 0;
  // A word and the character after it give four keys at most.
  keys = text.length * 2 + 4 < reusedKeys.length ? reusedKeys : new Int32Array(text.length * 2 + 4);
  scan(text, { word });
  const names = { keys: keys.slice(0, keyCount), imports: importSpans.map(({ start, end }) => text.slice(start, end)) };
  keys = reusedKeys;
  return names;
}

// The state of the one scan under way. `word` sees every word of an app, and is much quicker for being no closure.
const reusedKeys = new Int32Array(1 << 18);
let keys = reusedKeys;
let keyCount = 0;
/** Drops most repeats within a file without a set; one that slips through only repeats a posting. */
const recentKeys = new Int32Array(1 << 12);
/** The salt of the role that the next word has, or zero. */
let expected = 0;
/** For `let a, b` and `case a, b`: the salt of what the last keyword at each depth lists. */
const listing = new Int32Array(1 << 10);
const importSpans: Span[] = [];

function word(codes: Uint16Array, start: number, end: number, key: number, nesting: Readonly<Nesting>): void {
  const { braces, brackets } = nesting;
  const depth = braces & (listing.length - 1);
  const isEscaped = start > 0 && codes[start - 1] === BACKTICK;
  let lead = start - (isEscaped ? 2 : 1);
  const before = lead < 0 ? 0 : codes[lead];
  const slot = key & KEYWORD_MASK;
  const declares = KEYWORD_KEYS[slot] === key && before !== DOT && !isEscaped ? (KEYWORD_SALTS[slot] as number) : 0;
  if (brackets === 0 && declares !== 0) {
    listing[depth] = declares === SALTS.variable || declares === SALTS.case ? declares : 0;
  } else if (brackets === 0 && before !== DOT) {
    while (lead > 0 && (codes[lead] as number) <= SPACE) lead--;
    if (lead > 0 && codes[lead] === COMMA) expected = listing[depth] as number;
  }
  add(key);
  if (before === DOT) add(key ^ SALTS.member);
  else if (before === AT_SIGN) add(key ^ SALTS.attribute);
  else if (expected === IMPORT && declares !== 0) return;
  else if (expected === IMPORT) importSpans.push({ start, end });
  else if (expected !== 0 && (braces === 0 || expected !== SALTS.type)) add(key ^ expected);
  if (braces === 0 && (expected === SALTS.function || expected === SALTS.variable)) add(key ^ SALTS.global);
  expected = declares;
}

function add(key: number): void {
  const slot = key & (recentKeys.length - 1);
  if (recentKeys[slot] !== key) keys[keyCount++] = recentKeys[slot] = key;
}

/** Maps keys to the entries that hold them. Keys are hashes, so an answer may hold too many entries, never too few. */
export class NameIndex<Entry> {
  private readonly heads = new Int32Array(BUCKET_MASK + 1);
  /** Triples of key, entry number and the offset of the bucket's next triple. Offset 0 ends a bucket. */
  private postings = new Int32Array(1 << 16);
  private used = 3;
  private entries: (Entry | undefined)[] = [];
  private readonly live = new Map<Entry, { readonly number: number; readonly keys: Int32Array }>();
  private stalePostings = 0;

  add(entry: Entry, keys: Int32Array): void {
    const number = this.entries.push(entry) - 1;
    this.live.set(entry, { number, keys });
    if (this.used + keys.length * 3 > this.postings.length) {
      const grown = new Int32Array((this.used + keys.length * 3) * 2);
      grown.set(this.postings);
      this.postings = grown;
    }
    const { postings, heads } = this;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as number;
      postings[this.used] = key;
      postings[this.used + 1] = number;
      postings[this.used + 2] = heads[key & BUCKET_MASK] ?? 0;
      heads[key & BUCKET_MASK] = this.used;
      this.used += 3;
    }
  }

  remove(entry: Entry): void {
    const held = this.live.get(entry);
    if (!held) return;
    this.live.delete(entry);
    this.entries[held.number] = undefined;
    this.stalePostings += held.keys.length + 1;
    if (this.stalePostings * 3 > this.used / 4) this.compact();
  }

  lookUp(key: number): Set<Entry> {
    const found = new Set<Entry>();
    for (let at = this.heads[key & BUCKET_MASK] ?? 0; at !== 0; at = this.postings[at + 2] ?? 0) {
      const entry = this.postings[at] === key ? this.entries[this.postings[at + 1] ?? -1] : undefined;
      if (entry) found.add(entry);
    }
    return found;
  }

  private compact(): void {
    const kept = [...this.live];
    this.heads.fill(0);
    this.entries = [];
    this.used = 3;
    this.stalePostings = 0;
    for (const [entry, { keys }] of kept) this.add(entry, keys);
  }
}
