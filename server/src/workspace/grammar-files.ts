import { readFileSync } from 'node:fs';
import path from 'node:path';
import { loadGrammar } from '../swift/grammar';

/** `folder` is the build's output, where the two WebAssembly files lie beside the bundle. */
export function loadGrammarFrom(folder: string): Promise<void> {
  const read = (name: string): Uint8Array => embeddedFile(name) ?? readFileSync(path.join(folder, name));
  return loadGrammar(read('web-tree-sitter.wasm'), () => read('tree-sitter-swift.wasm'));
}

/** The single executable carries the build's files inside it. An import would fail on Node before 20.12. */
export function embeddedFile(name: string): Uint8Array | undefined {
  const sea = process.getBuiltinModule?.('node:sea');
  return sea?.isSea() ? new Uint8Array(sea.getRawAsset(name) as ArrayBuffer) : undefined;
}
