import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cachedFolder } from '../swift/installation';

export function hasMicromamba(): boolean {
  return spawnSync('micromamba', ['--version']).status === 0;
}

/** The `bin` folder of an environment with these packages, installed in the cache on first use. */
export function condaForge(name: string, ...packages: string[]): string {
  // An environment's scripts hold its path, so it is made in place and marked once it is whole.
  const folder = cachedFolder(`${name}-conda-forge`, () => undefined);
  const [prefix, mark] = [path.join(folder, 'env'), path.join(folder, 'complete')];
  if (!fs.existsSync(mark)) {
    fs.rmSync(prefix, { recursive: true, force: true });
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    execFileSync('micromamba', ['create', '--yes', '--prefix', prefix, ...channel, ...packages], {
      maxBuffer: Infinity,
    });
    fs.writeFileSync(mark, '');
  }
  return path.join(prefix, 'bin');
}

const RELEASE_TOOLS = ['actionlint', 'shellcheck', 'pre-commit', 'ruby'];

/** A PATH that has the programs that check the release's files. */
export function pathWithReleaseTools(): string {
  const missing = RELEASE_TOOLS.filter((tool) => spawnSync(tool, ['--version']).status !== 0);
  if (missing.length === 0) return process.env['PATH'] ?? '';
  if (!hasMicromamba()) throw new Error(`Install micromamba, or else ${missing.join(', ')}.`);
  return `${process.env['PATH']}${path.delimiter}${condaForge('release-tools', ...RELEASE_TOOLS)}`;
}
