import { swift } from '../../../../server/src/rules/example';
import type { Example } from '../../../../server/src/rules/rule';
import {
  adapted,
  ADAPTOR_LINE,
  demoApp,
  manifestNaming,
  WRITTEN_MANIFEST,
} from '../../../../server/src/rules/wiring/examples';
import { workspaceOf, type Files } from '../../../support/apps';
import type { ProjectOptions } from '../../../support/xcode-project';

/** A small app with a fault, and text that the rule's fixes leave in its files or take out of them. */
export interface Repair {
  readonly rule: string;
  readonly name: string;
  readonly files: Files;
  readonly deploymentTarget: number;
  readonly has: readonly string[];
  readonly lacks: readonly string[];
}

interface Options {
  readonly lacks?: string[];
  readonly version?: number;
  readonly project?: Partial<ProjectOptions>;
}

export function repairsBy(rule: string) {
  return (
    name: string,
    example: Example,
    has: string[],
    { lacks = [], version = 16, project }: Options = {},
  ): Repair => {
    const settings = { IPHONEOS_DEPLOYMENT_TARGET: `${version}.0`, ...example.settings };
    return { rule, name, files: workspaceOf({ ...example, settings }, project), deploymentTarget: version, has, lacks };
  };
}

export const ALSO_MAC = { SDKROOT: 'auto', SUPPORTED_PLATFORMS: 'iphoneos iphonesimulator macosx' };

export function swiftUIApp(files: Files, settings?: Files): Example {
  return { app: 'swiftui-app', files, settings };
}

export function lockDelegate(head = 'final class Lock: NSObject, UIApplicationDelegate', answer = 'Self.mask'): string {
  const text = swift`
    import UIKit

    HEAD {
        static var mask: UIInterfaceOrientationMask = .portrait

        func application(_: UIApplication, supportedInterfaceOrientationsFor _: UIWindow?) -> UIInterfaceOrientationMask {
            ANSWER
        }
    }`;
  return text.replace('HEAD', head).replace('ANSWER', answer);
}

export function delegate(members = '', head = 'final class AppDelegate: NSObject, UIApplicationDelegate'): string {
  const combine = head.includes('ObservableObject') ? 'import Combine\n' : '';
  return `${combine}import SwiftUI\n\n${head} {\n    var lock: UIInterfaceOrientationMask = .portrait\n${members}}\n`;
}

export function home(members: string, action = 'print("Turn")'): Files {
  const text = `import SwiftUI\n\nstruct HomeView: View {\n    ${members}\n\n    var body: some View {\n        Button("Turn") {\n            ${action}\n        }\n    }\n}\n`;
  return { 'HomeView.swift': text.replace('    \n\n', '') };
}

/** As much of the swiftui-interface-orientation package as an app sees. */
const COPIED_PACKAGE = swift`
  import SwiftUI

  @MainActor final class InterfaceOrientationCoordinator {
      static let shared = InterfaceOrientationCoordinator()
      var supportedOrientations: UIInterfaceOrientationMask = .all
  }

  extension View {
      func interfaceOrientations(_ mask: UIInterfaceOrientationMask) -> some View {
          onAppear { InterfaceOrientationCoordinator.shared.supportedOrientations = mask }
      }
  }`;
const USING_PACKAGE = {
  'Orientations.swift': COPIED_PACKAGE,
  'HomeView.swift':
    'import SwiftUI\n\nstruct HomeView: View {\n    var body: some View { Text("Film").interfaceOrientations(.landscape) }\n}\n',
};
const PACKAGE_MASK = '        InterfaceOrientationCoordinator.shared.supportedOrientations\n';
const LOCK_ADAPTOR = '@UIApplicationDelegateAdaptor(Lock.self) private var appDelegate';
const CAST = '(UIApplication.shared.delegate as? AppDelegate)?.lock = .landscape';
const LAUNCH = `
    func application(_: UIApplication, didFinishLaunchingWithOptions _: [UIApplication.LaunchOptionsKey: Any]?) -> Bool {
        true
    }
`;
export const MAIN_DELEGATE = delegate('', '@main\nfinal class AppDelegate: UIResponder, UIApplicationDelegate');

const connects = repairsBy('app-delegate-not-connected');
const moves = repairsBy('misplaced-adaptor');
const starts = repairsBy('duplicate-entry-point');
const renames = repairsBy('manifest-names-missing-class');
const reaches = repairsBy('delegate-cast-under-adaptor');

