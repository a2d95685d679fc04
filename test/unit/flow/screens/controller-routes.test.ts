import assert from 'node:assert/strict';
import { sceneDelegateFile, swift } from '../../../../server/src/rules/example';
import { analyse } from '../../../support/apps';
import { app } from '../verdicts';

const GAME = 'final class Game: UIViewController { override var prefersHomeIndicatorAutoHidden: Bool { true } }';

/** The verdict of the request in `Game.swift`, in an app whose root is the `Home` that `declarations` hold. */
function verdictWith(declarations: string, game = GAME) {
  const scene = sceneDelegateFile(
    'UIResponder',
    'window = UIWindow(windowScene: scene)',
    'window?.rootViewController = Home()',
    'window?.makeKeyAndVisible()',
  );
  const { traces } = analyse(app('wired', { ...scene, 'Game.swift': game, 'Home.swift': declarations }));
  const requests = traces().flatMap(({ uses }) => uses.filter(({ location }) => location.file.endsWith('Game.swift')));
  assert.equal(requests.length, 1);
  return requests[0];
}

function homeThat(statements: string, members = '', base = 'UIViewController') {
  return `final class Home: ${base} {\n${members}\noverride func viewDidLoad() {\n${statements}\n}\n}\n`;
}

describe("a controller's way up", () => {
  /** In each, `SHOW(x)` stands for presenting `x`: over the whole window, and then as a sheet. */
  const WAYS = {
    'an array': homeThat('let all = [Game()]\nSHOW(all[0])'),
    'an array that is appended to': homeThat('all.append(Game())\nSHOW(all.last!)', 'var all: [UIViewController] = []'),
    'each of an array': homeThat('let all = [Game()] + others\nall.forEach { one in SHOW(one) }'),
    'a mapped array': homeThat('let all = levels.map { _ in Game() }\nSHOW(all.first!)'),
    'a coordinator that keeps it': `
      ${homeThat('Flow(first: Game()).start(on: self)')}
      final class Flow { private let first: UIViewController
          init(first: UIViewController) { self.first = first }
          func start(on parent: UIViewController) { SHOW(first) } }`,
    'a struct that keeps it': `${homeThat('let stop = Stop(screen: Game())\nSHOW(stop.screen)')}
      struct Stop { let screen: UIViewController }`,
    "a router's overload for controllers": `
      ${homeThat('Router().open(Game())')}
      final class Router {
          func open<V: View>(_ view: V) { keep(view.padding()) }
          func open(_ next: UIViewController) { SHOW(next) } }`,
    "an extension of UIViewController, from a subclass of one of UIKit's": `${homeThat('open(Game())', '', 'UITableViewController')}
      extension UIViewController { func open(_ next: UIViewController) { SHOW(next) } }`,
    'a property that wraps it': `${homeThat('let outer = Game().wrapped\nSHOW(outer)')}
      extension UIViewController { var wrapped: UINavigationController { UINavigationController(rootViewController: self) } }`,
    "a storyboard's creator": homeThat(
      'let game = board.instantiateViewController(identifier: "Game") { coder in Game(coder: coder) }\nSHOW(game)',
    ),
    'a closure that sets it up': homeThat('let game = Game().then { $0.title = "" }\nSHOW(game)'),
    'a closure that sets it up, and gives nothing': homeThat(
      'let game = Game()\ngame.do { $0.title = "" }\nSHOW(game)',
    ),
    'a variable that is also a delegate, and is told things': homeThat(
      'let game = Game()\nsession.delegate = game\ngame.setEditing(true, animated: false)\nSHOW(game)',
    ),
    ...Object.fromEntries(
      Object.entries({
        'a closure that is called at once': 'lazy var maker = { let made = Maker()\nreturn made }()',
        'a default': 'var given: Maker?\nlazy var maker = given ?? Maker()',
        'a container of dependencies': 'let maker = container.resolve(Maker.self)!',
        'a key path': '@Dependency(\\.maker) var maker',
      }).map(([name, member]) => [
        `a factory whose type is told by ${name}`,
        `${homeThat('let made = maker.make()\nSHOW(made)', member)}
         final class Maker { func make() -> UIViewController { Game() } }
         final class Other { func make() -> UIViewController { UIViewController() } }
         extension DependencyValues { var maker: Maker { Maker() } }`,
      ]),
    ),
  };

  for (const [name, declarations] of Object.entries(WAYS)) {
    const shown = (style: string) =>
      declarations.replace(/SHOW\(([^()]*)\)/, `let shown = $1\n${style}\ntop.present(shown, animated: true)`);
    it(`runs through ${name}`, () => {
      const covering = verdictWith(shown('shown.modalPresentationStyle = .fullScreen'));
      assert.equal(covering.verdict, 'reaches', covering.explanation);
      const sheet = verdictWith(shown(''));
      assert.equal(sheet.verdict, 'blocked', sheet.explanation);
    });
  }

  it('runs through tabs that are each given a stack', () => {
    const tabs = 'viewControllers = [Game(), Game()].map { UINavigationController(rootViewController: $0) }';
    assert.equal(verdictWith(homeThat(tabs, '', 'UITabBarController')).verdict, 'reaches');
  });

  it('runs through tabs that are given by closures', () => {
    const tabs = 'tabs = [UITab(title: "", image: nil, identifier: "") { _ in Game() }]';
    assert.equal(verdictWith(homeThat(tabs, '', 'UITabBarController')).verdict, 'reaches');
  });

  it('starts at a factory that makes whichever class it is asked for, and takes the style set there', () => {
    const factories = swift`
      extension UIViewController {
          static func made() -> Self { let made = Self()
              made.modalPresentationStyle = .fullScreen
              return made }
          func make<T: UIViewController>(_ kind: T.Type) -> T { T.made() }
      }`;
    const styled =
      'let game = make(Game.self)\ngame.modalPresentationStyle = .fullScreen\npresent(game, animated: true)';
    for (const statements of ['present(Game.made(), animated: true)', styled])
      assert.equal(verdictWith(homeThat(statements) + factories).verdict, 'reaches', statements);
  });

  it("runs through a representable's coordinator", () => {
    const stage = swift`
      struct Stage: UIViewControllerRepresentable {
          final class Keeper { var game: Game? }
          func makeCoordinator() -> Keeper { Keeper() }
          func makeUIViewController(context: Context) -> Game { let made = Game()
              context.coordinator.game = made
              return made }
      }`;
    const root = 'present(UIHostingController(rootView: Stage()), animated: true)';
    assert.equal(verdictWith(homeThat(root) + stage).verdict, 'blocked');
  });

  for (const [name, statements] of Object.entries({
    'a callback': 'make { game in COVER }',
    'a container of dependencies': 'all.register(Game.self) { _ in Game() }\nlet game = all.resolve(Game.self)!\nCOVER',
  })) {
    it(`runs through ${name}, which may hand it to others too`, () => {
      const shown = (style: string) =>
        homeThat(
          statements.replace('COVER', `${style}\npresent(game, animated: true)`),
          'func make(done: (Game) -> Void) { done(Game()) }',
        );
      assert.equal(verdictWith(shown('game.modalPresentationStyle = .fullScreen')).verdict, 'reaches');
      assert.equal(verdictWith(shown('')).verdict, 'unknown');
    });
  }

  it('is no sheet where a router sets its style, and presents it later', () => {
    const router = swift`
      final class Router { var waiting: UIViewController?
          func queue(_ next: UIViewController) { next.modalPresentationStyle = .fullScreen
              waiting = next }
          func flush() { top.present(waiting!, animated: true) } }`;
    assert.equal(verdictWith(homeThat('Router().queue(Game())\nRouter().flush()') + router).verdict, 'unknown');
  });

  it("is in doubt where another module's type is given it", () => {
    assert.equal(verdictWith(homeThat('let all = [Game()]\nDrawer(items: all).open()')).verdict, 'unknown');
  });
});

