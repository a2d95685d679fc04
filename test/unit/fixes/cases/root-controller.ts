import { swift } from '../../../../server/src/rules/example';
import { CONTROLLER, sceneDelegate } from '../../../support/apps';
import type { FixCase, RefusalCase } from '../repair';
import * as parts from './parts';

const { adapted, app, uiKitApp, view, BOTH, IOS, LANDSCAPE, LIBRARY, PLAIN_ROOT, PORTRAIT_ONLY } = parts;
const MOVE = { app: 'swiftui-app-with-keys', run: { strategy: 'root-controller' } } as const;
const ON_UIKIT = { app: 'wired', run: 'fix' } as const;
const STATEFUL = app({
  members:
    '@StateObject private var library = Library(shelf: "films")\n\ninit() {\n    UINavigationBar.appearance().prefersLargeTitles = true\n}',
  scene: 'WindowGroup {\n    HomeView().environmentObject(library)\n}',
});
export const DELEGATE_WINDOW = {
  ...adapted(parts.NAMING_SCENES),
  ...app({
    members: '@UIApplicationDelegateAdaptor(Launcher.self) private var launcher',
    scene: 'WindowGroup { EmptyView() }',
  }),
  'Scenes.swift': sceneDelegate(PLAIN_ROOT).replace('class SceneDelegate', 'class Scenes'),
};
const installing = (statements: string, members = '') => ({
  'SceneDelegate.swift': sceneDelegate(statements).replace(
    '    var window',
    `${members && `    ${members}\n`}    var window`,
  ),
});

