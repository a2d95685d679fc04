import { PROPERTY_FACTS } from '../../../flow/screen-property';
import { focusOf, nameLocation } from '../../../swift/walk';
import { listed } from '../../../text/prose';
import { homeView, sceneDelegateFile } from '../../example';
import type { Example, Rule } from '../../rule';
import { escapingCovers } from './find';
import { repeatInCover } from './fix';

const HIDING = 'prefersHomeIndicatorAutoHidden: Bool { true }';

function example(override: string, presenter: string, content: string): Example {
  return homeView(
    'wired',
    `Button("Play") { playing = true }\n    .${presenter}(isPresented: $playing) {\n        ${content}\n    }`,
    {
      'RootController.swift': `import SwiftUI\n\nfinal class RootController: UIHostingController<HomeView> {\n    override var ${override}\n}\n`,
      ...sceneDelegateFile(
        'UIResponder',
        'window = UIWindow(windowScene: scene)',
        'window?.rootViewController = RootController(rootView: HomeView())',
        'window?.makeKeyAndVisible()',
      ),
    },
  );
}

export const coverEscapesRoot: Rule = {
  id: 'cover-escapes-root',
  severity: 'info',
  summary: "The root controller's constant answer does not hold under a cover.",
  documentation: {
    what: "A `fullScreenCover` under a root hosting controller that always hides the home indicator or the status bar, styles the status bar, or defers edges, where nothing in the cover's content asks again.",
    why: 'A cover has a hosting controller of its own. While it is up UIKit asks that one, and gets the default.',
    fix: "Applies SwiftUI's own modifier to the cover's content. Unsafe: the cover's look changes. There is none for the status bar's style.",
    limits:
      "Any modifier for the same property in the cover's content counts as a choice, whatever it asks for. An app that swizzles or forwards the question is not reported.",
  },
  triggering: [
    example(HIDING, '↓fullScreenCover', 'Color.black.ignoresSafeArea()'),
    example('prefersStatusBarHidden: Bool { true }', '↓fullScreenCover', 'Text("Film")'),
    example(
      'preferredScreenEdgesDeferringSystemGestures: UIRectEdge { [.left, .bottom] }',
      '↓fullScreenCover',
      'Text("Film")',
    ),
    example('preferredStatusBarStyle: UIStatusBarStyle { .lightContent }', '↓fullScreenCover', 'Text("Film")'),
  ],
  clean: [
    example(HIDING, 'fullScreenCover', 'Color.black.persistentSystemOverlays(.hidden)'),
    example(HIDING, 'sheet', 'Color.black'),
    example('prefersHomeIndicatorAutoHidden: Bool { false }', 'fullScreenCover', 'Color.black'),
    example('prefersHomeIndicatorAutoHidden: Bool { view.bounds.width > 600 }', 'fullScreenCover', 'Color.black'),
  ],
  check: (app) =>
    escapingCovers(app.program).map((found) => {
      const overrides = found.answers.map(({ override }) => override);
      return {
        location: nameLocation(found.cover),
        message: `What ${found.answers[0].override.owner.name} says about ${listed(overrides.map(({ property }) => PROPERTY_FACTS[property].noun))} does not hold under this cover, which has a controller of its own.`,
        related: overrides.map(({ node }) => ({
          location: focusOf(node),
          message: 'UIKit reads this only while no cover is up',
        })),
        fixes: () => [repeatInCover(app, found)],
      };
    }),
};
