import { labelOf } from '../../../flow/label';
import { cutOffClause } from '../../../flow/mechanisms/preference/cause-clauses';
import { judgedUsesOf } from '../../../flow/mechanisms/preference/judged-uses';
import { focusOf } from '../../../swift/walk';
import { homeView, swift } from '../../example';
import type { Rule } from '../../rule';
import { relatedAlong } from '../violations';
import { fixesForPresentation } from './fix';

export const behindPresentation: Rule = {
  id: 'behind-presentation',
  severity: 'warning',
  summary: 'A sheet, cover or popover keeps the preference from the root.',
  documentation: {
    what: "A use whose every way up crosses a presentation without being hosted again by something that listens. Presentations are `sheet`, `fullScreenCover`, `popover`, `alert` and `confirmationDialog` (with the Composable Architecture's `store:` forms), Stinsen's `@Route(.fullScreen)` and `@Route(.modal)`, a plain hosting controller presented from UIKit, and the `presenters` of `.rootward.yml`. Where only some ways do, the level is info.",
    why: 'Presented content is a view tree of its own, under a controller of its own. Its preferences never get to the presenter.',
    fix: "The presentation stays as it is. The app's modifier for orientations comes to hold its request while its view is in a window, and a request about the indicator, edges or status bar visibility becomes SwiftUI's own modifier. Only where neither serves (the status bar's style; the indicator and edges before iOS 16) is a cover presented in a listening controller of its own. All are unsafe: the request starts to take effect.",
    limits:
      'A sheet does not fill the window, so only orientations can be asked for from inside one: for the rest, put the request on the presenter. A request that is made only on older systems, in an app that swizzles, gets a hint instead.',
  },
  triggering: [
    homeView(
      'wired',
      swift`
        Button("Play") { playing = true }
            .fullScreenCover(isPresented: $playing) {
                Color.black.↓supportedOrientations(.landscape)
            }`,
    ),
    homeView(
      'wired',
      'Text("Clips").sheet(isPresented: $playing) { Color.black.↓prefersHomeIndicatorAutoHidden(true) }',
    ),
    homeView(
      'wired',
      'Text("Clips").popover(isPresented: $playing) { List { Color.black.↓prefersHomeIndicatorAutoHidden(true) } }',
    ),
  ],
  clean: [
    homeView(
      'wired',
      swift`
        Button("Play") { playing = true }
            .fullScreenCover(isPresented: $playing) { Color.black }
            .supportedOrientations(playing ? .landscape : .portrait)`,
    ),
    homeView('wired', 'Text("Clips").overlay { Color.black.supportedOrientations(.landscape) }'),
  ],
  check: (app) =>
    judgedUsesOf(app.program).flatMap((judged) => {
      const { use, routes, cutOff } = judged;
      const [route] = cutOff;
      if (!route) return [];
      const isAlways = cutOff.length === routes.length;
      const effect = isAlways ? 'has no effect' : 'has no effect in one of the places where it is shown';
      return {
        location: focusOf(use.node),
        severity: isAlways ? 'warning' : 'info',
        message: `${labelOf(use)} ${effect}: ${cutOffClause(app.program, use, route)}.`,
        related: relatedAlong(app.program, { ...judged, verdict: undefined }, route),
        fixes: () => fixesForPresentation(app, judged),
      };
    }),
};
