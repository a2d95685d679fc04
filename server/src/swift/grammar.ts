import { setFlagsFromString } from 'node:v8';
import type { Parser } from 'web-tree-sitter';
import { copyTree, type Placement, type RawTree } from './raw-tree';

/** Whoever put off `loadGrammar`, in the hope that nothing needs parsing, awaits it now and asks again. */
export class GrammarNeeded extends Error {
  constructor() {
    super('the Swift grammar is not loaded');
  }
}

let parser: Parser | undefined;

export async function loadGrammar(runtime: Uint8Array, grammar: Uint8Array): Promise<void> {
  if (parser) return;
  // V8's optimising tier spends seconds and gigabytes on this grammar, and holds up the process's exit.
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');
  // Compiled at once, it is compiled on another thread while the files are being read.
  setFlagsFromString('--no-wasm-lazy-compilation');
  const compiled = WebAssembly.compile(grammar as BufferSource);
  const { Language, Parser } = await import('web-tree-sitter');
  const [module] = await Promise.all([compiled, Parser.init({ wasmBinary: runtime })]);
  parser = new Parser().setLanguage(Language.loadSync(module));
}

/** `deadline` is on the clock of `performance.now()`. */
export function treeOf(
  text: string,
  placement: Placement,
  limits: { readonly deadline: number; readonly nesting: number },
): RawTree | 'too slow' | 'too deep' {
  if (!parser) throw new GrammarNeeded();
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
