import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { readProjects } from '../../../server/src/project/read-projects';
import { turn } from '../../../server/src/rules/requests/lock-examples';
import { mapTexts } from '../../support/apps';
import { xcodeProject } from '../../support/xcode-project';
import { binaryPlist, demo, GENERATION, ORIENTATIONS_SETTING, plist, PORTRAIT } from '../project/fixtures';
import { scratchFolder, workspaceAt } from '../workspace/scratch';
import { findingsIn, rootward, succeeding } from './command';
import { APP_SOURCE, SWIFTUI_KINDS } from './kinds';

const SCAFFOLD = ['scaffold', '--target', 'Demo', '--strategy', 'root-controller'];
const LIST = `\t<key>UISupportedInterfaceOrientations</key>\n\t<array>\n\t\t<string>${PORTRAIT}</string>\n\t</array>\n`;

const withInfo = (info) => ({
  ...demo(
    { 'App.swift': `// Café\n${APP_SOURCE}`, 'Info.plist': info },
    { xcconfig: 'App.xcconfig', settings: { [ORIENTATIONS_SETTING]: undefined } },
  ),
  'App.xcconfig': `// Café\n${GENERATION} = YES\nOTHER_FLAGS = -a\n`,
});

const TURNING_APP = `import SwiftUI

@main
struct DemoApp: App {
    var body: some Scene {
        WindowGroup { HomeView() }
    }
}

struct HomeView: View {
    var body: some View {
        Button("Widen") { ${turn('.landscape')} }
    }
}
`;

/** An app whose fix has to add to the plist's list. */
const turning = (info) => ({ ...withInfo(info), 'Demo/App.swift': TURNING_APP });

const APPS = {
  Xcode: withInfo(plist(LIST)),
  XcodeGen: SWIFTUI_KINDS['an XcodeGen spec with includes and templates'],
  Tuist: SWIFTUI_KINDS['a Tuist manifest'],
  xcproj: SWIFTUI_KINDS['a project.xcproj'],
};

const FORMS = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'CRLF line ends': (text) => text.replaceAll('\n', '\r\n'),
  'CR line ends': (text) => text.replaceAll('\n', '\r'),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
};

const bytesOf = (root: string, file: string) => fs.readFileSync(path.join(root, file));

/** The findings, and then the folder after a scaffold. */
function repaired(files) {
  const root = scratchFolder(files);
  const findings = findingsIn(root);
  assert.ok(findings.some(({ rule }) => rule === 'no-root-controller'));
  succeeding(root, ...SCAFFOLD);
  return { root, findings, text: (file: string) => bytesOf(root, file).toString() };
}

