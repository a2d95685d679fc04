import assert from 'node:assert/strict';
import { deserialize, serialize } from 'node:v8';
import fc from 'fast-check';
import { DEFAULT_CONFIGURATION } from '../../../server/src/engine/configuration';
import { Engine } from '../../../server/src/engine/engine';
import { recalledReport } from '../../../server/src/engine/recall';
import { RULES } from '../../../server/src/rules/all';
import { unmarked, workspaceOf } from '../../support/apps';
import { memoryTree } from '../../support/memory-tree';

const BYSTANDER = 'Demo/Credits.swift';
const CREDITS = 'import SwiftUI\nstruct Credits: View { var body: some View { Text("") } }\n';
const HOME = 'import SwiftUI\nstruct HomeView: View { var body: some View { Text("").supportedOrientations(.all) } }\n';
const withBystander = (example) =>
  unmarked(workspaceOf({ ...example, files: { ...example.files, 'Credits.swift': CREDITS } }));
const APP = withBystander({ app: 'swiftui-app-with-keys', files: { 'HomeView.swift': HOME } });

function answersOf({ findings, skipped }, withFixes: boolean) {
  const summaryOf = ({ kind, title, safety, notes, reason }) => ({ kind, title, safety, notes, reason });
  return { skipped, findings: findings.map((each) => ({ ...each, fixes: withFixes && each.fixes().map(summaryOf) })) };
}

/** One run after another, with nothing between them but what the disk would keep. */
function runs() {
  let stored = serialize({});
  return (texts, { withFixes = true, configuration = DEFAULT_CONFIGURATION } = {}) => {
    const kept = deserialize(stored);
    const tree = memoryTree(texts);
    const read = (file: string) => {
      const content = tree.read(file);
      return content.kind === 'text' ? { ...content, memo: { stamp: content.text, recall() {}, keep() {} } } : content;
    };
    const files = {
      read,
      paths: () => tree.paths(),
      folder: (path) => tree.folder(path),
      isDependency: (file) => tree.isDependency(file),
      memo: { recall: (key) => kept[key], keep: (key, value) => (kept[key] = value) },
    };
    let wasRecalled = true;
    const report = recalledReport(files, configuration, (watched, settings, watcher) => {
      wasRecalled = false;
      return new Engine({ watcher }).analyse(watched, settings);
    });
    const expected = new Engine().analyse(tree, configuration);
    assert.deepEqual(answersOf(report, withFixes), answersOf(expected, withFixes));
    stored = serialize(kept);
    return { wasRecalled, report, expected };
  };
}

describe("an earlier run's findings", () => {
  it('are right after any line of any example moves into or out of a file', () => {
    const examples = RULES.flatMap((rule) => [...rule.triggering, ...rule.clean]).map(withBystander);
    const edit = fc.record({
      kind: fc.constantFrom('line', 'line', 'file', 'reset', 'drop'),
      a: fc.nat(),
      b: fc.nat(),
    });
    const counts = { recalled: 0, analysed: 0 };
    const edits = fc.array(edit, { minLength: 4, maxLength: 6 });
    const property = fc.property(fc.constantFrom(...examples), edits, fc.boolean(), (start, edits, withFixes) => {
      const [run, texts] = [runs(), { ...start }];
      run(texts, { withFixes });
      const sources = Object.keys(start).filter((file) => file.endsWith('.swift'));
      for (const { kind, a, b } of edits) {
        const file = sources[a % sources.length];
        const lines = texts[file].split('\n');
        const [line] = lines.splice(b % lines.length, 1);
        if (kind === 'line') texts[BYSTANDER] = `${CREDITS}func use() {\n${line}\n}\n`;
        else if (kind === 'file') texts[BYSTANDER] = start[file];
        else if (kind === 'reset') texts[BYSTANDER] = CREDITS;
        else texts[file] = lines.join('\n');
        counts[run(texts, { withFixes }).wasRecalled ? 'recalled' : 'analysed']++;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
    assert.ok(counts.recalled > 30 && counts.analysed > 30, JSON.stringify(counts));
  });

  it('are recalled after an edit off the way, and plan their fixes in full when asked', () => {
    const run = runs();
    assert.equal(run(APP).wasRecalled, false);
    const { wasRecalled, report, expected } = run({ ...APP, [BYSTANDER]: `${CREDITS}let year = 1\n` });
    assert.ok(wasRecalled);
    const [fix] = expected.findings[0].fixes();
    assert.ok(fix.changes.length > 0);
    assert.deepEqual(report.findings[0].fixes()[0].changes, fix.changes);
  });

  const bearing = {
    'a new request': { [BYSTANDER]: CREDITS.replace('Text("")', '$&.supportedOrientations(.all)') },
    'a new import': { [BYSTANDER]: `import Router\n${CREDITS}` },
    'a suppression comment': { [BYSTANDER]: `// rootward:disable all\n${CREDITS}` },
    'a merge conflict': { [BYSTANDER]: `<<<<<<< ours\n${CREDITS}` },
    'a new file': { 'Demo/More.swift': '' },
    'a line that moves the finding': { 'Demo/HomeView.swift': `\n${HOME}` },
  };
  for (const [name, change] of Object.entries(bearing)) {
    it(`are not recalled after ${name}`, () => {
      const run = runs();
      run(APP);
      assert.equal(run({ ...APP, ...change }).wasRecalled, false);
    });
  }

  it('are not recalled where a text that was ruled out now passes its test', () => {
    const run = runs();
    const naming = (use: string) => ({ ...APP, [BYSTANDER]: `${CREDITS}func use() { _ = HomeView${use} }\n` });
    run(naming('.title'));
    assert.deepEqual([run(naming('.subtitle')).wasRecalled, run(naming('()')).wasRecalled], [true, false]);
  });

  it('are not recalled under another configuration, or with fixes that were never planned', () => {
    const others = [{ isExcluded: () => true }, { levels: new Map([['no-root-controller', 'error']]) }];
    for (const other of others) {
      const run = runs();
      run(APP);
      assert.equal(run(APP, { configuration: { ...DEFAULT_CONFIGURATION, ...other } }).wasRecalled, false);
    }
    const run = runs();
    run(APP, { withFixes: false });
    assert.deepEqual([run(APP).wasRecalled, run(APP).wasRecalled], [false, true]);
  });
});
