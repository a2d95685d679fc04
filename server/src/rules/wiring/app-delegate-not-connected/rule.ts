import type { App } from '../../../fixes/app';
import { labelOf } from '../../../flow/label';
import { activeAppDelegate, entryPoint } from '../../../flow/launch/entry';
import { maskExpressionOf, unreadRequests } from '../../../flow/mechanisms/delegate-lock/packages';
import { placeOf } from '../../../swift/place';
import type { TypeDeclaration } from '../../../swift/syntax';
import { fileOf, focusOf } from '../../../swift/walk';
import { textOf } from '../../../text/file-tree';
import { swift } from '../../example';
import type { Example, Rule, Violation } from '../../rule';
import { adapted, ADAPTOR_LINE, demoApp } from '../examples';
import { effectOfConnecting, unconnectedDelegates } from './find';
import { answerForPackage, connectDelegate } from './fix';

const MASK_METHOD =
  'func application(_ application: UIApplication, supportedInterfaceOrientationsFor window: UIWindow?) -> UIInterfaceOrientationMask';

function locking(head: string, answer = 'Self.lock'): string {
  return `import UIKit\n\n${head}: NSObject, UIApplicationDelegate {\n    static var lock: UIInterfaceOrientationMask = .portrait\n\n    ${MASK_METHOD} {\n        ${answer}\n    }\n}\n`;
}

function usingPackage(module: string, use: string): Example['files'] {
  return {
    'HomeView.swift': `import ${module}\nimport SwiftUI\n\nstruct HomeView: View {\n    var body: some View {\n        Text("Film").${use}(.landscape)\n    }\n}\n`,
  };
}

const ATTACHED = locking('final class AppDelegate');
const UNATTACHED = locking('final class ↓AppDelegate');

export const appDelegateNotConnected: Rule = {
  id: 'app-delegate-not-connected',
  severity: 'warning',
  summary: 'An orientation mask waits in a delegate that the system never calls.',
  documentation: {
    what: "A class with `application(_:supportedInterfaceOrientationsFor:)` that is neither the entry point nor attached by `@UIApplicationDelegateAdaptor`. Also each use of the swiftui-interface-orientation package, or of a copy of its sources, where no delegate returns the package's mask.\n\nThe level is hint where the target's list gives the same result, and info where the mask would refuse a turn that the app asks for.",
    why: 'UIKit asks one app delegate. A class does not become that delegate by conforming to the protocol, or by having an instance, so the lock is set and never read.',
    fix: "Adds the adaptor to the `App`. Where the app already has a delegate, moves the method there if it returns a constant or a static property. For the package, returns its mask from the app's delegate, or from a new one. Unsafe: the mask replaces the target's orientations, and a delegate's other methods start to run too.",
    limits:
      'Nothing is reported behind a `main()` of your own, or where the connected delegate could forward to an instance of the class. A class that another app of the project attaches is left alone.',
  },
  triggering: [
    { app: 'swiftui-app', files: { 'AppDelegate.swift': UNATTACHED } },
    {
      app: 'swiftui-app',
      files: { 'AppDelegate.swift': UNATTACHED, 'DemoApp.swift': demoApp('private let delegate = AppDelegate()') },
    },
    {
      app: 'swiftui-app',
      files: { 'AppDelegate.swift': UNATTACHED, 'DemoApp.swift': demoApp(`// ${ADAPTOR_LINE}`) },
    },
    {
      app: 'swiftui-app',
      files: {
        'AppDelegate.swift': swift`
          import UIKit

          final class ↓AppDelegate: NSObject {}

          extension AppDelegate: UIApplicationDelegate {
              func application(_: UIApplication, supportedInterfaceOrientationsFor _: UIWindow?) -> UIInterfaceOrientationMask {
                  .portrait
              }
          }`,
      },
    },
    adapted({ 'Lock.swift': locking('final class ↓LockDelegate') }),
    { app: 'wired', files: { 'Lock.swift': locking('final class ↓LockDelegate') } },
    { app: 'swiftui-app', files: usingPackage('InterfaceOrientation', '↓interfaceOrientations') },
    adapted(usingPackage('SwiftUIInterfaceOrientation', '↓supportedInterfaceOrientations')),
    adapted({ ...usingPackage('InterfaceOrientation', '↓interfaceOrientations'), 'AppDelegate.swift': ATTACHED }),
  ],
  clean: [
    adapted({ 'AppDelegate.swift': ATTACHED }),
    ...[
      '@UIApplicationDelegateAdaptor private var delegate: AppDelegate',
      '@UIApplicationDelegateAdaptor (AppDelegate.self) var delegate',
      '@UIApplicationDelegateAdaptor<AppDelegate> var delegate',
      'typealias Adaptor = UIApplicationDelegateAdaptor\n@Adaptor var delegate: AppDelegate',
      `#if DEBUG\n${ADAPTOR_LINE}\n#endif`,
    ].map((members) => adapted({ 'AppDelegate.swift': ATTACHED, 'DemoApp.swift': demoApp(members) })),
    {
      app: 'wired',
      files: {
        'AppDelegate.swift': locking('@main\nfinal class AppDelegate'),
        'ScreenKeys.swift': '',
        'ScreenController.swift': '',
        'SceneDelegate.swift': '',
      },
    },
    adapted({ 'AppDelegate.swift': `${locking('class BaseDelegate')}\nfinal class AppDelegate: BaseDelegate {}\n` }),
    adapted({
      'Lock.swift': locking('final class LockDelegate'),
      'AppDelegate.swift': locking(
        'final class AppDelegate',
        'LockDelegate().application(application, supportedInterfaceOrientationsFor: window)',
      ),
    }),
    adapted({
      ...usingPackage('InterfaceOrientation', 'interfaceOrientations'),
      'AppDelegate.swift': locking(
        'final class AppDelegate',
        'InterfaceOrientationCoordinator.shared.supportedOrientations',
      ),
    }),
    { app: 'swiftui-app', files: usingPackage('AnotherLibrary', 'interfaceOrientations') },
  ],
  check: (app) => [...delegateViolations(app), ...packageViolations(app)],
};

