import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder, snapshot, writeFiles } from '../workspace/scratch';
import { CLI, copyOfExample, EXAMPLE_WARNINGS, problemsIn, rootward } from './command';

const problemsAt = (cwd: string, ...args: string[]) =>
  problemsIn(rootward(cwd, 'check', '--format=json', ...args).stdout);
const warningsIn = (folder: string) =>
  EXAMPLE_WARNINGS.map((warning) => warning.replace('Player/', `${folder}/Player/`));

function twoApps(): string {
  const root = scratchFolder();
  for (const app of ['one', 'two']) copyOfExample({}, path.join(root, app));
  return root;
}

describe('several paths', () => {
  it('are reported together, relative to the current folder, and each finding once', () => {
    const root = copyOfExample();
    assert.deepEqual(problemsAt(root, 'Player/LibraryView.swift', 'Player/PlayerView.swift'), EXAMPLE_WARNINGS);
    assert.deepEqual(problemsAt(root, 'Player', 'Player/PlayerView.swift', '.'), EXAMPLE_WARNINGS);
    assert.equal(rootward(root, 'check', 'Player/LibraryView.swift', 'Player/Library.swift').status, 0);
    assert.match(rootward(root, 'explain', 'Player/Library.swift', 'Player/PlayerView.swift').stdout, /2 requests/);
  });

  it('may lie in separate projects, or in one inside another', () => {
    const root = twoApps();
    const both = [...warningsIn('one'), ...warningsIn('two')];
    assert.deepEqual(problemsAt(root, 'one', 'two/Player/PlayerView.swift'), both);
    assert.deepEqual(problemsAt(root, 'two', '.'), both);
    assert.match(
      rootward(root, 'check', 'one', 'two').stdout,
      /^two\/Player\/PlayerView.swift:19.*\n.*\n.*\n {2}19 │ +\.supp/m,
    );
  });

  it('may hold files of other kinds, which are named and left out', () => {
    const root = copyOfExample();
    const { status, stderr } = rootward(root, 'check', 'README.md', 'Player/PlayerView.swift');
    assert.equal(status, 1);
    assert.match(stderr, /README.md is not a folder/);
    assert.equal(rootward(root, 'check', 'Gone.swift', 'Player/PlayerView.swift').status, 2);
  });

  it('are fixed in one project, and refused in two', () => {
    const root = twoApps();
    const before = snapshot(root);
    const { status, stderr } = rootward(root, 'fix', '--unsafe', 'one', 'two');
    assert.deepEqual([status, snapshot(root)], [2, before]);
    assert.match(stderr, /separate projects/);
    assert.equal(
      rootward(root, 'fix', '--unsafe', 'one/Player/Library.swift', 'one/Player/PlayerView.swift').status,
      0,
    );
    assert.deepEqual(problemsAt(root), warningsIn('two'));
  });
});

describe('--exit-zero', () => {
  it('changes the status for findings and nothing else', () => {
    const root = copyOfExample();
    for (const command of ['check', 'fix']) {
      const [plain, lenient] = [rootward(root, command), rootward(root, command, '--exit-zero')];
      assert.deepEqual([plain.status, lenient.status, lenient.stdout], [1, 0, plain.stdout]);
    }
    assert.equal(rootward(root, 'check', 'Nowhere', '--exit-zero').status, 2);
  });
});

describe('--quiet', () => {
  it('prints findings without a summary, and nothing where all is well', () => {
    const root = copyOfExample();
    const { status, stdout } = rootward(root, 'check', '-q');
    assert.equal(status, 1);
    assert.match(stdout, /warning \[no-root-controller\]/);
    assert.doesNotMatch(stdout, /Found|rootward fix/);
    const fixed = rootward(root, 'fix', '--unsafe', '--quiet');
    assert.equal(fixed.status, 0);
    assert.doesNotMatch(fixed.stdout, /Applied|changed |No problems/);
    const clean = rootward(root, 'check', '--quiet', 'Player/Library.swift');
    assert.deepEqual([clean.status, clean.stdout, clean.stderr], [0, '', '']);
  });
});

