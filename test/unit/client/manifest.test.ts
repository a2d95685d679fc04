import { listFiles, PackageManager } from '@vscode/vsce';
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import manifest from '../../../package.json';
import { DEFAULT_SETTINGS, readSettings } from '../../../server/src/lsp/settings';

const { contributes } = manifest;
const typeOf = (value: unknown) => (Array.isArray(value) ? 'array' : typeof value);

describe('the extension’s manifest', () => {
  it('declares the server’s settings, for each folder, with the same defaults', () => {
    const declared = Object.entries(contributes.configuration.properties).filter(
      ([name]) => name !== 'rootward.trace.server',
    );
    assert.deepEqual(
      declared.map(([name, setting]) => [name, setting.type, setting.default, setting.scope]),
      Object.entries(DEFAULT_SETTINGS).map(([name, value]) => [`rootward.${name}`, typeOf(value), value, 'resource']),
    );
    assert.deepEqual(readSettings({ enable: 'no', codeLens: false, presenters: 'a' }), {
      ...DEFAULT_SETTINGS,
      codeLens: false,
    });
  });

  for (const page of ['docs/editor.md', 'client/listing.md'])
    it(`has each setting and command in ${page}`, () => {
      const manual = readFileSync(page, 'utf8');
      const names = [
        ...Object.keys(contributes.configuration.properties),
        ...contributes.commands.map(({ title }) => title),
      ];
      assert.deepEqual(
        names.filter((name) => !manual.includes(name)),
        [],
      );
    });

  it('has a page whose pictures and links exist, and leave no hole without a repository', async () => {
    const { extensionPage } = await import('../../../scripts/listing.mjs');
    const listing = readFileSync('client/listing.md', 'utf8');
    const linksOf = (page) => [...page.matchAll(/\]\(([^)#]+)/g)].map(([, link]) => link);
    const links = linksOf(extensionPage(listing, { hasRepository: true }));
    assert.ok(links.some((link) => link.endsWith('.png')));
    assert.deepEqual(
      links.filter((link) => !existsSync(link)),
      [],
    );
    const bare = extensionPage(listing, { hasRepository: false });
    assert.deepEqual(linksOf(bare), []);
    assert.doesNotMatch(bare, /^(#.*|.*:)\n(\n#|(?![^]))/m);
    assert.deepEqual(bare.match(/^[#|].*/gm), listing.match(/^[#|].*/gm));
  });

  it('asks for the oldest VS Code that the client library allows', () => {
    const library = JSON.parse(readFileSync('node_modules/vscode-languageclient/package.json', 'utf8'));
    assert.equal(manifest.engines.vscode, library.engines.vscode);
  });

  it('names only files that are packaged', async () => {
    const packaged = await listFiles({ packageManager: PackageManager.None });
    const named = [
      manifest.main,
      manifest.icon,
      ...[...contributes.snippets, ...contributes.grammars].map(({ path }) => path),
      ...contributes.yamlValidation.map(({ url }) => url),
      ...contributes.walkthroughs.flatMap(({ steps }) => steps.map(({ media }) => media.markdown)),
    ];
    assert.deepEqual(
      named.filter((file) => !packaged.includes(file.replace(/^\.\//, ''))),
      [],
    );
    assert.deepEqual(
      packaged.filter((file) => /^(node_modules|test|server)\/|\.ts$/.test(file)),
      [],
    );
  });

  it('packages each page that a rule’s page links to', async () => {
    const packaged = await listFiles({ packageManager: PackageManager.None });
    const linked = packaged
      .filter((file) => file.startsWith('docs/rules/'))
      .flatMap((page) => [...readFileSync(page, 'utf8').matchAll(/\]\(([^:)#]+\.md)/g)])
      .map(([, link]) => path.posix.join('docs/rules', link));
    assert.ok(linked.includes('docs/suppression.md'));
    assert.deepEqual(
      linked.filter((file) => !packaged.includes(file)),
      [],
    );
  });

  it('comes with the notices of what is bundled', () => {
    const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
    for (const name of ['tree-sitter-swift', 'web-tree-sitter', 'vscode-languageclient', '@dagrejs/graphlib']) {
      assert.match(notices, new RegExp(`^${name} \\d.*\\n\\n[^]{0,300}Copyright`, 'm'));
    }
    assert.doesNotMatch(notices, /^mocha /m);
  });
});
