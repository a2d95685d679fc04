import { fixesForCause, fixesForCertainty } from '../../fixes/for-cause';
import { labelOf } from '../../flow/label';
import { judgedUsesOf } from '../../flow/mechanisms/preference/judged-uses';
import { doubtClause } from '../../flow/outcome/doubt-clause';
import { focusOf } from '../../swift/walk';
import { homeView, swift } from '../example';
import type { Rule } from '../rule';
import { relatedAlong } from './violations';

export const uncertainPath: Rule = {
  id: 'uncertain-path',
  severity: 'hint',
  summary: 'Whether a modifier takes effect cannot be told from the source.',
  documentation: {
    what: 'A use that is proven neither to work nor to fail. The message says why: a container on which reports conflict (pushed destinations, tabs, toolbars, lists, lazy stacks, menus, split views), a module whose source is absent, swizzling, or a file that cannot be read.',
    why: 'A warning needs proof. This hint marks the uses to try on a device.',
    fix: "Where the doubt is about the way up, makes the request independent of it: orientations are held while the view is in a window, and SwiftUI's own modifiers serve the rest from iOS 16. On a usual modifier with no visible definition it offers the scaffold. `rootward fix` applies neither, since the code may work as it is.",
    limits: 'The hint says nothing against the code: many such uses work.',
  },
  triggering: [
    homeView(
      'wired',
      swift`
        NavigationStack {
            NavigationLink("Play") { Color.black.↓supportedOrientations(.landscape) }
        }`,
    ),
    homeView('wired', 'TabView { Color.black.↓prefersHomeIndicatorAutoHidden(true) }'),
  ],
  clean: [
    homeView(
      'wired',
      swift`
        NavigationStack {
            Button("Play") { playing = true }.navigationDestination(isPresented: $playing) { Color.black }
        }
        .supportedOrientations(playing ? .landscape : .portrait)`,
    ),
  ],
  check: (app) =>
    judgedUsesOf(app.program).flatMap((judged) => {
      const { use, verdict, route } = judged;
      if (verdict?.kind !== 'unknown') return [];
      return {
        location: focusOf(use.node),
        message: `${labelOf(use)} may have no effect: ${doubtClause(verdict.doubt)}.`,
        related: relatedAlong(app.program, judged, route),
        fixes: () => (use.key ? fixesForCertainty(app, use, verdict.doubt) : fixesForCause(app, { kind: 'undefined-modifier' }, use)),
      };
    }),
};
