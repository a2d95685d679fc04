import path from 'node:path';
import { cachedPackage } from '../swift/installation';
import { condaForge, hasMicromamba } from './conda-forge';

/** The path of that version of Node, installed on first use. */
export function installNode(major: number): string {
  return hasMicromamba() ? path.join(condaForge(`node-${major}`, `nodejs=${major}`), 'node') : fromNpm(major);
}

/** The second choice, because these packages are not published by Node's makers. */
function fromNpm(major: number): string {
  const platform = `${process.platform}-${process.arch}`;
  const name = platform === 'darwin-arm64' ? `node-bin-${platform}` : `node-${platform}`;
  return path.join(cachedPackage(name, String(major)), 'bin/node');
}
