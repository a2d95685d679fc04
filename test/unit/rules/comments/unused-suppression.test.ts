import assert from 'node:assert/strict';
import { directivesIn } from '../../../../server/src/rules/suppression';
import { suppressionRemoval } from '../../../../server/src/rules/suppression-edits';
import { applyEdits } from '../../../../server/src/text/edit';

describe('removing a suppression', () => {
  const cases = [
    ['with its line', 'a\r\n  // rootward:disable:next idle - why\r\n  b', 'a\r\n  b'],
    ['after code', 'a() // rootward:disable:this idle\nb', 'a()\nb'],
    ['before code', '  /* rootward:disable:this idle */ a()', '  a()'],
    ['between two words', 'let/* rootward:disable:this idle */a = 1', 'let a = 1'],
    ['before another rule', '// rootward:disable idle, busy - why', '// rootward:disable busy - why'],
    ['after another rule', '// rootward:disable busy idle - why', '// rootward:disable busy - why'],
  ];
  for (const [title, before, after] of cases) {
    it(title, () => {
      const [directive] = directivesIn(before);
      const name = directive.names.find((it) => it.name === 'idle');
      assert.equal(applyEdits(before, [suppressionRemoval(before, directive, name)]), after);
    });
  }
});
