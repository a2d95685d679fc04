import assert from 'node:assert/strict';
import { unmarked } from '../support/apps';
import { fixedWhile } from '../support/fixing';
import { SCENE_MOVES } from '../unit/rules/wiring/scene-moves';
import { assertAppCompiles } from './toolchain';

describe('an app after the move to scenes', () => {
  for (const { name, files, deploymentTarget = 16 } of SCENE_MOVES) {
    it(`compiles where the fix ${name}`, () => {
      const moved = fixedWhile(files, ({ rule }) => rule === 'no-scene-life-cycle');
      assert.notDeepEqual(moved, unmarked(files));
      assertAppCompiles(moved, deploymentTarget);
    });
  }
});
