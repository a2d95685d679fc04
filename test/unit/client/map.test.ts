import assert from 'node:assert/strict';
import { forestOf } from '../../../client/src/map/branches';
import { stanceOf } from '../../../client/src/map/groups';

const screen = (name, ...shownFrom) => ({ name, shownFrom, shownBy: name === 'Root' ? 'root' : 'push' });
const spelled = (branches) =>
  branches.map(({ screen, shown }) => screen.name + (shown.length > 0 ? `(${spelled(shown)})` : '')).join(' ');

describe('the map of screens', () => {
  it('draws a screen once, on its shortest way from the root', () => {
    const { rooted, loose } = forestOf([
      screen('C', 'B', 'Root'),
      screen('B', 'A'),
      screen('A', 'Root', 'B'),
      screen('Root'),
    ]);
    assert.deepEqual([spelled(rooted), spelled(loose)], ['Root(C A(B))', '']);
  });

  it('loses no screen to which no way is known, even in a ring', () => {
    const screens = [screen('Root'), screen('B', 'A'), screen('A', 'Gone'), screen('X', 'Y'), screen('Y', 'X')];
    assert.equal(spelled(forestOf(screens).loose), 'A(B) X(Y)');
  });

  it('groups a screen by what the chosen device allows', () => {
    const stance = (...iphone) => stanceOf({ orientations: { iphone }, choices: {} }, 'iphone');
    assert.equal(stance('portrait', 'landscapeLeft'), 'turns');
    assert.equal(stance('portrait', 'portraitUpsideDown'), 'portrait');
    assert.equal(stance('landscapeLeft', 'landscapeRight'), 'landscape');
    assert.equal(stanceOf({ orientations: { iphone: ['portrait'] }, choices: {} }, 'ipad'), 'unknown');
    assert.equal(
      stanceOf({ orientations: {}, choices: { ipad: [['portrait'], ['landscapeLeft']] } }, 'ipad'),
      'varies',
    );
  });
});
