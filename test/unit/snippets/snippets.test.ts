import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { generatedSnippetFiles, swiftSnippets } from '../../../scripts/snippets';
import { CURSOR, snippetFile } from '../../../scripts/snippets/snippet';

const bodyOf = (code, stops) => JSON.parse(snippetFile([{ title: 'T', prefix: 't', code, stops }])).T.body.split('\n');

describe('snippets', () => {
  for (const [file, text] of Object.entries(generatedSnippetFiles())) {
    it(`${file} is what npm run generate writes`, () => {
      assert.equal(fs.readFileSync(path.join(__dirname, '../../..', file), 'utf8').replaceAll('\r\n', '\n'), text);
    });
  }

  it('have prefixes and titles of their own', () => {
    for (const field of ['prefix', 'title']) {
      const values = swiftSnippets().map((snippet) => snippet[field]);
      assert.deepEqual(values, [...new Set(values)]);
    }
  });

  it('replace a typed dot where they bring their own, and keep their plain prefix', () => {
    const entries = JSON.parse(generatedSnippetFiles()['snippets/swift.json']);
    for (const { title, prefix, code } of swiftSnippets()) {
      const prefixes = [entries[title].prefix].flat();
      assert.ok(prefixes.includes(prefix), title);
      assert.equal(prefixes[0].startsWith('.'), code.startsWith('.'), title);
    }
  });

  it('offer a call after a dot, wherever a declaration has the name of a method', () => {
    const calls = swiftSnippets().filter(({ code }) => code.startsWith('.'));
    const namesakes = swiftSnippets().filter(
      ({ prefix, code }) => !code.startsWith('.') && new RegExp(`(func |\\.)${prefix}[(<]`).test(code),
    );
    assert.ok(namesakes.some(({ prefix }) => prefix === 'onRotate'));
    assert.deepEqual(
      namesakes.map(({ prefix }) => prefix).filter((name) => !calls.some(({ prefix }) => prefix === `.${name}`)),
      [],
    );
  });

  it('declare no generic class, on which Swift 6.3 can crash in a release build', () => {
    assert.deepEqual(
      swiftSnippets().flatMap(({ code }) => code.match(/\bclass \w+</g) ?? []),
      [],
    );
  });

  it('mirror whole words, offer choices and indent with tabs', () => {
    assert.deepEqual(bodyOf(`Key(Key, Keys) {\n    .a\n    ${CURSOR}`, ['Key', ['.a', '[.a, .b]']]), [
      '${1:Key}(${1:Key}, Keys) {',
      '\t${2|.a,[.a\\, .b]|}',
      '\t$0',
    ]);
  });

  it('escape what the snippet syntax would take for its own', () => {
    assert.deepEqual(bodyOf('map { $0[\\.id] } + $on', ['on']), ['map { \\$0[\\\\.id] } + \\$${1:on}']);
  });

  it('refuse a tab stop that the code lacks', () => {
    assert.throws(() => bodyOf('Keys', ['Key']), /nothing for the tab stop/);
  });
});
