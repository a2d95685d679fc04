// The interface tests share one installation. Each gets a window and a copy of an app of its own.
import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from '../../support/eventually';
import { CodeServer, type WindowOptions } from '../support/code-server';
import { CACHE, copyExample, filesIn } from '../support/places';
import { Workbench } from '../support/workbench';

export const PROJECT = 'Player.xcodeproj/project.pbxproj';
export const PLAYER = 'Player/PlayerView.swift';
export const USE = 'supportedOrientations';

let server: CodeServer | undefined;
let opened: Workbench | undefined;

export const windowHooks = {
  async afterEach() {
    if (!opened) return;
    const { title, state } = this.currentTest;
    const name = title.replace(/\W+/g, '-') + (state === 'passed' ? '' : '-failed');
    await photograph(opened, name).catch((error) => console.warn(`No screenshot: ${error}`));
    await opened.close();
    opened = undefined;
  },
  afterAll: () => server?.stop(),
};

export function photograph({ page }: Workbench, name: string) {
  return page.screenshot({ path: path.join(CACHE, 'editor-screenshots', `${name}.png`) });
}

export async function openWindow(folder: string | undefined, options?: WindowOptions) {
  server ??= await CodeServer.start({ installsExtension: true, isRestricted: true });
  opened = new Workbench(await server.open(folder, options));
  return opened.started();
}

/** Each takes and gives a file's bytes as Latin-1 text. Undefined removes the file. */
type Edits = Record<string, (text: string) => string | undefined>;

export function editedExample(edits: Edits) {
  const folder = copyExample();
  for (const [name, edit] of Object.entries(edits)) {
    const file = path.join(folder, name);
    const text = edit(readFileSync(file, 'latin1'));
    if (text === undefined) rmSync(file);
    else writeFileSync(file, text, 'latin1');
  }
  return folder;
}

/** Opens the player in a new copy of the example, and waits until Rootward has marked it. */
export async function openExample(edits: Edits = {}, settings = {}) {
  const folder = editedExample(edits);
  const original = filesIn(folder);
  const editor = await openWindow(folder, { settings });
  await editor.openFile(path.basename(PLAYER));
  await editor.warnings.first().waitFor();
  await editor.lens(/./).waitFor();
  const holds = (files) => eventually(() => assert.deepEqual(filesIn(folder), files));
  return { editor, folder, original, holds };
}
