import fs from 'node:fs';
import path from 'node:path';
import { statsOf } from '../disk-file';

export interface CacheBounds {
  readonly bytes: number;
  readonly files: number;
  readonly days: number;
}

export const CACHE_BOUNDS: CacheBounds = { bytes: 256 * 1024 * 1024, files: 100, days: 30 };

/** The user may have named a folder that holds other things too. */
const OWN_FILE = /^[0-9a-f]{32}\.rootward-cache(\.\d+)?$/;
const DAY_MS = 24 * 60 * 60 * 1000;

/** Undefined where the environment names no place for caches. */
export function cacheFolder(env: NodeJS.ProcessEnv = process.env, platform = process.platform): string | undefined {
  if (env['ROOTWARD_CACHE_DIR']) return path.resolve(env['ROOTWARD_CACHE_DIR']);
  const below = (variable: string, ...parts: string[]): string | undefined => {
    const base = env[variable];
    return base && path.isAbsolute(base) ? path.join(base, ...parts, 'rootward', 'analysis') : undefined;
  };
  const home = platform === 'darwin' ? ['Library', 'Caches'] : ['.cache'];
  return below('XDG_CACHE_HOME') ?? (platform === 'win32' ? below('LOCALAPPDATA') : below('HOME', ...home));
}

export function cacheFileName(digest: string): string {
  return `${digest.slice(0, 32)}.rootward-cache`;
}

/** Removes what was used longest ago, until the rest is within bounds. */
export function trimCache(folder: string, bounds: CacheBounds): void {
  const files = fs
    .readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .flatMap((name) => {
      const stats = statsOf(path.join(folder, name));
      return stats ? { name, size: stats.size, usedAt: stats.mtimeMs } : [];
    })
    .sort((a, b) => b.usedAt - a.usedAt);
  const oldest = Date.now() - bounds.days * DAY_MS;
  let bytes = 0;
  for (const [index, { name, size, usedAt }] of files.entries()) {
    bytes += size;
    if (bytes > bounds.bytes || index >= bounds.files || usedAt < oldest)
      fs.rmSync(path.join(folder, name), { force: true });
  }
}
