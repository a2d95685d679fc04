import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { CachedRun } from '../../../server/src/cli/cached-run';
import { Engine } from '../../../server/src/engine/engine';
import { readProjectsAgain } from '../../../server/src/engine/project-cache';
import { recalledReport } from '../../../server/src/engine/recall';
import { RULES } from '../../../server/src/rules/all';
import { openSwift } from '../../../server/src/swift/parser';
import { CACHE_BOUNDS, cacheFileName, cacheFolder, trimCache } from '../../../server/src/workspace/cache/cache-folder';
import { DiskCache } from '../../../server/src/workspace/cache/disk-cache';
import { isSettled } from '../../../server/src/workspace/cache/stamp';
import { Workspace } from '../../../server/src/workspace/workspace';
import { unmarked, workspaceOf } from '../../support/apps';
import { VALID_SWIFT } from '../swift/valid-swift';
import { scratchFolder, settled, snapshot, writeFiles } from './scratch';

const view = (mask: string) =>
  `import SwiftUI\nstruct HomeView: View { var body: some View { Text("").${mask}(.landscape) } }\n`;
const [ASKING, QUIET] = [view('supportedOrientations'), view('somethingElseEntirely')];
const APP = workspaceOf({ app: 'swiftui-app-with-keys', files: { 'HomeView.swift': ASKING } });
const HOME = 'Demo/HomeView.swift';

function answersOf(workspace: Workspace) {
  const report = workspace.report();
  const findings = report.findings.map((finding) => ({ ...finding, fixes: structuredClone(finding.fixes()) }));
  const traces = report.traces().map((app) => ({ ...app, screens: app.screens() }));
  return { findings, skipped: report.skipped, traces, problems: workspace.configuration().problems };
}

function opened(root: string, folder: string, options = {}) {
  const fromNothing = (files, configuration, watcher) => new Engine({ watcher }).analyse(files, configuration);
  const workspace = new Workspace(root, { analyse: (files, settings) => recalledReport(files, settings, fromNothing) });
  workspace.useCache(DiskCache.open(root, { folder, defersReading: true, ...options }));
  return workspace;
}

function cached(root: string, folder: string, options = {}) {
  const workspace = opened(root, folder, options);
  const answers = answersOf(workspace);
  workspace.memo?.save(workspace.paths());
  return answers;
}

const uncached = (root: string) => answersOf(new Workspace(root, new Engine()));
const onlyFileIn = (folder: string) => path.join(folder, ...fs.readdirSync(folder));

async function warmApp() {
  const [root, folder] = [await settled(scratchFolder(APP)), scratchFolder()];
  const answers = cached(root, folder);
  assert.equal(answers.findings[0].rule, 'no-root-controller');
  return { root, folder, answers };
}

