import { readProjects } from '../project/read-projects';
import { isXcodeBundle } from '../workspace/folder-roles';
import { isAtOrBelow } from '../workspace/relative-path';
import type { Workspace } from '../workspace/workspace';
import type { Subject } from './subject';

/** Whether a file is part of what the paths name. */
export function scopeOf({ workspace, named }: Subject): (file: string) => boolean {
  const scopes = named.map((one) => scopeOfPath(workspace, one));
  return (file) => scopes.some((includes) => includes(file));
}

/** A project stands for all but what only other projects' apps compile. */
function scopeOfPath(workspace: Workspace, named: string): (file: string) => boolean {
  if (!isXcodeBundle(named)) return (file) => isAtOrBelow(named, file);
  const { apps } = readProjects(workspace);
  const filesOf = (isOwn: boolean): Set<string> =>
    new Set(
      apps
        .filter(({ definedIn }) => isAtOrBelow(named, definedIn) === isOwn)
        .flatMap(({ definedIn, modules, info }) => [
          definedIn,
          ...modules.flatMap(({ files }) => files),
          ...(info?.manifest?.delegates.map(({ location }) => location.file) ?? []),
        ]),
    );
  const [own, foreign] = [filesOf(true), filesOf(false)];
  // A workspace, or a generator's output, defines no app itself.
  if (own.size === 0) return () => true;
  return (file) => own.has(file) || !foreign.has(file);
}
