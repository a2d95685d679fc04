import { isDeepStrictEqual } from 'node:util';
import type { Report } from '../engine/report';
import type { FixOutcome } from '../fixes/fix';
import { Draft } from '../text/draft';
import { textOf } from '../text/file-tree';
import { readDiskFile } from '../workspace/disk-file';
import type { Workspace } from '../workspace/workspace';

export type Planner = (report: Report) => FixOutcome | undefined;

/** Those of the open files that the workspace lists, and whose text the disk does not have. */
export function unsavedAmong(workspace: Workspace, open: readonly string[]): string[] {
  const listed = new Set(workspace.paths());
  return open.filter((file) => listed.has(file) && textOf(workspace, file) !== savedText(workspace, file));
}

/** Xcode builds from the disk, so these must be saved with the fix: they make a request, or the fix would differ without them. */
export function neededBy(plan: Planner, workspace: Workspace, unsaved: readonly string[]): string[] {
  if (unsaved.length === 0) return [];
  const changesIn = (report: Report): unknown => {
    const fix = plan(report);
    return fix?.kind === 'ready' ? fix.changes : undefined;
  };
  const report = workspace.report();
  const planned = changesIn(report);
  const asking = new Set(report.traces().flatMap(({ uses }) => uses.map(({ location }) => location.file)));
  const differsWithout = (files: readonly string[]): boolean => {
    const draft = new Draft(workspace);
    for (const file of files) draft.write(file, savedText(workspace, file) ?? '');
    return !isDeepStrictEqual(changesIn(workspace.analyse(draft)), planned);
  };
  const others = unsaved.filter((file) => !asking.has(file));
  const relied = others.length > 0 && differsWithout(others) ? others.filter((file) => differsWithout([file])) : [];
  return [...unsaved.filter((file) => asking.has(file)), ...relied];
}

function savedText(workspace: Workspace, file: string): string | undefined {
  const content = readDiskFile(workspace.absolutePath(file));
  return content.kind === 'text' ? content.text : undefined;
}