export const FIXES: Record<string, FixCase> = {
  ...Object.fromEntries(
    [14, 17].map((version) => [
      `moves Xcode's template for iOS ${version}`,
      {
        ...MOVE,
        app: 'swiftui-app',
        files: BOTH,
        settings: IOS(version),
        has: [/UISceneDelegateClassName/, /\\\.scenePhase/, /adoptRestoredScene/, /childForStatusBarStyle/],
        lacks: [/UIApplicationSceneManifest_Generation[^;]*= YES/],
        once: [/@main/],
      },
    ]),
  ),
  "keeps the App's objects lazy and beyond any scene, and its init and modifiers in place": {
    ...MOVE,
    files: { ...BOTH, ...STATEFUL, ...LIBRARY },
    has: [/@StateObject private var library = Self\.sharedLibrary\s+private static let sharedLibrary = Library\(/],
    once: [/Library\(shelf: "films"\)/, /UINavigationBar/, /environmentObject\(library\)/],
  },
  "builds the App before any of the delegate's launch code": {
    ...MOVE,
    files: { ...BOTH, ...adapted(`${parts.LAUNCH_METHOD}\n${parts.LAUNCH_METHOD.replace('didFinish', 'willFinish')}`) },
    has: [/willFinishLaunchingWithOptions.*\s+_ = Self\.rootView/],
  },
  'stays within the mask that a scene delegate gives from iOS 27 on': {
    ...ON_UIKIT,
    files: {
      ...BOTH,
      ...uiKitApp(PLAIN_ROOT),
      ...installing(
        PLAIN_ROOT,
        'func supportedInterfaceOrientations(for scene: UIWindowScene) -> UIInterfaceOrientationMask { .portrait }',
      ),
    },
    run: { strategy: 'root-controller' },
    has: [/as\? SceneDelegate \{\s+allowed = delegate\.supportedInterfaceOrientations\(for: scene\)/],
  },
  'makes private keys visible to the controller': {
    ...MOVE,
    files: { ...BOTH, ...parts.keysWith('struct ', 'private struct ') },
    lacks: [/private struct \w+Key/],
  },
  'keeps the scene modifiers that a view takes too': {
    ...MOVE,
    files: {
      ...BOTH,
      ...LIBRARY,
      ...app({
        members: '@Environment(\\.scenePhase) private var phase\nprivate let library = Library()',
        scene: swift`
          WindowGroup(id: "main") {
              HomeView()
          }
          .environmentObject(library)
          .onChange(of: phase) { _, phase in print(phase) }`,
      }),
    },
    settings: IOS(17),
    has: [/Group \{\s+HomeView\(\)\s+\}\s+\.environmentObject\(library\)\s+\.onChange/],
    lacks: [/WindowGroup/],
  },
  "makes the adaptor's delegate the entry point, and still injects it": {
    ...MOVE,
    files: { ...BOTH, ...adapted(parts.LAUNCH_METHOD, ', ObservableObject') },
    has: [/@main\s+final class Launcher/, /\.environmentObject\(UIApplication\.shared\.delegate as! Launcher\)/],
    lacks: [/UIApplicationDelegateAdaptor/],
    once: [/@main/, /didFinishLaunchingWithOptions/],
  },
  'keeps an observable delegate, state that init sets, and a body in an extension': {
    ...MOVE,
    files: {
      ...BOTH,
      ...LIBRARY,
      'DemoApp.swift': swift`
        import SwiftUI

        @main struct DemoApp {
            @UIApplicationDelegateAdaptor(Launcher.self) var launcher
            @StateObject var library: Library

            init() { _library = StateObject(wrappedValue: Library()) }
        }

        extension DemoApp: App {
            @SceneBuilder var body: some Scene {
                let title = launcher.title
                WindowGroup { HomeView().id(title).environmentObject(library) }
            }
        }

        @Observable final class Launcher: NSObject, UIApplicationDelegate {
            var title = "Films"
        }`,
    },
    settings: { ...IOS(17), TARGETED_DEVICE_FAMILY: '1,2' },
    has: [/var launcher: Launcher \{ UIApplication\.shared\.delegate as! Launcher \}/, /\.environment\(UIApplication/],
    note: /its own library/,
  },
  'launches through a method in another file': {
    ...MOVE,
    files: {
      ...BOTH,
      ...adapted('var launches = 0'),
      'Launching.swift': `import UIKit\n\nextension Launcher {\n${parts.LAUNCH_METHOD.replace(/^(?=.)/gm, '    ')}}\n`,
    },
    once: [/didFinishLaunchingWithOptions/],
  },
  "stays within a delegate's own mask": {
    ...MOVE,
    files: { ...BOTH, ...adapted(`private var isWide = true\n\n${parts.maskMethod('isWide ? .all : .portrait')}`) },
    has: [/app\.delegate\?\.application\?\(/],
  },
  'is preferred, and installs it, where the app has an unused controller': {
    ...MOVE,
    files: { ...BOTH, 'ScreenController.swift': CONTROLLER },
    run: 'fix',
    has: [/ScreenController\(showing: content\)/],
    once: [/: UIHostingController/],
  },
  'connects the scene delegate that the app wrote for it': {
    ...MOVE,
    files: { ...BOTH, 'ScreenController.swift': CONTROLLER, 'SceneDelegate.swift': sceneDelegate() },
    run: 'fix',
    has: [/ScreenController\(showing: AppDelegate\.rootView\)/],
    once: [/UIWindowSceneDelegate/],
  },
  'steps round every name that is taken': {
    ...MOVE,
    files: {
      ...BOTH,
      'SceneDelegate.swift': ['SceneDelegate', 'AppDelegate', 'ScreenController', 'SceneLifecycle', 'Notification']
        .map((name) => `protocol ${name} {}\n`)
        .join(''),
    },
    has: [/PRODUCT_MODULE_NAME\)\.RootSceneDelegate/],
    once: [/(class|protocol) SceneDelegate\b/, /(class|protocol) SceneLifecycle\b/],
  },
  'is not stopped by namesakes of what would break, nor by a preview': {
    ...MOVE,
    files: {
      ...BOTH,
      'Shell.swift': swift`
        import SwiftUI

        struct Shell {
            var commands = ["onOpenURL"]
            func openWindow() { print(commands.count) } // @SceneStorage
        }

        struct Previews: PreviewProvider {
            static var previews: some View { Text("Shell").onOpenURL { _ in } }
        }`,
    },
  },
  "leaves the target's list as it is, and copies it nowhere": {
    ...MOVE,
    files: LANDSCAPE,
    settings: PORTRAIT_ONLY,
    lacks: [/_iPhone = .*Landscape/, /\.portrait\b/],
    reaches: 'Demo/HomeView.swift',
  },
  'names the scene delegate in code where there is no project': {
    ...MOVE,
    files: BOTH,
    project: 'none',
    has: [/delegateClass = SceneDelegate\.self/],
  },
  'names the scene delegate in code for every app that shares the App': {
    app: 'swiftui-app',
    ...parts.withSibling([]),
    run: { strategy: 'root-controller', target: 'Demo' },
    has: [/delegateClass = SceneDelegate\.self/, /(SceneDelegate\.swift in Sources \*\/,[^]*){2}/],
  },
  'moves the iOS App of a file that has another for macOS': {
    ...MOVE,
    app: 'swiftui-app',
    files: {
      'DemoApp.swift': swift`
        import SwiftUI

        #if os(macOS)
        @main
        struct MacApp: App {
            var body: some Scene { Settings { HomeView() } }
        }
        #else
        @main
        struct DemoApp: App {
            var body: some Scene { WindowGroup { HomeView() } }
        }
        #endif`,
    },
    settings: parts.ALSO_ON('macosx'),
    has: [/@main\s+struct MacApp: App/, /#if os\(iOS\)\s+@main\s+final class AppDelegate/],
  },
  "wires Xcode 11's template for iOS 13": {
    ...ON_UIKIT,
    files: { ...BOTH, ...uiKitApp(PLAIN_ROOT), ...parts.NO_KEYS },
    settings: IOS(13),
    run: { strategy: 'root-controller' },
    has: [/rootViewController = ScreenController\(rootView: HomeView\(\)\)/, /#available\(iOS 16, \*\)/],
  },
  'swaps a plain root on its line alone': {
    ...ON_UIKIT,
    files: {
      ...BOTH,
      ...installing(
        'let host = UIHostingController<HomeView>(rootView:\n    HomeView())\nwindow.rootViewController = host',
      ),
    },
    has: [/ScreenController\(showing:\s*\n\s+HomeView\(\)\)/],
    touches: ['SceneDelegate.swift'],
  },
  ...Object.fromEntries(
    [
      [
        'a closure',
        'init<Shown: View>(@ViewBuilder _ make: @escaping () -> Shown) {\n        let content = make()',
        /ScreenController\(\{ HomeView\(\) \}\)/,
      ],
      ['an AnyView', 'init(showing content: AnyView) {', /ScreenController\(showing: AnyView\(HomeView\(\)\)\)/],
    ].map(([what, initialiser, call]) => [
      `swaps in a controller that takes ${what}`,
      {
        ...ON_UIKIT,
        files: {
          ...BOTH,
          ...installing(PLAIN_ROOT),
          'ScreenController.swift': CONTROLLER.replace('init(showing content: some View) {', initialiser),
        },
        has: [call],
      },
    ]),
  ),
  'loosens the type of the property that holds the root': {
    ...ON_UIKIT,
    files: {
      ...BOTH,
      ...installing(
        'let root = UIHostingController(rootView: HomeView())\nhost = root\nwindow.rootViewController = root',
        'var host: UIHostingController<HomeView>?\n    var toast: UIHostingController<Text>?',
      ),
    },
    has: [/var host: UIViewController\?/, /var toast: UIHostingController<Text>\?/],
  },
  'swaps the root of the window that a delegate builds beside an empty WindowGroup': {
    ...MOVE,
    files: { ...BOTH, ...DELEGATE_WINDOW },
    has: [/rootViewController = ScreenController\(rootView: HomeView\(\)\)/, /@main\s+struct DemoApp: App/],
  },
  'swaps the root of an app from before scenes': {
    ...ON_UIKIT,
    files: {
      ...BOTH,
      'SceneDelegate.swift': '',
      'AppDelegate.swift': swift`
        import SwiftUI

        @main
        final class AppDelegate: UIResponder, UIApplicationDelegate {
            var window: UIWindow? = UIWindow()

            func application(_ app: UIApplication, didFinishLaunchingWithOptions options: [UIApplication.LaunchOptionsKey: Any]?) -> Bool {
                window?.rootViewController = UIHostingController(rootView: HomeView())
                return true
            }
        }`,
    },
    // It also moves to scenes, beside the empty file that has the usual name.
    touches: ['AppDelegate.swift', 'Info.plist', 'SceneDelegate2.swift', 'project.pbxproj'],
  },
  'connects a scene delegate through the manifest': {
    ...ON_UIKIT,
    files: { ...BOTH, ...parts.BARE_APP_DELEGATE },
    has: [/PRODUCT_MODULE_NAME\)\.SceneDelegate/],
    touches: ['Info.plist', 'project.pbxproj'],
  },
};

const using = (code: string, members = '') => ({ ...MOVE, files: { 'Far/Away.swift': view('Away', code, members) } });
const withScene = (scene: string) => ({ ...MOVE, files: app({ scene }) });
const GROUP = 'WindowGroup {\n    HomeView()\n}';

export const REFUSALS: Record<string, RefusalCase> = {
  'a root that is set in code with a syntax error': {
    app: 'wired',
    run: { strategy: 'root-controller' },
    files: {
      'ScreenController.swift': '',
      'SceneDelegate.swift': sceneDelegate(
        'let = = 1\nwindow.rootViewController = UIHostingController(rootView: HomeView())',
      ),
    },
    reason: /SceneDelegate\.swift:\d+ cannot be parsed/,
  },
  onOpenURL: { ...using('Text("").onOpenURL { print($0) }'), reason: /Demo\/Far\/Away\.swift:5: onOpenURL/ },
  onContinueUserActivity: {
    ...using('Text("").onContinueUserActivity("film") { print($0) }'),
    reason: /Away\.swift:5: onContinueUserActivity/,
  },
  userActivity: { ...using('Text("").userActivity("film") { $0.title = "" }'), reason: /Away\.swift:5: userActivity/ },
  '@SceneStorage': {
    ...using('Text(tab)', '@SceneStorage("tab") private var tab = ""'),
    reason: /Away\.swift:4: @SceneStorage/,
  },
  openWindow: {
    ...using('Text("")', '@Environment(\\.openWindow) private var open'),
    reason: /Away\.swift:4: openWindow/,
  },
  'onOpenURL in a wrapper of its own': {
    ...MOVE,
    files: {
      'Links.swift':
        'import SwiftUI\n\nextension View {\n    func links() -> some View { onOpenURL { print($0) } }\n}\n',
    },
    reason: /Links\.swift:4: onOpenURL/,
  },
  'onOpenURL in a local package': {
    ...MOVE,
    project: { packages: ['Links'], products: ['Links'] },
    otherFiles: {
      'Links/Package.swift':
        'import PackageDescription\nlet package = Package(name: "Links", products: [.library(name: "Links", targets: ["Links"])], targets: [.target(name: "Links")])\n',
      'Links/Sources/Links/Router.swift': view('Router', 'Text("").onOpenURL { print($0) }'),
    },
    reason: /Links\/Sources\/Links\/Router\.swift:5: onOpenURL/,
  },
  'onOpenURL in an app that shares the App': {
    app: 'swiftui-app',
    ...parts.withSibling([], view('HomeView', 'Text("").onOpenURL { print($0) }')),
    run: { strategy: 'root-controller', target: 'Demo' },
    reason: /Lite\/LiteHome\.swift:5: onOpenURL/,
  },
  commands: { ...withScene(`${GROUP}\n.commands { SidebarCommands() }`), reason: /DemoApp\.swift:9: commands/ },
  backgroundTask: {
    ...withScene(`${GROUP}\n.backgroundTask(.appRefresh("feed")) {}`),
    reason: /DemoApp\.swift:9: backgroundTask/,
  },
  'any other scene modifier': {
    ...withScene(`${GROUP}\n.defaultSize(width: 9, height: 9)`),
    reason: /:9: the scene modifier defaultSize/,
  },
  DocumentGroup: {
    ...withScene('DocumentGroup(newDocument: Film()) { _ in HomeView() }'),
    reason: /DemoApp\.swift:6: DocumentGroup/,
  },
  'a second scene': {
    ...withScene(`${GROUP}\nWindowGroup(id: "clips") { HomeView() }`),
    reason: /DemoApp\.swift:9: more than one scene/,
  },
  'a scene for a value': {
    ...withScene('WindowGroup(for: Int.self) { _ in HomeView() }'),
    reason: /:6: a scene that is not a plain/,
  },
  'a scene inside #if': {
    ...withScene(`${GROUP}\n#if targetEnvironment(macCatalyst)\n.commands {}\n#endif`),
    reason: /inside #if/,
  },
  'a second body for Catalyst': {
    ...MOVE,
    files: {
      'DemoApp.swift': swift`
        import SwiftUI

        @main
        struct DemoApp: App {
            #if targetEnvironment(macCatalyst)
            var body: some Scene { WindowGroup { Text("Desk") } }
            #else
            var body: some Scene { WindowGroup { HomeView() } }
            #endif
        }`,
    },
    reason: /DemoApp\.swift:4: a second body/,
  },
  'an App through a protocol of its own': {
    ...MOVE,
    files: {
      'DemoApp.swift': app({ after: 'protocol Films: App {}\n' })['DemoApp.swift'].replace(
        'DemoApp: App',
        'DemoApp: Films',
      ),
    },
    reason: /through another protocol/,
  },
  'an App that also starts macOS': {
    ...MOVE,
    settings: parts.ALSO_ON('macosx'),
    reason: /also starts the app on macOS/,
  },
  'a scene delegate that leaves the window to SwiftUI': {
    ...MOVE,
    files: {
      ...adapted(parts.NAMING_SCENES),
      'Scenes.swift': 'import UIKit\n\nclass Scenes: NSObject, UIWindowSceneDelegate {}\n',
    },
    reason: /Scenes\.swift:3: Scenes expects SwiftUI/,
  },
  'a root whose view is replaced later': {
    ...ON_UIKIT,
    files: {
      ...BOTH,
      ...installing(
        'let host = UIHostingController(rootView: HomeView())\nwindow.rootViewController = host\nhost.rootView = HomeView()',
      ),
    },
    run: /Make ScreenController the root/,
    reason: /SceneDelegate\.swift:11 depends on the hosting controller's exact type/,
  },
  "a delegate that would now set itself up before the App's init": {
    ...MOVE,
    files: {
      ...adapted('let library = Library()'),
      ...app({ members: '@UIApplicationDelegateAdaptor(Launcher.self) var launcher\n\ninit() { print("Ready") }' }),
      ...LIBRARY,
    },
    reason: /Launcher\.swift:5: set-up that would now run before the init of DemoApp/,
  },
  "a shared App whose other target lacks the app's keys": {
    ...MOVE,
    files: LANDSCAPE,
    ...parts.withSibling([]),
    run: { strategy: 'root-controller', target: 'Demo' },
    reason: /also built by Lite, which would not have OrientationKey\. Add Demo\/ScreenKeys\.swift/,
  },
};
