import type { App } from '../../fixes/app';
import { fixesForCause, fixesForCertainty } from '../../fixes/for-cause';
import { uiKitAnswers } from '../../flow/answers';
import type { Doubt } from '../../flow/doubt';
import { labelOf } from '../../flow/label';
import { entryPoint } from '../../flow/launch/entry';
import { liveRoots } from '../../flow/launch/roots';
import { requestsOf } from '../../flow/mechanisms/all';
import { judgedUsesOf } from '../../flow/mechanisms/preference/judged-uses';
import { doubtClause } from '../../flow/outcome/doubt-clause';
import { forwardingOf } from '../../flow/screens/forwarding';
import type { Use } from '../../flow/screens/preference-sites';
import type { Program } from '../../program/program';
import { unfollowedHelpers } from '../../program/unfollowed';
import { placeOf } from '../../swift/place';
import type { Node } from '../../swift/syntax';
import { fileOf, focusOf, nameLocation } from '../../swift/walk';
import { homeView, swift } from '../example';
import { UNCERTAIN_PATH } from '../finding';
import type { Rule, Violation } from '../rule';
import { relatedAlong } from './violations';

export const uncertainPath: Rule = {
  id: UNCERTAIN_PATH,
  severity: 'hint',
  summary: 'Whether a modifier takes effect cannot be told from the source.',
  documentation: {
    what: 'A use that is proven neither to work nor to fail. The message says why: a container on which reports conflict (pushed destinations, tabs, toolbars, lists, lazy stacks, menus, split views), a module whose source is absent, swizzling, or a file that cannot be read. Also a modifier or helper whose uses could not all be found. The level is info for a usual modifier with no visible definition, in an app where nothing answers UIKit.',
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
  check: (app) => [...unknownUses(app), ...helpersInDoubt(app)],
};

function unknownUses(app: App): Violation[] {
  return judgedUsesOf(app.program).flatMap((judged) => {
    const { use, verdict, route } = judged;
    if (verdict?.kind !== 'unknown') return [];
    return {
      location: focusOf(use.node),
      ...(isLikelyUndefined(app.program, use, verdict.doubt)
        ? {
            severity: 'info',
            message: `${labelOf(use)} does not seem to exist yet: SwiftUI has no such modifier, and nothing in the app defines it or answers UIKit. Only a module whose source is absent could, such as ${verdict.doubt.name}.`,
          }
        : { message: `${labelOf(use)} may have no effect: ${doubtClause(verdict.doubt)}.` }),
      related: relatedAlong(app.program, judged, route),
      fixes: () =>
        use.key ? fixesForCertainty(app, use, verdict.doubt) : fixesForCause(app, { kind: 'undefined-modifier' }, use),
    };
  });
}

/** Sources that are missing or unreadable as a whole have no place to point at, and are listed as skipped. */
function helpersInDoubt({ program }: App): Violation[] {
  // The search for requests is what meets these helpers.
  requestsOf(program);
  const isEditable = (node: Node): boolean => !program.files.isDependency(fileOf(node).path);
  return [...unfollowedHelpers(program)].flatMap(([helper, { node }]) => {
    if (!node || !isEditable(node)) return [];
    const isHere = node === helper || !isEditable(helper);
    return {
      location: nameLocation(isHere ? node : helper),
      message: `Not every use of ${helper.name} could be found, so some of its requests may be unchecked${isHere ? '' : ` (${placeOf(node)})`}.`,
      related: isHere ? [] : [{ location: nameLocation(node), message: 'This may be one' }],
    };
  });
}

/** A package could define the modifier, but nothing in the app would then answer UIKit with it. */
function isLikelyUndefined(program: Program, { key, property }: Use, doubt: Doubt): boolean {
  if (key || doubt.kind !== 'unseen-module') return false;
  if (uiKitAnswers(program, property).length > 0 || forwardingOf(program, property)) return false;
  // Any other root may be a package's, which answers unseen.
  return entryPoint(program)?.kind === 'swiftui-app' || liveRoots(program).length > 0;
}
