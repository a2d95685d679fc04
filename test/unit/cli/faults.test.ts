import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { KEYS } from '../../support/apps';
import { demo, GENERATION, manifest, plist, PROJECT } from '../project/fixtures';
import { scratchFolder, snapshot } from '../workspace/scratch';
import { CLI, findingsIn, rootward, succeeding, withProcessorLimit } from './command';
import { APP_SOURCE, SWIFTUI_KINDS, UIKIT_KINDS } from './kinds';

const APP = SWIFTUI_KINDS['a pbxproj with groups'];
const CONFLICT = '<<<<<<< HEAD\n=======\n>>>>>>> theirs\n';
const WRITING_COMMANDS = ['fix --unsafe', 'scaffold --strategy root-controller', 'scaffold --strategy app-lifecycle'];

const problemsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'warning' || severity === 'error');
const atLine = (line: number, added: string, text: string) =>
  text.replace(new RegExp(`^(?:.*\n){${line - 1}}`), `$&${added}`);

function checkUnderCaps(files) {
  const command = withProcessorLimit(40, process.execPath, '--max-old-space-size=256', CLI, 'check', '--format=json');
  const { status, stdout, stderr } = spawnSync(...command, { cwd: scratchFolder(files), encoding: 'utf8' });
  assert.ok(status === 0 || status === 1, stderr);
  return JSON.parse(stdout);
}

describe('a broken project file', () => {
  const wired = UIKIT_KINDS['an app with a scene delegate'];
  const xcodegen = SWIFTUI_KINDS['an XcodeGen spec with includes and templates'];
  const tuist = SWIFTUI_KINDS['a Tuist manifest'];
  const cases = [
    [APP, PROJECT, atLine(9, CONFLICT, APP[PROJECT]), /project\.pbxproj:9\b.*merge-conflict markers/],
    [APP, PROJECT, atLine(4, '\tloose words;\n', APP[PROJECT]), /project\.pbxproj:4\b.*expected "="/],
    [xcodegen, 'project.yml', atLine(2, CONFLICT, xcodegen['project.yml']), /project\.yml:2\b.*merge-conflict markers/],
    [tuist, 'Project.swift', atLine(4, CONFLICT, tuist['Project.swift']), /Project\.swift:4\b.*merge-conflict markers/],
    [wired, 'Demo/Info.plist', atLine(5, CONFLICT, plist(manifest('Gone'))), /Info\.plist:5\b.*merge-conflict markers/],
    [wired, 'Demo/Info.plist', plist(`${manifest('Gone')}<key>A</key>\n`), /Info\.plist:21\b.*"A" has no value/],
  ];
  for (const [files, file, text, message] of cases) {
    it(`is named as in ${message.source}, proves nothing, and is never touched`, () => {
      const root = scratchFolder({ ...files, [file]: text });
      assert.match(rootward(root, 'check').stdout, message);
      const rules = problemsOf({ findings: findingsIn(root) }).map(({ rule }) => rule);
      assert.deepEqual(
        rules.filter((rule) => /manifest|connected|allowed/.test(rule)),
        [],
      );
      for (const line of WRITING_COMMANDS) {
        const before = snapshot(root);
        const { stderr } = rootward(root, ...line.split(' '));
        assert.doesNotMatch(stderr, /Internal error/);
        assert.equal(snapshot(root)[file], before[file]);
        // A new source would be missing from the project.
        if (!file.endsWith('.plist')) assert.deepEqual(snapshot(root), before);
      }
    });
  }
});

