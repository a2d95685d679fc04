import { startServer } from '../lsp/server';
import type { Invocation } from './arguments';

export function run({ options }: Invocation): undefined {
  startServer({ usesCache: !options.has('no-cache') });
}
