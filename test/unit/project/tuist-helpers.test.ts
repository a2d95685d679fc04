import assert from 'node:assert/strict';
import { nameSceneDelegate } from '../../../server/src/project/edit';
import { appIn, assertRefused, delegatesOf, edit, modulesOf } from './fixtures';
import { SAMPLES } from './samples';

const name = (draft, target) => nameSceneDelegate(draft, target, 'Scene');
const withManifest = (change) => ({
  ...SAMPLES.tuistHelpers,
  'Project.swift': change(SAMPLES.tuistHelpers['Project.swift']),
});

describe('a Tuist manifest that calls helpers', () => {
  it('gives what the helpers make of its arguments', () => {
    const app = appIn(SAMPLES.tuistHelpers);
    assert.deepEqual(
      [app.name, app.deploymentTarget, app.otherPlatforms, app.info.orientations.iphone.value, modulesOf(app)],
      ['Demo', 16, [], ['portrait'], { Demo: ['Demo/App.swift'], Kit: ['Kit/Kit.swift'] }],
    );
    const desktop = withManifest((text) => text.replace('name: "Demo",', '$& destinations: .everywhere,'));
    assert.deepEqual(appIn(desktop).otherPlatforms, ['macOS']);
  });

  it('is edited where it spells the keys out, and a helper never is', () => {
    const { app, changed } = edit(SAMPLES.tuistHelpers, name);
    assert.deepEqual([delegatesOf(app), changed], [['Demo.Scene'], ['Project.swift']]);
    const byDefault = withManifest((text) => text.replace(/, keys: .*\]\]/, ''));
    assertRefused(byDefault, name, /Templates\.swift computes the value[^]*UISceneDelegateClassName/);
  });

  it('follows an enum of modules, merged keys and signing settings', () => {
    const files = {
      'Demo/App.swift': '',
      'Kit/Kit.swift': '',
      'Project.swift': `import ProjectDescription
enum Part: String, CaseIterable {
    case app = "Demo", kit = "Kit"

    var product: Product {
        switch self {
        case .app: .app
        default: .framework
        }
    }
}
let common: [String: Plist.Value] = ["UISupportedInterfaceOrientations": ["UIInterfaceOrientationPortrait"]]
let project = Project(name: "Demo", targets: Part.allCases.map { part in
    .target(
        name: part.rawValue, destinations: .iOS, product: part.product, bundleId: "a.b",
        infoPlist: .extendingDefault(with: common.merging(["UIRequiresFullScreen": true]) { $1 }),
        sources: ["\\(part.rawValue)/**"], dependencies: part == .app ? [.target(name: Part.kit.rawValue)] : [],
        settings: .settings(base: SettingsDictionary().automaticCodeSigning(devTeam: team()).merging(["TARGETED_DEVICE_FAMILY": "2"]))
    )
})
`,
    };
    const app = appIn(files);
    const { orientations, requiresFullScreen, deviceFamilies } = app.info;
    assert.deepEqual(modulesOf(app), { Demo: ['Demo/App.swift'], Kit: ['Kit/Kit.swift'] });
    assert.deepEqual(
      [orientations.iphone.value, requiresFullScreen.value, deviceFamilies],
      [['portrait'], true, ['ipad']],
    );
    assertRefused(files, name, /Project\.swift computes the value/);
  });

  it('keeps the targets that are known beside those that are not', () => {
    const files = {
      ...withManifest(
        () => `import ProjectDescription\nlet project = Project(name: "All", targets: made() + [.app("Demo")])`,
      ),
      'Extra/Sources/Extra.swift': '',
      'Demo/App.swift': 'import Extra',
    };
    const helpers = 'Tuist/ProjectDescriptionHelpers/More.swift';
    files[helpers] = `extension Target {
      static func app(_ name: String) -> Self {
          .target(name: name, destinations: .iOS, product: .app, bundleId: "a", sources: ["Demo/**"], dependencies: all())
      }
    }`;
    assert.deepEqual(modulesOf(appIn(files)), { Demo: ['Demo/App.swift'], Extra: ['Extra/Sources/Extra.swift'] });
  });

  it('takes the platforms from the sources where they are computed', () => {
    const files = withManifest((text) => text.replace('name: "Demo",', '$& destinations: fromEnvironment(),'));
    assert.deepEqual(appIn({ ...files, 'Demo/App.swift': '#if os(macOS)\n#endif\n' }).otherPlatforms, ['macOS']);
  });
});
