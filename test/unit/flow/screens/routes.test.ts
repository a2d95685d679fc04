import { swift } from '../../../../server/src/rules/example';
import { app, assertVerdicts, home, player } from '../verdicts';

const COVERED = 'finds: behind-presentation';
const UNKNOWN = 'finds: uncertain-path';

/** Each shows `Player` in some way, wherever `SHOWN` is. */
const WAYS = {
  'a plain call': ['Player()'],
  'an explicit initialiser': ['Player.init()'],
  'a module-qualified name': ['Demo.Player()'],
  'a typealias': ['Screen()', 'typealias Screen = Player'],
  'a nested type': ['Cinema.Stage()', 'enum Cinema { struct Stage: View { var body: some View { Player() } } }'],
  'a type nested in an extension': [
    'Cinema.Stage()',
    'enum Cinema {}\nextension Cinema { struct Stage: View { var body: some View { Player() } } }',
  ],
  'a generic view': ['Stage<Int>()', 'struct Stage<Item>: View { var body: some View { Player() } }'],
  'a body in an extension': ['Stage()', 'struct Stage {}\nextension Stage: View { var body: some View { Player() } }'],
  'a helper property': [
    'Stage()',
    'struct Stage: View { var body: some View { inner }\nprivate var inner: some View { Player() } }',
  ],
  'a helper function in an extension': [
    'Stage()',
    'struct Stage: View { var body: some View { self.inner(1) } }\nextension Stage { func inner(_ n: Int) -> some View { Player() } }',
  ],
  'a local': ['Stage()', 'struct Stage: View { var body: some View { let p = Player()\nreturn VStack { p } } }'],
  'a stored view': ['Stage()', 'struct Stage: View { let p = Player()\nvar body: some View { p } }'],
  'a bare .init': ['stage()', 'func stage() -> Player { .init() }'],
  'a factory in an extension': ['Player.film()', 'extension Player { static func film() -> some View { Self() } }'],
  'a container with an initialiser that takes no closure': [
    'Card { Player() }',
    'struct Card<C: View>: View { let inner: C\ninit(model: Model) { fatalError() }\ninit(make: () -> C) { inner = make() }\nvar body: some View { inner } }',
  ],
  'a global function': ['makeStage()', '@ViewBuilder func makeStage() -> some View { Player() }'],
  'a static factory': ['Screens.stage()', 'enum Screens { static func stage() -> AnyView { AnyView(Player()) } }'],
  'a switch in an enum': [
    'Route.film.view',
    'enum Route { case film, list\n@ViewBuilder var view: some View { switch self { case .film: Player()\ncase .list: Text("") } } }',
  ],
  "a router object's method": [
    'Stage()',
    'final class Router: ObservableObject { @ViewBuilder func screen(for id: Int) -> some View { Player() } }\nstruct Stage: View { @EnvironmentObject var router: Router\nvar body: some View { router.screen(for: 1) } }',
  ],
  'if let': ['if let x = Optional(1) { Player().id(x) } else { Text("") }'],
  'a ternary': ['on ? AnyView(Player()) : AnyView(Text(""))'],
  'an availability check': ['if #available(iOS 17, *) { Player() }'],
  'stacks and readers': ['GeometryReader { _ in ScrollView { VStack { ForEach(0..<2) { _ in Player() } } } }'],
  'an overlay as an argument': ['Text("").overlay(Player(), alignment: .top)'],
  "a navigation stack's root": ['NavigationStack { Player() }'],
  'a container with a stored closure': [
    'Card { Player() }',
    'struct Card<C: View>: View { @ViewBuilder let content: () -> C\nvar body: some View { content().padding() } }',
  ],
  'a container that calls the closure in init': [
    'Card(title: "a") { Player() }',
    'struct Card<C: View>: View { private let inner: C\ninit(title: String, @ViewBuilder _ make: () -> C) { inner = make() }\nvar body: some View { VStack { inner } } }',
  ],
  'a lazy wrapper with an autoclosure': [
    'Lazy(Player())',
    'struct Lazy<C: View>: View { let build: () -> C\ninit(_ build: @autoclosure @escaping () -> C) { self.build = build }\nvar body: C { build() } }',
  ],
  'an initialiser as a function': [
    'Card(content: Player.init)',
    'struct Card<C: View>: View { let content: () -> C\nvar body: some View { content() } }',
  ],
  'a ViewModifier that shows it': [
    'Text("").modifier(Badge())',
    'struct Badge: ViewModifier { func body(content: Content) -> some View { ZStack { content\nPlayer() } } }',
  ],
  'an extension that shows it': [
    'Text("").withPlayer()',
    'extension View { func withPlayer() -> some View { overlay { Player() } } }',
  ],
  'a conditional transform': [
    'Player().if(on) { $0.padding() }',
    'extension View { @ViewBuilder func `if`<T: View>(_ c: Bool, transform: (Self) -> T) -> some View { if c { transform(self) } else { self } } }',
  ],
  'a type eraser': ['Player().erased', 'extension View { var erased: AnyView { AnyView(self) } }'],
  'a postfix #if': ['Player()\n#if os(iOS)\n.padding()\n#else\n.frame(width: 1)\n#endif'],
};

