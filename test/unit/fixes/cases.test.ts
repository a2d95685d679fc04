import assert from 'node:assert/strict';
import path from 'node:path';
import { analyse } from '../../support/apps';
import { CASES } from './cases/all';
import { attempt, filesOf, repaired, type FixCase } from './repair';

function assertRepairs(fixCase: FixCase): void {
  const { has = [], lacks = [], once = [], touches, note, leaves = [], creates, reaches, run } = fixCase;
  const { files, fixes, changes } = repaired(fixCase);
  const shown = changes.map(({ file, after }) => `-- ${file}\n${file.endsWith('.swift') ? after : ''}`).join('\n');
  const code = Object.values(files)
    .join('\n')
    .replace(/(^|\s)\/\/.*$/gm, '');
  const count = (pattern: RegExp): number => code.match(new RegExp(pattern, 'g'))?.length ?? 0;
  for (const pattern of has) assert.ok(count(pattern) > 0, `Nothing matches ${pattern}:\n${shown}`);
  for (const pattern of lacks) assert.equal(count(pattern), 0, `${pattern} is there:\n${shown}`);
  for (const pattern of once) assert.equal(count(pattern), 1, `${pattern} is not there exactly once:\n${shown}`);
  if (touches) assert.deepEqual(changes.map(({ file }) => path.basename(file)).sort(), touches);
  if (note) assert.match(fixes.flatMap(({ notes }) => notes).join('\n'), note);

  if (creates) assert.ok(creates in files, shown);

  const report = analyse(files);
  const { findings } = report;
  if (reaches) {
    const requests = report.traces().flatMap(({ uses }) => uses.filter(({ location }) => location.file === reaches));
    assert.deepEqual([...new Set(requests.map(({ verdict }) => verdict))], ['reaches'], shown);
  }
  for (const [screen, orientations] of Object.entries(fixCase.screens ?? {})) {
    const found = report.traces().flatMap((app) => app.screens().filter(({ name }) => name === screen));
    assert.deepEqual(
      found.map((each) => each.orientations.iphone),
      [orientations],
      shown,
    );
  }
  assert.deepEqual(
    [...new Set(findings.map(({ rule }) => rule))],
    leaves,
    `${findings.map(({ message }) => message).join('\n')}\n${shown}`,
  );
  assert.deepEqual(attempt(files, run).changes, [], 'A second run changes something.');
}

for (const [group, { FIXES, REFUSALS }] of Object.entries(CASES)) {
  describe(`fixes: ${group}`, () => {
    for (const [name, fixCase] of Object.entries(FIXES)) it(name, () => assertRepairs(fixCase));

    for (const [name, refusal] of Object.entries(REFUSALS)) {
      it(`refuses ${name}`, () => {
        const { changes, reasons } = attempt(filesOf(refusal), refusal.run);
        assert.deepEqual(
          changes.map(({ file }) => file),
          [],
        );
        assert.match(reasons.join('\n'), refusal.reason);
      });
    }
  });
}
