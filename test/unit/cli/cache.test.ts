import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { Script } from 'node:vm';
import { createMessageConnection } from 'vscode-languageserver/node';
import { scratchFolder, settled, snapshot } from '../workspace/scratch';
import { CLI, copyOfExample, EXAMPLE_WARNINGS, problemsIn } from './command';

const DIST = path.dirname(CLI);
const OTHER_VIEW = 'Player/Credits.swift';
const EXTRAS = {
  [OTHER_VIEW]: 'import SwiftUI\nstruct Credits: View { var body: some View { Text("") } }\n',
  '.rootward.yml': 'exclude: [Generated]\n',
};
/** Tells on standard error which files were opened, and whether YAML was parsed: that library asks for LOG_TOKENS. */
const SPY = `const fs = require('node:fs'), { openSync, readFileSync } = fs, seen = new Set();
  fs.openSync = (file, ...rest) => (seen.add(require('node:path').basename(file)), openSync(file, ...rest));
  fs.readFileSync = (file, ...rest) => (seen.add(require('node:path').basename(file)), readFileSync(file, ...rest));
  process.env = new Proxy(process.env, { get: (env, key) => (key === 'LOG_TOKENS' && seen.add('YAML'), env[key]) });
  process.on('exit', () => console.error([...seen].join('\\n')));`;

const warningsIn = (output: string) => output.match(/: warning: /g)?.length;

async function setUp() {
  const [root, cache] = [await settled(copyOfExample(EXTRAS)), scratchFolder()];
  const spy = path.join(scratchFolder({ 'spy.cjs': SPY }), 'spy.cjs');
  const options = { cwd: root, env: { ...process.env, ROOTWARD_CACHE_DIR: '', XDG_CACHE_HOME: cache } };
  const check = async (...flags: string[]) => {
    const args = ['--require', spy, CLI, 'check', '--exit-zero', '--format=xcode', ...flags];
    const { stdout, stderr } = await promisify(execFile)(process.execPath, args, options);
    return { output: stdout, used: stderr.split('\n') };
  };
  return { root, cache, check, options, spy };
}

describe('the command with a cache', () => {
  it('needs neither the grammar nor the YAML library until a changed file calls for it', async () => {
    const { root, check } = await setUp();
    const before = snapshot(root);
    const cold = await check();
    assert.deepEqual(snapshot(root), before);
    assert.equal(warningsIn(cold.output), EXAMPLE_WARNINGS.length);
    const costly = ({ used }) => ['tree-sitter-swift.wasm', 'YAML'].filter((each) => used.includes(each));
    assert.equal(costly(cold).length, 2);

    fs.appendFileSync(path.join(root, OTHER_VIEW), '\nlet year = 1\n');
    const warm = await check();
    assert.equal(warm.output, cold.output);
    assert.deepEqual(costly(warm), []);

    const player = path.join(root, 'Player/PlayerView.swift');
    fs.writeFileSync(player, fs.readFileSync(player, 'utf8').replace('.supportedOrientations', '.id(1)\n$&'));
    const edited = await check();
    assert.notEqual(edited.output, cold.output);
    assert.equal(edited.output, (await check('--no-cache')).output);
    assert.deepEqual(costly(edited), ['tree-sitter-swift.wasm']);
  });

  it('neither writes nor reads it with --no-cache', async () => {
    const { cache, check } = await setUp();
    await check('--no-cache');
    assert.deepEqual(fs.readdirSync(cache), []);
    await check();
    const usesCache = ({ used }) => used.some((name) => name.endsWith('.rootward-cache'));
    assert.deepEqual([usesCache(await check()), usesCache(await check('--no-cache'))], [true, false]);
  });

  it('is right in several runs at once, and leaves one file', async () => {
    const { cache, check } = await setUp();
    const runs = await Promise.all([check(), check(), check(), check()]);
    for (const { output } of [...runs, await check()]) assert.equal(warningsIn(output), EXAMPLE_WARNINGS.length);
    assert.equal(fs.readdirSync(path.join(cache, 'rootward/analysis')).length, 1);
  });

  it('shares it with the server', async () => {
    const { root, options, spy, check } = await setUp();
    const serve = async () => {
      const server = spawn(process.execPath, ['--require', spy, CLI, 'lsp', '--stdio'], options);
      const errors = server.stderr.toArray();
      const connection = createMessageConnection(server.stdout, server.stdin);
      connection.onRequest(() => null);
      const published = new Promise((resolve) => connection.onNotification('textDocument/publishDiagnostics', resolve));
      connection.listen();
      const workspaceFolders = [{ name: 'app', uri: pathToFileURL(root).href }];
      await connection.sendRequest('initialize', { processId: null, capabilities: {}, workspaceFolders });
      await connection.sendNotification('initialized', {});
      const diagnostics = await published;
      await connection.sendRequest('shutdown');
      await Promise.all([once(server, 'exit'), connection.sendNotification('exit')]);
      connection.dispose();
      return { diagnostics, parsedYaml: (await errors).join('').includes('YAML') };
    };
    const [cold, warm] = [await serve(), await serve()];
    assert.deepEqual([cold.parsedYaml, warm.parsedYaml], [true, false]);
    assert.deepEqual(warm.diagnostics, cold.diagnostics);
    assert.ok(!(await check()).used.includes('YAML'));
  });
});

describe("the build's bytecode", () => {
  const name = () => fs.readdirSync(DIST).find((each) => each.endsWith('.bytecode'));

  it('is accepted by the Node that built it', async () => {
    const program = `const { readFileSync } = require('node:fs');
      const [source, cachedData] = process.argv.slice(1).map((file) => readFileSync(file));
      new (require('node:vm').Script)(String(source), { cachedData }).cachedDataRejected`;
    const args = ['--print', program, path.join(DIST, 'rootward.js'), path.join(DIST, name())];
    assert.equal((await promisify(execFile)(process.execPath, args)).stdout.trim(), 'false');
  });

  it('may be absent, or of other code', async () => {
    const dist = scratchFolder();
    fs.cpSync(DIST, dist, { recursive: true });
    const args = [path.join(dist, 'cli.js'), 'check', '--exit-zero', '--format=json', copyOfExample()];
    const problems = async () => problemsIn((await promisify(execFile)(process.execPath, args)).stdout);
    fs.writeFileSync(path.join(dist, name()), new Script('1').createCachedData());
    assert.deepEqual(await problems(), EXAMPLE_WARNINGS);
    fs.rmSync(path.join(dist, name()));
    assert.deepEqual(await problems(), EXAMPLE_WARNINGS);
  });
});