describe('the way up', () => {
  for (const [name, [shown, declarations = '']] of Object.entries(WAYS)) {
    const files = (body: string, mark: string) =>
      app('wired', { 'HomeView.swift': home(body), 'Between.swift': declarations, 'Player.swift': player(mark) });
    it(`runs through ${name}`, () => {
      assertVerdicts(files(shown, 'reaches'));
      assertVerdicts(files(`Text("").fullScreenCover(isPresented: $on) {\n${shown}\n}`, COVERED));
    });
  }

  const PRESENTATIONS = {
    'a sheet with an item': ['Text("").sheet(item: $item, onDismiss: { on = false }) { _ in Player() }'],
    'a labelled content closure': ['Text("").sheet(isPresented: $on, content: { Player() })'],
    'a second trailing closure': ['Text("").sheet(isPresented: $on) { on = false } content: { Player() }'],
    'an initialiser as the content': ['Text("").fullScreenCover(isPresented: $on, content: Player.init)'],
    'a method as the content': [
      'Text("").fullScreenCover(isPresented: $on, content: film)',
      'extension HomeView { func film() -> some View { Player() } }',
    ],
    'a store': ['Text("").fullScreenCover(store: store.scope(state: \\.$film, action: \\.film)) { _ in Player() }'],
    'an alert': ['Text("").alert("a", isPresented: $on) { Player() }'],
    'a pushed view inside a cover': [
      'Text("").sheet(isPresented: $on) { NavigationStack { NavigationLink("a") { Player() } } }',
    ],
    'a cover inside a tab': ['TabView { Text("").sheet(isPresented: $on) { Player() } }'],
    'a presenting extension': [
      'Text("").modal($on) { Player() }',
      'extension View { func modal<C: View>(_ up: Binding<Bool>, @ViewBuilder content: @escaping () -> C) -> some View { sheet(isPresented: up, content: content) } }',
    ],
    'a presenting ViewModifier behind an extension': [
      'Text("").modal($on) { Player() }',
      swift`
        struct Modal<C: View>: ViewModifier {
            @Binding var up: Bool
            let inner: () -> C
            func body(content: Content) -> some View { content.fullScreenCover(isPresented: $up) { inner() } }
        }
        extension View {
            func modal<C: View>(_ up: Binding<Bool>, @ViewBuilder inner: @escaping () -> C) -> some View {
                modifier(Modal(up: up, inner: inner))
            }
        }`,
    ],
    'a presenting button': [
      'SheetButton("a") { Player() }',
      swift`
        struct SheetButton<C: View>: View {
            @State private var up = false
            let title: String
            let content: C
            init(_ title: String, @ViewBuilder content: () -> C) { self.title = title; self.content = content() }
            var body: some View { Button(title) { up = true }.sheet(isPresented: $up) { content } }
        }`,
    ],
    'a routing extension': [
      'Text("").withSheets($on)',
      'extension View { func withSheets(_ up: Binding<Bool>) -> some View { sheet(isPresented: up) { Player() } } }',
    ],
    'a plain hosting controller presented from UIKit': [
      'Text("")',
      'final class Menu: UIViewController { func play() { let host = UIHostingController(rootView: Player())\nhost.modalPresentationStyle = .fullScreen\npresent(host, animated: true) } }',
    ],
  };
  for (const [name, [body, declarations = '']] of Object.entries(PRESENTATIONS)) {
    it(`stops at ${name}`, () => {
      assertVerdicts(
        app('wired', { 'HomeView.swift': home(body), 'Between.swift': declarations, 'Player.swift': player(COVERED) }),
      );
    });
  }

  const DOUBTS = {
    'a pushed destination': ['NavigationStack { Text("").navigationDestination(isPresented: $on) { Player() } }'],
    'a link': ['NavigationView { NavigationLink(destination: Player()) { Text("") } }'],
    'an enum that is a view': ['route', 'enum Route: View { case film\nvar body: some View { Player() } }'],
    "a protocol's initialiser": [
      'Stage<Player>()',
      'protocol Screen: View { init() }\nextension Player: Screen {}\nstruct Stage<S: Screen>: View { var body: some View { S() } }',
    ],
    'a list row': ['List { Player() }'],
    'a toolbar': ['Text("").toolbar { ToolbarItem { Player() } }'],
    "another module's container": ['Carousel { Player() }', 'import Carousels'],
    "another module's presenter": ['Text("").popup(isPresented: $on) { Player() }', 'import Popups'],
    'a view kept in state': [
      'Stage()',
      'final class Stack { var views: [AnyView] = []\nfunc push() { views.append(AnyView(Player())) } }\nstruct Stage: View { var body: some View { Text("") } }',
    ],
    'a host nested in a representable': [
      'Zoom { Player() }',
      swift`
        struct Zoom<C: View>: UIViewControllerRepresentable {
            @ViewBuilder let content: () -> C
            func makeUIViewController(context: Context) -> UIViewController { UIHostingController(rootView: content()) }
            func updateUIViewController(_ controller: UIViewController, context: Context) {}
        }`,
    ],
    "a host's view in a UIViewRepresentable": [
      'Zoom { Player() }',
      swift`
        struct Zoom<C: View>: UIViewRepresentable {
            @ViewBuilder let content: () -> C
            func makeUIView(context: Context) -> UIView { UIHostingController(rootView: content()).view }
            func updateUIView(_ view: UIView, context: Context) {}
        }`,
    ],
    'a cell': [
      'Text("")',
      'final class Cell: UITableViewCell { func fill() { contentConfiguration = UIHostingConfiguration { Player() } } }',
    ],
  };
  for (const [name, [body, declarations = '']] of Object.entries(DOUBTS)) {
    it(`is unknown through ${name}`, () => {
      assertVerdicts(
        app('wired', { 'HomeView.swift': home(body), 'Between.swift': declarations, 'Player.swift': player(UNKNOWN) }),
      );
    });
  }

  const shownBy = (body: string, mark: string, declarations = '', configuration = {}) =>
    assertVerdicts(
      app('wired', { 'HomeView.swift': home(body), 'Between.swift': declarations, 'Player.swift': player(mark) }),
      configuration,
    );

  it("is open from a sheet's presenter", () => {
    shownBy('Player().sheet(isPresented: $on) { Text("") }', 'reaches');
  });

  it('is only partly cut off where the view is also shown inline', () => {
    shownBy('Player().sheet(isPresented: $on) { Player() }', `reaches // ${COVERED}(info)`);
  });

  it('does not count previews as ways', () => {
    const previews = '#Preview { Player() }\nstruct P: PreviewProvider { static var previews: some View { Player() } }';
    shownBy('Text("").sheet(isPresented: $on) { Player() }', COVERED, previews);
    shownBy('Text("")', 'unshown', '#Preview { Text("").sheet(isPresented: .constant(true)) { Player() } }');
  });

  it('does not count a way that nothing shows', () => {
    shownBy(
      'Player()',
      'reaches',
      'struct Old: View { var body: some View { Text("").sheet(isPresented: .constant(true)) { Player() } } }',
    );
  });

  it('leaves out what iOS does not compile', () => {
    shownBy('#if os(macOS)\nText("").sheet(isPresented: $on) { Player() }\n#else\nPlayer()\n#endif', 'reaches');
  });

  it('tells namesakes apart', () => {
    const namesake = 'enum Audio { struct Player: View { var body: some View { Text("") } } }';
    shownBy('Player().sheet(isPresented: $on) { Audio.Player() }', 'reaches', namesake);
    const hidden =
      'private struct Player: View { var body: some View { Text("") } }\nstruct Other: View { var body: some View { Player() } }';
    shownBy('Player().sheet(isPresented: $on) { Other() }', 'reaches', hidden);
  });

  it("follows the app's own function named like a presentation", () => {
    const own =
      'extension View { func sheet<C: View>(inline: Bool, @ViewBuilder content: () -> C) -> some View { overlay(content()) } }';
    shownBy('Text("").sheet(inline: true) { Player() }', 'reaches', own);
  });

  it("tells a container's closures apart", () => {
    const container = swift`
      struct Opener<L: View, D: View>: View {
          @State private var up = false
          @ViewBuilder var destination: () -> D
          @ViewBuilder var label: () -> L
          var body: some View { label().sheet(isPresented: $up, content: destination) }
      }`;
    shownBy('Opener { Text("") } label: { Player() }', 'reaches', container);
    shownBy('Opener { Player() } label: { Text("") }', COVERED, container);
  });

  it('stops at a presenter that the team names', () => {
    shownBy('Text("").popup(isPresented: $on) { Player() }', COVERED, 'import Popups', { presenters: ['popup'] });
  });

  it("stops at a coordinator's modal route, and not at its root", () => {
    const coordinator = (route: string) =>
      swift`
      import Stinsen
      final class Films: NavigationCoordinatable {
          ROUTE var film = makeFilm
          @ViewBuilder func makeFilm() -> some View { Player() }
      }`.replace('ROUTE', route);
    shownBy('Films().view()', COVERED, coordinator('@Route(.fullScreen)'));
    shownBy('Films().view()', COVERED, coordinator('@Route(.modal)'));
    shownBy('Films().view()', UNKNOWN, coordinator('@Route(.push)'));
  });
});
