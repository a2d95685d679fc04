import assert from 'node:assert/strict';
import { filesUnder } from './sources';
import {
  assertAppCompiles,
  assertCompilesWithoutUIKit,
  compile,
  lintPropertyLists,
  prepareToolchain,
  runSwift,
} from './toolchain';

const inController = (members) => `final class Root: UIHostingController<AnyView> {\n${members}\n}`;
const key = (defaultValue) => `struct Key: PreferenceKey {
    ${defaultValue}
    static func reduce(value: inout Bool, nextValue: () -> Bool) { value = value || nextValue() }
}`;

/** Each has a sound twin that differs only in the fault, so that a rejection cannot be for another reason. */
const FAULTS = [
  {
    fault: 'a nested generic parameter that shadows the outer one',
    code: (name) => `final class Host<Content: View> { struct Root<${name}: View> { let content: ${name} } }`,
    faulty: 'Content',
    sound: 'Inner',
    message: /shadows generic parameter/,
  },
  {
    fault: 'a stored static var as the default value',
    code: key,
    faulty: 'static var defaultValue = false',
    sound: 'static let defaultValue = false',
    message: /not concurrency-safe/,
  },
  {
    fault: 'UIDevice.current off the main actor',
    code: (isolation) => `${isolation} func isPad() -> Bool { UIDevice.current.userInterfaceIdiom == .pad }`,
    faulty: 'nonisolated',
    sound: '@MainActor',
    message: /main actor-isolated/,
  },
  {
    fault: 'a controller tied to one root view type',
    code: (rootView) => `import Combine
      final class Model: ObservableObject {}
      final class Host: UIHostingController<Text> {}
      @MainActor func make() -> Host { Host(rootView: ${rootView}) }`,
    faulty: 'Text("Film").environmentObject(Model())',
    sound: 'Text("Film")',
    message: /cannot convert value/,
  },
  {
    fault: 'an API newer than the deployment target',
    deploymentTarget: 15,
    code: (condition) =>
      inController(`func turn() { if ${condition} { setNeedsUpdateOfSupportedInterfaceOrientations() } }`),
    faulty: '#available(iOS 15.5, *)',
    sound: '#available(iOS 16, *)',
    message: /only available in iOS 16/,
  },
  {
    fault: 'an API that the deployment target deprecates',
    code: (call) => inController(`func turn() { ${call} }`),
    faulty: 'Self.attemptRotationToDeviceOrientation()',
    sound: 'setNeedsUpdateOfSupportedInterfaceOrientations()',
    message: /deprecated in iOS 16/,
  },
  {
    fault: 'an error in code that only iOS compiles',
    code: (platform) => `#if os(${platform})\nlet mask: UIInterfaceOrientationMask = .sideways\n#endif`,
    faulty: 'iOS',
    sound: 'macOS',
    message: /no member 'sideways'/,
  },
  {
    fault: 'a listener that captures self before super.init',
    code: (capture) =>
      inController(`init() { super.init(rootView: AnyView(Text("Film").onAppear { ${capture} })) }
        required init?(coder: NSCoder) { return nil }`),
    faulty: '[weak self] in self?.title = nil',
    sound: '',
    message: /before 'super.init'/,
  },
  {
    fault: 'a delegate method whose label is misspelt',
    code: (label) => `final class Delegate: NSObject, UIApplicationDelegate {
      func application(_ app: UIApplication, ${label} window: UIWindow?) -> UIInterfaceOrientationMask { .all }
    }`,
    faulty: 'supportedInterfaceOrientationFor',
    sound: 'supportedInterfaceOrientationsFor',
    message: /nearly matches optional requirement/,
  },
];

describe('the Swift check', () => {
  before(function () {
    this.timeout(0);
    prepareToolchain();
  });

  for (const { fault, code, faulty, sound, message, deploymentTarget = 16 } of FAULTS) {
    it(`rejects ${fault}`, () => {
      const app = (variant) => ({ 'App.swift': `import SwiftUI\n${code(variant)}\n` });
      assertAppCompiles(app(sound), deploymentTarget);
      const { succeeded, output } = compile(app(faulty), { deploymentTarget, languageMode: 6 });
      assert.equal(succeeded, false);
      assert.match(output, message);
    });
  }

  it('rejects UIKit in code that macOS compiles', () => {
    const app = (platform) => ({
      'App.swift': `import SwiftUI\n#if os(${platform})\nlet edge = UIRectEdge.top\n#endif`,
    });
    assertCompilesWithoutUIKit(app('iOS'));
    assert.throws(() => assertCompilesWithoutUIKit(app('macOS')), /cannot find 'UIRectEdge'/);
  });

  it('rejects a member of a module that only another file imports', () => {
    const app = (imports) => ({
      'Other.swift': 'import SwiftUI\n@MainActor let title = Text("Film")',
      'App.swift': `${imports}\n@MainActor func pad() { _ = title.padding() }`,
    });
    assertAppCompiles(app('import SwiftUI'), 16);
    assert.throws(() => assertAppCompiles(app(''), 16), /Swift 6[^]*missing import of defining module/);
  });

  it('rejects a broken plist and a broken project file', () => {
    assert.equal(lintPropertyLists({ 'Info.plist': '<plist><dict><key>A</key></plist>' }).succeeded, false);
    assert.equal(lintPropertyLists({ 'project.pbxproj': '{ objects = { a = b }; ' }).succeeded, false);
  });

  it('fails a script that does not compile', () => {
    assert.throws(() => runSwift('print(missing)'), /cannot find 'missing'/);
  });

  for (const example of ['player', 'trails']) {
    it(`accepts the example app ${example}`, () => {
      assertAppCompiles(filesUnder(`examples/${example}`, /\.(swift|pbxproj)$/), 16);
    });
  }
});
