import { existsSync } from 'node:fs';
import path from 'node:path';
import { createConnection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { Engine } from '../engine/engine';
import { DiskCache } from '../workspace/cache/disk-cache';
import { loadGrammarFrom } from '../workspace/grammar-files';
import { serve } from './serve';

/** Serves the Language Server Protocol on standard input and output, until the client ends it. */
export function startServer({ usesCache }: { readonly usesCache: boolean }): void {
  const connection = createConnection(process.stdin, process.stdout);
  const log = (error: unknown): void => console.error(error);
  process.on('uncaughtException', log).on('unhandledRejection', log);
  // With the client gone there is nobody left to serve.
  process.stdout.on('error', () => process.exit(1));
  process.stderr.on('error', () => process.exit(1));
  serve(connection, {
    loaded: loadGrammarFrom(__dirname),
    createAnalyser: () => new Engine(),
    openCache: (root) => (usesCache ? DiskCache.open(root) : undefined),
    pages: rulePageUri,
  });
}

function rulePageUri(rule: string): string | undefined {
  const page = path.join(__dirname, '../docs/rules', `${rule}.md`);
  return existsSync(page) ? URI.file(page).toString() : undefined;
}
