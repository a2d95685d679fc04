import assert from 'node:assert/strict';
import { eventually } from '../../support/eventually';
import { crowdedViews } from '../support/crowded-app';
import { openExample, USE } from './window';

describe('The picture', () => {
  it('draws the flow, which works by keyboard and follows edits', async () => {
    const { editor } = await openExample(
      { 'Player/PlayerView.swift': (text) => text.replace('(true)', '("<img src=x>" > "")') },
      { 'workbench.colorTheme': 'Default Light Modern' },
    );
    await editor.runCommand('Rootward: Show Request Flow');
    const node = (text: string) => editor.picture.locator('.node', { hasText: text }).first();
    await node('broken link').waitFor();
    assert.match(await node('prefersHomeIndicator').innerText(), /<img src=x>/);
    assert.equal(await editor.picture.locator('img').count(), 0);

    await editor.activeTab('Request Flow').waitFor();
    await node('LibraryView').click();
    await editor.activeTab('LibraryView.swift').waitFor();
    // VS Code learns late that a webview has the focus, and would take it back from the file that Enter opens.
    await editor.picture.locator('h2').click();
    await editor.activeTab('Request Flow').waitFor();
    await node('LibraryView').press('ArrowDown');
    await editor.picture.locator('.node:focus', { hasText: 'PlayerView' }).press('Enter');
    await editor.activeTab('PlayerView.swift').waitFor();

    await editor.clickOn(USE);
    await editor.runCommand('Delete Line');
    await editor.picture.getByText('1 request', { exact: true }).waitFor();
  });

  it('opens the picture from a lens, and keeps 50 requests legible and apart', async () => {
    const { editor } = await openExample({
      'Player/LibraryView.swift': (text) => text.replace('ZStack {', 'ZStack {\nSections()') + crowdedViews(),
    });
    await editor.lens('reaches no listener').click();
    await editor.picture.getByText('50 requests', { exact: true }).waitFor();
    await editor.picture.locator('footer', { hasText: 'PlayerView.swift:19' }).waitFor();
    await eventually(async () => {
      const boxes = await editor.picture
        .locator('.node.use')
        .evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
      assert.equal(boxes.length, 50);
      boxes.sort((a, b) => a.top - b.top);
      for (const [index, { top, height }] of boxes.entries()) {
        assert.ok(height > 24, `request ${index} is ${height} pixels high`);
        assert.ok(index === 0 || top > boxes[index - 1].bottom - 3, `request ${index} covers the one before`);
      }
    });
  });
});
