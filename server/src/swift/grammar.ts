import { setFlagsFromString } from 'node:v8';
import type { Parser } from 'web-tree-sitter';
import { copyTree, type CursorExports } from './copy-tree';
import type { Placement, RawTree } from './raw-tree';

/** Whoever put off `loadGrammar`, in the hope that nothing needs parsing, awaits it now and asks again. */
export class GrammarNeeded extends Error {
  constructor() {
    super('the Swift grammar is not loaded');
  }
}

interface Grammar {
  readonly parser: Parser;
  readonly exports: CursorExports;
}

let loaded: Grammar | undefined;
/** Emscripten adds the runtime's exports to the options that it is first started with. */
const runtimeModule = {};

export async function loadGrammar(runtime: Uint8Array, grammar: Uint8Array): Promise<void> {
  if (loaded) return;
  // V8's optimising tier spends seconds and gigabytes on this grammar, and holds up the process's exit.
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');
  // Compiled at once, it is compiled on another thread while the files are being read.
  setFlagsFromString('--no-wasm-lazy-compilation');
  const compiled = WebAssembly.compile(grammar as BufferSource);
  const { Language, Parser } = await import('web-tree-sitter');
  const started = Parser.init(Object.assign(runtimeModule, { wasmBinary: runtime }));
  const [module] = await keepingAlive(Promise.all([compiled, started]));
  loaded = { parser: new Parser().setLanguage(Language.loadSync(module)), exports: runtimeModule as CursorExports };
}

const LONGEST_COMPILE_MS = 120_000;

/** Node 24 does not count V8's compiling threads as work to wait for, and would end the process first. A stall still ends it. */
function keepingAlive<Result>(work: Promise<Result>): Promise<Result> {
  const timer = setTimeout(() => undefined, LONGEST_COMPILE_MS);
  return work.finally(() => clearTimeout(timer));
}

export function requireGrammar(): Grammar {
  if (!loaded) throw new GrammarNeeded();
  return loaded;
}

/** Asking the system takes as long as a short parse, so the clock moves in steps. */
const CLOCK_STEP_MS = 10;
let clock = { readAt: -Infinity, time: 0 };

/** Milliseconds of this process's own work, so that a busy computer skips no more files than an idle one. */
export function workTime(): number {
  const now = performance.now();
  if (now - clock.readAt < CLOCK_STEP_MS) return clock.time;
  const { user, system } = process.cpuUsage();
  clock = { readAt: now, time: (user + system) / 1000 };
  return clock.time;
}

/** `deadline` is on the clock of `workTime`. */
export function treeOf(
  text: string,
  placement: Placement,
  limits: { readonly deadline: number; readonly nesting: number },
): RawTree | 'too slow' | 'too deep' {
  const { parser, exports } = requireGrammar();
  const progressCallback = (): boolean => workTime() > limits.deadline;
  const tree = parser.parse(text, null, { progressCallback });
  if (!tree) {
    parser.reset();
    return 'too slow';
  }
  try {
    return copyTree(exports, tree, placement, limits.nesting) ?? 'too deep';
  } finally {
    tree.delete();
  }
}
