import { swift } from '../../../../server/src/rules/example';
import { KEYS, type Files } from '../../../support/apps';
import type { FixCase, RefusalCase } from '../repair';
import * as parts from './parts';

const { adapted, home, maskMethod, uiKitApp, view, ALSO_ON, BOTH, IOS, LANDSCAPE, NO_KEYS, PORTRAIT_ONLY } = parts;
const HOME = 'Demo/HomeView.swift';
const REEL = 'Parts/Sources/Reels/Reel.swift';
const WIDE = 'Color.black.supportedOrientations(.landscape)';
const PUSHED = home(`NavigationStack {\n    NavigationLink("Play") { ${WIDE} }\n}`);
const TURNED = { 'Destination in HomeView': ['landscapeLeft', 'landscapeRight'] };
const HOLD = /Hold the request/;

const publicView = (name: string, body: string, imports = ''): string =>
  imports +
  view(name, body, 'public init() {}').replace('struct', 'public struct').replace('var body', 'public var body');

/** A local package, whose modules are given after those that they import. */
function withModules(modules: Record<string, Files>, manifest = '') {
  const names = Object.keys(modules);
  const targets = names.map((name) => {
    const imported = names.filter((other) => Object.values(modules[name]).join().includes(`import ${other}\n`));
    return `.target(name: "${name}", dependencies: ${JSON.stringify(imported)})`;
  });
  const sources = names.flatMap((name) =>
    Object.entries(modules[name]).map(([file, text]) => [`Parts/Sources/${name}/${file}`, text]),
  );
  return {
    project: { packages: ['Parts'], products: ['Parts'] },
    libraries: names,
    otherFiles: {
      'Parts/Package.swift': `import PackageDescription\nlet package = Package(name: "Parts", ${manifest}products: [.library(name: "Parts", targets: ${JSON.stringify(names)})], targets: [${targets.join(', ')}])\n`,
      ...Object.fromEntries(sources),
    },
  };
}

const showing = (imports: string[], body: string): Files => ({
  'HomeView.swift': imports.map((name) => `import ${name}\n`).join('') + view('HomeView', body),
});
const reels = (body: string, imports = '') => ({ 'Reel.swift': publicView('Reel', body, imports) });
const STYLE = { 'Badge.swift': publicView('Badge', 'Text("New")') };
const SHOWING_REEL = showing(['Reels'], 'Reel()');

function launcherIn(members: string, module = 'Launching') {
  return {
    app: 'swiftui-app' as const,
    files: {
      ...LANDSCAPE,
      'DemoApp.swift': `import ${module}\n${adapted('')['DemoApp.swift']}`,
    },
    ...withModules({
      [module]: {
        'Launcher.swift': `import UIKit\n\npublic final class Launcher: NSObject, UIApplicationDelegate {\n    ${members}\n}\n`,
        ...STYLE,
      },
    }),
    run: 'fix' as const,
    reaches: HOME,
  };
}

const underUIKit = (root: string, controller = '') =>
  ({
    app: 'wired',
    files: { ...LANDSCAPE, ...NO_KEYS, ...uiKitApp(`window.rootViewController = ${root}`, controller) },
    settings: PORTRAIT_ONLY,
    run: 'fix',
    reaches: HOME,
  }) as const;
const IN_NAVIGATION = '(rootViewController: UIHostingController(rootView: HomeView()))';

