// Packs FOLDER/rootward with its licences, as FOLDER/rootward-SYSTEM-PROCESSOR.tar.gz. FOLDER is release unless given.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const folder = path.resolve(process.argv[2] ?? 'release');
const system = process.platform === 'darwin' ? 'macos' : process.platform;
const archive = path.join(folder, `rootward-${system}-${process.arch}.tar.gz`);

// The executable is a copy of this Node, whose licence must go with it.
const nodeLicence = ['../../LICENSE', '../../share/doc/nodejs/LICENSE']
  .map((place) => path.join(process.execPath, place))
  .find((file) => fs.existsSync(file));
if (!nodeLicence) throw new Error(`There is no LICENSE beside ${process.execPath}. Use Node as nodejs.org builds it.`);

const contents = {
  rootward: path.join(folder, 'rootward'),
  LICENSE: 'LICENSE',
  'NODE-LICENSE.txt': nodeLicence,
  'THIRD-PARTY-NOTICES.txt': 'dist/THIRD-PARTY-NOTICES.txt',
};
const stage = fs.mkdtempSync(path.join(tmpdir(), 'rootward-archive-'));
try {
  for (const [name, source] of Object.entries(contents)) fs.copyFileSync(source, path.join(stage, name));
  // Without COPYFILE_DISABLE, the tar of macOS adds a file of attributes for each.
  execFileSync('tar', ['-czf', archive, '-C', stage, ...Object.keys(contents)], {
    env: { ...process.env, COPYFILE_DISABLE: '1' },
  });
  console.log(archive);
} finally {
  fs.rmSync(stage, { recursive: true });
}
