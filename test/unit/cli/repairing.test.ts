import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder, snapshot } from '../workspace/scratch';
import { CHECKOUT, copyOfExample, rootward } from './command';

function assertChangesNothing(root: string, ...args: string[]) {
  const before = snapshot(root);
  const result = rootward(root, ...args);
  assert.deepEqual(snapshot(root), before);
  return result;
}

describe('repairing from the command line', () => {
  it('fix leaves unsafe fixes alone, and says how many there are', () => {
    const { status, stdout } = assertChangesNothing(copyOfExample(), 'fix');
    assert.equal(status, 1);
    assert.match(stdout, /2 findings have a fix that changes what the app does: run "rootward fix --unsafe"/);
  });

  for (const line of ['fix --unsafe', 'scaffold', 'scaffold --strategy root-controller']) {
    it(`${line} cures the example once, just as its --diff shows`, () => {
      const args = line.split(' ');
      const [written, patched] = [copyOfExample(), copyOfExample()];
      const preview = assertChangesNothing(patched, ...args, '--diff');
      assert.equal(preview.status, 0, preview.stderr);
      execFileSync('git', ['apply'], { cwd: patched, input: preview.bytes });

      assert.equal(rootward(written, ...args).status, 0);
      assert.deepEqual(snapshot(written), snapshot(patched));
      assert.equal(rootward(written, 'check').status, 0);
      const again = assertChangesNothing(written, ...args);
      assert.equal(again.status, 0);
      assert.match(again.stdout, /Nothing was changed/);
    });
  }

  it('fix says what comes of it for the screens, beside a diff too', () => {
    const result = /^LibraryView: portrait → portrait or landscape.* No other screen changes\.$/m;
    assert.match(rootward(copyOfExample(), 'fix', '--unsafe').stdout, result);
    assert.match(rootward(copyOfExample(), 'fix', '--unsafe', '--diff').stderr, result);
  });

  it('scaffold takes the properties and the default orientations', () => {
    const args = ['--strategy=root-controller', '--properties=orientations', '--orientations=portrait,landscapeLeft'];
    const { stdout } = rootward(copyOfExample(), 'scaffold', ...args, '--diff');
    assert.match(stdout, /^\+.*\[\.portrait, \.landscapeLeft\]/m);
    assert.doesNotMatch(stdout, /^\+.*preferredScreenEdgesDeferringSystemGestures/m);
  });

  it('scaffold refuses a target that does not exist', () => {
    const { status, stdout, stderr } = assertChangesNothing(copyOfExample(), 'scaffold', '--target', 'Recorder');
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /Recorder/);
  });

  it('scaffold takes the app of the project that is named, and does not guess otherwise', () => {
    const root = scratchFolder({ '.rootward.yml': '' });
    for (const app of ['one', 'two']) copyOfExample({}, path.join(root, app));
    assert.equal(assertChangesNothing(root, 'scaffold').status, 2);
    assert.equal(rootward(root, 'scaffold', 'two/Player.xcodeproj').status, 0);
    assert.deepEqual([rootward(root, 'check', 'one').status, rootward(root, 'check', 'two').status], [1, 0]);
  });

  it('writes nothing when one file of the fix lies outside, and neither does the preview promise to', () => {
    const outer = scratchFolder();
    const root = copyOfExample({}, path.join(outer, 'app'));
    fs.renameSync(path.join(root, 'Player/PlayerApp.swift'), path.join(outer, 'PlayerApp.swift'));
    fs.symlinkSync('../../PlayerApp.swift', path.join(root, 'Player/PlayerApp.swift'));
    for (const flags of [[], ['--diff']]) {
      const { status, stderr } = assertChangesNothing(outer, 'fix', 'app', '--unsafe', ...flags);
      assert.equal(status, 2);
      assert.match(stderr, /PlayerApp.swift cannot be changed, because a symbolic link leads it outside/);
    }
  });

  it('the demo shows the findings and their repair, and leaves the example as it is', () => {
    const before = snapshot(path.join(CHECKOUT, 'examples'));
    const output = execFileSync(process.execPath, ['scripts/demo.mjs'], {
      cwd: CHECKOUT,
      encoding: 'utf8',
      stdio: 'pipe',
    });
    assert.match(output, /\[no-root-controller\][^]*^\+.*UIHostingController/m);
    assert.deepEqual(snapshot(path.join(CHECKOUT, 'examples')), before);
  });
});
