import { swift } from '../../../../server/src/rules/example';
import { uiKitApp } from '../../../../server/src/rules/wiring/no-scene-life-cycle/examples';
import { sceneDelegate, workspaceOf, type Files } from '../../../support/apps';

export const BUILD_WINDOW = `window = UIWindow(frame: UIScreen.main.bounds)
window?.rootViewController = UIViewController()
window?.makeKeyAndVisible()`;

export const FROM_STORYBOARD = { INFOPLIST_KEY_UIMainStoryboardFile: 'Main' };

interface Parts {
  launch?: string;
  members?: string;
  window?: string;
  others?: string;
  settings?: Files;
}

/** An app from before scenes. `others` is Swift in a second file. */
export function oldApp({ launch = BUILD_WINDOW, members, window = 'var window: UIWindow?', others, settings }: Parts) {
  const delegate = `import UIKit

@main
final class AppDelegate: UIResponder, UIApplicationDelegate {
    ${window}

    func application(_ application: UIApplication, didFinishLaunchingWithOptions launchOptions: [UIApplication.LaunchOptionsKey: Any]?) -> Bool {
${launch.replace(/^(?=.)/gm, '        ')}
        return true
    }
${members ? `\n${members.trimEnd().replace(/^(?=.)/gm, '    ')}\n` : ''}}
`;
  return workspaceOf(uiKitApp(delegate, others ? { 'Others.swift': `import UIKit\n\n${others}\n` } : {}, settings));
}

const EVERY_CALLBACK = swift`
  func applicationDidBecomeActive(_ application: UIApplication) {}
  func applicationWillResignActive(_ application: UIApplication) {}
  func applicationWillEnterForeground(_ application: UIApplication) {}
  func applicationDidEnterBackground(_ application: UIApplication) {}
  func application(_ app: UIApplication, open url: URL, options: [UIApplication.OpenURLOptionsKey: Any] = [:]) -> Bool { true }
  func application(_ application: UIApplication, willContinueUserActivityWithType type: String) -> Bool { true }
  func application(_ application: UIApplication, continue activity: NSUserActivity, restorationHandler: @escaping ([any UIUserActivityRestoring]?) -> Void) -> Bool { true }
  func application(_ application: UIApplication, didFailToContinueUserActivityWithType type: String, error: any Error) {}
  func application(_ application: UIApplication, didUpdate activity: NSUserActivity) {}
  func application(_ application: UIApplication, performActionFor item: UIApplicationShortcutItem, completionHandler: @escaping (Bool) -> Void) {}`;

export const maskMethod = (body: string) =>
  `func application(_ app: UIApplication, supportedInterfaceOrientationsFor window: UIWindow?) -> UIInterfaceOrientationMask {\n    ${body}\n}`;

export const THEME = swift`
  @MainActor enum Theme {
      static var isApplied = false

      static func apply(to application: UIApplication) {
          for scene in application.connectedScenes { (scene as? UIWindowScene)?.windows.first?.backgroundColor = .black }
          isApplied = true
      }
  }`;

const DELEGATE = 'Demo/AppDelegate.swift';
const SCENE = 'Demo/SceneDelegate.swift';
const PLIST = 'Demo/Info.plist';

interface SceneMove {
  name: string;
  files: Files;
  has: Record<string, RegExp[]>;
  lacks?: Record<string, RegExp>;
  deploymentTarget?: number;
}

