import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from '../cli/command';
import { scratchFolder } from '../workspace/scratch';

const RUNTIMES = ['iOS-18-6', 'iOS-26-1', 'tvOS-27-0'].map((name) => ({
  identifier: `com.apple.CoreSimulator.SimRuntime.${name}`,
  version: name.split('-').slice(1).join('.'),
  isAvailable: true,
  supportedDeviceTypes: ['iPad', 'iPhone'].map((family) => ({ identifier: family, productFamily: family })),
}));

/** Runs test:device's script. With `observed`, a stand-in for xcrun answers as a simulator whose app prints that. */
function runDeviceTests(args: string[], observed?: string[]) {
  const folder = scratchFolder();
  const xcrun = `#!/bin/sh
echo "$*" >> "${folder}/calls"
case "$2" in
  list) echo '${JSON.stringify({ runtimes: RUNTIMES })}' ;;
  create) echo PHONE ;;
  launch) printf 'observed %s\\n' ${observed?.join(' ')} ;;
esac
`;
  if (observed) fs.writeFileSync(path.join(folder, 'xcrun'), xcrun, { mode: 0o755 });
  const script = ['--require', './test/register.cjs', 'test/device/main.ts', ...args];
  const result = spawnSync(process.execPath, script, {
    cwd: CHECKOUT,
    env: { ...process.env, PATH: folder },
    encoding: 'utf8',
  });
  return { ...result, calls: () => fs.readFileSync(path.join(folder, 'calls'), 'utf8') };
}

describe('the runner of test:device', () => {
  it('stops where there is no Xcode, and does not pass', () => {
    const { status, stderr } = runDeviceTests([]);
    assert.equal(status, 2);
    assert.match(stderr, /needs a Mac with Xcode/);
  });

  it('passes on the expected orientations, with an iPhone of the newest iOS', () => {
    const { status, stdout, calls } = runDeviceTests(['move-to-scenes'], ['launch:landscape', 'turn:landscape']);
    assert.deepEqual([status, stdout], [0, 'ok   move-to-scenes\n1 passed, 0 failed, on iOS 26.1\n']);
    assert.match(calls(), /create Rootward iPhone \S+iOS-26-1\n[^]*swiftc .*SceneDelegate.swift/);
  });

  it('fails on an app that stops early, and still deletes its simulator', () => {
    const { status, stdout, calls } = runDeviceTests(['--ios', '18', 'move-to-scenes'], ['launch:landscape']);
    assert.equal(status, 1);
    assert.match(stdout, /^FAIL move-to-scenes\n[^]*on iOS 18.6\n$/);
    assert.match(calls(), /simctl delete PHONE\n$/);
  });

  it('stops at an app or an iOS that it does not have', () => {
    assert.match(runDeviceTests(['covers'], []).stderr, /no app named covers/);
    assert.match(runDeviceTests(['--ios', '1'], []).stderr, /No simulator for iOS 1 /);
  });
});
