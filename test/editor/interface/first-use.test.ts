import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { CHECKOUT, filesIn } from '../support/places';
import type { Workbench } from '../support/workbench';
import { editedExample, openWindow, PLAYER, PROJECT } from './window';

const ROUNDS = 10;

/** The example as Xcode's template would have it: no key, no modifier and no request. */
const freshApp = () =>
  editedExample({
    'Player/ScreenPreferences.swift': () => undefined,
    [PROJECT]: (text) => text.replace(/.*ScreenPreferences.*\n/g, ''),
    [PLAYER]: (text) => text.replace(/\s+\.(supportedOrientations|prefersHome).*/g, ''),
  });

async function askForLandscape(editor: Workbench) {
  const { keyboard } = editor.page;
  const suggestion = (text) =>
    editor.page.locator('.suggest-widget .monaco-list-row.focused:visible', { hasText: text });
  await editor.openFile('PlayerView.swift');
  await editor.clickOn('onDisappear');
  await keyboard.press('End');
  await keyboard.press('Enter');
  await keyboard.type('.supportedOri');
  await suggestion(/^\.supportedOrientations(?!Key)/).waitFor();
  await keyboard.press('Enter');
  await suggestion(/^\.landscape/).waitFor();
  await keyboard.press('Enter');
  await editor.choose((await editor.lightbulb()).first());
}

function assertIsRepaired(folder: string) {
  const rootward = (...args) =>
    spawnSync(process.execPath, [path.join(CHECKOUT, 'dist/cli.js'), ...args, folder], { encoding: 'utf8' });
  const files = filesIn(folder);
  assert.match(files[PLAYER], /\n\s+\.supportedOrientations\(\.landscape\)\n/);
  for (const file of Object.keys(files).filter((it) => it.endsWith('.swift'))) {
    assert.ok(files[PROJECT].includes(`${path.basename(file)} in Sources`), `${file} is in no target`);
  }
  const { status, stdout } = rootward('check');
  assert.equal(status, 0, stdout);
  const [{ uses }] = JSON.parse(rootward('explain', '--format', 'json').stdout).apps;
  assert.deepEqual(
    uses.map(({ verdict }) => verdict),
    ['reaches'],
  );
}

describe('A first request, from the snippet to the saved fix', () => {
  for (let round = 1; round <= ROUNDS; round++) {
    it(`works in a fresh app (${round} of ${ROUNDS})`, async () => {
      const folder = freshApp();
      const editor = await openWindow(folder);
      await askForLandscape(editor);
      await editor.notification(/Rootward saved.*PlayerView.swift/).waitFor();
      assertIsRepaired(folder);
    });
  }

  it('works in a folder below the project, once writing outside it is allowed', async () => {
    const folder = freshApp();
    const original = filesIn(folder);
    const editor = await openWindow(path.join(folder, 'Player'));
    await askForLandscape(editor);
    const question = editor.dialog(/outside what you have opened[^]*project.pbxproj/);
    await question.waitFor();
    assert.deepEqual(filesIn(folder), original);
    await editor.press('Apply', question);
    await editor.notification('Rootward saved').waitFor();
    assertIsRepaired(folder);
  });
});
