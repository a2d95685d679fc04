import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Engine } from '../../../server/src/engine/engine';
import { RULES } from '../../../server/src/rules/all';
import { parseSwift } from '../../../server/src/swift/parser';
import { writeAtomically } from '../../../server/src/workspace/atomic-write';
import { Workspace } from '../../../server/src/workspace/workspace';
import { analyse, mapTexts, unmarked, workspaceOf, type Files } from '../../support/apps';
import { scratchFolder } from '../workspace/scratch';
import { ALL_FIXES } from './cases/all';
import { ADDED_COMMENT, layOut, layOutLines, layouts, type Layout } from './layouts';
import { attempt, filesOf, withChanges, type Action } from './repair';

/** Set `ROOTWARD_LAYOUT_RUNS` for a longer search. */
const RUNS = Number(process.env['ROOTWARD_LAYOUT_RUNS'] ?? 1);
const SEED = 20261221;

const withoutMark = (text: string): string => text.replace(/^\uFEFF/, '');
const rulesIn = (files: Files): string[] =>
  analyse(files)
    .findings.map(({ rule }) => rule)
    .sort();

function syntaxErrorsIn(file: string, text = ''): number {
  return parseSwift(file, withoutMark(text)).file.damage.length;
}

/** Plans on what a workspace reads from disk, and writes as the command line does. */
function repairOnDisk(before: Files, action: Action): Files {
  const root = scratchFolder(before);
  const workspace = new Workspace(root, new Engine());
  const texts = mapTexts(before, (_, file) => workspace.read(file).text);
  const { changes, reasons } = attempt(texts, action);
  assert.notEqual(changes.length, 0, `Nothing was changed. ${reasons.join('\n')}`);
  writeAtomically(root, changes);
  const all = withChanges(before, changes);
  return mapTexts(all, (_, file) => fs.readFileSync(path.join(root, file), 'utf8'));
}

/** Whether a comment stood on or above a line of code that the fix takes out. */
function goesWithCode(comment: string, before: string, after: string): boolean {
  const codeIn = (text: string): string[] =>
    text
      .split(/\r\n|\r|\n/)
      .map((line) => line.replace(/\/[/*].*/, '').trim())
      .filter(Boolean);
  const at = before.indexOf(comment);
  const [line] = codeIn(before.slice(Math.max(before.lastIndexOf('\n', at), before.lastIndexOf('\r', at)) + 1));
  const count = (text: string): number => codeIn(text).filter((each) => each === line).length;
  return count(after) < count(before);
}

/** A line that the fix leaves in the plain layout must stay byte for byte in this one, and new lines must match the old. */
function assertSpliced(file: string, plain: { before: string; after: string }, after: string, layout: Layout): void {
  const before = layOut(file, plain.before, layout);
  if (plain.before === plain.after) return assert.equal(after, before);
  assert.doesNotMatch(after, layout.lineBreak === '\n' ? /\r/ : /(?<!\r)\n|\r(?!\n)/, `${file} mixes line ends.`);
  if (!file.endsWith('.swift')) return;
  const shown = `${file}:\n${before}\n-- became\n${after}`;
  assert.equal(after.startsWith('\uFEFF'), layout.hasMark, shown);
  // A function whose body is rewritten loses the comments in it.
  const rewritesBody =
    /func reduce/.test(plain.before) && !plain.after.includes(/func reduce[^]*?\n {4}\}/.exec(plain.before)?.[0]);
  if (!rewritesBody) {
    const expected = (before.match(ADDED_COMMENT) ?? []).filter(
      (it) => after.includes(it) || !goesWithCode(it, before, after),
    );
    assert.deepEqual((after.match(ADDED_COMMENT) ?? []).sort(), expected.sort(), shown);
  }
  if (/^\t/m.test(before)) assert.doesNotMatch(after, /^\t* {4}/m, shown);
  const count = (line: string, text: string): number => text.split('\n').filter((each) => each === line).length;
  const lines = withoutMark(after).split(layout.lineBreak);
  for (const { text, origin } of layOutLines(plain.before, layout)) {
    // A declaration's head may be written again above a new body.
    const opening = origin?.endsWith('{') && /^.*\s*.*/.exec(plain.before.slice(plain.before.indexOf(origin)))[0];
    const isKept = origin && count(origin, plain.after) >= count(origin, plain.before);
    if (isKept && (!opening || plain.after.includes(`${opening}\n`)))
      assert.ok(lines.includes(text), `${JSON.stringify(text)} is gone from ${shown}`);
  }
}

function assertHoldsInEveryLayout(plain: Files, action: Action, seed: number): void {
  const plainAfter = withChanges(plain, attempt(plain, action).changes);
  const property = fc.property(layouts, (layout) => {
    const before = mapTexts(plain, (text, file) => layOut(file, text, layout));
    const after = repairOnDisk(before, action);
    assert.deepEqual(Object.keys(after).sort(), Object.keys(plainAfter).sort());
    for (const [file, text] of Object.entries(after)) {
      if (file.endsWith('.swift')) assert.ok(syntaxErrorsIn(file, text) <= syntaxErrorsIn(file, before[file]), text);
      if (plain[file]) assertSpliced(file, { before: plain[file], after: plainAfter[file] }, text, layout);
    }
    const texts = mapTexts(after, withoutMark);
    assert.deepEqual(rulesIn(texts), rulesIn(plainAfter));
    if (!(action instanceof RegExp)) assert.deepEqual(attempt(texts, action).changes, []);
  });
  fc.assert(property, { seed: SEED + seed, numRuns: RUNS, endOnFailure: true, includeErrorInReport: true });
}

describe('fixes hold in every layout', () => {
  ALL_FIXES.forEach(([name, fixCase], index) => {
    it(name, () => assertHoldsInEveryLayout(filesOf(fixCase), fixCase.run, index));
  });
});

describe("the rules' own examples, through each of their fixes", () => {
  for (const rule of RULES) {
    rule.triggering.forEach((example, index) => {
      it(`${rule.id} example ${index + 1}`, () => {
        const files = unmarked(workspaceOf(example));
        const before = analyse(files).findings;
        const own = before.filter((finding) => finding.rule === rule.id);
        const fixes = own[0].fixes().filter(({ kind }) => kind === 'ready');
        for (const [position, { title, changes }] of fixes.entries()) {
          const after = analyse(withChanges(files, changes)).findings;
          const messages = `${title}:\n${after.map(({ message }) => message).join('\n')}`;
          assert.ok(after.filter((finding) => finding.rule === rule.id).length < own.length, messages);
          const isNews = (finding) => !before.some(({ rule: known }) => known === finding.rule);
          const aboutNewCode = after.filter((finding) => isNews(finding) && !(finding.location.file in files));
          assert.deepEqual(aboutNewCode, [], messages);
          const exactly = new RegExp(`^${title.replace(/\W/g, '\\$&')}$`);
          assertHoldsInEveryLayout(files, exactly, 1000 * index + position + rule.id.length);
        }
        const once = withChanges(files, attempt(files, 'fix').changes);
        assert.deepEqual(attempt(once, 'fix').changes, [], 'A second run changes something.');
      });
    });
  }
});