const LEVELS = {
  locks: ['warning', ''],
  'refuses-turn': ['info', ' Its mask would refuse a turn that the app asks for, so it may be left over.'],
  none: ['hint', ' The screens would be the same if it did.'],
} as const;

function delegateViolations(app: App): Violation[] {
  const { program } = app;
  return unconnectedDelegates(program)
    .filter(({ delegate }) => !mayServeAnotherApp(app, delegate))
    .map((unconnected) => {
      const { delegate, method } = unconnected;
      const [active, entry] = [activeAppDelegate(program), entryPoint(program)?.type];
      const reason = active
        ? `the app's delegate is ${active.name} (${placeOf(active)})`
        : `it is not the entry point, and ${entry ? `${entry.name} (${placeOf(entry)})` : 'the app'} has no @UIApplicationDelegateAdaptor for it`;
      const other = active ?? entry;
      const [severity, rest] = LEVELS[effectOfConnecting(program, unconnected)];
      return {
        location: focusOf(delegate),
        severity,
        message: `UIKit never asks ${delegate.name} for its orientations: ${reason}.${rest}`,
        related: [
          { location: focusOf(method), message: 'This is never called.' },
          ...(other
            ? [{ location: focusOf(other), message: active ? 'UIKit asks this.' : 'The app starts here.' }]
            : []),
        ],
        fixes: () => [connectDelegate(app, unconnected)],
      };
    });
}

function packageViolations(app: App): Violation[] {
  return unreadRequests(app.program).map((request) => ({
    location: focusOf(request.call),
    message: `${labelOf({ node: request.call })} has no effect: no app delegate returns ${maskExpressionOf(request.lockPackage)} to UIKit.`,
    fixes: () => [answerForPackage(app, request)],
  }));
}

/** Whether an app that shares the class's file names it in a file of its own. */
function mayServeAnotherApp({ program, projects }: App, delegate: TypeDeclaration): boolean {
  const { path } = fileOf(delegate);
  return projects.apps
    .map(({ modules }) => modules[0].files)
    .filter((files) => files.includes(path))
    .some((files) => files.some((file) => !program.has(file) && textOf(program.files, file)?.includes(delegate.name)));
}
