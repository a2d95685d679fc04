import { hashOf, scan } from './scanner';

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
const DECLARING_WORDS = new Map<number, Role | 'import'>(
  (
    [
      ...['struct', 'class', 'enum', 'actor', 'protocol', 'typealias'].map((keyword) => [keyword, 'type'] as const),
      ['extension', 'extension'],
      ['func', 'function'],
      ['var', 'variable'],
      ['let', 'variable'],
      ['case', 'case'],
      ['import', 'import'],
    ] as const
  ).map(([keyword, role]) => [hashOf(keyword), role]),
);
const [SPACE, COMMA, DOT, AT_SIGN, BACKTICK] = [32, 44, 46, 64, 96];
const BUCKET_MASK = (1 << 18) - 1;

export function keyOf(name: string, role: Role): number {
  return hashOf(name) ^ SALTS[role];
}

// Drops most repeats within a file without a set; one that slips through only repeats a posting.
const recentKeys = new Int32Array(1 << 13);

/** Only top-level types get the `type` role: nested ones are found through the type around them. */
export function namesIn(text: string): FileNames {
  const keys: number[] = [];
  const imports: string[] = [];
  recentKeys.fill(-1);
  const add = (key: number): void => {
    const slot = key & (recentKeys.length - 1);
    if (recentKeys[slot] !== key) keys.push((recentKeys[slot] = key));
  };
  let expected: Role | 'import' | undefined;
  /** For `let a, b` and `case a, b`: what the last keyword at each depth lists. */
  const listing: (Role | undefined)[] = [];
  scan(text, {
    word(start, end, depth, key, brackets) {
      const isEscaped = start > 0 && text.charCodeAt(start - 1) === BACKTICK;
      const lead = isEscaped ? start - 2 : start - 1;
      const before = lead < 0 ? 0 : text.charCodeAt(lead);
      const declares = end - start <= 9 && before !== DOT && !isEscaped ? DECLARING_WORDS.get(key) : undefined;
      if (declares && brackets === 0)
        listing[depth] = declares === 'variable' || declares === 'case' ? declares : undefined;
      else if (brackets === 0 && before !== DOT && followsComma(text, lead)) expected = listing[depth];
      add(key);
      if (before === DOT) add(key ^ SALTS.member);
      else if (before === AT_SIGN) add(key ^ SALTS.attribute);
      else if (expected === 'import' && declares) return;
      else if (expected === 'import') imports.push(text.slice(start, end));
      else if (expected && (expected !== 'type' || depth === 0)) add(key ^ SALTS[expected]);
      if (depth === 0 && (expected === 'function' || expected === 'variable')) add(key ^ SALTS.global);
      expected = declares;
    },
  });
  return { keys: Int32Array.from(keys), imports };
}

function followsComma(text: string, from: number): boolean {
  let at = from;
  while (at > 0 && text.charCodeAt(at) <= SPACE) at--;
  return at > 0 && text.charCodeAt(at) === COMMA;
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
    for (const key of keys) {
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
