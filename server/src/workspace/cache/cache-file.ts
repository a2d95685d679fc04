import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { statsOf } from '../disk-file';
import { cacheFileName, trimCache, type CacheBounds } from './cache-folder';

const DIGEST_BYTES = 20;

/** One value in one file, behind a checksum. Whatever goes wrong with it, there is simply no value. */
export class CacheFile<Value> {
  private readonly path: string;

  constructor(
    private readonly folder: string,
    private readonly key: string,
    private readonly bounds: CacheBounds,
  ) {
    this.path = path.join(folder, cacheFileName(this.digestOf(Buffer.alloc(0)).toString('hex')));
  }

  read(): Value | undefined {
    const stats = statsOf(this.path);
    // Whoever wrote it decides what is reported.
    const isOwn = stats?.uid === (process.geteuid?.() ?? stats?.uid);
    if (!stats?.isFile() || !isOwn || stats.size > this.bounds.bytes) return undefined;
    try {
      const bytes = fs.readFileSync(this.path);
      const body = bytes.subarray(DIGEST_BYTES);
      return this.digestOf(body).equals(bytes.subarray(0, DIGEST_BYTES)) ? (deserialize(body) as Value) : undefined;
    } catch {
      return undefined;
    }
  }

  /** By a rename, so that another run reads all of the old value or all of the new. */
  write(value: Value): void {
    const draft = `${this.path}.${process.pid}`;
    ignoringFailure(() => {
      const body = serialize(value);
      if (DIGEST_BYTES + body.length > this.bounds.bytes) return;
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      try {
        fs.writeFileSync(draft, this.digestOf(body), { flag: 'wx', mode: 0o600 });
        fs.appendFileSync(draft, body);
        fs.renameSync(draft, this.path);
      } catch {
        fs.rmSync(draft, { force: true });
      }
      trimCache(this.folder, this.bounds);
    });
  }

  markAsUsed(): void {
    ignoringFailure(() => fs.utimesSync(this.path, new Date(), new Date()));
  }

  private digestOf(body: Uint8Array): Buffer {
    return createHash('sha1').update(this.key).update(body).digest();
  }
}

function ignoringFailure(work: () => void): void {
  try {
    work();
  } catch {
    // The next run only takes longer.
  }
}
