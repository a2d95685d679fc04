import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { version } from '../../package.json';
import { CHECKOUT, copyOfExample } from '../unit/cli/command';
import { scratchFolder, writeFiles } from '../unit/workspace/scratch';
import { pathWithReleaseTools } from './conda-forge';
import { executable, INSTALL_TIME_MS, run, snapshotRepository } from './support';

const REPOSITORY = 'https://example.invalid/owner/rootward';
const ARCHIVES = ['macos-arm64', 'macos-x64', 'linux-arm64', 'linux-x64'].map((kind) => `rootward-${kind}.tar.gz`);

function tool(cwd: string, command: string[], variables = {}) {
  const env = { ...process.env, PATH: pathWithReleaseTools(), ...variables };
  const { status, stdout, stderr } = spawnSync(command[0], command.slice(1), { cwd, env, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

describe('a release', function () {
  this.timeout(INSTALL_TIME_MS);
  let release: string;
  let ownArchive: string;

  // This system's archive is real. The others only need a checksum.
  before(() => {
    release = scratchFolder(Object.fromEntries([...ARCHIVES, 'rootward.vsix'].map((name) => [name, name])));
    fs.symlinkSync(executable(), path.join(release, 'rootward'));
    ownArchive = run(CHECKOUT, process.execPath, 'scripts/archive.mjs', release).trim();
    run(CHECKOUT, process.execPath, 'scripts/release-index.mjs', REPOSITORY, release);
  });

  it('has workflows that actionlint accepts, and scripts that ShellCheck does', () => {
    const workflows = fs
      .readdirSync(path.join(CHECKOUT, '.github/workflows'))
      .map((name) => `.github/workflows/${name}`);
    assert.deepEqual(tool(CHECKOUT, ['actionlint', ...workflows]), { status: 0, output: '' });
    assert.deepEqual(tool(CHECKOUT, ['sh', '-c', 'shellcheck scripts/*.sh']), { status: 0, output: '' });
  });

  it('has the licences in its archive', () => {
    assert.deepEqual(run(release, 'tar', '-tzf', ownArchive).trim().split('\n'), [
      'rootward',
      'LICENSE',
      'NODE-LICENSE.txt',
      'THIRD-PARTY-NOTICES.txt',
    ]);
  });

  describe('its Homebrew formula', () => {
    const formula = () => fs.readFileSync(path.join(release, 'rootward.rb'), 'utf8');

    it("is Ruby, and gives each system's archive with its checksum", () => {
      assert.equal(tool(release, ['ruby', '-wc', 'rootward.rb']).output, 'Syntax OK\n');
      assert.deepEqual(
        [...formula().matchAll(/url "(.*)"\n +sha256 "(.*)"/g)].map(([, url, sum]) => [url, sum]),
        ARCHIVES.map((name) => [
          `${REPOSITORY}/releases/download/v${version}/${name}`,
          createHash('sha256')
            .update(fs.readFileSync(path.join(release, name)))
            .digest('hex'),
        ]),
      );
    });

    it('has a test that the executable passes', () => {
      const [, source, expected] = /\.write '(.*)'\n +assert_match "(.*?)"/.exec(formula());
      const output = run(scratchFolder({ 'Turn.swift': source }), executable(), 'check', '--exit-zero');
      assert.ok(output.includes(expected), output);
    });

    it('is not made while an archive is missing', () => {
      const partial = scratchFolder({ [ARCHIVES[0]]: '' });
      const { status, output } = tool(CHECKOUT, [process.execPath, 'scripts/release-index.mjs', REPOSITORY, partial]);
      assert.deepEqual([status, fs.readdirSync(partial)], [1, [ARCHIVES[0]]]);
      assert.match(output, /lacks rootward-macos-x64/);
    });
  });

  describe('its GitHub Action', () => {
    /** Runs the step of action.yml as a runner does. */
    function runAction(workspace: string, given: Record<string, string> = {}) {
      const { inputs, runs } = parse(fs.readFileSync(path.join(CHECKOUT, 'action.yml'), 'utf8'));
      const values = { 'download-url': pathToFileURL(release).href, ...given };
      const variables = Object.entries<string>(runs.steps[0].env).map(([variable, expression]) => {
        const input = /inputs\.([\w-]+)/.exec(expression)?.[1];
        return [variable, input ? (values[input] ?? inputs[input].default) : ''];
      });
      const temporary = scratchFolder();
      return tool(workspace, ['bash', '-e', '-c', runs.steps[0].run], {
        ...Object.fromEntries(variables),
        GITHUB_ACTION_PATH: CHECKOUT,
        GITHUB_WORKSPACE: workspace,
        GITHUB_PATH: path.join(temporary, 'path'),
        RUNNER_TEMP: temporary,
      });
    }

    it('annotates an app that has no package.json, and fails on its warnings', () => {
      const { status, output } = runAction(copyOfExample());
      assert.equal(status, 1, output);
      assert.match(output, /^::warning file=Player\/PlayerView.swift,line=19/);
    });

    it('takes paths with spaces, a configuration, and leave to pass', () => {
      const workspace = scratchFolder({ 'team.yml': 'rules:\n  no-root-controller: error' });
      for (const app of ['My App', 'Other', 'Left']) copyOfExample({}, path.join(workspace, app));
      const inputs = { paths: 'My App\nOther\n', config: 'team.yml', 'fail-on-problems': 'false' };
      const { status, output } = runAction(workspace, inputs);
      assert.equal(status, 0, output);
      assert.deepEqual(
        [...new Set(output.match(/^::error file=[^/]+/gm))],
        ['::error file=My App', '::error file=Other'],
      );
    });

    it('runs nothing from an archive that is damaged or absent', () => {
      const mirror = scratchFolder({ SHA256SUMS: fs.readFileSync(path.join(release, 'SHA256SUMS')) });
      const attempt = () => runAction(copyOfExample(), { 'download-url': pathToFileURL(mirror).href });
      assert.match(attempt().output, /cannot be downloaded/);
      writeFiles(mirror, { [path.basename(ownArchive)]: 'cut short' });
      const { status, output } = attempt();
      assert.equal(status, 2);
      assert.match(output, /does not have the checksum/);
    });
  });

  describe('its pre-commit hooks', () => {
    for (const id of ['rootward', 'rootward-installed']) {
      it(`${id} stops a commit until the app is repaired`, () => {
        const { repository, commit } = snapshotRepository();
        const configuration = { repos: [{ repo: repository, rev: commit, hooks: [{ id }] }] };
        const app = copyOfExample({ '.pre-commit-config.yaml': JSON.stringify(configuration) });
        const installed = id === 'rootward-installed' ? `${path.dirname(executable())}${path.delimiter}` : '';
        const variables = {
          PRE_COMMIT_HOME: scratchFolder(),
          ROOTWARD_DOWNLOAD_URL: pathToFileURL(release).href,
          PATH: installed + pathWithReleaseTools(),
        };
        const hook = () => {
          run(app, 'git', 'add', '--all');
          return tool(app, ['pre-commit', 'run'], variables);
        };
        run(app, 'git', 'init');
        const broken = hook();
        assert.equal(broken.status, 1, broken.output);
        assert.match(broken.output, /PlayerView.swift:19:14: warning/);
        run(app, executable(), 'fix', '--unsafe');
        // The second run needs no download.
        variables.ROOTWARD_DOWNLOAD_URL = pathToFileURL(scratchFolder()).href;
        assert.match(hook().output, /Passed/);
      });
    }
  });
});
