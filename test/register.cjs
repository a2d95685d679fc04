// Lets Node load the TypeScript sources and their Swift templates as the bundler does.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

// No test or script, nor any command that one starts, writes to the user's own cache.
const cache = fs.mkdtempSync(path.join(os.tmpdir(), 'rootward-cache-'));
process.env.ROOTWARD_CACHE_DIR = cache;
process.on('exit', () => fs.rmSync(cache, { recursive: true, force: true }));

require('tsx/cjs');
require.extensions['.swift'] = (module, file) => {
  module.exports = fs.readFileSync(file, 'utf8');
};
