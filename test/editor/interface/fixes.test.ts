import assert from 'node:assert/strict';
import { appendFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from '../../support/eventually';
import { filesIn } from '../support/places';
import type { Workbench } from '../support/workbench';
import { openExample, photograph, PLAYER, PROJECT, USE } from './window';

const SCAFFOLD = 'Rootward: Scaffold Orientation and Home Indicator Support';
const UNDO = 'Rootward: Undo Last Fix';
const APP = 'Player/PlayerApp.swift';

const diffOf = (editor: Workbench, text: string) =>
  editor.page.locator('.multiDiffEntry:visible', { hasText: text }).first();

async function isRepaired(editor: Workbench) {
  await editor.notification('Rootward saved').waitFor();
  await editor.lens(/^reaches (?!no )/).waitFor();
  await editor.warnings.first().waitFor({ state: 'detached' });
}

async function repair(editor: Workbench) {
  await editor.choose((await editor.lightbulb(USE)).first());
  await isRepaired(editor);
}

describe('A fix', () => {
  it('follows the editor’s Undo and Redo in every file', async () => {
    const { editor, folder, original, holds } = await openExample();
    await repair(editor);
    const repaired = filesIn(folder);
    assert.notDeepEqual(repaired, original);
    await editor.hover(USE, /iPhone: \.landscape/);
    await editor.runCommand('Undo');
    await holds(original);
    await editor.notification('took back').waitFor();
    await editor.runCommand('Redo');
    await holds(repaired);
  });

  it('names its files, and offers its diff', async () => {
    const { editor } = await openExample();
    await repair(editor);
    await editor.press('Show Changes', editor.notification(/PlayerApp.swift.*project.pbxproj/));
    await diffOf(editor, 'struct PlayerApp: App').waitFor();
  });

  async function previewByKey() {
    const example = await openExample();
    const { page } = example.editor;
    await example.editor.lightbulb(USE);
    await page.keyboard.press('ControlOrMeta+Enter');
    const panel = page.locator('.bulk-edit-panel');
    // The files unfold one by one, which moves every row but the first file's own.
    await panel.locator('.monaco-list-row', { hasText: 'isa = PBXBuildFile' }).first().click();
    await diffOf(example.editor, 'Begin PBXBuildFile').waitFor();
    return { ...example, panel };
  }

  it('is previewed by the preview key, and applied only then', async () => {
    const { editor, folder, original, panel } = await previewByKey();
    await photograph(editor, 'refactor-preview');
    assert.deepEqual(filesIn(folder), original);
    await editor.press('Apply', panel);
    await editor.notification('Rootward saved').waitFor();
    assert.notDeepEqual(filesIn(folder), original);
  });

  it('is not applied in part from that preview', async () => {
    const { editor, folder, original, panel } = await previewByKey();
    await panel.locator('.monaco-list-row', { hasText: 'project.pbxproj' }).locator('input').first().click();
    await editor.press('Apply', panel);
    await editor.notification('whole or not at all').waitFor();
    assert.deepEqual(filesIn(folder), original);
  });

  it('has a preview of its own in the lightbulb, which the keyboard accepts', async () => {
    const { editor, folder, original } = await openExample();
    await editor.choose((await editor.lightbulb(USE)).filter({ hasText: 'Preview' }).first());
    await diffOf(editor, 'struct PlayerApp: App').waitFor();
    await editor.notification('Apply “').waitFor();
    await photograph(editor, 'preview');
    assert.deepEqual(filesIn(folder), original);
    await editor.page.keyboard.press('ControlOrMeta+Enter');
    await editor.notification('Rootward saved').waitFor();
    assert.notDeepEqual(filesIn(folder), original);
  });

  it('is applied with all others by Fix All, and undone from its message', async () => {
    const { editor, original, holds } = await openExample();
    await editor.runCommand('Rootward: Fix All');
    await editor.press('Apply', editor.notification('Apply “Fix All”'));
    await isRepaired(editor);
    await editor.press('Undo', editor.notification('Rootward saved'));
    await holds(original);
  });

  it('is undone after a save action and Xcode have touched its files', async () => {
    const { editor, folder, original, holds } = await openExample(
      { [APP]: (text) => text.replace('import SwiftUI', 'import SwiftUI  ') },
      { 'files.trimTrailingWhitespace': true },
    );
    await repair(editor);
    assert.match(filesIn(folder)[APP], /^import SwiftUI\n/);
    const upgraded = (text) => text.replace(/objectVersion = \d+/, 'objectVersion = 63');
    writeFileSync(path.join(folder, PROJECT), upgraded(filesIn(folder)[PROJECT]), 'latin1');
    await editor.runCommand(UNDO);
    await editor.notification('took back').waitFor();
    assert.notEqual(upgraded(original[PROJECT]), original[PROJECT]);
    // The undo saves too, so the save action trims again.
    await holds({ ...original, [APP]: original[APP].replace(/ +$/m, ''), [PROJECT]: upgraded(original[PROJECT]) });
  });

  it('is not undone in part, and the file in the way is named', async () => {
    const { editor, folder, original } = await openExample();
    await repair(editor);
    const added = Object.keys(filesIn(folder)).find((file) => !(file in original));
    appendFileSync(path.join(folder, added), 'let mine = 1\n');
    const edited = filesIn(folder);
    await editor.runCommand(UNDO);
    await editor.dialog(`${added} has been edited`).waitFor();
    assert.deepEqual(filesIn(folder), edited);
  });

  it('still runs when the findings change under the open menu', async () => {
    const { editor, folder } = await openExample();
    const actions = await editor.lightbulb(USE);
    writeFileSync(path.join(folder, '.rootward.yml'), 'rules:\n  no-root-controller: error\n');
    await editor.page.locator('.editor-instance .squiggly-error').first().waitFor();
    await editor.choose(actions.first());
    await isRepaired(editor);
  });

  it('silences one line', async () => {
    const { editor } = await openExample();
    await editor.choose((await editor.lightbulb(USE)).filter({ hasText: 'on this line' }));
    await editor.line('// rootward:disable:next no-root-controller').waitFor();
    await eventually(async () => assert.equal(await editor.warnings.count(), 1));
  });

  it('is made by the first save if it is safe, and not otherwise', async () => {
    const comment = '// rootward:disable:next behind-presentation\n';
    const { editor, original, holds } = await openExample(
      { [PLAYER]: (text) => comment + text },
      { 'editor.codeActionsOnSave': { 'source.fixAll.rootward': 'explicit' } },
    );
    await editor.page.keyboard.press('ControlOrMeta+s');
    await holds({ ...original, [PLAYER]: original[PLAYER].slice(comment.length) });
  });

  it('comes from the scaffold’s prompts, and changes nothing when discarded', async () => {
    const { editor, folder, original, holds } = await openExample();
    for (const decision of ['Discard', 'Apply']) {
      await editor.runCommand(SCAFFOLD);
      await (await editor.prompt('strategy')).filter({ hasText: /^Root controller/ }).click();
      await editor.answer('properties');
      const orientations = await editor.prompt('default orientations');
      await orientations.filter({ hasText: 'Landscape left' }).locator('input, .monaco-checkbox').click();
      await editor.answer('default orientations');
      await diffOf(editor, 'struct PlayerApp: View').waitFor();
      assert.deepEqual(filesIn(folder), original);
      await editor.press(decision, editor.notification('Apply “'));
      await editor.activeTab('Preview').waitFor({ state: 'detached' });
    }
    await editor.notification('Rootward saved').waitFor();
    assert.match(Object.values(filesIn(folder)).join(), /\[\.portrait, \.landscapeLeft\]/);
    await editor.runCommand(UNDO);
    await holds(original);
  });

  it('says why it is refused', async () => {
    const { editor } = await openExample({
      [APP]: (text) => text.replace('LibraryView()', 'LibraryView().onOpenURL { _ in }'),
    });
    await editor.choose((await editor.lightbulb(USE)).filter({ hasText: 'Why not' }).first());
    await editor.dialog(/onOpenURL/).waitFor();
  });

  it('does not save a file that was read in the wrong encoding', async () => {
    const { editor, folder, original } = await openExample({ [APP]: (text) => `// Caf\xe9\n${text}` });
    await editor.choose((await editor.lightbulb(USE)).first());
    await editor.dialog(/PlayerApp.swift is not in the encoding/).waitFor();
    assert.deepEqual(filesIn(folder), original);
  });
});
