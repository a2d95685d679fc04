// `npm run test:editor`. Arguments narrow it to some of the suites: host, interface, neovim.
import Mocha from 'mocha';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { PATIENCE_MS } from '../support/eventually';
import { runHostSuite } from './host/launch';
import { windowHooks } from './interface/window';
import { installCodeServer } from './support/code-server-install';
import { requireProgram } from './support/programs';

const SUITES = {
  /** It runs in another process, so its results are replayed here. */
  async host(mocha: Mocha) {
    const { editor, results } = await runHostSuite();
    const suite = Mocha.Suite.create(mocha.suite, `The extension host of ${editor}`);
    for (const { title, failure } of results) {
      suite.addTest(new Mocha.Test(title, () => (failure ? Promise.reject(new Error(failure)) : undefined)));
    }
  },
  interface(mocha: Mocha) {
    installCodeServer();
    requireProgram('chromium');
    mocha.rootHooks(windowHooks);
    for (const name of readdirSync(path.join(__dirname, 'interface'))) {
      if (name.endsWith('.test.ts')) mocha.addFile(path.join(__dirname, 'interface', name));
    }
  },
  neovim(mocha: Mocha) {
    requireProgram('neovim');
    mocha.addFile(path.join(__dirname, 'neovim.test.ts'));
  },
};

async function main(names: string[]) {
  const reporter = path.join(__dirname, '../support/reporter.cjs');
  const mocha = new Mocha({
    reporter,
    timeout: 4 * PATIENCE_MS,
    forbidPending: true,
    failZero: true,
    grep: process.env.MOCHA_GREP,
  });
  for (const name of names.length > 0 ? names : Object.keys(SUITES)) {
    if (!Object.hasOwn(SUITES, name))
      throw new Error(`No suite "${name}". There are ${Object.keys(SUITES).join(', ')}.`);
    await SUITES[name](mocha);
  }
  // The suites take minutes, and the reporter speaks only at their end.
  const tell = ({ title }, error) => console.error(`\n${title}: ${error.message}`);
  return new Promise<number>((resolve) => mocha.run(resolve).on('fail', tell));
}

// Exiting, unlike dying of the signal, also ends code-server and removes the scratch folders.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
main(process.argv.slice(2)).then(
  (failures) => process.exit(failures > 0 ? 1 : 0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
