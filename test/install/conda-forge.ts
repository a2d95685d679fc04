import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cachedFolder } from '../swift/installation';

/** The `bin` folder of an environment with these packages, installed in the cache on first use. */
function condaForge(name: string, ...packages: string[]): string {
  // An environment's scripts hold its path, so it is made in place and marked once it is whole.
  const folder = cachedFolder(`${name}-conda-forge`, () => undefined);
  const [prefix, mark] = [path.join(folder, 'env'), path.join(folder, 'complete')];
  if (!fs.existsSync(mark)) {
    if (!isInstalled('micromamba')) throw new Error(`Install micromamba, which fetches ${packages.join(', ')}.`);
    fs.rmSync(prefix, { recursive: true, force: true });
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    execFileSync('micromamba', ['create', '--yes', '--prefix', prefix, ...channel, ...packages], {
      maxBuffer: Infinity,
    });
    fs.writeFileSync(mark, '');
  }
  return path.join(prefix, 'bin');
}

/** The path of that version of Node. */
export function installNode(major: number): string {
  return path.join(condaForge(`node-${major}`, `nodejs=${major}`), 'node');
}

const RELEASE_TOOLS = ['actionlint', 'shellcheck', 'pre-commit', 'ruby'];

/** A PATH that has the programs that check the release's files. */
export function pathWithReleaseTools(): string {
  if (RELEASE_TOOLS.every(isInstalled)) return process.env['PATH'] ?? '';
  return `${process.env['PATH']}${path.delimiter}${condaForge('release-tools', ...RELEASE_TOOLS)}`;
}

function isInstalled(program: string): boolean {
  return spawnSync(program, ['--version']).status === 0;
}
