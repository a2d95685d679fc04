import { removeDeadRequest } from '../../../fixes/removal';
import { placeOf } from '../../../swift/place';
import { focusOf } from '../../../swift/walk';
import { listed } from '../../../text/prose';
import { homeView, swift } from '../../example';
import type { Example, Rule } from '../../rule';
import { isHarmless, RESULT_WORDS } from '../unasked';
import { embeddedOverrides } from './find';
import { moveOverrideToModifier } from './fix';

const GAME = swift`
  import SwiftUI

  struct Game: UIViewControllerRepresentable {
      func makeUIViewController(context: Context) -> GameController { GameController() }
      func updateUIViewController(_ controller: GameController, context: Context) {}
  }

  final class GameController: UIViewController {
      MEMBERS
  }`;
const HIDES = 'override var ↓prefersHomeIndicatorAutoHidden: Bool { true }';
const LOCKS = 'override var ↓supportedInterfaceOrientations: UIInterfaceOrientationMask { .landscape }';

function example(app: Example['app'], body: string, members: string): Example {
  return homeView(app, body, { 'Game.swift': GAME.replace(/ *MEMBERS\n/, members && `    ${members}\n`) });
}

/** The controller hides the indicator, and `code` gives UIKit a way to ask it. */
function askedThrough(code: string): Example {
  const { app, files } = example('swiftui-app', 'Game()', HIDES.replace('↓', ''));
  return { app, files: { ...files, 'Other.swift': `import UIKit\n\n${code}` } };
}

export const overrideInRepresentable: Rule = {
  id: 'override-in-representable',
  severity: 'warning',
  summary: 'UIKit does not ask a controller that SwiftUI embeds.',
  documentation: {
    what: 'An override for orientations, the home indicator, deferred edges or the status bar, in a controller that is only ever shown through a `UIViewControllerRepresentable`, in an app where nothing swizzles or forwards the question. The controller may get there through a generic wrapper, a factory or a container. For the status bar the level is info, since SwiftUI may pass that question to its first child. It is hint where the app’s mask, or a modifier on the same screen, gives the same result.',
    why: "UIKit asks the window's root controller, or the one presented full screen. Here that is SwiftUI's hosting controller, and the embedded one is only its child.",
    fix: "Replaces a constant override with a modifier wherever the representable is shown: SwiftUI's own where there is one, or else the app's, if that is sure to reach UIKit from there. An app with no modifier for orientations gets the scaffold's. Unsafe: the request starts to take effect. An override whose result holds anyway is removed.",
    limits:
      'A controller that is also handed to code that cannot be followed is not reported. A listening controller is left to `controller-not-installed`.',
  },
  triggering: [
    example('swiftui-app', 'Game()', HIDES),
    example('wired', 'Game().ignoresSafeArea()', LOCKS),
    example('swiftui-app', 'Text("Menu").fullScreenCover(isPresented: $playing) { Game() }', LOCKS),
    example('swiftui-app', 'ZStack { Game() }', 'override var ↓prefersStatusBarHidden: Bool { true }'),
    example(
      'swiftui-app',
      'Game()',
      'override var ↓preferredScreenEdgesDeferringSystemGestures: UIRectEdge { [.top, .bottom] }',
    ),
  ],
  clean: [
    example('swiftui-app', 'Game().persistentSystemOverlays(.hidden)', ''),
    example('swiftui-app', 'Text("Menu")', HIDES.replace('↓', '')),
    askedThrough(swift`
      final class MenuController: UIViewController {
          override func viewDidAppear(_ animated: Bool) {
              let game = GameController()
              game.modalPresentationStyle = .fullScreen
              present(game, animated: true)
          }
      }

      @MainActor func install(in window: UIWindow) { window.rootViewController = MenuController() }

      let installer = install`),
    askedThrough(swift`
      final class RootController: UIViewController {
          override var childForHomeIndicatorAutoHidden: UIViewController? { children.last }
      }`),
    askedThrough(swift`
      func swizzle(with replacement: Method) {
          let asked = #selector(getter: UIViewController.childForHomeIndicatorAutoHidden)
          method_exchangeImplementations(class_getInstanceMethod(UIViewController.self, asked)!, replacement)
      }`),
  ],
  check: (app) =>
    embeddedOverrides(app.program).map((embedded) => {
      const { answer, representables, stops, result } = embedded;
      const isDisputed = answer.property.startsWith('status-bar');
      const shown = listed(representables.map((type) => `${type.name} (${placeOf(type)})`));
      const only = stops.every(({ kind }) => kind === 'embedded') ? 'only ' : '';
      return {
        location: focusOf(answer.node),
        severity: isHarmless(result) ? 'hint' : isDisputed || result === 'may-hold' ? 'info' : 'warning',
        isNeedless: result === 'holds',
        message: `${answer.node.name} ${isDisputed ? 'may have' : 'has'} no effect: ${answer.owner.name} is ${only}shown through ${shown}, and UIKit does not ask a controller that SwiftUI embeds${isDisputed ? ', unless SwiftUI passes the question on' : ''}.${RESULT_WORDS[result]}`,
        related: representables.map((type) => ({
          location: focusOf(type),
          message: `${type.name} embeds ${answer.owner.name}`,
        })),
        fixes: () => [
          result === 'holds'
            ? removeDeadRequest(app, answer.node, answer.node.name)
            : moveOverrideToModifier(app, embedded),
        ],
      };
    }),
};
