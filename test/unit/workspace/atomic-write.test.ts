import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { mock } from 'node:test';
import { recover, writeAtomically } from '../../../server/src/workspace/atomic-write';
import { digest } from '../../../server/src/workspace/journal';
import sabotage from './sabotage.cjs';
import { scratchFolder, snapshot, systemError, writeFiles } from './scratch';

const CHANGES = [
  { file: 'App/A.swift', before: 'old a', after: 'new a' },
  { file: 'App/Support/Screen/B.swift', before: undefined, after: 'new b' },
  { file: 'Info.plist', before: 'old é', after: 'new é' },
];

function project() {
  const root = scratchFolder({ 'App/A.swift': '\uFEFFold a', 'Info.plist': Buffer.from('old é', 'latin1') });
  fs.chmodSync(path.join(root, 'App/A.swift'), 0o750);
  return root;
}

function outcomes() {
  const root = project();
  const before = snapshot(root);
  writeAtomically(root, CHANGES);
  return { before, after: snapshot(root) };
}

function assertRefused(root, change, reason, watched = root) {
  const before = snapshot(watched);
  assert.throws(() => writeAtomically(root, [{ file: 'First.swift', before: undefined, after: '' }, change]), reason);
  assert.deepEqual(snapshot(watched), before);
}

describe('writing several files', () => {
  afterEach(() => mock.restoreAll());

  it('keeps modes and encodings, and leaves nothing else behind', () => {
    const { after } = outcomes();
    const mode = after['Info.plist'].slice(0, 3);
    assert.deepEqual(after, {
      App: 'folder',
      'App/A.swift': '750 \xef\xbb\xbfnew a',
      'App/Support': 'folder',
      'App/Support/Screen': 'folder',
      'App/Support/Screen/B.swift': `${mode} new b`,
      'Info.plist': `${mode} new \xe9`,
    });
  });

  it('keeps the file itself, and so its hard links and extended attributes, whichever step fails', () => {
    for (let step = 0, struck = true; struck; step++) {
      const root = scratchFolder({ 'A.swift': 'the old text' });
      const [file, twin] = ['A.swift', 'Twin.swift'].map((name) => path.join(root, name));
      fs.linkSync(file, twin);
      let hasLinks = true;
      const restore = sabotage(step, (call) => {
        hasLinks = call !== 'linkSync';
        throw systemError('ENOSPC');
      });
      let expected = 'new text';
      try {
        writeAtomically(root, [{ file: 'A.swift', before: 'the old text', after: expected }]);
      } catch {
        expected = 'the old text';
      }
      struck = restore();
      recover(root);
      assert.deepEqual(fs.readdirSync(root).sort(), ['A.swift', 'Twin.swift'], `step ${step}`);
      assert.equal(fs.readFileSync(file, 'utf8'), expected, `step ${step}`);
      assert.equal(fs.statSync(file).ino === fs.statSync(twin).ino, hasLinks, `step ${step}`);
    }
  });

  it('refuses to give two hard links of one file different content', () => {
    const root = scratchFolder({ 'A.swift': 'a' });
    fs.linkSync(path.join(root, 'A.swift'), path.join(root, 'B.swift'));
    const changes = (first, second) => [
      { file: 'A.swift', before: 'a', after: first },
      { file: 'B.swift', before: 'a', after: second },
    ];
    assert.throws(() => writeAtomically(root, changes('b', 'c')), /B.swift cannot be changed.*two names/);
    writeAtomically(root, changes('b', 'b'));
    assert.deepEqual(
      [fs.statSync(path.join(root, 'B.swift')).nlink, fs.readFileSync(path.join(root, 'B.swift'), 'utf8')],
      [2, 'b'],
    );
  });

  for (const hasLinks of [true, false]) {
    it(`leaves the tree as it was when any one step fails, on a disk ${hasLinks ? 'with' : 'without'} hard links`, () => {
      if (!hasLinks)
        mock.method(fs, 'linkSync', () => {
          throw systemError('EPERM');
        });
      const { before, after } = outcomes();
      let refusals = 0;
      for (let step = 0, struck = true; struck; step++) {
        const root = project();
        const restore = sabotage(step, () => {
          throw systemError('ENOSPC');
        });
        let failure;
        try {
          writeAtomically(root, CHANGES);
        } catch (error) {
          failure = error;
        }
        struck = restore();
        if (failure) {
          assert.match(failure.message, /cannot be changed, because the disk is full/);
          refusals++;
        } else recover(root);
        assert.deepEqual(snapshot(root), failure ? before : after, `step ${step}`);
      }
      assert.ok(refusals > (hasLinks ? 20 : 25), `only ${refusals} steps were tried`);
    });
  }

  it('never overwrites text that changed since', () => {
    assertRefused(project(), { file: 'App/A.swift', before: 'older', after: 'x' }, /changed since/);
    assertRefused(project(), { file: 'App/A.swift', before: undefined, after: 'x' }, /changed since/);
    assertRefused(project(), { file: 'Gone.swift', before: 'a', after: 'x' }, /changed since/);
  });

  it('backs out when a file changes in the middle of the write', () => {
    const root = project();
    writeFiles(root, { 'Info.plist': 'theirs' });
    const expected = snapshot(root);
    writeFiles(root, { 'Info.plist': 'old é' });
    const renameSync = fs.renameSync;
    mock.method(fs, 'renameSync', (from, to) => {
      writeFiles(root, { 'Info.plist': 'theirs' });
      renameSync(from, to);
    });
    assert.throws(() => writeAtomically(root, CHANGES), /Info.plist cannot be changed, because it has changed since/);
    assert.deepEqual(snapshot(root), expected);
  });

  it("refuses text that does not fit the file's encoding", () => {
    assertRefused(
      project(),
      { file: 'Info.plist', before: 'old é', after: '映画' },
      /does not fit its encoding, Latin-1/,
    );
  });

  it('refuses a file that is locked', () => {
    mock.method(fs, 'accessSync', () => {
      throw systemError('EACCES');
    });
    assertRefused(project(), CHANGES[0], /A.swift cannot be changed, because permission is denied/);
  });

  it('writes nothing outside the workspace, nor in a dependency', () => {
    const outer = scratchFolder({ 'app/Pods/P.swift': 'a', 'out/O.swift': 'a' });
    const root = path.join(outer, 'app');
    const links = { Out: '../out', 'O.swift': '../out/O.swift', 'Loose.swift': '../out/New.swift', Vendor: 'Pods' };
    for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, link));
    const refuse = (file, before, reason) => assertRefused(root, { file, before, after: 'b' }, reason, outer);
    refuse('../out/O.swift', 'a', /outside the workspace/);
    refuse(path.join(outer, 'out/O.swift'), 'a', /outside the workspace/);
    refuse('O.swift', 'a', /outside the workspace/);
    refuse('Out/Deep/New.swift', undefined, /outside the workspace/);
    refuse('Loose.swift', undefined, /leads nowhere/);
    refuse('Pods/P.swift', 'a', /dependency/);
    refuse('Vendor/P.swift', 'a', /dependency/);
    refuse('.git/config', undefined, /belongs to git/);
  });

  it('writes through a link that stays inside, and keeps the link', () => {
    const root = scratchFolder({ 'Shared/A.swift': 'a' });
    fs.symlinkSync('Shared/A.swift', path.join(root, 'A.swift'));
    writeAtomically(root, [{ file: 'A.swift', before: 'a', after: 'b' }]);
    assert.equal(snapshot(root)['A.swift'], 'link to Shared/A.swift');
    assert.equal(fs.readFileSync(path.join(root, 'Shared/A.swift'), 'utf8'), 'b');
  });
});

