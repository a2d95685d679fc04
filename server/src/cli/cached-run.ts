import { GrammarNeeded } from '../swift/grammar';
import { ChangedMeanwhile, DiskCache } from '../workspace/cache/disk-cache';
import type { Workspace } from '../workspace/workspace';

/** How a command uses the cache. One that writes reads every file first, so that it plans on one state of them. */
export type Caching = 'off' | 'reading all' | 'reading as needed';

/** One command's workspaces with their caches. Where there is a cache, the grammar waits until something needs it. */
export class CachedRun {
  private readonly caches = new Map<Workspace, DiskCache>();
  private grammar: Promise<void> | undefined;

  constructor(
    private readonly caching: Caching,
    private readonly load: () => Promise<void>,
  ) {}

  open(workspace: Workspace): Workspace {
    const defersReading = this.caching === 'reading as needed';
    const cache = this.caching === 'off' ? undefined : DiskCache.open(workspace.root, { defersReading });
    if (cache) this.caches.set(workspace, cache);
    workspace.useCache(cache);
    // A failure to load is reported where the promise is awaited.
    if (!cache || cache.wasEmpty || !defersReading) this.loadGrammar().catch(() => undefined);
    return workspace;
  }

  /** Like `ask`, and then saves the caches. */
  perform<Result>(work: () => Result): Promise<Result> {
    return this.ask(() => {
      const result = work();
      for (const [workspace, cache] of this.caches) cache.save(workspace.paths());
      return result;
    });
  }

  /** `work` may be broken off and started again, so it must have no effects. */
  async ask<Result>(work: () => Result): Promise<Result> {
    await this.grammar;
    try {
      return work();
    } catch (error) {
      if (error instanceof GrammarNeeded && !this.grammar) await this.loadGrammar();
      else if (!(error instanceof ChangedMeanwhile)) throw error;
      for (const workspace of this.caches.keys()) {
        if (error instanceof ChangedMeanwhile && error.root === workspace.root) workspace.changedOnDisk(error.file);
        workspace.discardReport();
      }
      return this.ask(work);
    }
  }

  private loadGrammar(): Promise<void> {
    return (this.grammar ??= this.load());
  }
}
