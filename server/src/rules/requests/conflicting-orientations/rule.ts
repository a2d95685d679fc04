import { labelOf } from '../../../flow/label';
import { placeOf } from '../../../swift/place';
import { focusOf } from '../../../swift/walk';
import { listed } from '../../../text/prose';
import { homeView, swift } from '../../example';
import type { Example, Rule } from '../../rule';
import { modifierFile, viewFile, WHILE_MODIFIER } from '../example-parts';
import { heardUses } from '../heard-uses';
import { conflictsAmong } from './find';

/** `Clips` asks for portrait, and `Player` for landscape. */
function screens(mark: '↓' | '', body: string, files: Example['files'] = {}): Example {
  return homeView('wired', body, {
    ...viewFile('Clips', `Text("Clips").${mark}supportedOrientations(.portrait)`),
    ...viewFile('Player', `Color.black.${mark}supportedOrientations(.landscape)`),
    ...files,
  });
}

export const conflictingOrientations: Rule = {
  id: 'conflicting-orientations',
  severity: 'warning',
  summary: 'Requests that are on screen together leave no orientation.',
  documentation: {
    what: "Orientation requests whose views are on screen together, and which the key's reducer intersects to nothing. Each is reported. For a navigation list and its detail, the level is info.",
    why: 'UIKit forbids an empty mask, and can crash on one. Under `NavigationView`, a list is reported to keep asking while its detail is shown.',
    fix: 'None, since only you know which view should win. Show one view at a time, or make a single request above both that depends on the state.',
    limits:
      'Views under two separate conditions are not reported, because the conditions may exclude each other. Nor are tabs, or masks that are not made of constants.',
  },
  triggering: [
    homeView(
      'wired',
      swift`
        ZStack {
            Text("Clips").↓supportedOrientations(.portrait)
            if playing {
                Color.black.↓supportedOrientations(.landscape)
            }
        }`,
    ),
    screens('↓', 'HStack {\n    Clips()\n    Player().padding()\n}'),
    screens('↓', 'Clips().overlay { Player() }'),
    screens('↓', 'Clips()\nPlayer()'),
    homeView(
      'wired',
      swift`
        VStack {
            Text("A").↓supportedOrientations([.portrait, .landscapeLeft])
            Text("B").↓supportedOrientations([.portrait, .landscapeRight])
            Text("C").↓supportedOrientations(.landscape)
            Text("D").supportedOrientations(.all)
        }`,
    ),
    homeView(
      'wired',
      swift`
        NavigationView {
            List { NavigationLink("Play") { Color.black.↓supportedOrientations(.landscape) } }
                .↓supportedOrientations(.portrait)
        }`,
    ),
    screens('↓', 'NavigationStack { Clips().navigationDestination(isPresented: $playing) { Player() } }'),
    screens('↓', 'NavigationView {\n    Clips()\n    Player()\n}'),
  ],
  clean: [
    homeView(
      'wired',
      swift`
        if playing {
            Color.black.supportedOrientations(.landscape)
        } else {
            Text("Clips").supportedOrientations(.portrait)
        }`,
    ),
    screens('', 'ZStack {\n    if playing { Player() }\n    if !playing { Clips() }\n}'),
    screens('', 'switch playing {\ncase true: Player()\ncase false: Clips()\n}'),
    screens('', 'playing ? AnyView(Player()) : AnyView(Clips())'),
    screens('', 'if playing { return AnyView(Player()) }\nreturn AnyView(Clips())'),
    screens('', 'TabView {\n    Clips()\n    Player()\n}'),
    screens('', 'Clips().fullScreenCover(isPresented: $playing) { Player() }'),
    screens('', 'HStack {\n    Clips()\n    Player()\n}\n.supportedOrientations(.all)'),
    screens('', 'VStack {\n    #if DEBUG\n    Clips()\n    #else\n    Player()\n    #endif\n}'),
    screens(
      '',
      'NavigationStack {\n    NavigationLink("Clips") { Clips() }\n    NavigationLink("Play") { Player() }\n}',
    ),
    screens(
      '',
      'ZStack {\n    Clips().shown(!playing)\n    Player().shown(playing)\n}',
      modifierFile('shown(_ isShown: Bool)', 'Group { if isShown { self } }'),
    ),
    screens(
      '',
      'HStack {\n    Clips()\n    Text("Film").supportedOrientations(.landscape, while: playing)\n}',
      WHILE_MODIFIER,
    ),
    screens('', 'HStack {\n    Player()\n    Text("Film").supportedOrientations(.allButUpsideDown)\n}'),
  ],
  check(app) {
    const uses = heardUses(app).filter(({ property }) => property === 'orientations');
    return [...new Set(uses.map(({ key }) => key))]
      .flatMap((key) =>
        conflictsAmong(
          app.program,
          key,
          uses.filter((use) => use.key === key),
        ),
      )
      .map(({ use, rivals, kind }) => {
        const others = listed(rivals.map((rival) => `${labelOf(rival)} (${placeOf(rival.node)})`));
        return {
          location: focusOf(use.node),
          severity: kind === 'together' ? 'warning' : 'info',
          message:
            kind === 'together'
              ? `${labelOf(use)} cannot be met: it is on screen with ${others}, and together they leave no orientation.`
              : `${labelOf(use)} shares no orientation with ${others}, and a navigation list and its detail may both count.`,
          related: rivals.map((rival) => ({ location: focusOf(rival.node), message: `${labelOf(rival)} asks too` })),
        };
      });
  },
};
