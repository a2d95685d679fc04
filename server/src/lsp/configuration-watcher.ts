import { watch, type FSWatcher } from 'node:fs';
import path from 'node:path';
import { isConfigurationName } from '../workspace/configuration-file';
import { foldersUpToRepository } from '../workspace/configuration-layers';
import type { Workspace } from '../workspace/workspace';

/** Follows the configuration files between a folder and the top of its repository, where no client watches. */
export class ConfigurationWatcher {
  private readonly watchers = new Map<Workspace, FSWatcher[]>();

  constructor(private readonly onChange: () => void) {}

  follow(workspaces: readonly Workspace[]): void {
    for (const [workspace, watchers] of this.watchers) {
      if (workspaces.includes(workspace)) continue;
      for (const watcher of watchers) watcher.close();
      this.watchers.delete(workspace);
    }
    for (const workspace of workspaces) {
      if (this.watchers.has(workspace)) continue;
      const above = foldersUpToRepository(workspace.root).slice(0, -1);
      this.watchers.set(
        workspace,
        above.flatMap((folder) => this.watch(workspace, folder) ?? []),
      );
    }
  }

  private watch(workspace: Workspace, folder: string): FSWatcher | undefined {
    const wayUp = path.relative(workspace.root, folder).split(path.sep).join('/');
    try {
      return watch(folder, { persistent: false }, (_, name) => {
        if (!name || !isConfigurationName(name)) return;
        workspace.changedOnDisk(`${wayUp}/${name}`);
        this.onChange();
      }).on('error', () => undefined);
    } catch {
      // The system allows no more watches. A restart reads the file again.
      return undefined;
    }
  }
}
