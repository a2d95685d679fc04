import assert from 'node:assert/strict';
import { homeView } from '../../../server/src/rules/example';
import { workspaceOf } from '../../support/apps';
import { scratchFolder } from '../workspace/scratch';
import { findingsIn } from './command';

function coversAsking(request: string) {
  const cover = `    Text("").fullScreenCover(isPresented: .constant(true)) { Color.black${request} }\n`;
  return scratchFolder(workspaceOf(homeView('wired', `VStack {\n${cover.repeat(12)}}`)));
}

const untriedIn = (root: string) => findingsIn(root).map(({ fixes }) => fixes.map(({ isUntried }) => isUntried));

describe('json, with many findings of one rule', () => {
  it('marks as untried the fixes past the tenth finding, from the cache too', () => {
    const root = coversAsking('.prefersHomeIndicatorAutoHidden(true)');
    const expected = [...Array(10).fill([undefined]), [true], [true]];
    assert.deepEqual(untriedIn(root), expected);
    assert.deepEqual(untriedIn(root), expected);
  });

  it('tries out for all of them a fix that they share', () => {
    assert.deepEqual(untriedIn(coversAsking('.supportedOrientations(.landscape)')), Array(12).fill([undefined]));
  });
});
