import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT, copyOfExample } from '../unit/cli/command';
import { scratchFolder } from '../unit/workspace/scratch';
import { assertChecksAndRepairs, assertServes, executable, INSTALL_TIME_MS } from './support';

describe('the single executable', function () {
  this.timeout(INSTALL_TIME_MS);

  it('checks and repairs with an empty environment, and no file beside it', () => {
    assert.deepEqual(fs.readdirSync(path.dirname(executable())), ['rootward']);
    assertChecksAndRepairs('env', '-i', executable());
  });

  it('serves an editor with an empty environment', () => assertServes('env', '-i', executable()));
});

describe('the Xcode build phase of the docs', function () {
  this.timeout(INSTALL_TIME_MS);

  /** Runs it as Xcode does, with `homebrew` standing for Homebrew's folders. */
  function runPhase(app: string, homebrew: string) {
    const page = fs.readFileSync(path.join(CHECKOUT, 'docs/integrations.md'), 'utf8');
    const script = /## Xcode[^]*?```sh\n([^]*?)```/
      .exec(page)[1]
      .replace(/\/(opt\/homebrew|usr\/local)\/bin/g, homebrew);
    const env = { PATH: scratchFolder(), SRCROOT: app, PROJECT_FILE_PATH: path.join(app, 'Player.xcodeproj') };
    return spawnSync('/bin/sh', ['-c', script], { cwd: app, env, encoding: 'utf8' });
  }

  it('shows the findings without Node, and lets the build go on', () => {
    const app = copyOfExample();
    const { status, stdout } = runPhase(app, path.dirname(executable()));
    assert.equal(status, 0);
    assert.ok(stdout.startsWith(`${app}/Player/PlayerView.swift:19:14: warning: `), stdout);
  });

  it('only warns where the command is not installed', () => {
    const { status, stdout, stderr } = runPhase(copyOfExample(), scratchFolder());
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(stdout, /^warning: Rootward is not installed/);
  });

  it('fails the build where the configuration is wrong', () => {
    assert.equal(runPhase(copyOfExample({ '.rootward.yml': 'rulez: 1' }), path.dirname(executable())).status, 2);
  });
});
