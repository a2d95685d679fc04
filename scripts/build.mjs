import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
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
    entryPoints: { rootward: 'server/src/cli/main.ts' },
    write: false,
    // A plain script cannot import.
    supported: { 'dynamic-import': false },
    // Functions keep their names, so that a stack trace in a bug report can be read.
    minify: false,
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 500,
    loader: { '.swift': 'text' },
    // Its ES module finds itself through import.meta, which a CommonJS bundle lacks.
    alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
    banner: { js: '(function (require, __dirname, __filename) {' },
    footer: { js: '})' },
  }),
  build({
    ...forNode,
    entryPoints: { cli: 'server/src/cli/launcher.ts' },
    write: false,
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({ ...forNode, entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'] }),
  build({
    ...everyBundle,
    entryPoints: ['picture', 'map'].flatMap((page) => [
      { in: `client/src/${page}/main.ts`, out: page },
      { in: `client/src/${page}/${page}.css`, out: page },
    ]),
    target: 'chrome114',
  }),
]);
await writeCommand(...bundles.slice(0, 2).map(({ outputFiles }) => outputFiles[0].text));
await copyFile(RUNTIME, 'dist/web-tree-sitter.wasm');
await copyFile(GRAMMAR, 'dist/tree-sitter-swift.wasm');

const bundled = bundles
  .flatMap(({ metafile }) => Object.values(metafile.outputs))
  .flatMap(({ inputs }) => Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0));
await writeFile('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices([...bundled, RUNTIME, GRAMMAR]));

/** The digest keys the cache on disk, and names the bytecode that the launcher runs. */
async function writeCommand(program, launcher) {
  const hash = createHash('sha256').update(program);
  for (const file of [RUNTIME, GRAMMAR]) hash.update(await readFile(file));
  const digest = hash.digest('hex').slice(0, 16);
  const stamped = (code) => code.replaceAll('DIGEST-OF-THE-BUILD', digest);
  for (const name of await readdir('dist')) if (name.endsWith('.bytecode')) await rm(`dist/${name}`);
  await writeFile('dist/rootward.js', stamped(program));
  await writeFile('dist/cli.js', stamped(launcher), { mode: 0o755 });
  await writeFile(`dist/rootward-${digest}-${process.platform}-${process.arch}.bytecode`, bytecodeOf(stamped(program)));
}

/** Of every function, where V8 would otherwise compile each when it is first called. */
function bytecodeOf(code) {
  setFlagsFromString('--no-lazy');
  const script = new Script(code);
  // V8 accepts bytecode only under the flags that it was saved with.
  setFlagsFromString('--lazy');
  return script.createCachedData();
}
