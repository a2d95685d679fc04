// Usage: release-index.mjs REPOSITORY_URL [FOLDER]
// Writes SHA256SUMS and the Homebrew formula rootward.rb, for the archives and the .vsix in FOLDER (default: release).
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const SYSTEMS = ['macos', 'linux'];
const PROCESSORS = { arm64: 'arm', x64: 'intel' };

const [repository, folder = 'release'] = process.argv.slice(2);
if (!/^https:\/\/[\w./-]+\w$/.test(repository ?? ''))
  fail('Give the repository first, as https://github.com/OWNER/NAME.');
const { version, license } = JSON.parse(fs.readFileSync('package.json', 'utf8'));

const names = fs.readdirSync(folder).filter((name) => /\.(tar\.gz|vsix)$/.test(name));
const checksums = new Map(names.sort().map((name) => [name, checksumOf(name)]));
const formula = `class Rootward < Formula
  desc "Finds and fixes iOS orientation and home indicator requests that do nothing"
  homepage "${repository}"
  version "${version}"
  license "${license}"

${SYSTEMS.map(downloadsFor).join('\n\n')}

  def install
    bin.install "rootward"
    doc.install "NODE-LICENSE.txt", "THIRD-PARTY-NOTICES.txt"
  end

  test do
    (testpath/"Turn.swift").write 'func turn() { UIDevice.current.setValue(3, forKey: "orientation") }'
    assert_match "forced-device-orientation", shell_output("#{bin}/rootward check --exit-zero #{testpath}")
  end
end
`;
fs.writeFileSync(path.join(folder, 'SHA256SUMS'), [...checksums].map(([name, sum]) => `${sum}  ${name}\n`).join(''));
fs.writeFileSync(path.join(folder, 'rootward.rb'), formula);

function checksumOf(name) {
  return createHash('sha256')
    .update(fs.readFileSync(path.join(folder, name)))
    .digest('hex');
}

function downloadsFor(system) {
  const downloads = Object.entries(PROCESSORS).flatMap(([processor, brewName]) => {
    const name = `rootward-${system}-${processor}.tar.gz`;
    if (!checksums.has(name)) fail(`${folder} lacks ${name}.`);
    return [
      `    on_${brewName} do`,
      `      url "${repository}/releases/download/v${version}/${name}"`,
      `      sha256 "${checksums.get(name)}"`,
      '    end',
    ];
  });
  return [`  on_${system} do`, ...downloads, '  end'].join('\n');
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