export const SCENE_MOVES: SceneMove[] = [
  {
    name: 'puts the window that launch builds on the scene',
    files: oldApp({}),
    has: {
      [SCENE]: [/window = appDelegate\?\.window\n +window\?\.windowScene = .*\n +window\?\.makeKeyAndVisible\(\)/],
      [PLIST]: [/MultipleScenes<\/key>\s*<false\/>/, /\)\.SceneDelegate</],
    },
    lacks: { [DELEGATE]: /makeKey/, [SCENE]: /receiver|hasConnected|SwiftUI|Orientations/, [PLIST]: /Storyboard/ },
  },
  {
    name: 'gives one scene to an app whose generated manifest allowed many',
    files: oldApp({ settings: { INFOPLIST_KEY_UIApplicationSceneManifest_Generation: 'YES' } }),
    has: { [PLIST]: [/MultipleScenes<\/key>\s*<false\/>/] },
    lacks: { 'Demo.xcodeproj/project.pbxproj': /Manifest_Generation = YES/ },
  },
  {
    name: "forwards every callback, a cold launch's too",
    files: oldApp({ members: EVERY_CALLBACK }),
    has: {
      [SCENE]: [
        /makeKeyAndVisible[^]*options\.urlContexts[^]*options\.userActivities[^]*options\.shortcutItem/,
        /guard Self\.hasEnteredBackground else \{ return \}\n.*applicationWillEnterForeground/,
        ...['DidBecomeActive', 'WillResignActive', 'DidEnterBackground'].map(
          (event) => new RegExp(`scene${event}[^}]*application${event}\\?`),
        ),
        ...['open', 'willContinue\\w+', 'continue', 'didFailTo\\w+', 'didUpdate', 'performActionFor'].map(
          (label) => new RegExp(`application\\?\\(\\.shared, ${label}:`),
        ),
      ],
    },
  },
  {
    name: "gives iOS 27 the app delegate's constant mask",
    files: oldApp({ members: maskMethod('return .portrait') }),
    has: { [SCENE]: [/supportedInterfaceOrientations\(for windowScene: .*\n +\.portrait\n/] },
  },
  {
    name: "gives iOS 27 the app delegate's lock",
    files: oldApp({ members: `static var lock = UIInterfaceOrientationMask.portrait\n\n${maskMethod('Self.lock')}` }),
    has: { [SCENE]: [/supportedInterfaceOrientations\(for windowScene: .*\n +AppDelegate\.lock\n/] },
  },
  {
    name: 'moves what needs the scene, and what depends on that, with its comments',
    files: oldApp({
      launch: `${BUILD_WINDOW}\n// Dark at night.\nTheme.apply(to: application) // At once.\nprint("launched")\nprint(Theme.isApplied)`,
      others: THEME,
    }),
    has: {
      [DELEGATE]: [
        /UIViewController\(\)\n +print\("launched"\)\n +return true/,
        /InScene\(\) \{\n +let application = UIApplication.shared\n +\/\/ Dark.*\n +Theme.*At once.\n +print\(Theme.isApplied\)\n {4}\}/,
      ],
      [SCENE]: [/if !Self\.hasConnected \{\n.*\n +appDelegate\?\.finishLaunchInScene\(\)/],
    },
  },
  {
    name: 'moves a presentation, and leaves what only runs later',
    files: oldApp({
      launch: `${BUILD_WINDOW}\nwindow?.rootViewController?.present(UIViewController(), animated: false)\nTask { Theme.apply(to: .shared) }`,
      others: THEME,
    }),
    has: { [DELEGATE]: [/Task \{.*\n +return true/, /InScene\(\) \{\n.*present.*\n {4}\}/] },
  },
  {
    name: 'follows a helper that builds the window, under another name',
    files: oldApp({
      window: 'var mainWindow: UIWindow?',
      launch: 'show()',
      members: `private func show() {\n    ${BUILD_WINDOW.replaceAll('window', 'mainWindow').replaceAll('\n', '\n    ')}\n}`,
    }),
    has: { [SCENE]: [/window = appDelegate\?\.mainWindow/] },
    lacks: { [DELEGATE]: /makeKey/ },
  },
  {
    name: 'leaves a coordinator that shows the window again later as it is',
    files: oldApp({
      window: 'lazy var window: UIWindow? = UIWindow(frame: UIScreen.main.bounds)',
      launch: 'Coordinator(window: window).start()',
      others: swift`
        @MainActor struct Coordinator {
            let window: UIWindow?

            func start() {
                window?.rootViewController = UIViewController()
                window?.makeKeyAndVisible()
            }

            func signOut() { start() }
        }`,
    }),
    has: { [SCENE]: [/windowScene = /], 'Demo/Others.swift': [/makeKeyAndVisible/] },
  },
  {
    name: "hands the storyboard's window to the app delegate, and then runs what used it",
    files: oldApp({
      launch: 'print("launched")\nlet root = window?.rootViewController\nroot?.title = "Shelf"',
      settings: FROM_STORYBOARD,
    }),
    has: {
      [PLIST]: [/UISceneStoryboardFile<\/key>\s*<string>Main</],
      [SCENE]: [/appDelegate\?\.window = window\n +appDelegate\?\.finishLaunchInScene\(\)/],
      [DELEGATE]: [/launched"\)\n +return true/, /InScene\(\) \{\n +let root.*\n +root\?\.title.*\n {4}\}/],
    },
  },
  {
    name: 'takes along the locals that only prepare the first screen',
    files: oldApp({
      launch: swift`
        let title = "Shelf"
        print("launched")
        let first: UIViewController
        if Bool.random() { first = UIViewController() } else { first = UINavigationController() }
        first.title = title
        window?.rootViewController = first`.trimEnd(),
      settings: FROM_STORYBOARD,
    }),
    has: {
      [DELEGATE]: [
        /Bool \{\n +print\("launched"\)\n +return true/,
        /InScene\(\) \{\n +let title.*\n +let first.*\n +if .*\n +first\.title.*\n +window\?.*\n {4}\}/,
      ],
    },
  },
  {
    name: 'moves a guard with all that it skips',
    files: oldApp({
      launch: swift`
        // Always return true.
        guard let root = window?.rootViewController else {
            return false
        }
        root.title = "Shelf"`.trimEnd(),
      settings: FROM_STORYBOARD,
    }),
    has: {
      [DELEGATE]: [
        /Bool \{\n +return true/,
        /InScene\(\) \{\n.*return true\.\n +guard.*\n {12}return\n +\}\n +root\.title/,
      ],
    },
  },
  {
    name: 'gives moved statements the window that they had in a local',
    files: oldApp({
      launch: swift`
        let main = UIWindow(frame: UIScreen.main.bounds)
        main.rootViewController = UIViewController()
        main.makeKeyAndVisible()
        window = main
        main.rootViewController?.present(UIViewController(), animated: false)`.trimEnd(),
    }),
    has: { [DELEGATE]: [/InScene\(\) \{\n +guard let main = self\.window else \{ return \}\n +main.*present/] },
  },
  {
    name: 'passes over a window that only stands in for a missing one',
    files: oldApp({
      others: '@MainActor func bounds(of view: UIView) -> CGRect { (view.window ?? UIWindow()).bounds }',
    }),
    has: { [SCENE]: [/windowScene = /] },
  },
  {
    name: 'keeps the window that replaces a leftover storyboard',
    files: oldApp({ settings: FROM_STORYBOARD }),
    has: { [SCENE]: [/window = appDelegate\?\.window/] },
    lacks: { [PLIST]: /UISceneStoryboardFile/ },
  },
  {
    name: 'still shows the window on iOS 12',
    files: oldApp({
      launch: `${BUILD_WINDOW}\nwindow?.rootViewController?.present(UIViewController(), animated: false)`,
      settings: { IPHONEOS_DEPLOYMENT_TARGET: '12.0' },
    }),
    has: {
      [DELEGATE]: [
        /(if #unavailable\(iOS 13\) \{ (window\?\.makeKeyAndVisible|finishLaunchInScene)\(\) \}\s+){2}return/,
      ],
      [SCENE]: [/@available\(iOS 13.0, \*\)\nfinal class/],
    },
    deploymentTarget: 13,
  },
  {
    name: 'takes another name beside a leftover scene delegate',
    files: oldApp({ others: 'final class SceneDelegate: UIResponder, UIWindowSceneDelegate {}' }),
    has: { [PLIST]: [/\.AppSceneDelegate</], 'Demo/AppSceneDelegate.swift': [/class AppSceneDelegate/] },
  },
  {
    name: 'only names the scene delegate that builds the window',
    files: oldApp({
      window: '',
      launch: 'print("launched")',
      others: sceneDelegate('window.rootViewController = UIViewController()'),
    }),
    has: { [PLIST]: [/\)\.SceneDelegate</] },
    lacks: { [DELEGATE]: /InScene/ },
  },
];
