import { labelOf } from '../../../flow/label';
import { placeOf } from '../../../swift/place';
import { focusOf } from '../../../swift/walk';
import type { Example, Rule } from '../../rule';
import { viewFile } from '../example-parts';
import { TELLING_DELEGATE, withDelegate } from '../lock-examples';
import { lateReleases } from './find';
import { releaseOnlyOwn } from './fix';

const RELEASE = 'AppDelegate.lock = .portrait';
const TABS = 'TabView {\n    ChartView()\n    PlayerView()\n}';

function example(home: string, release: string, player = '.onAppear { AppDelegate.lock = .landscape }'): Example {
  const link = home === TABS ? 'Text("Chart")' : 'NavigationLink("Play") { PlayerView() }';
  return withDelegate(TELLING_DELEGATE, home, {
    ...viewFile(
      'ChartView',
      `${link}\n            .onAppear { AppDelegate.lock = .all }\n            .onDisappear { ${release} }`,
    ),
    ...viewFile('PlayerView', `Color.black${player}`),
  });
}

export const lockReleasedLate: Rule = {
  id: 'lock-released-late',
  severity: 'info',
  summary: "One screen's `onDisappear` releases the lock that the next has just taken.",
  documentation: {
    what: "An `onDisappear` that sets the app delegate's lock back, where a neighbouring tab, or a screen before or after it in a navigation stack, takes the lock in `onAppear`.",
    why: 'SwiftUI runs the incoming `onAppear` before the outgoing `onDisappear`, so the release comes last and undoes the new request.',
    fix: "Releases only while the lock still has this screen's mask. Unsafe: the next screen keeps its lock. It is not offered where two screens ask for the same mask; there, have every screen set its own as it appears, with no release.",
    limits: 'A release behind a test, and a request that is made a turn later, are not reported.',
  },
  triggering: [example(TABS, `↓${RELEASE}`), example('NavigationStack { ChartView() }', `↓${RELEASE}`)],
  clean: [
    example(TABS, `if AppDelegate.lock == .all { ${RELEASE} }`),
    example(TABS, RELEASE, ''),
    example(TABS, RELEASE, `.onAppear { ${RELEASE} }`),
    example(TABS, RELEASE, '.onAppear { DispatchQueue.main.async { AppDelegate.lock = .landscape } }'),
  ],
  check: (app) =>
    lateReleases(app.program).map(({ node, release, undone: { site } }) => ({
      location: focusOf(node),
      message: `This release undoes ${labelOf({ node: site })} (${placeOf(site)}): the next screen's onAppear runs before this onDisappear.`,
      related: [{ location: focusOf(site), message: 'The next screen takes the lock here.' }],
      fixes: () => [releaseOnlyOwn(app, release)],
    })),
};
