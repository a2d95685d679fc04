import { readFileSync } from 'node:fs';
import path from 'node:path';

/** The build puts a digest of the program and the grammar in its place. */
export const BUILD_DIGEST = 'DIGEST-OF-THE-BUILD';

/** `folder` is the build's output. The single executable carries those files inside it. */
export function builtFile(folder: string, name: string): Buffer {
  // An import would fail on Node before 20.12.
  const sea = process.getBuiltinModule?.('node:sea');
  return sea?.isSea() ? Buffer.from(sea.getRawAsset(name) as ArrayBuffer) : readFileSync(path.join(folder, name));
}
