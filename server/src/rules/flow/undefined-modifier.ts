import { homeView } from '../example';
import type { Rule } from '../rule';
import { violationsCausedBy } from './violations';

export const undefinedModifier: Rule = {
  id: 'undefined-modifier',
  severity: 'warning',
  summary: 'A usual screen modifier is called, and nothing defines it.',
  documentation: {
    what: 'A call of `supportedOrientations`, `prefersHomeIndicatorAutoHidden`, `edgesDeferringSystemGestures`, `statusBarStyle` or another usual spelling, where neither the app nor a module that it imports can define it.',
    why: 'These modifiers come from recipes, not from SwiftUI. Each needs a preference key, and something at the root that listens for it. Until they exist the app does not build.',
    fix: "Uses SwiftUI's own modifier where the system has one. Otherwise it defines the modifier, and [wires the app](../strategies.md) where it is not wired yet. Unsafe: it changes what the app tells UIKit.",
    limits:
      'If the app imports any module whose source is absent, that module may define the modifier. The finding is then `uncertain-path`, which offers the same fix: an info where nothing in the app answers UIKit, and otherwise a hint.',
  },
  triggering: [
    homeView('swiftui-app', 'Text("Film").↓supportedOrientations(.landscape)'),
    homeView('swiftui-app', 'Text("Film").↓prefersHomeIndicatorAutoHidden(true)'),
    homeView('wired', 'Text("Game").↓edgesDeferringSystemGestures(.bottom)'),
  ],
  clean: [
    homeView('wired', 'Text("Film").supportedOrientations(.landscape)'),
    homeView('swiftui-app', 'Text("\\(UIApplication.shared.supportedInterfaceOrientations(for: nil).rawValue)")'),
  ],
  check: (app) => violationsCausedBy(app, 'undefined-modifier'),
};