describe('recovering from a killed write', () => {
  let writer: string;
  before(() => {
    writer = path.join(scratchFolder(), 'writer.cjs');
    const contents = `
      const { writeAtomically } = require('../../../server/src/workspace/atomic-write');
      require('./sabotage.cjs')(Number(process.argv[3]), () => process.kill(process.pid, 'SIGKILL'));
      writeAtomically(process.argv[2], ${JSON.stringify(CHANGES)});`;
    buildSync({ stdin: { contents, resolveDir: __dirname }, bundle: true, platform: 'node', outfile: writer });
  });
  const isKilledAt = (root, step) => spawnSync(process.execPath, [writer, root, String(step)]).signal === 'SIGKILL';
  const journalIn = (root, journal) =>
    writeFiles(root, {
      '.rootward-journal': JSON.stringify({ processId: process.pid, token: 'a', folders: [], entries: [], ...journal }),
    });

  it('does not write through a spare file that is a symbolic link', () => {
    const root = scratchFolder({ 'A.swift': 'new', 'Other.swift': 'other' });
    fs.symlinkSync('Other.swift', path.join(root, '.rootward-a-0.old'));
    journalIn(root, { entries: [{ file: 'A.swift', before: 'x', after: digest(Buffer.from('new')) }] });
    fs.renameSync(path.join(root, '.rootward-journal'), path.join(root, '.rootward-journal-done'));
    recover(root);
    assert.equal(fs.readFileSync(path.join(root, 'Other.swift'), 'utf8'), 'other');
  });

  it('finds no file half written, and ends with all of the fix or none', () => {
    const { before, after } = outcomes();
    const ends = new Set();
    for (let step = 0, root = project(); isKilledAt(root, step); step++, root = project()) {
      const left = snapshot(root);
      for (const { file } of CHANGES)
        assert.ok([before[file], after[file]].includes(left[file]), `${file}, step ${step}`);
      const isFinal = '.rootward-journal-done' in left;
      ends.add(`${isFinal} ${CHANGES.filter(({ file }) => left[file] === after[file]).length}`);
      recover(root);
      assert.deepEqual(snapshot(root), isFinal ? after : before, `step ${step}`);
    }
    assert.deepEqual([...ends], ['false 0', 'false 1', 'false 2', 'false 3', 'true 3']);
  });

  it('leaves alone a file that was edited after the kill', () => {
    const root = project();
    journalIn(root, { entries: [{ file: 'App/A.swift', after: digest(Buffer.from('as the fix wrote it')) }] });
    assert.deepEqual(recover(root), { kind: 'undone', changedSince: ['App/A.swift'] });
    assert.deepEqual(snapshot(root), snapshot(project()));
  });

  it('keeps out of a write that is still under way', () => {
    const root = project();
    journalIn(root, { processId: process.ppid });
    assert.deepEqual(recover(root), { kind: 'busy' });
    assertRefused(root, CHANGES[0], /Another run/);
  });

  it('does not follow a journal out of the workspace', () => {
    const outer = scratchFolder({ 'app/A.swift': '', 'Other.swift': 'a' });
    journalIn(path.join(outer, 'app'), { entries: [{ file: '../Other.swift', after: digest(Buffer.from('a')) }] });
    assert.throws(() => recover(path.join(outer, 'app')), /outside the workspace/);
    assert.ok('Other.swift' in snapshot(outer));
  });
});
