// The command's entry point. It runs the bundled program from V8's bytecode, which the build leaves beside it, because
// compiling would take a third of a short run. Another version of V8 declines the bytecode, and compiles as usual.
import path from 'node:path';
import { Script } from 'node:vm';
import { BUILD_DIGEST, builtFile } from '../workspace/built-files';

const PROGRAM = 'rootward.js';

type Program = (require: NodeJS.Require, folder: string, file: string) => void;

/** V8 tells sources apart only by their length, so the name ties the bytecode to this build. */
function bytecode(): Buffer | undefined {
  try {
    return builtFile(__dirname, `rootward-${BUILD_DIGEST}-${process.platform}-${process.arch}.bytecode`);
  } catch {
    return undefined;
  }
}

const filename = path.join(__dirname, PROGRAM);
const script = new Script(builtFile(__dirname, PROGRAM).toString(), { filename, cachedData: bytecode() });
(script.runInThisContext() as Program)(require, __dirname, filename);