describe('a modifier from a dependency', () => {
  const library = `${KEYS.replace(/^(struct|extension)/gm, 'public $1')}
    struct Sample: View { var body: some View { Text("").sheet(isPresented: .constant(true)) { Text("").supportedOrientations(.all) } } }`;
  const source = APP_SOURCE.replace(/struct OrientationKey[^]*(?=struct HomeView)/, '')
    .replace('supportedOrientations', 'turned')
    .replace('\n', '\nimport Screens\n');
  const places = {
    'Pods/Screens/Sources/Keys.swift': { 'Podfile.lock': '' },
    '.build/checkouts/screens/Sources/Screens/Keys.swift': {
      '.build/checkouts/screens/Package.swift': '// swift-tools-version: 6.0\n',
    },
    'Carthage/Checkouts/Screens/Keys.swift': {},
  };
  for (const [file, more] of Object.entries(places)) {
    it(`is understood from ${file}, which gets no finding and no edit`, () => {
      const root = scratchFolder({
        ...demo({ 'App.swift': source }, { settings: { [GENERATION]: 'YES' } }),
        ...more,
        '.gitignore': 'Pods/\n.build/\nCarthage/\n',
        [file]: library.replaceAll('supportedOrientations', 'turned'),
      });
      const before = snapshot(root)[file];
      assert.deepEqual(
        findingsIn(root).map(({ rule, file }) => `${rule} ${file}`),
        ['no-root-controller Demo/App.swift'],
      );
      succeeding(root, 'fix', '--unsafe');
      assert.deepEqual([snapshot(root)[file], findingsIn(root)], [before, []]);
    });
  }
});

describe('a troubled folder', () => {
  it('gives the same findings with links that loop, lead nowhere, or stand for a pipe', () => {
    const root = scratchFolder(APP);
    const expected = findingsIn(root);
    fs.symlinkSync('..', path.join(root, 'Demo/up'));
    fs.symlinkSync('Loop.swift', path.join(root, 'Loop.swift'));
    fs.symlinkSync('nowhere', path.join(root, 'Gone.swift'));
    assert.equal(spawnSync('mkfifo', [path.join(root, 'Pipe.yml')]).status, 0);
    assert.deepEqual(findingsIn(root), expected);
  });

  it('gets nothing written where its project points outside', () => {
    const outer = scratchFolder({ 'Info.plist': plist() });
    const files = demo({ 'App.swift': APP_SOURCE }, { settings: { INFOPLIST_FILE: '../Info.plist' } });
    const root = path.join(outer, 'app');
    fs.renameSync(scratchFolder(files), root);
    succeeding(root, 'scaffold', '--strategy', 'root-controller');
    assert.deepEqual(
      [fs.readdirSync(outer), fs.readFileSync(path.join(outer, 'Info.plist'), 'utf8')],
      [['Info.plist', 'app'], plist()],
    );
  });
});

describe('a repair that is cut short with some files replaced', () => {
  function cutShort(root: string, strike: string) {
    const preload = `const fs = require('node:fs'), { renameSync } = fs;
      let count = 0;
      fs.renameSync = (...paths) => (++count === 3 ? ${strike} : renameSync(...paths));`;
    const script = path.join(scratchFolder({ 'preload.cjs': preload }), 'preload.cjs');
    return spawnSync(process.execPath, ['--require', script, CLI, 'scaffold', '--no-cache'], {
      cwd: root,
      encoding: 'utf8',
    });
  }

  it('by a failure ends with status 2, and the tree as it was', () => {
    const root = scratchFolder(APP);
    const { status, stderr } = cutShort(root, 'renameSync("", "")');
    assert.deepEqual([status, snapshot(root)], [2, snapshot(scratchFolder(APP))]);
    assert.match(stderr, /cannot be changed, because/);
  });

  it('by a kill is undone by the next run', () => {
    const [root, untouched] = [scratchFolder(APP), snapshot(scratchFolder(APP))];
    assert.equal(cutShort(root, 'process.kill(process.pid, "SIGKILL")').signal, 'SIGKILL');
    assert.notDeepEqual(snapshot(root), untouched);
    assert.match(rootward(root, 'check').stderr, /has been undone/);
    assert.deepEqual(snapshot(root), untouched);
  });
});

