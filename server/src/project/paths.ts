import { posix } from 'node:path';
import { globLibrary } from './formats/libraries';

/** More wildcards than this can make a pattern take exponential time. */
const WILDCARD_LIMIT = 8;

/** The workspace folder itself is the empty path. An absolute `path` stays absolute. */
export function joinPath(folder: string, path: string): string {
  const joined = isAbsolute(path) ? posix.normalize(path) : posix.join(folder, path);
  return joined === '.' || joined === './' ? '' : joined.replace(/(?<=.)\/$/, '');
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function stemOf(path: string): string {
  return nameOf(path).replace(/\.[^.]*$/, '');
}

export function relativePath(folder: string, path: string): string {
  if (isOutside(path)) return isAbsolute(path) ? path : posix.join(posix.relative(`/${folder}`, '/'), path);
  return posix.relative(`/${folder}`, `/${path}`);
}

/** The rest of a path that lies in `folder`, however the two spell that folder. */
export function pathBelow(folder: string, path: string): string {
  if (path.startsWith(`${folder}/`)) return path.slice(folder.length + 1);
  return folder === '' ? path : path.split('/').slice(folder.split('/').length).join('/');
}

export function isOutside(path: string): boolean {
  return path === '..' || path.startsWith('../') || isAbsolute(path);
}

/** Two paths that fold alike name one file on a Mac. */
export function fold(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

/** True for the folder itself too. */
export function isWithin(folder: string, path: string): boolean {
  return folder === '' ? !isOutside(path) : `${fold(path)}/`.startsWith(`${fold(folder)}/`);
}

/** The path, then each folder above it, without the workspace folder. */
export function ancestry(path: string): string[] {
  const paths: string[] = [];
  for (let current = path; current !== ''; current = folderOf(current)) paths.push(current);
  return paths;
}

/** Whether a path is one of `paths` or lies below one, in time that does not grow with their number. */
export function coveredBy(paths: readonly string[]): (path: string) => boolean {
  const folded = new Set(paths.map(fold));
  return (path) => folded.size > 0 && ancestry(fold(path)).some((ancestor) => folded.has(ancestor));
}

export function isGlob(pattern: string): boolean {
  return /[*?[{]/.test(pattern);
}

/** With `crossesFolders`, `*` matches `/` too. A pattern that is malformed or past the limit matches nothing. */
export function globMatcher(patterns: readonly string[], crossesFolders = false): (path: string) => boolean {
  const options = { dot: true, noextglob: true, nonegate: true, windows: false, bash: crossesFolders };
  const expressions = patterns.flatMap((pattern) => {
    if (pattern === '' || (pattern.match(/\*+/g)?.length ?? 0) > WILDCARD_LIMIT) return [];
    try {
      return [globLibrary().makeRe(fold(pattern).replace(/[()|+]/g, '\\$&'), options)];
    } catch {
      return [];
    }
  });
  return (path) => expressions.some((expression) => expression.test(fold(path)));
}

function isAbsolute(path: string): boolean {
  return /^(?:[/\\~]|[A-Za-z]:[/\\])/.test(path);
}
