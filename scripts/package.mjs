// Builds, and packs the extension as rootward-VERSION.vsix or as the file that the first argument names.
// --publisher and --repository stand in for the manifest's fields.
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';
import { cp, mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import './build.mjs';
import { extensionPage, withoutRelativeLinks } from './listing.mjs';

const SIZE_LIMIT = 2_000_000;

const options = { publisher: { type: 'string' }, repository: { type: 'string' } };
const { values: overrides, positionals } = parseArgs({ options, allowPositionals: true });
const manifest = { ...JSON.parse(await readFile('package.json', 'utf8')), ...overrides };
const packagePath = path.resolve(positionals[0] ?? `${manifest.name}-${manifest.version}.vsix`);
const stage = await mkdtemp(path.join(tmpdir(), 'rootward-vsix-'));
try {
  const files = await listFiles({ packageManager: PackageManager.None });
  for (const file of [...files, '.vscodeignore']) await cp(file, path.join(stage, file));
  await writeFile(path.join(stage, 'package.json'), JSON.stringify(withoutNpmFields(manifest), undefined, 2));
  const hasRepository = !!manifest.repository;
  const page = extensionPage(await readFile('client/listing.md', 'utf8'), { hasRepository });
  await writeFile(path.join(stage, 'README.md'), page);
  if (!hasRepository) {
    await writeFile(path.join(stage, 'CHANGELOG.md'), withoutRelativeLinks(await readFile('CHANGELOG.md', 'utf8')));
  }
  await createVSIX({ cwd: stage, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  await rm(stage, { recursive: true });
}
const { size } = await stat(packagePath);
if (size >= SIZE_LIMIT) throw new Error(`${packagePath} has ${size} bytes, and must stay under ${SIZE_LIMIT}.`);

/** vsce refuses `files` beside a .vscodeignore, and the rest means nothing to an installed extension. */
function withoutNpmFields(fields) {
  const npmOnly = ['files', 'scripts', 'devDependencies'];
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !npmOnly.includes(name)));
}
