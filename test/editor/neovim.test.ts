import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { PATIENCE_MS } from '../support/eventually';
import { CHECKOUT, copyExample, filesIn, scratchFolder } from './support/places';
import { requireProgram } from './support/programs';

const run = promisify(execFile);
const ROOTWARD = path.join(CHECKOUT, 'dist/cli.js');

describe('Neovim', () => {
  it('gets the finding and applies the fix over stdio, with the same result as the command line', async () => {
    const folder = copyExample('player', path.join(scratchFolder(), 'R&D #1 (100%)'));
    const home = scratchFolder();
    const places = { XDG_CACHE_HOME: home, XDG_DATA_HOME: home, XDG_STATE_HOME: home };
    const script = path.join(__dirname, 'neovim.lua');
    const env = { ...process.env, ...places, ROOTWARD, NODE: process.execPath, PATIENCE_MS, SCRIPT: script };
    const args = ['--headless', '--clean', '-n', 'Player/PlayerView.swift', '-c', 'lua dofile(vim.env.SCRIPT)'];
    const { stdout } = await run(requireProgram('neovim'), args, { cwd: folder, env, timeout: 3 * PATIENCE_MS });
    const { error, warning } = JSON.parse(stdout);
    assert.equal(error, undefined);
    assert.equal(warning.code, 'no-root-controller');
    assert.match(filesIn(folder)['Player/PlayerView.swift'].split('\n')[warning.line - 1], /supportedOrientations/);

    const reference = copyExample();
    await run(process.execPath, [ROOTWARD, 'fix', '--unsafe', reference]);
    assert.deepEqual(filesIn(folder), filesIn(reference));
  });
});
