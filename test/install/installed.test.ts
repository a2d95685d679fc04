import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKOUT, CLI } from '../unit/cli/command';
import { scratchFolder } from '../unit/workspace/scratch';
import { installNode } from './conda-forge';
import { assertChecksAndRepairs, assertServes, INSTALL_TIME_MS, run, snapshotRepository } from './support';

function install(source: string): string {
  const folder = scratchFolder({ 'package.json': '{}' });
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  return folder;
}

function assertHoldsOnlyTheCommand(folder: string): void {
  const modules = path.join(folder, 'node_modules');
  assert.deepEqual(
    fs.readdirSync(modules).filter((name) => !name.startsWith('.')),
    ['rootward'],
  );
  const files = fs.readdirSync(path.join(modules, 'rootward'), { recursive: true }) as string[];
  // The server links each finding to its rule's page.
  assert.ok(files.includes('docs/rules/no-root-controller.md'));
  assert.deepEqual(
    files.filter((file) => !/^(README.md|CHANGELOG.md|dist|schemas|docs|docs\/rules.*)$/.test(file)).sort(),
    [
      'LICENSE',
      'dist/THIRD-PARTY-NOTICES.txt',
      'dist/cli.js',
      `dist/${fs.readdirSync(path.join(CHECKOUT, 'dist')).find((name) => name.endsWith('.bytecode'))}`,
      'dist/rootward.js',
      'dist/tree-sitter-swift.wasm',
      'dist/web-tree-sitter.wasm',
      'package.json',
      'schemas/rootward.schema.json',
    ],
  );
}

describe('installing with npm', function () {
  this.timeout(INSTALL_TIME_MS);

  it('from the packed tarball', () => {
    const destination = scratchFolder();
    run(CHECKOUT, 'npm', 'pack', '--pack-destination', destination);
    const folder = install(path.join(destination, fs.readdirSync(destination)[0]));
    assertHoldsOnlyTheCommand(folder);
    assertChecksAndRepairs(path.join(folder, 'node_modules/.bin/rootward'));
  });

  it('from a git URL, which has nothing built', () => {
    const { repository } = snapshotRepository();
    const folder = install(`git+${pathToFileURL(repository)}`);
    assertHoldsOnlyTheCommand(folder);
    assertChecksAndRepairs(path.join(folder, 'node_modules/.bin/rootward'));
  });
});

for (const major of [20, 22, 24]) {
  describe(`on Node ${major}`, () => {
    let node: string;

    before(function () {
      this.timeout(INSTALL_TIME_MS);
      node = installNode(major);
      assert.match(run(CHECKOUT, node, '--version'), new RegExp(`^v${major}\\.`));
    });

    it('the command checks, repairs and exits promptly', () => assertChecksAndRepairs(node, CLI));

    it('the server publishes the findings and exits promptly', () => assertServes(node, CLI));
  });
}
