import { loadGrammar } from '../swift/grammar';
import { builtFile } from './built-files';

/** `folder` is the build's output, where the two WebAssembly files lie beside the bundle. */
export async function loadGrammarFrom(folder: string): Promise<void> {
  await loadGrammar(builtFile(folder, 'web-tree-sitter.wasm'), builtFile(folder, 'tree-sitter-swift.wasm'));
}
