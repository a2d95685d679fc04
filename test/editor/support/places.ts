import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import path from 'node:path';

export const CHECKOUT = path.resolve(__dirname, '../../..');
export const CACHE = path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'rootward');

let scratch: string | undefined;

/** A new folder, removed when this process ends. */
export function scratchFolder(): string {
  if (scratch === undefined) {
    const root = (scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'rootward-'))));
    process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 10 }));
  }
  return mkdtempSync(`${scratch}${path.sep}`);
}

export function copyExample(name = 'player', folder = path.join(scratchFolder(), name)): string {
  mkdirSync(folder, { recursive: true });
  cpSync(path.join(CHECKOUT, 'examples', name), folder, { recursive: true });
  return folder;
}

/** Each file's bytes as Latin-1 text, by its `/`-separated path. */
export function filesIn(folder: string, below = ''): Record<string, string> {
  const entries = readdirSync(path.join(folder, below), { withFileTypes: true }).flatMap((entry) => {
    const file = path.posix.join(below, entry.name);
    return Object.entries(
      entry.isDirectory() ? filesIn(folder, file) : { [file]: readFileSync(path.join(folder, file), 'latin1') },
    );
  });
  return Object.fromEntries(entries);
}
