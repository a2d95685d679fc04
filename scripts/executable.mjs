// Makes the built command into one file that needs no Node: release/rootward, or the file that the first argument names.
// It is a copy of the Node that runs this script, so it serves this system and processor.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { inject } from 'postject';

// Node looks for these names in its own file.
const BLOB = 'NODE_SEA_BLOB';
const MACH_O_SEGMENT = 'NODE_SEA';
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';

const isMac = process.platform === 'darwin';
const destination = path.resolve(process.argv[2] ?? 'release/rootward');

requireSelfContainedNode();
const stage = fs.mkdtempSync(path.join(tmpdir(), 'rootward-executable-'));
try {
  const executable = path.join(stage, 'rootward');
  fs.copyFileSync(process.execPath, executable);
  fs.chmodSync(executable, 0o755);
  if (isMac) execFileSync('codesign', ['--remove-signature', executable]);
  await inject(executable, BLOB, prepareBlob(), { sentinelFuse: FUSE, machoSegmentName: MACH_O_SEGMENT });
  // Apple silicon runs nothing that is unsigned. This signature names nobody, and needs no account.
  if (isMac) execFileSync('codesign', ['--sign', '-', executable]);
  const version = execFileSync(executable, ['--version'], { env: {}, encoding: 'utf8' }).trim();

  fs.mkdirSync(path.dirname(destination), { recursive: true });
  // macOS remembers a file's signature, and kills a program that was overwritten in place.
  fs.rmSync(destination, { force: true });
  fs.copyFileSync(executable, destination);
  console.log(`${destination}: Rootward ${version}, on Node ${process.versions.node}`);
} finally {
  fs.rmSync(stage, { recursive: true });
}

function requireSelfContainedNode() {
  const settings = process.config.variables;
  const needsLibraries = Object.keys(settings).some((name) => /^node_shared/.test(name) && settings[name] === true);
  if (process.getBuiltinModule && settings.single_executable_application && !needsLibraries) return;
  console.error(
    `${process.execPath} cannot be made into one file. Use Node 20.16 or later as nodejs.org builds it:\n` +
      "Homebrew's, conda's and most distributions' builds need libraries of their own.",
  );
  process.exit(1);
}

function prepareBlob() {
  const assets = fs.readdirSync('dist').filter((name) => /^rootward\.js$|\.(wasm|bytecode)$/.test(name));
  const configuration = {
    main: 'dist/cli.js',
    output: path.join(stage, 'blob'),
    assets: Object.fromEntries(assets.map((name) => [name, `dist/${name}`])),
    disableExperimentalSEAWarning: true,
    // A NODE_OPTIONS in the user's environment is meant for other programs. Node 20 does not know this key.
    execArgvExtension: 'none',
  };
  const file = path.join(stage, 'configuration.json');
  fs.writeFileSync(file, JSON.stringify(configuration));
  execFileSync(process.execPath, ['--experimental-sea-config', file], { stdio: 'pipe' });
  return fs.readFileSync(configuration.output);
}
