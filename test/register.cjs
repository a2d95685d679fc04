// Lets Node load the TypeScript sources and their Swift templates as the bundler does.
const fs = require('node:fs');

require('tsx/cjs');
require.extensions['.swift'] = (module, file) => {
  module.exports = fs.readFileSync(file, 'utf8');
};