describe('past a limit, under caps on memory and processor time', () => {
  const nested = (open: string, close: string, depth = 50_000) => open.repeat(depth) + close.repeat(depth);
  const levels = (count: number, line: (level: number) => string) =>
    Array.from({ length: count }, (_, level) => line(level)).join('\n');
  const withInfo = (info) => demo({ 'App.swift': APP_SOURCE, 'Info.plist': info });
  const spec = (more) => ({
    'Demo/App.swift': APP_SOURCE,
    'project.yml': `name: Demo\ntargets:\n  Demo: { type: application, platform: iOS, sources: [Demo] }\n${more}\n`,
  });
  const entities = levels(30, (level) => `<!ENTITY e${level + 1} "&e${level};&e${level};">`);

  const cases = {
    'Swift that is nested too deeply': [
      demo({
        'App.swift': APP_SOURCE,
        'Deep.swift': `let view = Text("").onPreferenceChange(OrientationKey.self) ${nested('{ f ', '}', 5000)}`,
      }),
      /^Demo\/Deep.swift: .*nested more than/,
    ],
    'a nested XML plist': [
      withInfo(plist(`<key>A</key>${nested('<array>', '</array>')}`)),
      /^Demo\/Info.plist: .*nested more than/,
    ],
    'a nested pbxproj': [{ ...APP, [PROJECT]: `{ a = ${nested('(', ')')}; }` }, /project.pbxproj: .*nested more than/],
    'a nested JSON project': [
      { ...APP, [PROJECT]: `{ "a": ${nested('[', ']')} }` },
      /project.pbxproj: .*nested more than/,
    ],
    'nested YAML': [spec(`a: ${nested('[', ']')}`), /^project.yml: .*nested more than/],
    'XML entities that multiply': [
      withInfo(`<!DOCTYPE plist [<!ENTITY e0 "x">${entities}]><plist><string>&e30;</string></plist>`),
      /^Demo\/Info.plist: .*entity/,
    ],
    'YAML aliases that multiply': [
      spec(`a0: &a0 x\n${levels(40, (level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]`)}`),
      /^project.yml: .*aliases expand/,
    ],
    'xcconfig includes that multiply': [
      {
        ...demo({ 'App.swift': APP_SOURCE }, { xcconfig: '0.xcconfig' }),
        ...Object.fromEntries(
          Array.from({ length: 40 }, (_, level) => [
            `${level}.xcconfig`,
            `#include "${level + 1}.xcconfig"\n`.repeat(2),
          ]),
        ),
      },
      /xcconfig: .*limit of 200 includes/,
    ],
    'a huge XML plist': [withInfo(plist('<key>a</key><true/>\n'.repeat(200_000))), /^Demo\/Info.plist: .*larger than/],
    'a huge spec': [spec(`list:\n${'- a\n'.repeat(200_000)}`), /^project.yml: .*larger than/],
  };
  for (const [name, [files, reason]] of Object.entries(cases)) {
    it(`${name} is skipped`, function () {
      this.timeout(300_000);
      const report = checkUnderCaps(files);
      assert.match(report.skipped.map(({ file, reason }) => `${file}: ${reason}`)[0], reason);
      if (name.startsWith('Swift')) assert.deepEqual(problemsOf(report), []);
    });
  }
});

describe('A run that never gets to its end', () => {
  it('fails, rather than pass for a clean check', () => {
    const stall = `WebAssembly.instantiate = () => new Promise(() => {});
      const later = setTimeout;
      setTimeout = (action) => later(action, 0);`;
    const root = scratchFolder({ 'stall.cjs': stall });
    const { status, stderr } = spawnSync(process.execPath, ['--require', './stall.cjs', CLI, 'check'], {
      cwd: root,
      timeout: 60_000,
    });
    assert.equal(status, 2);
    assert.match(stderr.toString(), /stopped before its end/);
  });
});
