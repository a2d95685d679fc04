// Makes one of the calls that change the disk go wrong. Returns how to undo that, and whether it struck.
const fs = require('node:fs');

const STEPS = [
  'open',
  'writeFile',
  'fchown',
  'fchmod',
  'fsync',
  'ftruncate',
  'link',
  'utimes',
  'mkdir',
  'rename',
  'unlink',
  'rmdir',
];

module.exports = function sabotage(step, strike) {
  const originals = Object.fromEntries(STEPS.map((name) => [`${name}Sync`, fs[`${name}Sync`]]));
  let steps = 0;
  for (const [name, original] of Object.entries(originals)) {
    fs[name] = (...args) => {
      const isRead = name === 'openSync' && args[1] !== 'wx';
      if (isRead || steps++ !== step) return original(...args);
      if (name === 'writeFileSync') original(args[0], args[1].subarray(0, args[1].length >> 1));
      return strike(name);
    };
  }
  return () => {
    Object.assign(fs, originals);
    return steps > step;
  };
};
