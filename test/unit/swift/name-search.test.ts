import fc from 'fast-check';
import assert from 'node:assert/strict';
import { NameSearch } from '../../../server/src/swift/name-search';

describe('the search by names', () => {
  it('answers after any edits as a look through every file does', () => {
    const keys = fc.uniqueArray(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 3 });
    const edit = fc.record({ path: fc.constantFrom('a', 'b', 'c', 'd'), keys: fc.option(keys) });
    const round = fc.record({ edits: fc.array(edit, { maxLength: 12 }), asked: fc.array(keys, { minLength: 1 }) });
    const agrees = fc.property(fc.array(round), (rounds) => {
      const [search, files] = [new NameSearch(), new Map()];
      for (const { edits, asked } of rounds) {
        for (const { path, keys } of edits) {
          if (files.has(path)) search.remove(files.get(path));
          files.delete(path);
          if (keys) search.add(files.set(path, { path, keys: Int32Array.from(keys) }).get(path));
        }
        for (const wanted of asked) {
          const holders = [...files.keys()].sort().map((path) => files.get(path));
          assert.deepEqual(
            search.holding(wanted),
            holders.filter((file) => wanted.every((key) => file.keys.includes(key))),
          );
        }
      }
    });
    fc.assert(agrees, { seed: 1, numRuns: 200 });
  });
});
