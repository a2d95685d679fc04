import assert from 'node:assert/strict';
import { analyse } from '../../support/apps';
import { app } from '../flow/verdicts';

const MASK = 'UIInterfaceOrientationMask';
const TELL = 'top.setNeedsUpdateOfSupportedInterfaceOrientations()';
const SHAPE = `enum Shape { case wide, tall
  var mask: ${MASK} { switch self { case .wide: .landscape\ncase .tall: .portrait } } }`;
const KEEPER = `protocol Turning: AnyObject { var mask: ${MASK} { get set } }
  final class Keeper: Turning { static let shared = Keeper()\nvar mask: ${MASK} = .portrait { didSet { ${TELL} } } }
  struct Stencil { var mask = 0 }`;
const FACTORY = `${KEEPER}\nextension Container { var keeper: Factory<Keeper> { self { Keeper.shared } } }`;
const KEPT = { answer: 'Keeper.shared.mask' };

const holding = (type: string, statements: string) =>
  `${SHAPE}\nenum Turn { static func hold(_ wanted: ${type}) {\n${statements}\n${TELL} } }`;

/** The requests in an app whose one button runs `tap`, and whose delegate returns `answer`. */
function requestsOf({ tap, others = '', members = '', answer = 'Self.lock' }) {
  const files = app('swiftui-app', {
    'HomeView.swift': `struct HomeView: View { ${members}\nvar body: some View { Button("") { ${tap} } } }`,
    'Others.swift': others,
  });
  files[Object.keys(files).find((file) => files[file].includes('@main'))] = `import SwiftUI
    @main struct DemoApp: App { @UIApplicationDelegateAdaptor(AppDelegate.self) var delegate
      var body: some Scene { WindowGroup { HomeView() } } }
    final class AppDelegate: NSObject, UIApplicationDelegate {
      static var lock: ${MASK} = .portrait
      func application(_ application: UIApplication, supportedInterfaceOrientationsFor window: UIWindow?) -> ${MASK} { ${answer} } }`;
  const [{ uses }] = analyse(files).traces();
  return uses.map(({ location, verdict, orientations }) => `${location.file} ${verdict} ${orientations.iphone ?? '?'}`);
}

describe('the value of a request', () => {
  const FOLLOWED = {
    "a protocol's property": {
      ...KEPT,
      others: KEEPER,
      members: 'let it: Turning = Keeper.shared',
      tap: 'it.mask = .landscape',
    },
    "a property that is added to another module's type": {
      ...KEPT,
      others: `${KEEPER}\nextension UIApplication { var keeper: Keeper { Keeper.shared } }`,
      tap: 'UIApplication.shared.keeper.mask = .landscape',
    },
    "the environment's entry": {
      ...KEPT,
      others: `${KEEPER}\nextension EnvironmentValues { @Entry var keeper = Keeper.shared }`,
      members: '@Environment(\\.keeper) var it',
      tap: 'it.mask = .landscape',
    },
    'an injected factory': {
      ...KEPT,
      others: FACTORY,
      members: '@Injected(\\.keeper) var it',
      tap: 'it.mask = .landscape',
    },
    "a container's factory": { ...KEPT, others: FACTORY, tap: 'Container.shared.keeper().mask = .landscape' },
    'a struct of closures': {
      others: `struct Client { var hold: (${MASK}) -> Void
        static let live = Client(hold: { AppDelegate.lock = $0; ${TELL} }) }`,
      tap: 'Client.live.hold(.landscape)',
    },
    'a setter': {
      others: `enum Turn { static var isWide: Bool { get { false }
        set { AppDelegate.lock = newValue ? .landscape : .portrait; ${TELL} } } }`,
      tap: 'Turn.isWide = true',
    },
    "an enum's property": { others: holding('Shape', 'AppDelegate.lock = wanted.mask'), tap: 'Turn.hold(.wide)' },
    'a switch that writes the lock': {
      others: holding(
        'Shape',
        'switch wanted { case .tall: AppDelegate.lock = .portrait\ndefault: AppDelegate.lock = .landscape }',
      ),
      tap: 'Turn.hold(.wide)',
    },
    'a switch that fills a local': {
      others: holding(
        'UIInterfaceOrientation',
        `let mask: ${MASK}\nswitch wanted { case .landscapeLeft, .landscapeRight: mask = .landscape\ndefault: mask = .all }\nAppDelegate.lock = mask`,
      ),
      tap: 'Turn.hold(.landscapeRight)',
    },
    'a lock that is an enum': {
      answer: 'Mode.now.mask',
      others: `${SHAPE}\nenum Mode { static var now = Shape.tall }`,
      tap: `Mode.now = .wide; ${TELL}`,
    },
    "the app's own name for a mask": {
      others: `extension ${MASK} { static let film: Self = .landscape }`,
      tap: `AppDelegate.lock = .film; ${TELL}`,
    },
  };
  for (const [name, parts] of Object.entries(FOLLOWED)) {
    it(`is followed through ${name}`, () =>
      assert.deepEqual(requestsOf(parts), ['Demo/HomeView.swift reaches landscapeLeft,landscapeRight']));
  }

  const OPEN_SWITCHES = {
    'a where clause':
      'switch wanted { case .wide where isLarge: AppDelegate.lock = .landscape\ndefault: AppDelegate.lock = .all }',
    fallthrough:
      'switch wanted { case .wide: AppDelegate.lock = .landscape\nfallthrough\ndefault: AppDelegate.lock = .all }',
    "another module's setting":
      'switch Settings.shape { case .wide: AppDelegate.lock = .landscape\ndefault: AppDelegate.lock = .all }',
  };
  for (const [name, statements] of Object.entries(OPEN_SWITCHES)) {
    it(`is left open by a switch with ${name}`, () =>
      assert.deepEqual(requestsOf({ others: holding('Shape', statements), tap: 'Turn.hold(.wide)' }), [
        'Demo/HomeView.swift reaches ?',
      ]));
  }
});