describe('the place of a request', () => {
  const TURN = 'scene.requestGeometryUpdate(.iOS(interfaceOrientations: .landscape))';

  it("stays in a coordinator's method that is called with many others through a protocol", () => {
    const others = Object.fromEntries(
      ['A', 'B', 'C', 'D'].map((name) => [`${name}.swift`, `final class ${name}: Flow { func start() {} }`]),
    );
    const files = {
      ...others,
      'Film.swift': `protocol Flow { func start() }\nfinal class Film: Flow { func start() { ${TURN} } }`,
      'HomeView.swift':
        'struct HomeView: View { let flow: Flow = Film()\nvar body: some View { Button("") { flow.start() } } }',
    };
    const [{ uses }] = analyse(app('swiftui-app', files)).traces();
    assert.deepEqual(
      uses.map(({ location }) => location.file),
      ['Demo/Film.swift'],
    );
  });

  it("is never an enum's case of the helper's name", () => {
    const files = {
      'Film.swift': `final class Film { enum Event { case turn }\nfunc turn() { ${TURN} } }`,
      'HomeView.swift': 'struct HomeView: View { var body: some View { Button("") { Film().turn() } } }',
    };
    const [{ uses }] = analyse(app('swiftui-app', files)).traces();
    assert.deepEqual(
      uses.map(({ location }) => location.file),
      ['Demo/HomeView.swift'],
    );
  });

  it('sees the update call behind a protocol', () => {
    const files = {
      'Lock.swift': swift`
        extension AppDelegate { static var lock: UIInterfaceOrientationMask = .portrait
            func application(_ application: UIApplication, supportedInterfaceOrientationsFor window: UIWindow?) -> UIInterfaceOrientationMask { Self.lock } }
        protocol Refreshing { func refresh() }
        final class Refresher: Refreshing { func refresh() { top.setNeedsUpdateOfSupportedInterfaceOrientations() } }`,
      'HomeView.swift': swift`
        struct HomeView: View { let refresher: Refreshing = Refresher()
            var body: some View { Button("") { AppDelegate.lock = .landscape; refresher.refresh() } } }`,
    };
    const [{ uses }] = analyse(app('wired', files)).traces();
    assert.deepEqual(
      uses.filter(({ mechanism }) => mechanism === 'delegate-lock').map(({ verdict }) => verdict),
      ['reaches'],
    );
  });
});
