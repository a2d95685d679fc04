import assert from 'node:assert/strict';
import { mergeConflictIn } from '../../../server/src/swift/conflict-markers';
import { addsSyntaxError, openSwift } from '../../../server/src/swift/parser';
import { PARSE_LIMITS } from '../../../server/src/swift/part-reader';
import { descendants, enclosing, isDamaged } from '../../../server/src/swift/walk';
import { analyse, CONTROLLER, KEYS, mapTexts, sceneDelegate, workspaceOf } from '../../support/apps';
import { VALID_SWIFT } from './valid-swift';

const PADDING = 'print("long enough for this body to be read apart from its head")';
const method = (name: string, statement = '') => `  func ${name}() {\n    ${PADDING}\n    ${statement}\n  }\n`;
const player = (...methods: string[]) => `struct Player {\n${methods.join('')}}\n`;

function memory() {
  const kept = new Map<string, string>();
  return { kept, recall: (key) => kept.get(key), keep: (key, json) => void kept.set(key, json) };
}

describe('a lazily parsed file', () => {
  it('parses only the parts on the way to a name', () => {
    const others = Array.from({ length: 200 }, (_, n) => method(`other${n}`));
    const parts = memory();
    const [use] = openSwift('A.swift', player(...others, method('play', 'view.wide()')), parts).references.get('wide');
    assert.equal(enclosing(use, 'function').name, 'play');
    assert.equal(enclosing(use, 'type').name, 'Player');
    assert.equal(parts.kept.size, ['outline', 'members', 'type', 'method', 'body'].length);
  });

  it('leaves the longer parts unparsed for whoever stops at the first reference', () => {
    const parts = memory();
    const text = player(method('long', `${PADDING}\nview.wide()`), method('short', 'view.wide()'));
    const file = openSwift('A.swift', text, parts);
    const [first] = file.referencesInTurn('wide');
    assert.equal(enclosing(first, 'function').name, 'short');
    assert.equal([...parts.kept.keys()].filter((key) => key.startsWith('body')).length, 1);
    assert.deepEqual(new Set(file.referencesInTurn('wide')), new Set(file.references.get('wide')));
  });

  it('gives the same nodes by name as a walk of the whole tree', () => {
    const text = [KEYS, CONTROLLER, sceneDelegate()].join('\n');
    const named = descendants(openSwift('A.swift', text)).filter((node) => 'name' in node);
    assert.ok(named.length > 50);
    for (const { kind, name, start, end } of named) {
      const file = openSwift('A.swift', text);
      const found = (kind === 'name' || kind === 'member' ? file.references : file.declarations).get(name);
      assert.ok(
        found?.some((node) => node.start === start && node.end === end),
        name,
      );
    }
  });

  it("gives a type's members by name as its list of members does", () => {
    const padding = `// ${'x'.repeat(70)}`;
    const members = `struct Inner { let a = 1 }\nlet a = 1, b = 2\nfunc a(c: Int) { let b = c ${padding}\n}\ninit() {}`;
    const texts = [`struct A {\n${members}\n}`, `func f() {\nclass B {\n${members}\n}\n}`, ...VALID_SWIFT];
    let compared = 0;
    for (const file of texts.map((text) => openSwift('A.swift', text))) {
      for (const type of descendants(file).filter(({ kind }) => kind === 'type')) {
        for (const name of [type.name, ...type.inherits.map((each) => each.name)].filter((each) => /^\w+$/.test(each)))
          assert.ok(file.typesNaming(name).includes(type), `${name} in ${file.text}`);
        const declared = type.members.filter(({ kind }) => ['type', 'function', 'variable'].includes(kind));
        for (const { name } of declared) {
          const starts = (nodes) => nodes.filter((each) => each.name === name).map(({ start }) => start);
          assert.deepEqual(starts(file.declaredIn(type, name)), starts(declared), `${name} in ${file.text}`);
          compared++;
        }
      }
    }
    assert.ok(compared > 30);
  });

  it('keeps a syntax error to its own method', () => {
    const file = openSwift('A.swift', player(method('stop', 'halt(1, ]'), method('play', 'view.wide()')));
    assert.ok(file.damageHolding('halt') ?? isDamaged(file.references.get('halt')[0]));
    assert.ok(!isDamaged(file.references.get('wide')[0]));
  });

  it('lists a file whose needed part is too large, with the line', () => {
    const list = `let seats = [${'1, '.repeat(PARSE_LIMITS.kilobytes * 400)}]`;
    const home = (statement: string) =>
      `import SwiftUI\nstruct HomeView: View {\n  var body: some View {\n    ${statement}\n    Text("").supportedOrientations(.landscape)\n  }\n}\n`;
    const skippedWith = (text: string) =>
      analyse(workspaceOf({ app: 'wired', files: { 'HomeView.swift': text } })).skipped;
    assert.deepEqual(skippedWith(home(list)), [
      { file: 'Demo/HomeView.swift', line: 3, reason: 'one declaration in it is larger than 1000 kB' },
    ]);
    assert.deepEqual(skippedWith(home('') + list), []);
  });
});

