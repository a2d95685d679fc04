import { kept } from '../text/memo';
import { NameIndex } from './name-index';

interface Indexed {
  readonly path: string;
  readonly keys: Int32Array;
}

interface Search<Entry> {
  readonly keys: readonly number[];
  found: readonly Entry[];
}

/** A name that is being typed makes new searches at each keystroke. */
const MOST_SEARCHES = 20_000;
/** Past this many changes in a row, searching again is quicker than correcting each answer. */
const MOST_CORRECTIONS = 8;

export function byPath(a: { readonly path: string }, b: { readonly path: string }): number {
  return a.path < b.path ? -1 : 1;
}

/** Finds files by several keys. Each run asks much what the last did, so an edit corrects the answers and keeps them. */
export class NameSearch<Entry extends Indexed> {
  private readonly index = new NameIndex<Entry>();
  private readonly holders = new Map<number, Set<Entry>>();
  private readonly searches = new Map<string, Search<Entry>>();
  private corrections = 0;

  add(entry: Entry): void {
    this.index.add(entry, entry.keys);
    if (!this.keepsAnswers()) return;
    const keys = new Set(entry.keys);
    for (const key of keys) this.holders.get(key)?.add(entry);
    for (const search of this.searches.values())
      if (search.keys.every((key) => keys.has(key))) search.found = [...search.found, entry].sort(byPath);
  }

  remove(entry: Entry): void {
    this.index.remove(entry);
    if (!this.keepsAnswers()) return;
    for (const key of entry.keys) this.holders.get(key)?.delete(entry);
    for (const search of this.searches.values())
      if (search.found.includes(entry)) search.found = search.found.filter((each) => each !== entry);
  }

  /** Those that have every key, by path. */
  holding(keys: readonly number[]): readonly Entry[] {
    this.corrections = 0;
    return kept(this.searches, keys.join(), () => {
      const [rarest = [], ...others] = keys
        .map((key) => kept(this.holders, key, () => this.index.lookUp(key)))
        .sort((a, b) => a.size - b.size);
      return { keys, found: [...rarest].filter((entry) => others.every((holders) => holders.has(entry))).sort(byPath) };
    }).found;
  }

  private keepsAnswers(): boolean {
    if (this.searches.size === 0) return false;
    if (++this.corrections <= MOST_CORRECTIONS && this.searches.size <= MOST_SEARCHES) return true;
    this.searches.clear();
    this.holders.clear();
    return false;
  }
}
