import { homeView, sceneDelegateFile } from '../../../../server/src/rules/example';
import { rootController } from '../../../../server/src/rules/requests/example-parts';
import type { Example } from '../../../../server/src/rules/rule';
import { casesOf } from '../../../support/request-fixes';
import { PORTRAIT_ONLY } from './lock-cases';

export const overriding = (mask: string) =>
  `override var supportedInterfaceOrientations: UIInterfaceOrientationMask { ${mask} }`;
export const FULL_SCREEN = [
  'let page = PageController()',
  'page.modalPresentationStyle = .fullScreen',
  'present(page, animated: true)',
];

function page(member: string, more = '') {
  return {
    'PageController.swift': `import UIKit\n\nfinal class PageController: UIViewController {\n    ${member}\n}\n${more}`,
  };
}

/** A root controller that runs `statements` to show a `PageController` with this member. */
export function showing(member: string, statements: string[], more?: string): Example {
  const body = statements.join('\n    ');
  return rootController(`override func viewDidAppear(_ animated: Bool) {\n    ${body}\n}`, page(member, more));
}

export function rootedIn(statements: string[], more?: string): Example {
  const scene = sceneDelegateFile('UIResponder', 'window = UIWindow(windowScene: scene)', ...statements);
  return { app: 'wired', files: { ...page(overriding('.portrait'), more), ...scene } };
}

const STACK = 'UINavigationController(rootViewController: PageController())';
const PRESENT = ['let page = PageController()', 'present(page, animated: true)'];
export const OWN_STACK = ['window?.rootViewController = Stack(rootViewController: PageController())'];

export const EMBEDDED = homeView('swiftui-app', 'Color.black.background(Turner())', {
  'Turner.swift': `import SwiftUI

struct Turner: UIViewControllerRepresentable {
    func makeUIViewController(context: Context) -> TurningHost { TurningHost(rootView: EmptyView()) }
    func updateUIViewController(_ controller: TurningHost, context: Context) {}
}

final class TurningHost: UIHostingController<EmptyView> {
    ${overriding('.landscape')}
}
`,
});

export const CONTROLLER_CASES = [
  ...casesOf('override-not-asked', {
    "UIKit's navigation controller": [1, 'rootViewController = ForwardingNavigationController(rootViewController:'],
    "the app's own navigation controller": [
      rootedIn(OWN_STACK, '\nfinal class Stack: UINavigationController {}\n'),
      'topViewController?.supportedInterfaceOrientations ?? super.supportedInterfaceOrientations',
    ],
    'a stack in a tab': [
      rootedIn([
        'let tabs = UITabBarController()',
        `tabs.viewControllers = [${STACK}]`,
        'window?.rootViewController = tabs',
      ]),
      'final class ForwardingTabBarController: UITabBarController {',
    ],
    'a sheet': [
      showing(overriding('.portrait'), PRESENT),
      'page.modalPresentationStyle = .fullScreen\n        present(page',
    ],
    'a stack that is built where it is presented': [
      showing(overriding('.portrait'), [`let stack = ${STACK}`, 'present(stack, animated: true)']),
      'ForwardingNavigationController(rootViewController: PageController())\n        stack.modalPresentationStyle = .fullScreen',
    ],
    'a controller that is built where it is presented': [
      showing(overriding('.portrait'), ['present(PageController(), animated: true)']),
      'let controller = PageController()\n        controller.modalPresentationStyle = .fullScreen\n        present(controller,',
    ],
    'the status bar over the full screen': [
      showing(
        'override var prefersStatusBarHidden: Bool { true }',
        FULL_SCREEN.with(1, 'page.modalPresentationStyle = .overFullScreen'),
      ),
      'page.modalPresentationCapturesStatusBarAppearance = true',
    ],
    'an only child': [
      showing('override var prefersHomeIndicatorAutoHidden: Bool { true }', ['addChild(PageController())']),
      'override var childForHomeIndicatorAutoHidden: UIViewController? { children.last }',
    ],
    'an override that the list makes needless': [6, 'final class PageController: UIViewController {\n}'],
  }),
  ...casesOf('override-in-representable', {
    'a hosting controller in a background': [EMBEDDED, '.background(Turner().supportedOrientations(.landscape))'],
  }),
  ...casesOf('orientation-not-allowed', {
    'a presented controller, and keeps its presenter upright': [
      { ...showing(overriding('.landscape'), FULL_SCREEN), settings: PORTRAIT_ONLY },
      `    }\n\n    ${overriding('.portrait')}`,
    ],
  }),
];
