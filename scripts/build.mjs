import { build } from 'esbuild';
import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { thirdPartyNotices } from './notices.mjs';

const RUNTIME = 'node_modules/web-tree-sitter/web-tree-sitter.wasm';
const GRAMMAR = 'node_modules/@cursorless/tree-sitter-wasms/out/tree-sitter-swift.wasm';

const everyBundle = { outdir: 'dist', bundle: true, minify: true, metafile: true, legalComments: 'none' };
// VS Code 1.82 runs Node 18 and Chromium 114. Libraries' ES modules come first, since only they can be pruned.
const forNode = { ...everyBundle, platform: 'node', target: 'node18', mainFields: ['module', 'main'] };

await mkdir('dist', { recursive: true });
const bundles = await Promise.all([
  build({
    ...forNode,
    entryPoints: { cli: 'server/src/cli/main.ts' },
    // Functions keep their names, so that a stack trace in a bug report can be read.
    minify: false,
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 500,
    loader: { '.swift': 'text' },
    // Its ES module finds itself through import.meta, which a CommonJS bundle lacks.
    alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({ ...forNode, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] }),
  build({
    ...everyBundle,
    entryPoints: [
      { in: 'client/src/picture/main.ts', out: 'picture' },
      { in: 'client/src/picture/picture.css', out: 'picture' },
    ],
    target: 'chrome114',
  }),
]);
await copyFile(RUNTIME, 'dist/web-tree-sitter.wasm');
await copyFile(GRAMMAR, 'dist/tree-sitter-swift.wasm');

const bundled = bundles
  .flatMap(({ metafile }) => Object.values(metafile.outputs))
  .flatMap(({ inputs }) => Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0));
await writeFile('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices([...bundled, RUNTIME, GRAMMAR]));
