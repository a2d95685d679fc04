import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from '../../support/eventually';
import { manyScreens } from '../support/many-screens';
import { copyExample } from '../support/places';
import type { Workbench } from '../support/workbench';
import { openWindow, photograph } from './window';

const tile = ({ picture }: Workbench, name: string) => picture.locator(`.tile[aria-label^="${name},"]`);
const drawnFor = (editor: Workbench, name: string) =>
  tile(editor, name)
    .locator('.device')
    .evaluateAll((devices) => devices.map((it) => it.getAttribute('data-orientation')));

async function openMap(folder: string, settings = {}) {
  const editor = await openWindow(folder, { settings });
  await editor.openFile('ElevationView.swift');
  await editor.warnings.first().waitFor();
  await editor.runCommand('Rootward: Show Screens');
  await tile(editor, 'ElevationView').waitFor();
  return editor;
}

describe('The map of screens', () => {
  it('draws an app with a lock, and leads from a screen to the request that decides it', async () => {
    const editor = await openMap(copyExample('trails'));
    assert.deepEqual(await drawnFor(editor, 'TrailView'), ['portrait']);
    assert.deepEqual(await drawnFor(editor, 'RouteView'), ['portrait', 'landscapeLeft', 'landscapeRight']);
    assert.deepEqual(await editor.picture.locator('.tile.broken .name').allInnerTexts(), ['ElevationView']);

    await tile(editor, 'RouteView').click();
    await editor.activeTab('TrailView.swift').waitFor();
    await editor.picture.locator('footer li', { hasText: 'allButUpsideDown' }).getByRole('button').click();
    await editor.page.locator('[id="status.editor.selection"]', { hasText: 'Ln 31,' }).waitFor();
    await editor.lens(/^reaches/).waitFor();
  });

  it('takes the mark off a screen once its fix is accepted', async () => {
    const editor = await openMap(copyExample('trails'));
    await editor.picture.locator('.tile.broken').waitFor();
    await editor.choose((await editor.lightbulb('orientationLock')).first());
    await editor.notification('Rootward saved').waitFor();
    await editor.picture.locator('.tile.varies:not(.broken)', { hasText: 'ElevationView' }).waitFor();
  });

  it('opens from the hover on a screen’s type, at that screen', async () => {
    const editor = await openWindow(copyExample('trails'));
    await editor.openFile('TrailView.swift');
    await editor.lens(/./).waitFor();
    const hover = await editor.hover('TrailView', 'pushed from TrailList');
    assert.match(await hover.innerText(), /iPhone: portrait · Home indicator: visible/);
    await hover.getByText('Show on the map').click();
    await editor.picture.locator('.tile.selected[aria-label^="TrailView,"]').waitFor();
  });

  it('keeps over 100 screens legible and apart, and works by keyboard', async () => {
    const folder = copyExample('trails');
    const file = path.join(folder, 'Trails/TrailsApp.swift');
    const linked = readFileSync(file, 'utf8').replace('Form {', 'Form {\nNavigationLink("Atlas") { Atlas() }');
    writeFileSync(file, linked + manyScreens());
    const editor = await openMap(folder, { 'workbench.colorTheme': 'Default Light Modern' });
    const { picture } = editor;
    const tiles = picture.locator('.tile');
    assert.equal(await tiles.count(), 106);
    await photograph(editor, 'map-of-106-screens');
    const boxes = await tiles.evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON()));
    for (const a of boxes) {
      const touching = boxes.filter(
        (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
      );
      assert.deepEqual(touching, [a]);
    }
    assert.ok(await picture.locator('main').evaluate((it) => it.scrollWidth <= it.clientWidth), 'it scrolls sideways');

    // VS Code learns late that a webview has the focus, and would take it back from the file that Enter opens.
    await picture.getByRole('radio', { name: /^Can turn/ }).click();
    await editor.activeTab('Screens').waitFor();
    await eventually(async () => assert.equal(await tiles.count(), 10));
    const { keyboard } = editor.page;
    await keyboard.press('Tab');
    await keyboard.type('area');
    await picture.getByText('9 of 106 screens').waitFor();
    await keyboard.press('Tab');
    await keyboard.press('ArrowRight');
    await picture.locator('footer', { hasText: 'Area2Gallery' }).waitFor();
    await keyboard.press('Enter');
    await editor.activeTab('TrailsApp.swift').waitFor();
    await editor.line('struct Area2Gallery').waitFor();
  });
});
