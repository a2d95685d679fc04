import assert from 'node:assert/strict';
import { replay } from '../../../client/src/fixes/reversal';

const lines = (text) => `${[...text].join('\n')}\n`;
const undo = { from: lines('abcdeXfghij'), to: lines('abcdefghij') };

describe('taking a fix back in one file', () => {
  it('restores a file that is as the fix left it, or is back already', () => {
    for (const current of [undo.from, undo.to])
      assert.deepEqual(replay(current, undo), { kind: 'becomes', text: undo.to });
  });

  it('keeps later changes elsewhere in it', () => {
    assert.equal(replay(lines('12abcdeXfghiJ'), undo).text, lines('12abcdefghiJ'));
  });

  it('sees through a formatter', () => assert.equal(replay(undo.from.replace('X', '\tX '), undo).text, undo.to));

  it('stops at a change to the fix’s own lines, and at a file that is gone', () => {
    assert.match(replay(lines('abcdeYfghij'), undo).reason, /lines that the fix wrote/);
    assert.equal(replay(undefined, undo).reason, 'is gone');
  });

  it('removes a new file only if nobody has edited it', () => {
    const removal = { from: 'new\n', to: undefined };
    assert.deepEqual(replay('new\n', removal), { kind: 'becomes', text: undefined });
    assert.equal(replay('new\nmine\n', removal).reason, 'has been edited');
  });

  it('leaves no project naming a file that goes', () => {
    assert.match(replay(`New.swift\n${undo.from}`, undo, ['New.swift']).reason, /another mention of New.swift/);
  });
});
