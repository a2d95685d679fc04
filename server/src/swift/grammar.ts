import { setFlagsFromString } from 'node:v8';
import { Language, Parser } from 'web-tree-sitter';
import { copyTree, type Placement, type RawTree } from './raw-tree';

let readGrammar: (() => Uint8Array) | undefined;
let parser: Parser | undefined;

/** Starts tree-sitter. The grammar, which is twenty times its size, is read only when something has to be parsed. */
export async function loadGrammar(runtime: Uint8Array, grammar: () => Uint8Array): Promise<void> {
  if (readGrammar) return;
  // V8's optimising tier spends seconds and gigabytes on this grammar, and holds up the process's exit.
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');
  await Parser.init({ wasmBinary: runtime });
  readGrammar = grammar;
}

/** `deadline` is on the clock of `performance.now()`. */
export function treeOf(
  text: string,
  placement: Placement,
  limits: { readonly deadline: number; readonly nesting: number },
): RawTree | 'too slow' | 'too deep' {
  if (!readGrammar) throw new Error('the Swift grammar is not loaded');
  parser ??= new Parser().setLanguage(Language.loadSync(new WebAssembly.Module(readGrammar() as BufferSource)));
  const tree = parser.parse(text, null, { progressCallback: () => performance.now() > limits.deadline });
  if (!tree) {
    parser.reset();
    return 'too slow';
  }
  try {
    return copyTree(tree, placement, limits.nesting) ?? 'too deep';
  } finally {
    tree.delete();
  }
}
