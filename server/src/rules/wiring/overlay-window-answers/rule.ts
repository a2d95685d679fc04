import { PROPERTY_FACTS } from '../../../flow/screen-property';
import { placeOf } from '../../../swift/place';
import { focusOf, nameLocation } from '../../../swift/walk';
import { homeView } from '../../example';
import type { Example, Rule } from '../../rule';
import { overlayWindows } from './find';

const HIDING = 'Color.black\n    .statusBarHidden()';
const PLAIN_ROOT = 'window.rootViewController = UIHostingController(rootView: Text("Saved"))';
const SHOWING = 'window.isHidden = false';

function example(view: string, built: string, statements: readonly string[], more = ''): Example {
  const text = `import SwiftUI

@MainActor
enum Toasts {
    static var layer: UIWindow?

    static func install() {
        guard let scene = UIApplication.shared.connectedScenes.first as? UIWindowScene else { return }
        let window = ${built}(windowScene: scene)
        ${statements.join('\n        ')}
        layer = window
    }
}
${more && `\n${more}\n`}`;
  return homeView('swiftui-app', `${view}\n    .onAppear { Toasts.install() }`, { 'Toasts.swift': text });
}

export const overlayWindowAnswers: Rule = {
  id: 'overlay-window-answers',
  severity: 'info',
  summary: "A second window's plain root controller answers UIKit in the app's place.",
  documentation: {
    what: "A visible window over the app's own, for toasts or alerts say, whose root is a plain view or hosting controller, in an app that asks for a status bar. Below iOS 16 a controller's orientation lock counts too.",
    why: 'UIKit asks the root of the topmost window that fills the screen. A plain controller gives the default, so the status bar comes back for as long as that window shows.',
    fix: "None. Give the window a root controller that repeats the main root's answers, or hide the window while it is empty.",
    limits:
      'A window for an external display, one with a frame of its own, and one that is set up outside the type that builds it are not reported.',
  },
  triggering: [
    example(HIDING, '↓UIWindow', [PLAIN_ROOT, SHOWING]),
    example(
      HIDING,
      '↓Glass',
      ['window.rootViewController = UIViewController()', 'window.makeKeyAndVisible()'],
      'final class Glass: UIWindow {}',
    ),
  ],
  clean: [
    example(HIDING, 'UIWindow', [PLAIN_ROOT.replace('("Saved")', '("Saved").statusBarHidden()'), SHOWING]),
    example('Color.black', 'UIWindow', [PLAIN_ROOT, SHOWING]),
    example(HIDING, 'UIWindow', [PLAIN_ROOT]),
    example(HIDING, 'UIWindow', [PLAIN_ROOT, 'window.frame = CGRect(x: 0, y: 80, width: 200, height: 40)', SHOWING]),
    example(HIDING, 'UIWindow', [
      'guard scene.session.role == .windowExternalDisplayNonInteractive else { return }',
      PLAIN_ROOT,
      SHOWING,
    ]),
    example(
      HIDING,
      'UIWindow',
      ['window.rootViewController = Echo()', SHOWING],
      'final class Echo: UIViewController {\n    override var prefersStatusBarHidden: Bool { true }\n}',
    ),
  ],
  check: ({ program }) =>
    overlayWindows(program).map(({ window, root, request }) => ({
      location: nameLocation(window),
      message: `While this window shows, UIKit asks its ${root.name} about ${PROPERTY_FACTS[request.property].noun}${request.property === 'orientations' ? ' below iOS 16' : ''}, so ${request.label} (${placeOf(request.node)}) does not hold. Give it a root that repeats the app's answer.`,
      related: [
        { location: root.location, message: `${root.name} gives the default` },
        { location: focusOf(request.node), message: 'the request that it answers in place of' },
      ],
    })),
};