describe('an edit', () => {
  const faulty = method('stop', 'halt(1, ]');
  const before = player(faulty, method('play', 'go()'), method('rest'));

  it('may leave an error that it found', () => {
    assert.ok(!addsSyntaxError(before, before.replace('go()', 'go().wide()')));
    assert.ok(!addsSyntaxError(before, before.replace('halt', 'pause')));
  });

  for (const text of ['go(', 'go() {', 'go() }', 'go() } }', '/* go()', 'go("']) {
    it(`adds an error with ${text}`, () => assert.ok(addsSyntaxError(before, before.replace('go()', text))));
  }
});

describe('merge-conflict markers', () => {
  const conflict = '<<<<<<< HEAD\nlet a = 1\n=======\nlet a = 2\n>>>>>>> red\n';

  it('are found with their line, also when only some are left', () => {
    assert.equal(mergeConflictIn(`\n${conflict}`), 'it has merge-conflict markers, from line 2');
    assert.match(mergeConflictIn(conflict.replaceAll('\n', '\r\n')), /line 1/);
    assert.match(mergeConflictIn('let a = 2\n>>>>>>> red\n'), /line 2/);
    assert.match(mergeConflictIn(`#if os(macOS)\n${conflict}#endif`), /line 2/);
  });

  it("are not seen in a heading's underline, or in a string that may hold them", () => {
    assert.equal(mergeConflictIn('/*\nCinema\n=======\n*/'), undefined);
    assert.equal(mergeConflictIn(`let sample = """\n${conflict}"""`), undefined);
  });
});

describe('a request', () => {
  const home = (body: string) => `import SwiftUI\nstruct HomeView: View {\n  var body: some View {\n${body}\n  }\n}\n`;
  const asking = 'Text("").supportedOrientations(.landscape)';

  for (const lead of ['nonisolated', '@MainActor', '/* why */', '// why\n', '\u00a0']) {
    it(`is found where its key's conformance follows ${JSON.stringify(lead)}`, () => {
      const files = workspaceOf({
        app: 'wired',
        files: { 'HomeView.swift': home(`Text("").sheet(item: $a) { ${asking} }`) },
      });
      const changed = mapTexts(files, (text) => text.replaceAll(': PreferenceKey', `: ${lead} PreferenceKey`));
      assert.notDeepEqual(changed, files);
      assert.deepEqual(
        analyse(changed).findings.map(({ rule }) => rule),
        ['behind-presentation'],
      );
    });
  }

  it('is in doubt at the line of a syntax error on its way up', () => {
    const files = {
      'Film.swift': `import SwiftUI\nstruct Film: View { var body: some View { ${asking} } }`,
      'HomeView.swift': home('Film()\nText("")\nlet a = [1, , 2]'),
    };
    const [finding] = analyse(workspaceOf({ app: 'wired', files })).findings;
    assert.match(finding.message, /HomeView.swift:6\) could not be parsed/);
  });
});
