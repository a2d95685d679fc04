import fc from 'fast-check';
import assert from 'node:assert/strict';
import { DEFAULT_CONFIGURATION } from '../../../server/src/engine/configuration';
import { Engine } from '../../../server/src/engine/engine';
import { APP_DELEGATE, CONTROLLER, KEYS, sceneDelegate, SWIFTUI_APP } from '../../support/apps';
import { memoryTree } from '../../support/memory-tree';
import { xcodeProject } from '../../support/xcode-project';
import { manifest, packageManifest, plist, PORTRAIT } from '../project/fixtures';

const RUNS = { seed: Number(process.env.SEED ?? 20261223), numRuns: Number(process.env.RUNS ?? 40) };

const REQUEST = 'Text("Film").supportedOrientations(.landscape)';
const view = (name, body) =>
  `import SwiftUI\nimport Kit\n\nstruct ${name}: View {\n    var body: some View { ${body} }\n}\n`;
const WIRED = {
  'AppDelegate.swift': APP_DELEGATE,
  'SceneDelegate.swift': sceneDelegate(),
  'ScreenController.swift': CONTROLLER,
};
const SCREENS = { 'HomeView.swift': view('HomeView', 'Player()'), 'Player.swift': view('Player', REQUEST) };
const orientations = (name) =>
  plist(`<key>UISupportedInterfaceOrientations</key><array><string>${name}</string></array>\n`);

const FAULTS = [
  { rule: 'no-root-controller', files: { 'DemoApp.swift': SWIFTUI_APP, ...SCREENS } },
  {
    rule: 'behind-presentation',
    files: {
      ...WIRED,
      ...SCREENS,
      'HomeView.swift': view('HomeView', 'Text("A").sheet(isPresented: .constant(true)) { Player() }'),
    },
  },
  {
    rule: 'controller-not-installed',
    files: {
      ...WIRED,
      ...SCREENS,
      'SceneDelegate.swift': sceneDelegate('window.rootViewController = UIHostingController(rootView: HomeView())'),
    },
  },
  {
    rule: 'scene-delegate-not-connected',
    files: {
      ...WIRED,
      ...SCREENS,
      'AppDelegate.swift': 'import UIKit\n@main\nclass AppDelegate: UIResponder, UIApplicationDelegate {}\n',
      'Info.plist': plist(manifest('Other')),
    },
  },
  { rule: 'orientation-not-allowed', files: { ...WIRED, ...SCREENS, 'Info.plist': orientations(PORTRAIT) } },
  { rule: 'orientation-not-allowed', files: { ...WIRED, ...SCREENS, 'Info.plist': orientations('$(TURN)') } },
];

const XCCONFIGS = {
  'App.xcconfig': '#include "Base.xcconfig"\nTARGETED_DEVICE_FAMILY = 1\n',
  'Base.xcconfig': `TURN = ${PORTRAIT}\n`,
};
const KIT = {
  'Kit/Package.swift': packageManifest(
    'name: "Kit", products: [.library(name: "Kit", targets: ["Kit"])], targets: [.target(name: "Kit")]',
  ),
  'Kit/Sources/Kit/Keys.swift': KEYS.replace(/\b(struct|func|static)(?<!static func) /g, 'public $1 '),
};
const pbxproj = (names, synchronized) => ({
  'Demo.xcodeproj/project.pbxproj': xcodeProject({
    files: names,
    synchronized,
    xcconfig: 'App.xcconfig',
    packages: ['Kit'],
    products: ['Kit'],
    settings: { INFOPLIST_KEY_UISupportedInterfaceOrientations: undefined },
  }),
});
const PROJECTS = {
  groups: (names) => pbxproj(names, false),
  folders: (names) => pbxproj(names, true),
  xcodegen: () => ({
    'project.yml': 'name: Demo\ninclude: [app.yml]\npackages: {Kit: {path: Kit}}\n',
    'app.yml': `targets:
  Demo:
    type: application
    platform: iOS
    sources: [Demo]
    settings: {INFOPLIST_FILE: Demo/Info.plist}
    configFiles: {Debug: App.xcconfig, Release: App.xcconfig}
    dependencies: [package: Kit]
`,
  }),
  tuist: () => ({
    'Project.swift': `import ProjectDescription
let project = Project(name: "Demo", packages: [.package(path: "Kit")], targets: [
    .target(name: "Demo", destinations: [.iPhone], product: .app, bundleId: "a.b", infoPlist: "Demo/Info.plist", sources: sources,
            dependencies: [.package(product: "Kit")], settings: .settings(configurations: [.debug(name: "Debug", xcconfig: "App.xcconfig")])),
])
`,
    'Tuist/ProjectDescriptionHelpers/Sources.swift': 'public let sources: SourceFilesList = ["Demo/**"]\n',
  }),
};

function appOf(fault, kind, keysArePackaged) {
  const own = { 'Info.plist': plist(), ...fault.files, ...(!keysArePackaged && { 'Keys.swift': KEYS }) };
  return {
    ...Object.fromEntries(Object.entries(own).map(([name, text]) => [`Demo/${name}`, text])),
    ...XCCONFIGS,
    ...KIT,
    ...(!keysArePackaged && { 'Kit/Sources/Kit/Keys.swift': 'public let version = 1\n' }),
    ...PROJECTS[kind](Object.keys(own)),
  };
}

const HARMS = {
  'taken away': (files, file) =>
    memoryTree(Object.fromEntries(Object.entries<string>(files).filter(([name]) => name !== file))),
  unreadable(files, file) {
    const tree = memoryTree(files);
    const content = { kind: 'unreadable', reason: 'permission is denied' };
    return { ...tree, read: (name) => (name === file ? content : tree.read(name)) };
  },
};

/** Nothing names a source of a folder that is taken whole, so the request, or the only view that shows it, can go unnoticed. */
function takesFaultAlong(files, file, kind) {
  return kind !== 'groups' && (files[file].includes(REQUEST) || files[file].includes('Player()'));
}

describe('a faulty app that loses any one file', () => {
  it('is never clean with nothing skipped, unless the fault went with the file', function () {
    this.timeout(RUNS.numRuns * 5000);
    const apps = fc.tuple(fc.constantFrom(...FAULTS), fc.constantFrom(...Object.keys(PROJECTS)), fc.boolean());
    const analyse = (tree) => new Engine().analyse(tree, DEFAULT_CONFIGURATION);
    fc.assert(
      fc.property(apps, ([fault, kind, keysArePackaged]) => {
        const files = appOf(fault, kind, keysArePackaged);
        const whole = analyse(memoryTree(files));
        assert.deepEqual([whole.findings.some(({ rule }) => rule === fault.rule), whole.skipped], [true, []]);
        const silent = Object.entries(HARMS).flatMap(([harm, treeOf]) =>
          Object.keys(files).flatMap((file) => {
            if (harm === 'taken away' && takesFaultAlong(files, file, kind)) return [];
            const { findings, skipped } = analyse(treeOf(files, file));
            return findings.length + skipped.length === 0 ? `${fault.rule}, ${kind}: ${file} ${harm}` : [];
          }),
        );
        assert.deepEqual(silent, []);
      }),
      RUNS,
    );
  });
});
