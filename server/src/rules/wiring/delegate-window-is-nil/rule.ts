import { focusOf, locationOf } from '../../../swift/walk';
import { NAMING_DELEGATE, sceneDelegateFile } from '../../example';
import type { Example, Rule } from '../../rule';
import { adapted } from '../examples';
import { nilWindows } from './find';
import { askGivenWindow } from './fix';

const ROOT_MASK = 'rootViewController?.supportedInterfaceOrientations ?? .portrait';

function members(body: string, more = '', parameter = 'window'): string {
  return `    var window: UIWindow?
${more && `\n    ${more}\n`}
    func application(
        _ application: UIApplication,
        supportedInterfaceOrientationsFor ${parameter}: UIWindow?
    ) -> UIInterfaceOrientationMask {
        ${body}
    }
`;
}

function example(...given: Parameters<typeof members>): Example {
  return adapted({
    'AppDelegate.swift': `import UIKit\n\nfinal class AppDelegate: NSObject, UIApplicationDelegate {\n${members(...given)}}\n`,
  });
}

/** On the UIKit life cycle, with a scene delegate that runs `statements`, or with no scenes. */
function uiKitExample(body: string, ...statements: string[]): Example {
  const head = 'import UIKit\n\n@main\nfinal class AppDelegate: UIResponder, UIApplicationDelegate {\n';
  const naming = statements.length > 0 ? `\n${NAMING_DELEGATE.slice(NAMING_DELEGATE.indexOf('    func'))}` : '}\n';
  const scene = statements.length > 0 ? sceneDelegateFile('UIResponder', ...statements) : {};
  return { app: 'uikit-app', files: { 'AppDelegate.swift': head + members(body) + naming, ...scene } };
}

const BUILDING = 'window = UIWindow(windowScene: scene)';

export const delegateWindowIsNil: Rule = {
  id: 'delegate-window-is-nil',
  severity: 'warning',
  summary: "The mask method reads the app delegate's `window`, which stays nil under scenes.",
  documentation: {
    what: "An `application(_:supportedInterfaceOrientationsFor:)` that depends on the delegate's own `window`, itself or through the delegate's other members, in a SwiftUI app or one with a scene delegate.",
    why: "With scenes, each window belongs to its scene, and UIKit never sets the app delegate's. The method always takes its fallback, or stops the app where it unwraps the window.",
    fix: 'Reads the window that UIKit passes to the method, where that keeps every type as it is. Unsafe: the answers that the method was written for start to take effect.',
    limits:
      "Not reported where any code may assign the delegate's `window`, or the delegate has a superclass whose source is absent.",
  },
  triggering: [
    example(`↓self.window?.${ROOT_MASK}`),
    example(`↓self.window!.${ROOT_MASK}`),
    example(`↓window?.${ROOT_MASK}`, '', 'asked'),
    example('window == ↓self.window ? .portrait : .all'),
    example(
      'top is UINavigationController ? .all : .portrait',
      'var top: UIViewController? { ↓window?.rootViewController }',
    ),
    uiKitExample(`↓self.window?.${ROOT_MASK}`, BUILDING),
  ],
  clean: [
    example(`window?.${ROOT_MASK}`),
    example(`(window ?? self.window)?.${ROOT_MASK}`),
    example(`self.window?.${ROOT_MASK}`, 'func adopt(_ other: UIWindow) { window = other }'),
    uiKitExample(`self.window?.${ROOT_MASK}`),
    uiKitExample(
      `self.window?.${ROOT_MASK}`,
      BUILDING,
      '(UIApplication.shared.delegate as? AppDelegate)?.window = window',
    ),
  ],
  check: (app) =>
    nilWindows(app.program).map((found) => {
      const { method, window, reads } = found;
      return {
        location: locationOf(reads[0]),
        message: `The mask of ${method.owner.name} depends on its own window, which stays nil in an app with scenes. Use the window that UIKit passes in.`,
        related: [{ location: focusOf(window), message: 'nothing assigns this window' }],
        fixes: () => [askGivenWindow(app, found)],
      };
    }),
};
