// Makes the pictures in docs/images from the packaged extension, running in code-server.
import path from 'node:path';
import type { Locator } from 'playwright-core';
import { CodeServer } from '../test/editor/support/code-server';
import { CHECKOUT, copyExample } from '../test/editor/support/places';
import { Workbench } from '../test/editor/support/workbench';

const LOCK = 'orientationLock';
const SETTINGS = {
  'workbench.colorTheme': process.argv[2] ?? 'Default Dark Modern',
  'workbench.activityBar.location': 'hidden',
  'workbench.statusBar.visible': false,
  'breadcrumbs.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.renderLineHighlight': 'none',
  'editor.matchBrackets': 'never',
};
const WINDOW = { width: 1000, height: 640 };
const TWO_COLUMNS = { width: 1280, height: 640 };

/** The band of the window from the top of `first` to the bottom of `last`. */
async function shoot(name: string, first: Locator, last: Locator, width = WINDOW.width, below = 0): Promise<void> {
  const [top, bottom] = [await first.boundingBox(), await last.boundingBox()];
  if (!top || !bottom) throw new Error(`What ${name}.png should show is not on the screen.`);
  const clip = { x: 0, y: top.y, width, height: bottom.y + bottom.height + below - top.y };
  const file = path.join(CHECKOUT, 'docs/images', `${name}.png`);
  await first.page().screenshot({ path: file, clip, animations: 'disabled' });
}

async function photograph(editor: Workbench): Promise<void> {
  const { page } = editor;
  const editors = page.locator('.part.editor');
  const line = (number: number): Locator => page.locator('.line-numbers').getByText(`${number}`, { exact: true });
  await page.setViewportSize(WINDOW);
  await editor.started();
  await editor.openFile('ElevationView.swift');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await editor.warnings.first().waitFor();
  await editor.lens(/./).waitFor();
  await (await editor.hover(LOCK, 'missing-update-call')).getByText('Quick Fix...').waitFor();
  await shoot('warning', line(3), line(19));

  const actions = await editor.lightbulb(LOCK);
  await shoot('quick-fix', line(13), line(22), 860, 12);
  await page.keyboard.press('Escape');
  await actions.first().waitFor({ state: 'hidden' });

  await page.setViewportSize(TWO_COLUMNS);
  await editor.runCommand('Rootward: Show Screens');
  await editor.picture.locator('.tile.broken').focus();
  await shoot('screens', editors, editors, TWO_COLUMNS.width);
  await editor.runCommand('View: Close Editor');

  await editor.runCommand('Rootward: Show Request Flow');
  await editor.picture.locator('.node.broken:not(.use)').first().hover();
  await shoot('flow', editors, editors, TWO_COLUMNS.width);
  await editor.runCommand('View: Close Editor');

  await page.setViewportSize({ ...WINDOW, height: 800 });
  await editor.openFile('TrailView.swift');
  await editor.lens('reaches AppDelegate').waitFor();
  await editor.hover('allButUpsideDown', 'Reaches AppDelegate');
  await shoot('hover', line(20), line(34));
}

async function main(): Promise<void> {
  const server = await CodeServer.start({ installsExtension: true });
  try {
    await photograph(new Workbench(await server.open(copyExample('trails'), { settings: SETTINGS, scale: 1.5 })));
  } finally {
    await server.stop();
  }
}

void main();
