import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { version } from '../../../package.json';
import { RULES } from '../../../server/src/rules/all';
import { digest } from '../../../server/src/workspace/journal';
import { scratchFolder, snapshot, writeFiles } from '../workspace/scratch';
import { CHECKOUT, CLI, copyOfExample, EXAMPLE_WARNINGS, problemsIn, rootward } from './command';

const problemsAt = (cwd: string, target = '.') => problemsIn(rootward(cwd, 'check', target, '--format=json').stdout);

describe('arguments', () => {
  const MISUSES = {
    '': /Missing command/,
    chek: /Unknown command "chek"\. Did you mean "check"\?/,
    '--format json check': /The command comes first/,
    'check --formt json': /Unknown option "--formt"\. Did you mean "--format"\?/,
    'check --unsafe': /Unknown option "--unsafe"/,
    'check --format': /--format needs a value: pretty, xcode/,
    'check --format xml': /Unknown value "xml"\. Expected one of: pretty/,
    'scaffold a b': /Unexpected argument "b"/,
    lint: /Did you mean "rootward check"\?/,
    'App/A.swift': /Did you mean "rootward check App\/A.swift"\?/,
    'check --fix': /Run "rootward fix"/,
    'check --reporter json': /Use --format/,
    'fix --unsafe-fixes': /Run "rootward fix --unsafe"/,
    'explain no-root-controller': /"rootward rules no-root-controller" prints its page/,
    'check Nowhere': /Nowhere cannot be read, because it does not exist/,
    'check README.md': /README.md is not a folder, an Xcode project, or a Swift or project file/,
    'fix --unsafe=no': /--unsafe takes no value/,
    'scaffold --target --diff': /--target needs a value/,
    'scaffold --orientations portrait,sideways': /Unknown value "sideways"/,
    'rules no-root-controler': /Did you mean "no-root-controller"\?/,
  };
  for (const [line, message] of Object.entries(MISUSES)) {
    it(`refuses "rootward ${line}" with status 2`, () => {
      const { status, stdout, stderr } = rootward(
        scratchFolder({ 'README.md': '' }),
        ...line.split(' ').filter(Boolean),
      );
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }

  it('prints the version, and help for all commands or one', () => {
    assert.equal(rootward(CHECKOUT, '--version').stdout, `${version}\n`);
    assert.match(
      rootward(CHECKOUT, '--help').stdout,
      /check.*\n {2}fix.*\n {2}scaffold.*\n {2}explain.*\n {2}rules.*\n {2}lsp/,
    );
    assert.match(
      rootward(CHECKOUT, 'scaffold', '-h').stdout,
      /Usage: rootward scaffold[^]*root-controller \| app-lifecycle/,
    );
  });

  it("lists the rules, and prints one's page", () => {
    const listed = rootward(CHECKOUT, 'rules').stdout.match(/^\S+/gm);
    assert.deepEqual(
      listed,
      RULES.map(({ id }) => id),
    );
    assert.match(rootward(CHECKOUT, 'rules', 'no-root-controller').stdout, /^# .*no-root-controller/m);
  });
});

describe('rootward check', () => {
  it('shows the findings without colour, and ends with status 1', () => {
    const { status, stdout, stderr } = rootward(copyOfExample(), 'check');
    assert.deepEqual([status, stderr], [1, '']);
    assert.match(stdout, /^Player\/PlayerView.swift:19:14: warning \[no-root-controller\]$/m);
    assert.doesNotMatch(stdout.replaceAll('\n', ''), /\p{Cc}/u);
  });

  it('says so when there is nothing to check', () => {
    const { status, stdout, stderr } = rootward(scratchFolder(), 'check');
    assert.deepEqual([status, stdout], [0, 'Nothing was checked: there are no Swift files.\n']);
    assert.match(stderr, /There are no Swift files/);
  });

  it('says so too where the configuration cannot be used', () => {
    const { status, stderr } = rootward(scratchFolder({ '.rootward.yml': 'rules: [' }), 'check');
    assert.equal(status, 2);
    assert.match(stderr, /There are no Swift files[^]*The configuration cannot be used/);
  });

  it('does not say so of sources that git ignores and the project compiles', () => {
    const { status, stdout, stderr } = rootward(copyOfExample({ '.gitignore': '*.swift\n' }), 'check');
    assert.deepEqual([status, stderr], [1, '']);
    assert.match(stdout, /Found 2 warnings/);
  });

  it('analyses the whole project for a file or a folder in it, and reports on that part', () => {
    const root = copyOfExample();
    const inFolder = EXAMPLE_WARNINGS.map((warning) => warning.replace('Player/', ''));
    assert.deepEqual(problemsAt(root, 'Player/PlayerView.swift'), inFolder);
    assert.deepEqual(problemsAt(root, 'Player'), inFolder);
    assert.equal(rootward(root, 'check', 'Player/LibraryView.swift').status, 0);
    assert.match(rootward(root, 'explain', 'Player').stdout, /^Player: 2 requests/);
  });

  it('keeps to the project that is named, of several', () => {
    const root = scratchFolder({ '.rootward.yml': '' });
    for (const app of ['one', 'two']) copyOfExample({}, path.join(root, app));
    assert.equal(problemsAt(root).length, 4);
    assert.deepEqual(problemsAt(root, 'two/Player.xcodeproj/'), EXAMPLE_WARNINGS);
  });

  it('gives the same findings for sources in other encodings', () => {
    const root = copyOfExample();
    const text = (file) => fs.readFileSync(path.join(root, file), 'utf8');
    writeFiles(root, {
      'Player/PlayerView.swift': Buffer.from(`\uFEFF${text('Player/PlayerView.swift')}`, 'utf16le'),
      'Player/PlayerApp.swift': Buffer.from(`// ©\n${text('Player/PlayerApp.swift')}`, 'latin1'),
    });
    assert.deepEqual(problemsAt(root), EXAMPLE_WARNINGS);
  });

  it('lists a file that is too large as skipped, under a cap on memory, and then claims nothing', () => {
    const root = copyOfExample();
    fs.truncateSync(path.join(root, 'Player/PlayerApp.swift'), 2 ** 32);
    const args = ['--max-old-space-size=64', CLI, 'check', root, '--format', 'json'];
    const json = execFileSync(process.execPath, args, { encoding: 'utf8' });
    assert.deepEqual(problemsIn(json), []);
    assert.match(JSON.stringify(JSON.parse(json).skipped), /Player\/PlayerApp.swift.*larger than the limit of 8 MB/);
  });

  it('follows .rootward.yml', () => {
    const configured = (text) => problemsAt(copyOfExample({ '.rootward.yml': text }));
    const errors = EXAMPLE_WARNINGS.map((warning) => warning.replace('warning', 'error'));
    assert.deepEqual(configured('rules:\n  no-root-controller: error'), errors);
    assert.deepEqual(configured('rules:\n  no-root-controller: off'), []);
    assert.deepEqual(configured('exclude: [PlayerView.swift]'), []);
  });

  it('stops at a mistake in .rootward.yml, and names its line', () => {
    const root = copyOfExample({ '.rootward.yml': 'rules:\n  no-root-controller: loud' });
    const { status, stdout, stderr } = rootward(root, 'check');
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /^\.rootward\.yml:2:23: error: Unknown level "loud"/m);
  });

  describe('with much to say', () => {
    const USES = 400;
    const crowded = () => {
      const root = copyOfExample();
      const views = Array.from(
        { length: USES },
        (_, index) =>
          `struct Part${index}: View { var body: some View { Text("").supportedOrientations(.landscape) } }`,
      );
      const parts = views.map((_, index) => `Part${index}()`).join('\n');
      const player = `struct PlayerView: View { var body: some View { VStack {\n${parts}\n} } }`;
      writeFiles(root, { 'Player/PlayerView.swift': ['import SwiftUI', player, ...views].join('\n') });
      return root;
    };

    it('gets all of it through a pipe', () => {
      const { stdout } = rootward(crowded(), 'check', '--format', 'json');
      assert.ok(stdout.length > 200_000);
      assert.equal(problemsIn(stdout).length, USES);
    });

    it('ends quietly when the reader goes away', async () => {
      const child = spawn(process.execPath, [CLI, 'check', crowded(), '--format', 'json']);
      child.stdout.destroy();
      const [[status], complaints] = await Promise.all([once(child, 'exit'), child.stderr.toArray()]);
      assert.deepEqual([status, complaints], [1, []]);
    });
  });

  it('first undoes a fix that was interrupted', () => {
    const entries = [{ file: 'Player/Half.swift', after: digest(Buffer.from('half')) }];
    const journal = JSON.stringify({ processId: process.pid, token: 'a', folders: [], entries });
    const root = copyOfExample({ 'Player/Half.swift': 'half', '.rootward-journal': journal });
    fs.utimesSync(path.join(root, '.rootward-journal'), 0, 0);
    assert.equal(rootward(root, 'fix', '--diff').status, 2);
    const { status, stderr } = rootward(root, 'check');
    assert.deepEqual([status, stderr], [1, 'rootward: An earlier fix was interrupted, and has been undone.\n']);
    assert.deepEqual(snapshot(root), snapshot(copyOfExample()));
  });
});
