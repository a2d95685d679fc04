import { labelOf } from '../../../flow/label';
import { placeOf } from '../../../swift/place';
import { focusOf } from '../../../swift/walk';
import { homeView, swift } from '../../example';
import type { Rule } from '../../rule';
import { modifierFile, viewFile, WHILE_MODIFIER } from '../example-parts';
import { heardUses } from '../heard-uses';
import { overridingOf } from './find';
import { makeOutersDefaults } from './fix';

const PLAYER = viewFile('Player', 'Color.black.supportedOrientations(.landscape)');
const OVERRIDDEN_PLAYER = viewFile('Player', 'Color.black.↓supportedOrientations(.landscape)');

export const overriddenByAncestor: Rule = {
  id: 'overridden-by-ancestor',
  severity: 'warning',
  summary: 'An outer view always replaces the request with something else.',
  documentation: {
    what: 'A use with another use of the same key above it on every way up, in the same chain or in an enclosing view, where the outer one always sets a different value. Where a list, a tab or a pushed destination lies between the two, the level is info.',
    why: '`preference(key:value:)` replaces whatever the views beneath it set; the reducer only combines siblings. In one chain, the last modifier wins.',
    fix: 'Makes the outer request a default: a `transformPreference` that applies only while nothing beneath it asks. Unsafe: the inner request starts to take effect.',
    limits:
      "An outer value that is not made of constants is not reported, nor a view that is also shown where nothing overrides it. There is no fix where the inner view asks for the key's own default value.",
  },
  triggering: [
    homeView('wired', 'VStack { Player() }.supportedOrientations(.portrait)', OVERRIDDEN_PLAYER),
    homeView('wired', 'Text("Film").↓supportedOrientations(.landscape).padding().supportedOrientations(.portrait)'),
    homeView('wired', 'ZStack { if playing { Player() } }.supportedOrientations(.portrait)', OVERRIDDEN_PLAYER),
    homeView('wired', 'Color.black.↓prefersHomeIndicatorAutoHidden(playing).prefersHomeIndicatorAutoHidden(false)'),
    homeView(
      'wired',
      'Player().preference(key: OrientationKey.self, value: playing ? .all : .portrait)',
      OVERRIDDEN_PLAYER,
    ),
    homeView('wired', 'NavigationStack { Player() }.upright()', {
      ...OVERRIDDEN_PLAYER,
      ...modifierFile('upright()', 'supportedOrientations(.portrait)'),
    }),
    homeView('wired', 'Player().transformPreference(OrientationKey.self) { $0 = .portrait }', OVERRIDDEN_PLAYER),
    homeView(
      'wired',
      'Player().↓supportedOrientations(.landscape).supportedOrientations(.portrait)',
      OVERRIDDEN_PLAYER,
    ),
  ],
  clean: [
    homeView(
      'wired',
      swift`
        VStack { Player() }
            .transformPreference(OrientationKey.self) { value in
                if value == OrientationKey.defaultValue { value = .portrait }
            }`,
      PLAYER,
    ),
    homeView('wired', 'Player().supportedOrientations([.landscapeLeft, .landscapeRight])', PLAYER),
    homeView('wired', 'Player().supportedOrientations(playing ? .landscape : .portrait)', PLAYER),
    homeView('wired', 'Player().supportedOrientations(.portrait, while: playing)', { ...PLAYER, ...WHILE_MODIFIER }),
    homeView('wired', 'Player().prefersHomeIndicatorAutoHidden(true)', PLAYER),
    homeView('wired', 'if playing { Player() } else { Player().supportedOrientations(.portrait) }', PLAYER),
    homeView('wired', 'Text("Clips").supportedOrientations(.all).overlay { Player() }', PLAYER),
    homeView('wired', 'Player().turning()', {
      ...PLAYER,
      ...modifierFile('turning()', 'background(Color.clear.supportedOrientations(.allButUpsideDown))'),
    }),
    homeView('wired', 'Player()\n    #if DEBUG\n    .supportedOrientations(.all)\n    #endif', PLAYER),
    homeView(
      'wired',
      'NavigationView { NavigationLink("Play") { Player() }.supportedOrientations(.portrait) }',
      PLAYER,
    ),
  ],
  check: (app) =>
    heardUses(app).flatMap((use) => {
      const overriding = overridingOf(app.program, use);
      if (!overriding) return [];
      const { outers, isCertain } = overriding;
      const [outer] = outers;
      const replaces = isCertain ? 'replaces it' : 'replaces it, if it gets that far';
      return {
        location: focusOf(use.node),
        severity: isCertain ? 'warning' : 'info',
        message: `${labelOf(use)} has no effect: the outer ${labelOf(outer)} (${placeOf(outer.node)}) ${replaces}.`,
        related: outers.map((each) => ({
          location: focusOf(each.node),
          message: `${labelOf(each)} replaces every value of ${use.key.type.name} beneath it`,
        })),
        fixes: () => [makeOutersDefaults(app, use, use.key, outers)],
      };
    }),
};
