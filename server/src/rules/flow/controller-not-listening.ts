import { homeView, SILENT_CONTROLLER, swift, withObserver } from '../example';
import type { Example, Rule } from '../rule';
import { violationsCausedBy } from './violations';

const LISTENING = withObserver(SILENT_CONTROLLER, 'setNeedsUpdateOfSupportedInterfaceOrientations()');

const DEAF = swift`
  import SwiftUI

  final class ScreenController<Content: View>: UIHostingController<Content> {
      init(showing content: Content) { super.init(rootView: content) }

      required init?(coder: NSCoder) { nil }

      override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .portrait }
  }`;

function example(request: string, controller: string): Example {
  return homeView('wired', `Text("Film").${request}`, { 'ScreenController.swift': controller });
}

export const controllerNotListening: Rule = {
  id: 'controller-not-listening',
  severity: 'warning',
  summary: "The app's own hosting controller does not read the key, or does not answer UIKit with it.",
  documentation: {
    what: 'A use of a screen key under a custom hosting controller that has no listener for that key, or whose override does not depend on what the listener hears.',
    why: 'Each property needs its own listener and its own override. A controller that serves orientations does nothing for the home indicator.',
    fix: 'Adds the missing listener, override and update call to the controller. A constant answer that it gave before becomes its default. Where the preference may not come up to the controller, the first fix is one that [needs no way up](../strategies.md#the-smallest-fix-first). Unsafe: the requests start to take effect.',
    limits:
      'A listener whose value goes through code that cannot be followed gets a hint instead. An override that already computes its answer is left for you to edit.',
  },
  triggering: [
    example('↓supportedOrientations(.landscape)', DEAF),
    example('↓prefersHomeIndicatorAutoHidden(true)', LISTENING),
    example('↓supportedOrientations(.landscape)', LISTENING.replace(/\n\n.*override var.*/, '')),
  ],
  clean: [example('supportedOrientations(.landscape)', LISTENING)],
  check: (app) => violationsCausedBy(app, 'not-listening'),
};