export const FIXES: Record<string, FixCase> = {
  'serves a pushed screen, and copies no list into the code': {
    app: 'swiftui-app',
    files: PUSHED,
    settings: PORTRAIT_ONLY,
    run: 'fix',
    has: [/\?\? application\.supportedInterfaceOrientations\(for: window\)/],
    lacks: [/PreferenceKey/, /\.portrait\b/, /_iPhone = .*Landscape/],
    touches: ['AppDelegate.swift', 'DemoApp.swift', 'OrientationRequests.swift', 'project.pbxproj'],
    reaches: HOME,
    screens: { HomeView: ['portrait'], ...TURNED },
  },
  'serves a pushed screen under a new root controller too': {
    app: 'swiftui-app',
    files: PUSHED,
    run: { strategy: 'root-controller' },
    has: [/onPreferenceChange\(SupportedOrientationsKey\.self/, /\.holdsOrientations\(orientations\)/],
    settings: PORTRAIT_ONLY,
    screens: { DemoApp: ['portrait'], ...TURNED },
    reaches: HOME,
  },
  'makes an uncertain preference in a push certain': { app: 'wired', files: PUSHED, run: HOLD, reaches: HOME },
  'makes an uncertain preference in a tab certain, in place': {
    app: 'wired',
    files: home('TabView {\n    Color.black.prefersHomeIndicatorAutoHidden(true)\n}'),
    run: /SwiftUI's own modifier/,
    has: [/Color\.black\.persistentSystemOverlays\(\.hidden\)/],
    touches: ['HomeView.swift'],
  },
  'serves a screen under a navigation controller': {
    ...underUIKit(`UINavigationController${IN_NAVIGATION}`),
    touches: ['AppDelegate.swift', 'OrientationRequests.swift', 'SceneDelegate.swift', 'project.pbxproj'],
  },
  'scaffolds an app whose root is a UIKit controller': {
    ...underUIKit(`UINavigationController${IN_NAVIGATION}`),
    run: {},
    note: /no hosting controller, so it stays/,
  },
  'has a root that allows only portrait give way': {
    ...underUIKit(
      `Upright${IN_NAVIGATION}`,
      'final class Upright: UINavigationController {\n    override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .portrait }\n}\n',
    ),
    has: [/\{ OrientationRequests\.mask\(for: viewIfLoaded\?\.window\?\.windowScene\) \?\? \.portrait \}/],
  },
  'has a root that works out its answer give way': {
    ...underUIKit(
      `Asking${IN_NAVIGATION}`,
      'final class Asking: UINavigationController {\n    override var supportedInterfaceOrientations: UIInterfaceOrientationMask {\n        topViewController == nil ? .all : .portrait\n    }\n}\n',
    ),
    has: [/\{ return requested \}\s+return topViewController == nil/],
  },
  'serves an app that starts from a storyboard': {
    app: 'wired',
    files: {
      ...LANDSCAPE,
      ...NO_KEYS,
      ...parts.BARE_APP_DELEGATE,
      'SceneDelegate.swift': '',
      'ScreenController.swift':
        'import SwiftUI\n\nfinal class Start: UIViewController {\n    override func viewDidLoad() {\n        present(UIHostingController(rootView: HomeView()), animated: false)\n    }\n}\n',
      'Main.storyboard':
        '<document initialViewController="a"><scenes><scene><objects><viewController id="a" customClass="Start"/></objects></scene></scenes></document>\n',
    },
    settings: { INFOPLIST_KEY_UIMainStoryboardFile: 'Main' },
    run: HOLD,
    lacks: [/UIWindowSceneDelegate/],
    leaves: ['no-scene-life-cycle'],
    reaches: HOME,
  },
  'extends a delegate of another module from the app': {
    ...launcherIn('public var launches = 0'),
    has: [/extension Launcher \{\s+@objc\(application:supportedInterfaceOrientationsForWindow:\)/],
    touches: ['Launcher+Orientations.swift', 'OrientationRequests.swift', 'project.pbxproj'],
  },
  'puts the store where the mask method of another module sees it': {
    ...launcherIn(`public ${maskMethod('.portrait')}`),
    has: [/public enum OrientationRequests/, /\?\? \.portrait/],
    once: [/supportedInterfaceOrientationsFor window/],
  },
  "serves a package's screen": {
    app: 'swiftui-app',
    files: SHOWING_REEL,
    ...withModules({ Reels: reels(WIDE) }),
    run: 'fix',
    has: [/public func supportedOrientations/, /#available\(iOS 16, \*\)/],
    lacks: [/attemptRotation/],
    reaches: REEL,
  },
  'scaffolds into the module that most views can see': {
    app: 'swiftui-app',
    files: { 'HomeView.swift': showing(['Reels', 'Style'], 'Reel().supportedOrientations(.all)')['HomeView.swift'] },
    ...withModules({ Style: STYLE, Reels: reels('Badge().supportedOrientations(.landscape)', 'import Style\n') }),
    settings: IOS(15),
    run: {},
    once: [/func supportedOrientations/],
    creates: 'Parts/Sources/Style/OrientationRequests.swift',
    reaches: REEL,
  },
  "scaffolds a root controller for a package's screens": {
    app: 'swiftui-app',
    files: SHOWING_REEL,
    ...withModules({ Reels: reels(WIDE) }),
    run: { strategy: 'root-controller' },
    has: [/public struct SupportedOrientationsKey/],
    reaches: REEL,
  },
  'adds an import where it keeps a sorted list sorted': {
    app: 'swiftui-app',
    files: { ...showing(['Timelines'], 'Reel()'), ...adapted(parts.LAUNCH_METHOD) },
    ...withModules({ Timelines: reels(WIDE) }),
    run: 'fix',
    has: [
      /import Combine\nimport Timelines\nimport UIKit\n/,
      /import SwiftUI\nimport Timelines\n\n+final class Orient/,
    ],
  },
  'says which modules a scaffold leaves out': {
    app: 'swiftui-app',
    files: showing(['Reels', 'Style'], 'VStack { Reel(); Badge() }'),
    ...withModules({ Style: STYLE, Reels: reels('Color.black') }),
    run: {},
    note: /views in (Reels|Style) cannot see/,
  },
  'gives each of two modules with nothing in common a modifier': {
    app: 'swiftui-app',
    files: showing(['Reels', 'Style'], 'VStack { Reel(); Badge() }'),
    ...withModules({ Style: { 'Badge.swift': publicView('Badge', WIDE) }, Reels: reels(WIDE) }),
    run: 'fix',
    once: [/public func supportedOrientations/, /supportedInterfaceOrientationsFor window/],
    reaches: REEL,
  },
  "serves a package's call of a modifier that only the app has": {
    app: 'swiftui-app-with-keys',
    files: SHOWING_REEL,
    ...withModules({ Reels: reels(WIDE) }),
    run: 'fix',
    lacks: [/public func supportedOrientations/],
    reaches: REEL,
  },
  "has a package's own modifier hold its request": {
    app: 'swiftui-app',
    files: showing(['Screens'], WIDE),
    ...withModules({ Screens: { 'Keys.swift': KEYS.replace(/^( *)(struct|static|func)/gm, '$1public $2') } }),
    run: 'fix',
    has: [/UIInterfaceOrientationMask\) -> some View \{\s+holdsOrientations\(allowed\)/],
    reaches: HOME,
  },
  'lets views that macOS shares make every request': {
    app: 'swiftui-app',
    files: home(swift`
      Text("Film")
          .supportedOrientations(.landscape)
          .supportedOrientation(only: [.portrait, .landscapeLeft])
          .prefersHomeIndicatorAutoHidden(true)
          .edgesDeferringSystemGestures([.top, .left])
          .prefersStatusBarHidden(true)`),
    settings: ALSO_ON('macosx'),
    run: {},
    has: [/#if os\(iOS\)\s+@UIApplicationDelegateAdaptor.*\s+#endif/, /#else[^#]*func supportedOrientations/],
    compilesForMac: true,
  },
  'lets a package that macOS shares make the request': {
    app: 'swiftui-app',
    files: SHOWING_REEL,
    ...withModules({ Reels: reels(WIDE) }, 'platforms: [.iOS(.v16), .macOS(.v14)], '),
    settings: ALSO_ON('macosx'),
    run: 'fix',
    has: [/public enum IgnoredOrientations/],
    compilesForMac: true,
  },
  'goes beside a view that an extension shares, and uses nothing that an extension lacks': {
    app: 'swiftui-app',
    files: LANDSCAPE,
    project: { otherTargets: [{ name: 'Share', files: [], productType: 'app-extension', shared: [HOME] }] },
    settings: IOS(15),
    run: 'fix',
    has: [/(OrientationRequests\.swift in Sources \*\/,[^]*){2}/],
  },
  'goes beside a delegate that another target shares': {
    app: 'swiftui-app',
    files: { ...LANDSCAPE, ...adapted(parts.LAUNCH_METHOD) },
    project: {
      otherTargets: [{ name: 'Checks', files: [], productType: 'bundle.ui-testing', shared: ['Demo/Launcher.swift'] }],
    },
    run: 'fix',
    has: [
      /(OrientationRequests\.swift in Sources \*\/,[^]*){2}/,
      /(OrientationSceneDelegate\.swift in Sources \*\/,[^]*){2}/,
    ],
  },
  'keeps backticks': {
    app: 'swiftui-app',
    files: {
      ...BOTH,
      ...Object.fromEntries(
        Object.entries(adapted(parts.LAUNCH_METHOD, ', ObservableObject')).map(([file, text]) => [
          file,
          text.replaceAll('Launcher', '`Protocol`').replace('DemoApp', '`default`'),
        ]),
      ),
    },
    run: { strategy: 'root-controller' },
    has: [/= `default`\(\)/, /`Protocol`\.rootView/, /as! `Protocol`/],
  },
};

export const REFUSALS: Record<string, RefusalCase> = {
  'a modifier of iOS 16 for a branch that older systems take': {
    app: 'swiftui-app-with-keys',
    files: home(
      'if #available(iOS 16, *) {\n    Color.black\n} else {\n    Color.black.prefersHomeIndicatorAutoHidden(true)\n}',
    ),
    settings: IOS(15),
    run: /keeping the SwiftUI life cycle/,
    reason: /HomeView\.swift:8 is for systems before iOS 16/,
  },
  'a request that is worked out from the requests below it': {
    app: 'swiftui-app-with-keys',
    files: {
      ...home('Color.black.transformPreference(OrientationKey.self) { $0 = $0.subtracting(.portrait) }'),
      'ScreenKeys.swift': KEYS.replace(/extension View[^]*/, ''),
    },
    run: /keeping the SwiftUI life cycle/,
    reason: /HomeView\.swift:5 asks for is not a plain value/,
  },
  'a delegate whose source is absent': {
    app: 'swiftui-app',
    files: { ...LANDSCAPE, 'DemoApp.swift': `import Engine\n${adapted('')['DemoApp.swift']}` },
    run: {},
    reason: /source of the adaptor's delegate/,
  },
};