export const WIRING_REPAIRS: readonly Repair[] = [
  connects('adds the adaptor', swiftUIApp({ 'Lock.swift': lockDelegate() }), [
    `App {\n    ${LOCK_ADAPTOR}\n\n    var body`,
  ]),
  connects(
    'takes a name that the App does not use',
    swiftUIApp({ 'Lock.swift': lockDelegate(), 'DemoApp.swift': demoApp('let appDelegate = 1') }),
    ['(Lock.self) private var appDelegate2\n    let appDelegate = 1'],
  ),
  connects(
    "attaches a private class of the App's file",
    swiftUIApp({ 'DemoApp.swift': demoApp() + lockDelegate('private class Lock: NSObject, UIApplicationDelegate') }),
    [LOCK_ADAPTOR],
  ),
  connects(
    'keeps the adaptor from macOS',
    swiftUIApp({ 'Lock.swift': `#if os(iOS)\n${lockDelegate()}#endif\n` }, ALSO_MAC),
    [`#if os(iOS)\n    ${LOCK_ADAPTOR}\n    #endif`],
  ),
  connects(
    'replaces an instance that the App made itself',
    swiftUIApp({ 'Lock.swift': lockDelegate(), 'DemoApp.swift': demoApp('private let lock = Lock()') }),
    ['@UIApplicationDelegateAdaptor(Lock.self) private var lock\n'],
    { lacks: ['Lock()'] },
  ),
  connects(
    "moves the answer to the adaptor's delegate",
    adapted({ 'Lock.swift': lockDelegate() }),
    ['        Lock.mask\n'],
    {
      lacks: ['Self.mask'],
    },
  ),
  connects(
    'moves a constant answer to the entry point',
    { app: 'wired', files: { 'Lock.swift': lockDelegate(undefined, 'return .all') } },
    ['        .all\n'],
    { lacks: ['return .all'] },
  ),
  connects('gives a package a delegate', swiftUIApp(USING_PACKAGE), [PACKAGE_MASK, ADAPTOR_LINE]),
  connects("has the app's delegate answer for a package", adapted(USING_PACKAGE), [PACKAGE_MASK]),

  moves('deletes an unused one', adapted(home(ADAPTOR_LINE)), ['HomeView: View {\n    var body']),
  moves('moves the only one', adapted({ ...home(ADAPTOR_LINE), 'DemoApp.swift': demoApp() }), [
    'HomeView: View {\n    var body',
    `App {\n    ${ADAPTOR_LINE}`,
  ]),
  moves(
    'deletes a repeated one',
    adapted({ 'DemoApp.swift': demoApp(`${ADAPTOR_LINE}\n@UIApplicationDelegateAdaptor var again: AppDelegate`) }),
    [ADAPTOR_LINE],
    { lacks: ['again'] },
  ),
  moves(
    'reads an observable delegate from the environment',
    adapted({
      ...home(ADAPTOR_LINE, 'appDelegate.lock = .all'),
      'AppDelegate.swift': delegate('', 'final class AppDelegate: NSObject, UIApplicationDelegate, ObservableObject'),
    }),
    ['    @EnvironmentObject private var appDelegate: AppDelegate\n'],
  ),

  starts('keeps the App', swiftUIApp({ 'AppDelegate.swift': MAIN_DELEGATE }), [
    ADAPTOR_LINE,
    'SwiftUI\n\nfinal class AppDelegate',
  ]),
  starts(
    'keeps an adaptor that is there',
    adapted({ 'AppDelegate.swift': MAIN_DELEGATE.replace('@main\n', '@UIApplicationMain ') }),
    ['SwiftUI\n\nfinal class AppDelegate'],
  ),

  ...['$(PRODUCT_MODULE_NAME).OldDelegate', 'OldName.SceneDelegate'].map((name) =>
    renames(
      `replaces ${name}`,
      { app: 'wired', files: { 'AppDelegate.swift': MAIN_DELEGATE, 'Info.plist': manifestNaming(name) } },
      ['<string>$(PRODUCT_MODULE_NAME).SceneDelegate</string>'],
      { lacks: [name] },
    ),
  ),
  renames(
    'removes a name that an App does not need',
    swiftUIApp({ 'Info.plist': manifestNaming('$(PRODUCT_MODULE_NAME).SceneDelegate') }, WRITTEN_MANIFEST),
    ['Default Configuration'],
    { lacks: ['UISceneDelegateClassName'] },
  ),

  reaches('adds a property and a launch method', adapted(home('', CAST)), [
    '            AppDelegate.current?.lock = .landscape\n',
    'private(set) static weak var current: AppDelegate?',
    '        AppDelegate.current = self\n        return true',
  ]),
  reaches(
    'keeps a forced cast forced, and uses the launch method',
    adapted({
      ...home('', 'let delegate = UIApplication.shared.delegate as! AppDelegate\n            delegate.lock = .all'),
      'AppDelegate.swift': delegate(LAUNCH, '@MainActor\nclass AppDelegate: UIResponder, UIApplicationDelegate'),
    }),
    ['let delegate = AppDelegate.current!\n', 'AppDelegate.current = self\n        return true'],
  ),
  reaches(
    'reuses a property that holds self',
    adapted({
      ...home('', `print("Turn")\n            ${CAST}`),
      'AppDelegate.swift': delegate(
        `    static var shared: AppDelegate!\n${LAUNCH.replace('true', 'Self.shared = self\n        return true')}`,
      ),
    }),
    ['            AppDelegate.shared?.lock = .landscape'],
    { lacks: ['current'] },
  ),
  reaches(
    'replaces every cast',
    adapted({
      ...home('', 'if let delegate = UIApplication.shared.delegate as? AppDelegate { delegate.lock = .all }'),
      'AppDelegate.swift': delegate(
        '    static var current: AppDelegate { UIApplication.shared.delegate as! AppDelegate }\n',
      ),
    }),
    ['if let delegate = AppDelegate.attached {', '{ AppDelegate.attached! }'],
  ),
];
