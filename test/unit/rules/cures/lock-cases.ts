import { homeView } from '../../../../server/src/rules/example';
import { IPHONE_LIST, PORTRAIT } from '../../../../server/src/rules/requests/example-parts';
import {
  LOCKING_DELEGATE,
  TELL,
  TELLING_DELEGATE,
  turn,
  withDelegate,
} from '../../../../server/src/rules/requests/lock-examples';
import { casesOf, onIOS14, triggering } from '../../../support/request-fixes';

export const button = (...statements: string[]) => `Button("Widen") {\n    ${statements.join('\n    ')}\n}`;
export const key = (side: string) =>
  `UIDevice.current.setValue(UIInterfaceOrientation.${side}.rawValue, forKey: "orientation")`;
export const WIDEN = 'AppDelegate.lock = .landscape';
export const PORTRAIT_ONLY = { [IPHONE_LIST]: PORTRAIT };
export const NO_METHOD = LOCKING_DELEGATE.replace(/\n\n +func [^]*/, '\n}\n');
const ATTEMPT = 'UIViewController.attemptRotationToDeviceOrientation()';
const OBSERVER = '= .portrait {\n        didSet {\n            for case let scene';
const SINGLETON = {
  'Turning.swift': `import UIKit

final class Turning: @unchecked Sendable {
    static let shared = Turning()
    var lock: UIInterfaceOrientationMask = .portrait
}
`,
};
const READS_SINGLETON = LOCKING_DELEGATE.replace(/ +static var.*\n\n/, '').replace('Self.lock', 'Turning.shared.lock');
const SETS_SINGLETON = button('Turning.shared.lock = .landscape');
const MISPLACED = `import UIKit

final class Helper: NSObject {
    func application(_ application: UIApplication, supportedInterfaceOrientationsFor window: UIWindow?) -> UIInterfaceOrientationMask {
        .portrait
    }
}
`;

export const LOCK_CASES = [
  ...casesOf('missing-update-call', {
    "a delegate's lock": [1, OBSERVER],
    'a lock below iOS 16': [onIOS14(triggering('missing-update-call', 1)), `} else {\n                ${ATTEMPT}`],
    'a helper with two callers': [4, OBSERVER],
    'a lock off the main actor': [
      withDelegate(READS_SINGLETON, SETS_SINGLETON, SINGLETON),
      'didSet {\n            Task { @MainActor in',
    ],
    'a call through a window that is nil': [
      withDelegate(
        LOCKING_DELEGATE,
        button(
          WIDEN,
          'UIApplication.shared.delegate?.window??.rootViewController?.setNeedsUpdateOfSupportedInterfaceOrientations()',
        ),
      ),
      `${WIDEN}\n        }`,
    ],
  }),
  ...casesOf('lock-not-read', {
    'a delegate with no method': [1, '-> UIInterfaceOrientationMask {\n        Self.lock\n'],
    'old labels': [2, '(_ application: UIApplication, supportedInterfaceOrientationsFor window: UIWindow?)'],
    'a static method': [3, '\n    func application(_ application'],
    'a lock that also lacks its update call': [withDelegate(NO_METHOD, button(WIDEN)), OBSERVER],
    'a singleton in an app with no delegate': [
      homeView('swiftui-app', SETS_SINGLETON, SINGLETON),
      '        Turning.shared.lock\n',
    ],
    'a method in another class': [
      withDelegate(NO_METHOD.replace(/ +static var.*\n/, ''), 'Color.black', { 'Helper.swift': MISPLACED }),
      'UIApplicationDelegate {\n    func application(',
    ],
  }),
  ...casesOf('app-delegate-not-connected', {
    'a lock that is set as a view appears': [
      homeView('swiftui-app', `Color.black.onAppear { ${WIDEN} }`, { 'AppDelegate.swift': LOCKING_DELEGATE }),
      OBSERVER,
    ],
  }),
  ...casesOf('lock-not-released', {
    'a pushed view': [1, '.onDisappear { AppDelegate.lock = .portrait }'],
    'a cover': [2, '.onDisappear { AppDelegate.lock = .portrait }'],
  }),
  ...casesOf('lock-released-late', {
    tabs: [
      1,
      '.onDisappear {\n                if AppDelegate.lock == .all { AppDelegate.lock = .portrait }\n            }',
    ],
  }),
  ...casesOf('orientation-not-allowed', {
    'a geometry request that the list rules out': [9, `${PORTRAIT} UIInterfaceOrientationLandscapeLeft`],
    'a geometry request that a constant mask rules out': [
      withDelegate(
        LOCKING_DELEGATE.replace(/ +static var.*\n\n/, '').replace('Self.lock', '.portrait'),
        button(turn('.landscape')),
      ),
      '        .allButUpsideDown\n',
    ],
    'a request before the lock': [11, `${TELL}\n            ${turn('.landscape')}`],
  }),
  ...casesOf('forced-device-orientation', {
    'a key beside a lock that forces the turn': [
      withDelegate(LOCKING_DELEGATE, button(WIDEN, key('landscapeLeft'), ATTEMPT)),
      `${WIDEN}\n        }`,
    ],
    'a key before a lock that only allows the turn': [
      withDelegate(TELLING_DELEGATE, button(key('landscapeLeft'), 'AppDelegate.lock = .all')),
      'AppDelegate.lock = .all\n            for case let windowScene',
    ],
    'a key beside a geometry request, with its comment': [
      homeView(
        'swiftui-app',
        button(turn('.landscape'), '', '// For good measure.', key('landscapeLeft'), ATTEMPT).replace(/ +\n/, '\n'),
      ),
      `${turn('.landscape')}\n        }`,
    ],
    'a key before the update call': [
      withDelegate(LOCKING_DELEGATE, button('AppDelegate.lock = .all', key('landscapeLeft'), TELL)),
      `${TELL}\n            for case let windowScene as UIWindowScene in UIApplication.shared.connectedScenes {\n                windowScene.requestGeometryUpdate`,
    ],
    'a key that the list rules out': [
      { ...homeView('swiftui-app', button(key('landscapeRight'))), settings: PORTRAIT_ONLY },
      `${PORTRAIT} UIInterfaceOrientationLandscapeRight`,
    ],
  }),
];
