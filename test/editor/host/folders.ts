import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { copyExample, filesIn } from '../support/places';

/** One workspace with a copy of the example for each test that changes it. */
export function writeWorkspace(parent: string): string {
  const names = ['untouched', 'fixed', 'R&D #1 (100%) Café', 'edited', 'disk', 'links', 'settings', 'presenters'];
  for (const name of names) copyExample('player', path.join(parent, name));
  const windows = path.join(parent, 'R&D #1 (100%) Café');
  for (const [file, text] of Object.entries(filesIn(windows))) {
    const mark = file.endsWith('.swift') ? '\xef\xbb\xbf' : '';
    writeFileSync(path.join(windows, file), mark + text.replaceAll('\n', '\r\n'), 'latin1');
  }
  const workspace = path.join(parent, 'apps.code-workspace');
  writeFileSync(workspace, JSON.stringify({ folders: names.map((name) => ({ path: name })) }));
  return workspace;
}