describe('the cache on disk', () => {
  it('changes no finding, fix or trace, through random edits, renames and deletions', async () => {
    const examples = RULES.flatMap((rule) => [...rule.triggering, ...rule.clean]).map((each) =>
      unmarked(workspaceOf(each)),
    );
    const edit = fc.record({
      kind: fc.constantFrom(
        ...['drop line', 'swap lines in place', 'borrow', 'restore', 'rename', 'exchange', 'delete'],
        ...['ignore', 'configure', 'suppress', 'none'],
      ),
      file: fc.nat(),
      at: fc.nat(),
      waits: fc.boolean(),
    });
    let [compared, unread] = [0, 0];
    const edits = fc.array(edit, { minLength: 3, maxLength: 5 });
    const property = fc.asyncProperty(fc.constantFrom(...examples), edits, async (start, edits) => {
      const [root, folder] = [await settled(scratchFolder(start)), scratchFolder()];
      cached(root, folder);
      for (const { waits, ...change } of edits) {
        apply(root, start, examples, change);
        if (waits) await settled(root);
        const workspace = opened(root, folder);
        unread += workspace.paths().filter((file) => workspace.read(file).isDeferred).length;
        const expected = uncached(root);
        assert.deepEqual(cached(root, folder, { defersReading: change.at % 4 > 0 }), expected);
        compared += expected.findings.length;
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
    assert.ok(compared > 40 && unread > 200, `${compared} findings were compared, and ${unread} files recalled`);
  });

  it('gives back parsed files and projects as they were', async () => {
    const text = VALID_SWIFT.filter((each) => !each.startsWith('#!')).join('\n');
    const kept = new Map();
    const memo = { recall: (key) => kept.get(key), keep: (key, value) => kept.set(key, value) };
    const [parsed, recalled] = [openSwift('A.swift', text, memo).body, openSwift('A.swift', text, memo).body];
    assert.deepEqual(graphOf(recalled), graphOf(parsed));

    const { root, folder } = await warmApp();
    const { apps } = readProjectsAgain(opened(root, folder), undefined).projects;
    assert.ok(isDeepStrictEqual(apps, readProjectsAgain(new Workspace(root, new Engine()), undefined).projects.apps));
  });

  it('sees an edit that keeps the size and the time stamp', async () => {
    const [root, folder] = [scratchFolder(APP), scratchFolder()];
    const file = path.join(root, HOME);
    fs.utimesSync(file, 1e9, 1e9);
    assert.equal(cached(await settled(root), folder).findings.length, 1);
    assert.equal(QUIET.length, ASKING.length);
    fs.writeFileSync(file, QUIET);
    fs.utimesSync(file, 1e9, 1e9);
    assert.deepEqual(cached(await settled(root), folder).findings, []);
  });

  it('trusts no stamp while the clock that made it may not have moved on', () => {
    const changedAt = (time: number) => ({ size: 1, ino: 1, mtimeMs: 0, ctimeMs: time });
    assert.deepEqual(
      [5010, 5100].map((now) => isSettled(changedAt(5000.5), now)),
      [false, true],
    );
    assert.deepEqual(
      [6900, 7100].map((now) => isSettled(changedAt(5000), now)),
      [false, true],
    );
  });

  it('starts again where a file is edited during the run', async () => {
    const root = await settled(scratchFolder(APP));
    const rulesIn = async (meanwhile = () => {}) => {
      const run = new CachedRun('reading as needed', () => Promise.resolve());
      const workspace = run.open(new Workspace(root, new Engine()));
      await workspace.warmUp(() => {});
      meanwhile();
      return run.perform(() => workspace.report().findings.map(({ rule }) => rule));
    };
    assert.deepEqual(await rulesIn(), ['no-root-controller']);
    assert.deepEqual(await rulesIn(() => writeFiles(root, { [HOME]: `\n${QUIET}` })), []);
  });

  it('is passed over when damaged anywhere, and mended', async () => {
    const { root, folder, answers } = await warmApp();
    const file = onlyFileIn(folder);
    const bytes = fs.readFileSync(file);
    const flipped = (at: number) => bytes.map((byte, index) => (index === at ? byte ^ 1 : byte));
    const damaged = [0, 21, bytes.length >> 1, bytes.length - 1].flatMap((at) => [flipped(at), bytes.subarray(0, at)]);
    for (const content of damaged) {
      fs.writeFileSync(file, content);
      assert.ok(opened(root, folder).memo.wasEmpty);
      assert.deepEqual(cached(root, folder), answers);
      assert.ok(!opened(root, folder).memo.wasEmpty);
    }
  });

  it('only costs time where it cannot be written', async () => {
    const { root, folder, answers } = await warmApp();
    const file = onlyFileIn(folder);
    assert.deepEqual(cached(root, path.join(file, 'below')), answers);
    fs.rmSync(file);
    fs.mkdirSync(file);
    assert.deepEqual(cached(root, folder), answers);
    assert.deepEqual(fs.readdirSync(folder), [path.basename(file)]);
  });

  it('is never put inside the project, even through a link', async () => {
    const [root, outside] = [await settled(scratchFolder(APP)), scratchFolder()];
    fs.symlinkSync(path.join(root, 'Demo'), path.join(outside, 'link'));
    const before = snapshot(root);
    for (const folder of [path.join(root, '.cache'), path.join(outside, 'link/cache')]) cached(root, folder);
    assert.deepEqual(snapshot(root), before);
  });

  it('can be read only by its owner, and keeps within its size', async () => {
    const { root, folder } = await warmApp();
    const { mode, size } = fs.statSync(onlyFileIn(folder));
    if (process.platform !== 'win32') assert.equal(mode & 0o077, 0);
    const small = scratchFolder();
    cached(root, small, { bounds: { ...CACHE_BOUNDS, bytes: size / 2 } });
    assert.deepEqual(fs.readdirSync(small), []);
  });

  it('drops what was used longest ago, and nothing that is not its own', () => {
    const names = ['a', 'b', 'c', 'd'].map((digit) => cacheFileName(digit.repeat(40)));
    const left = (bounds) => {
      const folder = scratchFolder(Object.fromEntries([...names, 'notes.txt'].map((name) => [name, '0123456789'])));
      fs.readdirSync(folder).forEach((name, days) => {
        const used = Date.now() / 1000 - days * 86_400;
        fs.utimesSync(path.join(folder, name), used, used);
      });
      trimCache(folder, { ...CACHE_BOUNDS, ...bounds });
      return fs.readdirSync(folder);
    };
    assert.deepEqual(left({ bytes: 35 }), [...names.slice(0, 3), 'notes.txt']);
    assert.deepEqual(left({ files: 1 }), [names[0], 'notes.txt']);
    assert.deepEqual(left({ days: 1.5 }), [...names.slice(0, 2), 'notes.txt']);
  });

  it("lies in the system's place for caches", () => {
    const own = (base: string) => path.join(base, 'rootward', 'analysis');
    assert.equal(cacheFolder({ HOME: '/me' }, 'darwin'), own('/me/Library/Caches'));
    assert.equal(cacheFolder({ HOME: '/me', XDG_CACHE_HOME: 'relative' }, 'linux'), own('/me/.cache'));
    assert.equal(cacheFolder({ HOME: '/me', XDG_CACHE_HOME: '/fast' }, 'darwin'), own('/fast'));
    assert.equal(cacheFolder({ LOCALAPPDATA: '/local' }, 'win32'), own('/local'));
    assert.equal(cacheFolder({ XDG_CACHE_HOME: '/fast', ROOTWARD_CACHE_DIR: '/mine' }), path.resolve('/mine'));
    assert.equal(cacheFolder({}), undefined);
  });
});

function apply(root: string, start, examples, { kind, file, at }) {
  const names = Object.keys(start);
  const [name, otherName] = [names[file % names.length], names[at % names.length]];
  const [one, other] = [path.join(root, name), path.join(root, otherName)];
  if (kind === 'restore' || kind === 'borrow') {
    return writeFiles(root, { [name]: (kind === 'borrow' && examples[at % examples.length][name]) || start[name] });
  }
  if (kind === 'ignore') return writeFiles(root, { '.gitignore': `${path.basename(name)}\n` });
  if (kind === 'configure') return writeFiles(root, { '.rootward.yml': `exclude: [${name}]\n` });
  if (kind === 'none' || !fs.existsSync(one)) return;
  if (kind === 'delete') return fs.rmSync(one);
  if (kind === 'rename') return fs.renameSync(one, one.replace(/(\.\w+)$/, 'Renamed$1'));
  if (kind === 'exchange') {
    if (!fs.existsSync(other) || one === other) return;
    fs.renameSync(one, `${one}~`);
    fs.renameSync(other, one);
    return fs.renameSync(`${one}~`, other);
  }
  const { atime, mtime } = fs.statSync(one);
  const lines = fs.readFileSync(one, 'utf8').split('\n');
  const line = at % lines.length;
  if (kind === 'drop line') lines.splice(line, 1);
  else if (kind === 'suppress') lines.unshift('// rootward:disable all');
  else lines.splice(line, 2, ...lines.slice(line, line + 2).reverse());
  fs.writeFileSync(one, lines.join('\n'));
  fs.utimesSync(one, atime, mtime);
}

/** Plain data in which a node that is met again stands as its number, so that sharing is compared too. */
function graphOf(value, numbers = new Map()) {
  if (typeof value !== 'object') return value;
  if (value.kind === 'file') return 'file';
  if (numbers.has(value)) return numbers.get(value);
  if ('kind' in value) numbers.set(value, numbers.size);
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return entries.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, each]) => [key, graphOf(each, numbers)]);
}
