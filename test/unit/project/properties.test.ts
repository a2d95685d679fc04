import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  addSource,
  allowOrientations,
  nameSceneDelegate,
  removeSceneDelegateName,
  setInfoFlag,
} from '../../../server/src/project/edit';
import { parseJson } from '../../../server/src/project/formats/json';
import { parseOpenStep } from '../../../server/src/project/formats/openstep';
import { renderValue } from '../../../server/src/project/formats/render';
import { insertItem, removeEntry, setEntry } from '../../../server/src/project/formats/splice';
import { parseSwiftManifest } from '../../../server/src/project/manifest/swift-manifest';
import { valueAt } from '../../../server/src/project/formats/value';
import { parseXmlPlist } from '../../../server/src/project/formats/xml-plist';
import { parseYaml } from '../../../server/src/project/formats/yaml';
import { readProjects } from '../../../server/src/project/read-projects';
import { Draft } from '../../../server/src/text/draft';
import { applyEdits } from '../../../server/src/text/edit';
import { Refusal } from '../../../server/src/text/refusal';
import { memoryTree } from '../../support/memory-tree';
import { binaryPlist, demo, plainOf, PORTRAIT } from './fixtures';
import { SAMPLES } from './samples';

const RUNS = { seed: Number(process.env.SEED ?? 20261221), numRuns: Number(process.env.RUNS ?? 40) };

const NO_SYNTAX_ERROR = /^its (include|product)|does not exist|are unknown$|names it$|is outside|checked against it$/;

const EDITS = [
  (draft, app) =>
    addSource(draft, app, { fileName: 'Scene.swift', text: 'class Scene {}\n', beside: 'Demo/App.swift' }),
  (draft, app) => removeSceneDelegateName(draft, app, 'Old'),
  (draft, app) => nameSceneDelegate(draft, app, 'Scene'),
  (draft, app) => allowOrientations(draft, app, { iphone: ['portraitUpsideDown'] }),
  (draft, app) => setInfoFlag(draft, app, 'UIRequiresFullScreen', true),
];

function assertReadAndEdited(files) {
  const draft = new Draft(memoryTree(files));
  const { apps, skipped } = readProjects(draft);
  for (const { file, line, reason } of skipped) {
    assert.ok(reason);
    const isWholeFile = typeof files[file] !== 'string' || NO_SYNTAX_ERROR.test(reason);
    assert.ok(isWholeFile || (line >= 1 && line <= files[file].split(/\r\n?|\n/).length), `${file}:${line}: ${reason}`);
  }
  for (const change of apps.length > 0 ? EDITS : []) {
    const before = draft.changes();
    try {
      change(draft, apps[0]);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      assert.deepEqual(draft.changes(), before);
    }
  }
  const broken = ({ skipped }) => skipped.filter(({ reason }) => !NO_SYNTAX_ERROR.test(reason)).map(({ file }) => file);
  assert.deepEqual(broken(readProjects(draft)), broken({ skipped }));
  assert.ok(!draft.changes().some(({ file }) => broken({ skipped }).includes(file)));
}

describe('any truncation or mutation gives a result or a located error, and edits break nothing', () => {
  const fragment = fc.constantFrom(
    '',
    ...'{}()[]<>"\'\\/;:,=#&*$-\n\r\t '.split(''),
    '/*',
    '<!--',
    '$(',
    '🎬',
    '\0',
    '<dict/>',
    'x',
  );
  const mutation = fc.record({
    at: fc.nat({ max: 9999 }),
    length: fc.constantFrom(0, 1, 1, 7, 40, Infinity),
    fragment,
  });
  const mutate = (text, { at, length, fragment }) => {
    const start = Math.floor((at / 10000) * text.length);
    return text.slice(0, start) + fragment + text.slice(start + length);
  };

  for (const [kind, files] of Object.entries(SAMPLES)) {
    for (const file of Object.keys(files).filter((path) => files[path] !== '')) {
      it(`${kind}: ${file}`, () => {
        const mutations = fc.array(fc.noBias(mutation), { minLength: 1, maxLength: 2 });
        fc.assert(
          fc.property(mutations, (all) => assertReadAndEdited({ ...files, [file]: all.reduce(mutate, files[file]) })),
          RUNS,
        );
      });
    }
  }

  it('a binary plist', () => {
    const bytes = binaryPlist({ UISupportedInterfaceOrientations: [PORTRAIT, 'é'], UIRequiresFullScreen: false });
    const index = fc.nat({ max: bytes.length - 1 });
    const property = fc.property(index, fc.nat({ max: 255 }), fc.option(index), (at, byte, end) =>
      assertReadAndEdited(demo({ 'Info.plist': bytes.with(at, byte).slice(0, end ?? undefined) })),
    );
    fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns * 3 });
  });
});

describe('a splice changes one value, and quotes any text', () => {
  const PARSERS = {
    openstep: (text) => parseOpenStep('', text),
    xml: (text) => parseXmlPlist('', text),
    json: (text) => parseJson('', text),
    yaml: (text) => parseYaml('', text),
    swift: (text) => valueAt(parseSwiftManifest('', text), '0'),
  };
  const word = fc.string({ unit: fc.constantFrom(...'aZ09 _.-/*#&<>"\'\\$(){}[]:;,=%@!|?é🎬\n\t'), maxLength: 6 });
  const text = fc.oneof(word, fc.constantFrom('no', 'null', '~', '- a', 'a: b', '$(A).B'));
  const key = text.filter((name) => name !== '<<');
  const { value } = fc.letrec((self) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      text,
      fc.array(self('value'), { maxLength: 2 }),
      fc.dictionary(key, self('value'), { maxKeys: 2, noNullPrototype: true }),
    ),
  }));
  const layout = fc.record({
    oneLine: fc.boolean(),
    indentUnit: fc.constantFrom('  ', '    '),
    lineBreak: fc.constantFrom('\n', '\r\n'),
  });
  const document = fc.record(
    {
      entries: fc.dictionary(key, value, { maxKeys: 3, noNullPrototype: true }),
      items: fc.array(value, { maxLength: 2 }),
    },
    { noNullPrototype: true },
  );

  for (const [syntax, parse] of Object.entries(PARSERS)) {
    it(syntax, () => {
      const property = fc.property(document, layout, key, value, (data, { lineBreak, ...format }, newKey, content) => {
        const rendered = renderValue(data, { syntax, ...format });
        const before = (syntax === 'swift' ? `let project = Project(${rendered})\n` : `${rendered}\n`).replaceAll(
          '\n',
          lineBreak,
        );
        const [entries, items] = [valueAt(parse(before), 'entries'), valueAt(parse(before), 'items')];
        const assertGives = (edits, expected) => {
          const after = applyEdits(before, edits);
          assert.deepEqual(plainOf(parse(after)), { ...data, ...expected }, after);
          assert.ok(lineBreak === '\n' ? !after.includes('\r') : !/(?<!\r)\n/.test(after));
        };
        assertGives(insertItem(before, items, content), { items: [...data.items, content] });
        for (const name of [newKey, ...entries.entries.keys()]) {
          assertGives(setEntry(before, entries, name, content), { entries: { ...data.entries, [name]: content } });
        }
        for (const entry of entries.entries.values()) {
          const rest = Object.entries(data.entries).filter(([name]) => name !== entry.key);
          assertGives(removeEntry(before, entries, entry), { entries: Object.fromEntries(rest) });
        }
      });
      fc.assert(property, RUNS);
    });
  }
});
