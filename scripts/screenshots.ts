// Makes the pictures in docs/images from the packaged extension, running in code-server.
import path from 'node:path';
import type { Locator } from 'playwright-core';
import { CodeServer } from '../test/editor/support/code-server';
import { CHECKOUT, copyExample } from '../test/editor/support/places';
import { Workbench } from '../test/editor/support/workbench';

const USE = 'supportedOrientations';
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

/** The band of the window from the top of `first` to the bottom of `last`. */
async function shoot(name: string, first: Locator, last: Locator, width = WINDOW.width): Promise<void> {
  const [top, bottom] = [await first.boundingBox(), await last.boundingBox()];
  if (!top || !bottom) throw new Error(`What ${name}.png should show is not on the screen.`);
  const clip = { x: 0, y: top.y, width, height: bottom.y + bottom.height - top.y };
  const file = path.join(CHECKOUT, 'docs/images', `${name}.png`);
  await first.page().screenshot({ path: file, clip, animations: 'disabled' });
}

async function photograph(editor: Workbench): Promise<void> {
  const { page } = editor;
  await page.setViewportSize(WINDOW);
  await editor.openFile('PlayerView.swift');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await editor.lens(/./).waitFor();
  const line = (number: number): Locator => page.locator('.line-numbers').getByText(`${number}`, { exact: true });
  await (await editor.hover(USE, 'no-root-controller')).getByText('Quick Fix...').waitFor();
  await shoot('warning', line(7), line(22), 960);

  await editor.runCommand('Rootward: Show Request Flow');
  await editor.picture.locator('.node.broken:not(.use)').first().hover();
  await shoot('flow', page.locator('.part.editor'), page.locator('.part.editor'));
  await editor.runCommand('View: Close Editor');

  const actions = await editor.lightbulb(USE);
  await shoot('quick-fix', line(16), line(27), 760);

  await editor.choose(actions.filter({ hasText: 'root controller' }));
  await editor.lens('reaches ScreenController').waitFor();
  await editor.hover(USE, 'Reaches ScreenController');
  await shoot('hover', line(7), line(22), 760);
}

async function main(): Promise<void> {
  const server = await CodeServer.start({ installsExtension: true });
  try {
    await photograph(new Workbench(await server.open(copyExample(), { settings: SETTINGS, scale: 1.5 })));
  } finally {
    await server.stop();
  }
}

void main();