describe('--config', () => {
  const AS_ERRORS = 'rules:\n  no-root-controller: error';

  it('is read in place of .rootward.yml, from inside the project or outside it', () => {
    const root = copyOfExample({
      '.rootward.yml': 'exclude: [Player]',
      'Player/.rootward.yml': '?',
      'ci/a.yml': AS_ERRORS,
    });
    const errors = EXAMPLE_WARNINGS.map((warning) => warning.replace('warning', 'error'));
    assert.deepEqual(problemsAt(root, '--config', 'ci/a.yml'), errors);
    assert.deepEqual(problemsAt(root, '--config', path.join(scratchFolder({ team: AS_ERRORS }), 'team')), errors);
  });

  it("has patterns relative to its folder for what lies in that, and to the project's for the rest", () => {
    const root = twoApps();
    writeFiles(root, { 'top.yml': 'exclude: [one/Player/*.swift]', 'one/ci/a.yml': 'exclude: [/Player]' });
    assert.deepEqual(problemsAt(root, 'one', '--config', 'top.yml'), []);
    assert.deepEqual(problemsAt(root, 'two', '--config', 'top.yml'), EXAMPLE_WARNINGS);
    assert.deepEqual(problemsAt(root, 'one', '--config', 'one/ci/a.yml'), []);
    assert.deepEqual(problemsAt(root, 'two', '--config', 'one/ci/a.yml'), []);
  });

  it('stops at a missing file, and at a mistake, which it cites', () => {
    const root = twoApps();
    writeFiles(root, { 'team.yml': '\nrules:\n  no-root-controller: loud' });
    const faults = { 'none.yml': /none.yml cannot be read/, 'team.yml': /^team.yml:3:23: error: Unknown level/m };
    for (const [file, message] of Object.entries(faults)) {
      const { status, stderr } = rootward(root, 'check', 'one', '--config', file);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });
});

describe('FORCE_COLOR', () => {
  it('colours a pipe, but not what programs read', () => {
    const options = { cwd: copyOfExample(), env: { ...process.env, FORCE_COLOR: '1' }, encoding: 'utf8' } as const;
    const isColoured = (...args: string[]) =>
      spawnSync(process.execPath, [CLI, ...args], options).stdout.includes('\x1b[');
    assert.equal(isColoured('check'), true);
    assert.equal(isColoured('check', '--format', 'xcode'), false);
    assert.equal(isColoured('fix', '--unsafe', '--diff'), false);
  });
});

describe("another linter's command", () => {
  const POINTERS = {
    'check --fix': /"rootward fix"/,
    lint: /"rootward check"/,
    'explain behind-presentation': /"rootward rules behind-presentation"/,
    'check --reporter json': /--format/,
    'Player/PlayerView.swift': /"rootward check Player\/PlayerView.swift"/,
  };
  for (const [typed, pointer] of Object.entries(POINTERS)) {
    it(`${typed} points to the right one, and changes nothing`, () => {
      const root = copyOfExample();
      const before = snapshot(root);
      const { status, stdout, stderr } = rootward(root, ...typed.split(' '));
      assert.deepEqual([status, stdout, snapshot(root)], [2, '', before]);
      assert.match(stderr, pointer);
    });
  }
});

describe('.rootward.yaml', () => {
  it('is read as .rootward.yml is', () => {
    assert.deepEqual(problemsAt(copyOfExample({ '.rootward.yaml': 'rules:\n  no-root-controller: off' })), []);
  });
});

describe('a .rootward.yml below the project', () => {
  it('applies to what is beneath it, and to nothing else', () => {
    const root = twoApps();
    writeFiles(root, { 'one/Player/.rootward.yml': 'rules:\n  no-root-controller: off' });
    assert.deepEqual(problemsAt(root), warningsIn('two'));
  });
});

describe('a path with nothing to check', () => {
  it('is no clean pass where it is a folder of the project without Swift', () => {
    const { status, stdout, stderr } = rootward(
      copyOfExample({ 'Settings/Base.xcconfig': 'A = 1' }),
      'check',
      'Settings',
    );
    assert.deepEqual([status, stdout], [0, 'Nothing was checked: there are no Swift files.\n']);
    assert.match(stderr, /no Swift files in .*Settings/);
  });

  it('is no clean pass where no app is for iOS', () => {
    const spec = 'name: Desk\ntargets:\n  Desk:\n    type: application\n    platform: macOS\n    sources: [Desk]\n';
    const { status, stdout } = rootward(
      scratchFolder({ 'project.yml': spec, 'Desk/Desk.swift': 'let a = 1' }),
      'check',
    );
    assert.equal(status, 0);
    assert.match(stdout, /\nNothing was checked: no Swift file is part of an iOS app.\n$/);
  });
});

describe('a project file of over a megabyte', () => {
  it('has its findings listed with no fix tried out, and is still fixed', () => {
    const root = copyOfExample();
    assert.match(rootward(root, 'check').stdout, /safe fix: /);
    const project = fs.readdirSync(root).find((name) => name.endsWith('.xcodeproj'));
    fs.appendFileSync(path.join(root, project, 'project.pbxproj'), `// ${'-'.repeat(1_000_000)}\n`);
    const { status, stdout } = rootward(root, 'check');
    assert.equal(status, 1);
    assert.doesNotMatch(stdout, /safe fix: /);
    assert.match(stdout, /^No fix was tried, as the project file is large/m);
    assert.match(rootward(root, 'fix', '--unsafe', '--diff').stdout, /^\+\+\+ /m);
  });
});
