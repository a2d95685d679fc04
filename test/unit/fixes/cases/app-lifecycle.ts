import { swift } from '../../../../server/src/rules/example';
import { CONTROLLER } from '../../../support/apps';
import type { FixCase, RefusalCase } from '../repair';
import * as parts from './parts';
import { DELEGATE_WINDOW } from './root-controller';

const { adapted, app, home, maskMethod, BOTH, INDICATOR, IOS, LANDSCAPE, PORTRAIT_ONLY } = parts;
const SCAFFOLD = { strategy: 'app-lifecycle' } as const;
const WITH_KEYS = { app: 'swiftui-app-with-keys', run: 'fix' } as const;
const SCENE_METHOD = /func supportedInterfaceOrientations\(for /;
const SCENES = 'import UIKit\n\nfinal class Scenes: NSObject, UIWindowSceneDelegate {}\n';
const FIFTY = Array.from({ length: 50 }, (_, n) => `Screen${n}`);

export const FIXES: Record<string, FixCase> = {
  ...Object.fromEntries(
    [14, 15, 16, 17].map((version) => [
      `scaffolds Xcode's template for iOS ${version}`,
      {
        app: 'swiftui-app',
        files: BOTH,
        settings: IOS(version),
        run: {},
        has: [
          /@main\s+struct DemoApp: App/,
          /persistentSystemOverlays\(hidden \? \.hidden/,
          /defersSystemGestures/,
          SCENE_METHOD,
        ],
        lacks: [/UIWindow\(/, ...(version < 16 ? [] : [/#available/])],
        note: version < 16 ? /from iOS 16 on/ : undefined,
      },
    ]),
  ),
  "keeps the app's own modifiers by name, and their callers as they are": {
    ...WITH_KEYS,
    files: BOTH,
    has: [/\{\s+holdsOrientations\(allowed\)/, /\{\s+persistentSystemOverlays\(hides \? \.hidden : \.automatic\)/],
    touches: ['AppDelegate.swift', 'DemoApp.swift', 'OrientationRequests.swift', 'ScreenKeys.swift', 'project.pbxproj'],
    note: /Nothing reads OrientationKey/,
    reaches: 'Demo/HomeView.swift',
  },
  'adds no delegate for the home indicator alone': {
    app: 'swiftui-app',
    files: INDICATOR,
    run: 'fix',
    touches: ['HomeView.swift'],
  },
  'defines a modifier under the name and label that it is called by': {
    app: 'swiftui-app',
    files: home('Text("Film")\n    .supportedOrientation(only: .landscape)\n    .homeIndicatorAutoHidden()'),
    run: 'fix',
    has: [/func supportedOrientation\(only orientations:/, /func homeIndicatorAutoHidden\(_ hidden: Bool = true\)/],
  },
  'cures fifty findings at once': {
    ...WITH_KEYS,
    files: {
      ...home(`VStack {\n${FIFTY.map((name) => `    ${name}()`).join('\n')}\n}`),
      'Screens.swift': FIFTY.map((name) => parts.view(name, 'Color.black.supportedOrientations(.landscape)')).join(
        '\n',
      ),
    },
    run: /keeping the SwiftUI life cycle/,
  },
  'is chosen over an unused controller where the move would break deep links': {
    ...WITH_KEYS,
    files: {
      ...LANDSCAPE,
      ...app({ scene: 'WindowGroup {\n    HomeView().onOpenURL { print($0) }\n}' }),
      'ScreenController.swift': CONTROLLER,
    },
    has: [/@main\s+struct DemoApp: App/],
  },
  "takes no extra window's controller for the root": {
    app: 'swiftui-app',
    files: {
      'Toast.swift': swift`
        import SwiftUI

        final class ToastController: UIHostingController<Text> {
            override var prefersStatusBarHidden: Bool { true }
        }

        @MainActor func showToast(in scene: UIWindowScene) {
            let window = UIWindow(windowScene: scene)
            window.rootViewController = ToastController(rootView: Text("Saved"))
        }`,
    },
    run: {},
    has: [/@UIApplicationDelegateAdaptor/, /ToastController: UIHostingController<Text>/],
  },
  'needs no project': { ...WITH_KEYS, files: LANDSCAPE, project: 'none', reaches: 'Demo/HomeView.swift' },
  'takes the properties and default orientations that are asked for': {
    app: 'swiftui-app',
    run: { ...SCAFFOLD, properties: ['orientations'], defaultOrientations: ['landscapeLeft', 'landscapeRight'] },
    has: [/window\?\.windowScene\) \?\? \.landscape/, /for: windowScene\) \?\? \.landscape/],
    lacks: [/HomeIndicator/],
  },
  "extends an adaptor's delegate": {
    ...WITH_KEYS,
    files: { ...BOTH, ...adapted(parts.LAUNCH_METHOD) },
    once: [
      /@UIApplicationDelegateAdaptor/,
      /didFinishLaunchingWithOptions/,
      /supportedInterfaceOrientationsFor/,
      SCENE_METHOD,
    ],
  },
  "makes a delegate's constant mask the default": {
    ...WITH_KEYS,
    files: { ...LANDSCAPE, ...adapted(maskMethod('return .portrait', '_')) },
    has: [/return OrientationRequests\.mask\(for: window\?\.windowScene\) \?\? \.portrait/],
    once: [/supportedInterfaceOrientationsFor/, SCENE_METHOD],
  },
  "says what is left for iOS 27 where the delegate's answer is its own secret": {
    ...WITH_KEYS,
    files: { ...LANDSCAPE, ...adapted(`private var isWide = false\n\n${maskMethod('isWide ? .all : .portrait')}`) },
    lacks: [SCENE_METHOD],
    note: /iOS 27/,
  },
  "answers in the app's own scene delegate": {
    ...WITH_KEYS,
    files: { ...LANDSCAPE, ...adapted(parts.NAMING_SCENES), 'Scenes.swift': SCENES },
    once: [/UIWindowSceneDelegate/, /delegateClass/, SCENE_METHOD],
  },
  "puts the request first in a scene delegate's own answer": {
    ...WITH_KEYS,
    files: {
      ...LANDSCAPE,
      ...adapted(`${parts.NAMING_SCENES}\n\n${maskMethod('.portrait')}`),
      'Scenes.swift': SCENES.replace(
        '{}',
        '{\n    func supportedInterfaceOrientations(for scene: UIWindowScene) -> UIInterfaceOrientationMask { .portrait }\n}',
      ),
    },
    has: [/mask\(for: scene\)/, /mask\(for: window\?\.windowScene\)/],
    once: [SCENE_METHOD],
  },
  'names its scene delegate in a configuration that has none': {
    ...WITH_KEYS,
    files: {
      ...LANDSCAPE,
      ...adapted(
        parts.configurationMethod('return UISceneConfiguration(name: "Default", sessionRole: connecting.role)'),
      ),
    },
    has: [/let configuration = UISceneConfiguration\(name: "Default"/, /if connecting\.role == /],
    once: [/configurationForConnecting/, SCENE_METHOD],
  },
  "wires the real App behind a main() of the app's own": {
    app: 'swiftui-app',
    files: {
      'DemoApp.swift': swift`
        import SwiftUI

        @main
        enum Launcher {
            static var isTesting: Bool { false }

            @MainActor static func main() {
                if isTesting { IdleApp.main() } else { DemoApp.main() }
            }
        }

        struct IdleApp: App {
            var body: some Scene {
                WindowGroup { Text("Testing") }
            }
        }

        struct DemoApp: App {
            var body: some Scene {
                WindowGroup { HomeView() }
            }
        }`,
    },
    run: {},
    has: [/struct DemoApp: App \{\s+@UIApplicationDelegateAdaptor/, /struct IdleApp: App \{\s+var body/],
  },
  'serves nested keys, optional ones, and one whose default is true': {
    ...WITH_KEYS,
    files: {
      ...home(
        'Text("Film")\n    .preference(key: Screen.Turns.self, value: .landscape)\n    .preference(key: Screen.HomeIndicatorHidden.self, value: false)',
      ),
      'ScreenKeys.swift': swift`
        import SwiftUI

        enum Screen {
            struct Turns: PreferenceKey {
                static func reduce(value: inout UIInterfaceOrientationMask?, nextValue: () -> UIInterfaceOrientationMask?) {
                    value = nextValue() ?? value
                }
            }

            struct HomeIndicatorHidden: PreferenceKey {
                static let defaultValue = true
                static func reduce(value: inout Bool, nextValue: () -> Bool) { value = value && nextValue() }
            }
        }`,
    },
    has: [/\.holdsOrientations\(\.landscape\)\s+\.persistentSystemOverlays\(\.automatic\)/],
  },
  'extends a private delegate that is its own scene delegate': {
    ...WITH_KEYS,
    files: {
      ...LANDSCAPE,
      ...app({
        members: '@UIApplicationDelegateAdaptor private var appDelegate: Scenes',
        after: `private class Scenes: NSObject, UIApplicationDelegate, UIWindowSceneDelegate {\n${parts.NAMING_SCENES.replace(/^/gm, '    ')}\n}\n`,
      }),
    },
    once: [/UIWindowSceneDelegate/, SCENE_METHOD],
  },
  'puts the request before a mask that is a switch': {
    ...WITH_KEYS,
    files: {
      ...LANDSCAPE,
      ...adapted(maskMethod('switch UIDevice.current.userInterfaceIdiom {\ncase .pad: .all\ndefault: .portrait\n}')),
    },
    has: [/return switch/],
  },
  'steps round every name that is taken': {
    app: 'swiftui-app',
    files: {
      ...BOTH,
      'ScreenPreferences.swift': [
        ...['AppDelegate', 'OrientationRequests', 'OrientationSceneDelegate', 'OrientationRequestView'],
        ...['OrientationRequest', 'EnvironmentKey', 'Task', 'Edge'],
      ]
        .map((name) => `enum ${name} {}\n`)
        .join(''),
    },
    run: SCAFFOLD,
    has: [/DemoOrientationRequests\.swift/, /: SwiftUI\.EnvironmentKey/],
    once: [/(class|enum) AppDelegate\b/, /(struct|enum) OrientationRequest\b/],
    reaches: 'Demo/HomeView.swift',
  },
  "leaves a modifier that means something else, but not a model's namesake": {
    app: 'swiftui-app',
    files: {
      'Own.swift': swift`
        import SwiftUI

        extension View {
            func prefersHomeIndicatorAutoHidden(_ hidden: Bool) -> some View { opacity(hidden ? 0 : 1) }
        }

        struct Camera {
            func supportedOrientations() -> Int { 4 }
        }`,
    },
    run: SCAFFOLD,
    has: [/func supportedOrientations\(_/],
    once: [/func prefersHomeIndicatorAutoHidden/],
  },
  'keeps the lists of two apps that share the App': {
    app: 'swiftui-app',
    ...parts.withSibling([], undefined, PORTRAIT_ONLY),
    run: { target: 'Demo' },
    has: [/supportedInterfaceOrientations\(for: nil\)/, /(AppDelegate\.swift in Sources \*\/,[^]*){2}/],
  },
  'serves an App whose scene delegate builds the window that is seen': {
    app: 'swiftui-app',
    files: { ...LANDSCAPE, ...DELEGATE_WINDOW },
    run: SCAFFOLD,
    once: [SCENE_METHOD],
    reaches: 'Demo/HomeView.swift',
  },
  'goes ahead without a missing file that has no part in it': {
    app: 'swiftui-app',
    project: { files: ['DemoApp.swift', 'HomeView.swift', 'Config.swift'] },
    run: {},
    note: /Config\.swift/,
  },
};

export const REFUSALS: Record<string, RefusalCase> = {
  'an app on the UIKit life cycle': { app: 'wired', run: SCAFFOLD, reason: /root-controller strategy/ },
  "the status bar's style": {
    app: 'swiftui-app',
    files: home('Text("Film").statusBarStyle(.lightContent)'),
    run: /keeping the SwiftUI life cycle/,
    reason: /no modifier for the status bar's style/,
  },
  'a delegate whose superclass cannot be seen': {
    app: 'swiftui-app',
    files: { ...adapted(''), 'Launcher.swift': 'import Engine\n\nclass Launcher: EngineDelegate {}\n' },
    run: SCAFFOLD,
    reason: /Demo\/Launcher\.swift:3.*inherits from EngineDelegate/,
  },
  'a missing file that may define the modifier': {
    app: 'swiftui-app',
    files: LANDSCAPE,
    project: { files: ['DemoApp.swift', 'HomeView.swift', 'Modifiers.swift'] },
    run: {},
    reason: /Modifiers\.swift does not exist/,
  },
  'a target from before SwiftUI': { app: 'wired', settings: IOS(12), run: {}, reason: /SwiftUI needs iOS 13/ },
  'a guess between two apps': { app: 'swiftui-app', ...parts.withSibling([]), run: {}, reason: /"Demo" or "Lite"/ },
};
