import assert from 'node:assert/strict';
import fc from 'fast-check';
import { GRAPHS } from '../../../scripts/bench/synthetic-views';
import { DEFAULT_CONFIGURATION } from '../../../server/src/engine/configuration';
import { Engine } from '../../../server/src/engine/engine';
import { RULES } from '../../../server/src/rules/all';
import { analyse, unmarked, workspaceOf, type Files } from '../../support/apps';
import { memoryTree } from '../../support/memory-tree';

const run = (engine: Engine, files: Files) => engine.analyse(memoryTree(files), DEFAULT_CONFIGURATION);
const findingsOf = (engine: Engine, files: Files) =>
  run(engine, files).findings.map(({ rule, severity, location, message, related }) => ({
    rule,
    severity,
    location,
    message,
    related,
  }));

const view = (name: string, body: string) =>
  `import SwiftUI\nstruct ${name}: View { var body: some View { ${body} } }\n`;
const ASKING = view('HomeView', 'Color.black.supportedOrientations(.landscape)');

describe('the engine', () => {
  it('parses no file that is off the way up, and one file after an edit', () => {
    const others = Object.fromEntries(
      Array.from({ length: 50 }, (_, n) => [`Other${n}.swift`, view(`Other${n}`, 'Text("")')]),
    );
    const files = workspaceOf({ app: 'wired', files: { 'HomeView.swift': ASKING, ...others } });
    const engine = new Engine();
    assert.equal(run(engine, files).filesParsed, 5);
    assert.equal(run(engine, { ...files, 'Demo/HomeView.swift': `\n${ASKING}` }).filesParsed, 1);
  });

  it("makes hints of the findings in a package's sample app, where the workspace has a real one", () => {
    const faulty = workspaceOf({ app: 'swiftui-app-with-keys', files: { 'HomeView.swift': ASKING } });
    const below = (folder: string) =>
      Object.fromEntries(Object.entries(faulty).map(([file, text]) => [folder + file, text]));
    const manifest = { 'Kit/Package.swift': 'import PackageDescription\nlet package = Package(name: "Kit")' };
    const levels = (files: Files) =>
      analyse(files).findings.map(({ location, severity }) => `${location.file} ${severity}`);
    assert.deepEqual(levels({ ...faulty, ...below('Kit/Example/'), ...manifest }), [
      'Demo/HomeView.swift warning',
      'Kit/Example/Demo/HomeView.swift hint',
    ]);
    assert.deepEqual(levels({ ...below('Kit/Example/'), ...below('Kit/Other/'), ...manifest }), [
      'Kit/Example/Demo/HomeView.swift warning',
      'Kit/Other/Demo/HomeView.swift warning',
    ]);
    assert.match(levels({ ...faulty, ...below('Kit/Example/') })[1], /warning$/);
  });

  it('agrees live, cold and with every file parsed, through random edits', () => {
    const examples = RULES.flatMap((rule) => [...rule.triggering, ...rule.clean]).map((each) =>
      unmarked(workspaceOf(each)),
    );
    const edit = fc.record({
      kind: fc.constantFrom('drop line', 'move line', 'truncate', 'empty', 'delete', 'borrow', 'restore'),
      file: fc.nat(),
      at: fc.nat(),
      to: fc.nat(),
    });
    let compared = 0;
    const property = fc.property(
      fc.constantFrom(...examples),
      fc.array(edit, { minLength: 3, maxLength: 6 }),
      (start, edits) => {
        const live = new Engine();
        const files = { ...start };
        run(live, files);
        for (const { kind, file, at, to } of edits) {
          const path = Object.keys(start)[file % Object.keys(start).length];
          const lines = (files[path] ?? '').split('\n');
          const line = kind.endsWith('line') ? lines.splice(at % lines.length, 1) : [];
          if (kind === 'move line') lines.splice(to % (lines.length + 1), 0, ...line);
          const text = lines.join('\n');
          const texts = {
            truncate: text.slice(0, at % (text.length + 1)),
            empty: '',
            borrow: examples[at % examples.length][path] ?? text,
            restore: start[path],
          };
          files[path] = texts[kind] ?? text;
          if (kind === 'delete') delete files[path];
          const cold = findingsOf(new Engine(), files);
          assert.deepEqual(findingsOf(live, files), cold);
          assert.deepEqual(findingsOf(new Engine({ parseEverything: true }), files), cold);
          run(live, files).traces();
          compared += cold.length;
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
    assert.ok(compared > 20, `only ${compared} findings were compared`);
  });

  for (const { name, size, views } of GRAPHS) {
    it(`gets to the top of ${name}`, () => {
      const files = Object.fromEntries([...views(size)].map(([type, text]) => [`${type}.swift`, text]));
      const report = analyse(workspaceOf({ app: 'wired', files }));
      assert.deepEqual(
        report.findings.map(({ rule }) => rule),
        ['behind-presentation'],
      );
      assert.equal(report.traces()[0].uses[0].verdict, 'blocked');
    });
  }

  it('gets through long chains of wrappers, containers and helpers', () => {
    const chain = (link: (n: number) => string) => Array.from({ length: 1000 }, (_, n) => link(n)).join('\n');
    const CHAINS = [
      [
        'Color.black.wide0()',
        `extension View {\n${chain((n) => `func wide${n}() -> some View { wide${n + 1}() }`)}\nfunc wide1000() -> some View { supportedOrientations(.landscape) } }`,
        'behind-presentation',
      ],
      [
        'stage0()',
        `${chain((n) => `func stage${n}() -> some View { stage${n + 1}() }`)}\nfunc stage1000() -> some View { Color.black.supportedOrientations(.landscape) }`,
        'behind-presentation',
      ],
      [
        'Box0 { Color.black.supportedOrientations(.landscape) }',
        chain(
          (n) =>
            `struct Box${n}<C: View>: View { let content: () -> C\nvar body: some View { Box${n + 1}(content: content) } }`,
        ),
        'uncertain-path',
      ],
    ];
    for (const [shown, declarations, rule] of CHAINS) {
      const home = view('HomeView', `Text("").sheet(isPresented: .constant(true)) { ${shown} }`);
      const { findings } = analyse(
        workspaceOf({ app: 'wired', files: { 'HomeView.swift': home, 'Chain.swift': declarations } }),
      );
      assert.deepEqual(
        findings.map((finding) => finding.rule),
        [rule],
      );
    }
  });

  it('traces the orientations that result, with no lock where the app multitasks on iPad', () => {
    const all = ['Portrait', 'PortraitUpsideDown', 'LandscapeLeft', 'LandscapeRight'].map(
      (name) => `UIInterfaceOrientation${name}`,
    );
    const settings = {
      TARGETED_DEVICE_FAMILY: '1,2',
      INFOPLIST_KEY_UISupportedInterfaceOrientations_iPad: all.join(' '),
    };
    const [{ uses }] = analyse(workspaceOf({ app: 'wired', files: { 'HomeView.swift': ASKING }, settings })).traces();
    assert.deepEqual(uses[0].orientations.iphone, ['landscapeLeft', 'landscapeRight']);
    assert.equal(uses[0].orientations.ipad.length, 4);
  });

  it("traces the target's list for a request that nothing hears", () => {
    const [{ uses }] = analyse(
      workspaceOf({ app: 'swiftui-app-with-keys', files: { 'HomeView.swift': ASKING } }),
    ).traces();
    assert.deepEqual(uses[0].orientations, { iphone: ['portrait', 'landscapeLeft', 'landscapeRight'] });
  });

  it('lists a file that it cannot parse, and warns of nothing that the file could change', () => {
    const tooDeep = view('Stage', `Player().padding(${'('.repeat(900)}1${')'.repeat(900)})`);
    const files = {
      'HomeView.swift': view('HomeView', 'Stage().sheet(isPresented: .constant(true)) { Player() }'),
      'Player.swift': view('Player', 'Color.black.supportedOrientations(.landscape)'),
      'Stage.swift': tooDeep,
    };
    const { findings, skipped } = analyse(workspaceOf({ app: 'wired', files }));
    assert.deepEqual(
      skipped.map(({ file }) => file),
      ['Demo/Stage.swift'],
    );
    assert.deepEqual(findings.map(({ severity }) => severity).sort(), ['hint', 'info']);
  });
});
