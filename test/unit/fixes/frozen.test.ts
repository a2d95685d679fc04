import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { analyse, type Files } from '../../support/apps';

// Each file is a whole app as one release's fixes left it. Users keep that code, so never edit or regenerate these:
// when the templates change, add a folder for the new release.
const FROZEN = path.join(__dirname, 'frozen');

/** One app sets this itself, beside the generated code. */
const OWN_LOCK = 'Launcher.lock';

function filesIn(archive: string): Files {
  const [, ...parts] = fs.readFileSync(path.join(FROZEN, archive), 'utf8').split(/^-- (.+) --\r?\n/m);
  return Object.fromEntries(parts.flatMap((part, index) => (index % 2 === 0 ? [[part, parts[index + 1]]] : [])));
}

describe('code that earlier releases wrote', () => {
  const archives = fs.readdirSync(FROZEN, { recursive: true, encoding: 'utf8' }).filter((it) => it.endsWith('.txt'));

  it('is there', () => assert.notDeepEqual(archives, []));

  for (const archive of archives) {
    it(`${archive} is traced to UIKit, with no finding`, () => {
      const report = analyse(filesIn(archive));
      assert.deepEqual(
        report.findings.map(({ message }) => message).filter((message) => !message.includes(OWN_LOCK)),
        [],
      );
      const uses = report.traces().flatMap((app) => app.uses.filter(({ label }) => !label.includes(OWN_LOCK)));
      const verdicts = uses.map(({ verdict }) => verdict);
      assert.deepEqual([...new Set(verdicts)], ['reaches']);
    });
  }
});