describe('files as people have them', () => {
  for (const [kind, files] of Object.entries(APPS)) {
    describe(`in a project of ${kind}`, () => {
      let clean: ReturnType<typeof repaired>;
      before(() => void (clean = repaired(files)));

      for (const [name, form] of Object.entries(FORMS)) {
        if (kind !== 'Xcode' && !/line ends/.test(name)) continue;
        it(`${name}: the same findings, and the same repair in that form`, () => {
          const { root, findings } = repaired(mapTexts(files, form));
          assert.deepEqual(findings, clean.findings);
          for (const file of Object.keys(files)) {
            assert.equal(
              bytesOf(root, file).toString('latin1'),
              Buffer.from(form(clean.text(file))).toString('latin1'),
            );
          }
        });
      }

      it('no final line end: none is added', () => {
        const { findings, text } = repaired(mapTexts(files, (content) => content.trimEnd()));
        assert.deepEqual(findings, clean.findings);
        for (const file of Object.keys(files)) assert.equal(text(file), clean.text(file).trimEnd());
      });

      it('mixed line ends: each is kept', () => {
        let count = 0;
        const mixed = mapTexts(files, (content) => content.replace(/\n/g, () => (count++ % 4 ? '\n' : '\r\n')));
        const { findings, text } = repaired(mixed);
        assert.deepEqual(findings, clean.findings);
        for (const file of Object.keys(files)) {
          assert.equal(text(file).replaceAll('\r\n', '\n'), clean.text(file));
          const kept = (mixed[file].match(/.*\r\n/g) ?? []).filter((line) =>
            clean.text(file).includes(`\n${line.slice(0, -2)}\n`),
          );
          for (const line of kept) assert.ok(text(file).includes(line), `${file}: ${line}`);
        }
      });
    });
  }

  it('tabs: new Swift has them too', () => {
    const source = APP_SOURCE.replace(/^(?: {4})+/gm, (run) => '\t'.repeat(run.length / 4));
    const { root, text } = repaired({ ...APPS.Xcode, 'Demo/App.swift': source });
    const sources = fs.readdirSync(path.join(root, 'Demo')).filter((file) => file.endsWith('.swift'));
    assert.ok(sources.length > 1);
    for (const file of sources) assert.doesNotMatch(text(`Demo/${file}`), /^\t* {4}/m);
  });

  it('emoji and CJK before a finding: its column counts UTF-16 code units', () => {
    const source = APP_SOURCE.replace('"Film"', '"🎬映画"');
    const [{ line, column, endColumn }] = repaired({ ...APPS.Xcode, 'Demo/App.swift': source }).findings;
    assert.match(
      source.split('\n')[line - 1].slice(column - 1, endColumn - 1),
      /^\.?supportedOrientations\(\.landscape\)$/,
    );
  });

  const PLISTS = {
    'comments, CDATA and entities': plist(
      `\t<!-- <key>Old</key> & more -->\n\t<key>Name</key>\n\t<string>A &amp; B &#233;</string>\n${LIST.replace(PORTRAIT, `<![CDATA[${PORTRAIT}]]>`)}`,
    ),
    'the old style': `// Kept by hand\n{\n\tName = "A & B";\n\tUISupportedInterfaceOrientations = (\n\t\t${PORTRAIT}, /* only */\n\t);\n}\n`,
  };
  for (const [name, info] of Object.entries(PLISTS)) {
    it(`a plist with ${name} only gains lines`, () => {
      const root = scratchFolder(turning(info));
      succeeding(root, 'fix', '--unsafe');
      succeeding(root, ...SCAFFOLD);
      const lines = info.split('\n');
      for (const line of bytesOf(root, 'Demo/Info.plist').toString().split('\n')) if (line === lines[0]) lines.shift();
      assert.deepEqual(lines, []);
      const [{ info: effective }] = readProjects(workspaceAt(root)).apps;
      assert.deepEqual([effective.orientations.iphone.value.length, effective.manifest.delegates.length], [3, 1]);
    });
  }

  it('a binary plist is read and left as it is, and the user is told what it lacks', () => {
    const bytes = Buffer.from(binaryPlist({ UISupportedInterfaceOrientations: [PORTRAIT] }));
    assert.deepEqual(findingsIn(scratchFolder(withInfo(bytes))), findingsIn(scratchFolder(APPS.Xcode)));
    const root = scratchFolder(turning(bytes));
    const { stdout, stderr } = rootward(root, 'fix', '--unsafe');
    assert.match(stdout + stderr, /binary property list[^]*UIInterfaceOrientationLandscapeLeft/);
    assert.deepEqual(bytesOf(root, 'Demo/Info.plist'), bytes);
  });
});

describe('odd names', () => {
  for (const name of ['R&D #1 (100%)', 'Tom\'s "Best" App', 'a*b?[c] <d>', 'Cinéma 映画']) {
    for (const synchronized of [false, true]) {
      it(`${name}, in ${synchronized ? 'a folder' : 'a group'}`, () => {
        const project = xcodeProject({ name, synchronized, files: ['App.swift'], settings: { [GENERATION]: 'YES' } });
        const root = scratchFolder({
          [`${name}.xcodeproj/project.pbxproj`]: project,
          [`${name}/App.swift`]: APP_SOURCE,
        });
        assert.equal(findingsIn(root)[0].file, `${name}/App.swift`);
        succeeding(root, 'scaffold', '--target', name, '--strategy', 'root-controller');
        assert.deepEqual(findingsIn(root), []);
        assert.equal(
          readProjects(workspaceAt(root)).apps[0].info.manifest.delegates[0].location.file,
          `${name}/Info.plist`,
        );
      });
    }

    for (const [kind, spec, text] of [
      [
        'XcodeGen',
        'project.yml',
        `name: Demo\ntargets:\n  Demo:\n    type: application\n    platform: iOS\n    sources:\n      - PATH\n    settings: { GENERATE_INFOPLIST_FILE: YES }\n`,
      ],
      ['Tuist', 'Project.swift', APPS.Tuist['Project.swift'].replace('"\\(name)/App.swift"', 'PATH')],
    ]) {
      if (kind === 'Tuist' && name.includes('*')) continue;
      it(`${name}, in a spec for ${kind}`, () => {
        const file = `${name}/App.swift`;
        const { root } = repaired({ [spec]: text.replace('PATH', JSON.stringify(file)), [file]: APP_SOURCE });
        assert.ok(readProjects(workspaceAt(root)).apps[0].modules[0].files.includes(`${name}/SceneDelegate.swift`));
      });
    }
  }

  it('a folder with decomposed accents and another letter case than the project says gets the new files', () => {
    const folder = 'cinéma'.normalize('NFD');
    const project = xcodeProject({ name: 'Cinéma', files: ['App.swift'], settings: { [GENERATION]: 'YES' } });
    const root = scratchFolder({ 'A.xcodeproj/project.pbxproj': project, [`${folder}/app.swift`]: APP_SOURCE });
    assert.equal(rootward(root, 'check').status, 1);
    succeeding(root, 'scaffold', '--strategy', 'root-controller');
    assert.deepEqual([findingsIn(root), fs.readdirSync(root).sort()], [[], ['A.xcodeproj', folder]]);
  });
});
