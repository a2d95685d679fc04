import assert from 'node:assert/strict';
import path from 'node:path';
import { copyExample } from '../support/places';
import { openExample, openWindow, PROJECT, USE } from './window';

describe('The installed .vsix, in Restricted Mode', () => {
  it('shows the warning and the hover, whose links open the source and the rule', async () => {
    const { editor } = await openExample();
    await editor.page.getByText('Restricted Mode').first().waitFor();
    const hover = await editor.hover(USE, 'Reaches no listener');
    assert.match(
      await hover.innerText(),
      /\.supportedOrientations\(\.landscape\) has no effect[^]*PlayerView → LibraryView → ✗/,
    );
    await hover.locator('.rendered-markdown a', { hasText: 'LibraryView' }).first().click();
    await editor.activeTab('LibraryView.swift').waitFor();

    await editor.openFile('PlayerView.swift');
    await editor.lens(/./).waitFor();
    await (await editor.hover(USE, 'Reaches no listener')).getByText('no-root-controller').click();
    await editor.webview('markdown').locator('h1', { hasText: 'no-root-controller' }).waitFor();
  });

  it('inserts a snippet, with its choices', async () => {
    const { editor } = await openExample();
    await editor.clickOn('ignoresSafeArea');
    await editor.runCommand('Insert Line Below');
    await editor.runCommand('Snippets: Insert Snippet');
    await editor.pick(/snippet/i, USE, `${USE}Sets`);
    await editor.page.locator('.suggest-widget .monaco-list-row', { hasText: '.allButUpsideDown' }).click();
    await editor.line('.supportedOrientations(.allButUpsideDown)').waitFor();
  });

  it('has a page for someone who has just installed it', async () => {
    const editor = await openWindow(undefined);
    await editor.runCommand('View: Show Extensions');
    await editor.page.locator('.extension-list-item', { hasText: 'Rootward' }).first().click();
    const header = editor.page.locator('.extension-editor .header');
    assert.match(await header.innerText(), /SwiftUI.*Orientation[^]*rootward/);
    const page = editor.webview().locator('body', { hasText: 'Undo Last Fix' });
    assert.doesNotMatch(await page.innerText(), /npm|undefined/);
    assert.equal(await page.locator('img, a[href]:not([href^="#"])').count(), 0);
  });

  it('checks a Swift file that is opened alone', async () => {
    const editor = await openWindow(undefined, { payload: { openFile: `${copyExample()}/Player/PlayerView.swift` } });
    await editor.warnings.first().waitFor();
    await editor.lens('reaches no listener').waitFor();
  });

  it('says in its status item that it is ready, and then which file it skipped and why', async () => {
    const { editor } = await openExample();
    assert.match(await editor.languageStatus(), /Rootward\W+Ready/);
    await editor.openFile(path.basename(PROJECT));
    await editor.page.keyboard.insertText('<<<<<<< HEAD\n');
    await editor.page.locator('.editor-instance .squiggly-info').waitFor();
    await editor.openFile('PlayerView.swift');
    assert.match(await editor.languageStatus(), /1 file skipped/);
    await editor.runCommand('Rootward: Show Skipped Files');
    await (await editor.prompt('skipped')).filter({ hasText: /project.pbxproj.*conflict/ }).click();
    await editor.activeTab('project.pbxproj').waitFor();
  });

  it('walks from an empty window to a repaired copy of the example', async () => {
    const editor = await openWindow(undefined);
    await editor.runCommand('Welcome: Open Walkthrough');
    await editor.pick(/walkthrough/i, 'Rootward', 'Get Started with Rootward');
    await editor.page.locator('.monaco-button', { hasText: 'Open a Copy' }).click();
    const isDone = (step: string) => editor.page.locator(`.codicon.complete[data-done-step-id$="#${step}"]`).waitFor();
    await isDone('example');
    await editor.lens(/./).waitFor();
    await editor.choose((await editor.lightbulb('orientationLock')).first());
    await isDone('repair');
  });
});
