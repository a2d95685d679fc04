import assert from 'node:assert/strict';
import { analyse } from '../../../support/apps';
import { swift } from '../../../../server/src/rules/example';
import { app, assertVerdicts, home, player } from '../verdicts';

const COVERED = 'finds: behind-presentation';
const UNKNOWN = 'finds: uncertain-path';

const ROUTE = 'enum Route: View { case film\nvar body: some View { Player() } }';
const FRAMED =
  'struct Framed: ButtonStyle { func makeBody(configuration: Configuration) -> some View { configuration.label.overlay(Player()) } }';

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
  "a method that route enums share, told apart by the case's value": [
    'Stop.cinema(.reel).screen()',
    swift`
      enum Stop { case home, cinema(Int, inner: Cinema), shop(Shop)
          @ViewBuilder func screen() -> some View {
              switch self {
              case let .cinema(_, inner: inner): inner.screen()
              case .shop(let inner): Text("").sheet(isPresented: .constant(true)) { inner.screen() }
              default: EmptyView() } } }
      enum Cinema { case reel
          func screen() -> some View { Player() } }
      enum Shop { case till
          func screen() -> some View { Text("") } }`,
  ],
  ...Object.fromEntries(
    Object.entries({
      'an if case': 'if case let .cinema(_, inner) = stop { inner.screen() }',
      'the cases of an enum': 'ForEach(Cinema.allCases) { $0.screen() }',
      'an array': 'ForEach(all.reversed()) { one in one.screen() }',
      'the last of an array': 'all.last?.screen()',
      'a subscript': 'all[0].screen()',
      "a closure's annotation": 'ForEach(load()) { (one: Cinema) in one.screen() }',
    }).map(([name, shown]) => [
      `a shared method name, told apart by ${name}`,
      [
        'Stage()',
        `struct Stage: View { var stop: Stop\nvar all: [Cinema]\nvar body: some View { ${shown} } }
         enum Stop { case cinema(Int, Cinema) }
         enum Cinema { case reel\nfunc screen() -> some View { Player() } }
         enum Shop { case till\nfunc screen() -> some View { Text("") } }`,
      ],
    ]),
  ),
  'an enum that is a view': ['Route.film.padding()', ROUTE],
  'an enum that is a view, kept in state': [
    'Stage(first: .film)',
    `${ROUTE}\nstruct Stage: View { let first: Route\n@State var route: Route?
     var body: some View { if let route { route }\nButton("") { route = first }.disabled(route == .film) } }`,
  ],
  "a button style's body": ['Button("") {}.buttonStyle(Framed())', FRAMED],
  'a button style by its short name': [
    'Button("") {}.buttonStyle(.framed)',
    `${FRAMED}\nextension ButtonStyle where Self == Framed { static var framed: Self { .init() } }`,
  ],
  'a helper that is merely named makeBody': [
    'Stage()',
    'struct Stage: View { var body: some View { makeBody() }\nfunc makeBody() -> some View { Player() } }',
  ],
  "a body in a protocol's extension": [
    'Stage()',
    'protocol Page: View {}\nextension Page { var body: some View { Player() } }\nstruct Stage: Page {}',
  ],
  "a requirement that a protocol's body shows, in this conformer alone": [
    'Stage().sheet(isPresented: $on) { Shop() }',
    swift`
      protocol Page: View { associatedtype Inner: View
          var inner: Inner { get } }
      extension Page { var body: some View { inner.padding() } }
      struct Stage: Page { var inner: some View { Player() } }
      struct Shop: Page { var inner: some View { Text("") } }`,
  ],
  "SwiftUI's newer containers": ['GlassEffectContainer { Text("").safeAreaBar(edge: .top) { Player() } }'],
  "a layout of the app's": ['Flow(gap: 2) { (Flow()) { Player() } }', 'struct Flow: Layout { var gap = 0 }'],
  'a layout that is chosen': [
    'let layout = on ? AnyLayout(HStackLayout()) : AnyLayout(VStackLayout())\nlayout { Player() }',
  ],
  "a container whose name a model of the app's also has": ['Section { Player() }', 'struct Section { let id: Int }'],
  "an initialiser that calls the struct's implicit one": [
    'Card { Player() }',
    swift`
      struct Card<C: View>: View { let title: String
          let inner: C
          var body: some View { inner } }
      extension Card { init(@ViewBuilder make: () -> C) { self.init(title: "", inner: make()) } }`,
  ],
  'a container whose first closure has an alias for a type': [
    'Card { _ in } content: { Player() }',
    swift`
      struct Card<C: View>: View { let content: () -> C
          init(onScroll: ScrollAction? = nil, content: @escaping () -> C) { self.content = content }
          var body: some View { content() } }`,
  ],
  'a bare .init as an argument': [
    'Stage(player: .init())',
    'struct Stage: View { let player: Player\nvar body: some View { player } }',
  ],
  'an array of erased views': [
    'Stage()',
    swift`
      struct Stage: View {
          var pages: [AnyView] { var all = [AnyView]()
              all.append(AnyView(Player()))
              return all }
          var body: some View { ForEach(0..<pages.count) { pages[$0] } } }
      struct Log { func append(_ line: String) {} }`,
  ],
  'a struct that carries it to one place': [
    'ForEach([Item(page: AnyView(Player()))]) { item in item.page }',
    'struct Item { let page: AnyView }',
  ],
  "a router's property": [
    'Button("") { router.open(Player()) }.overlay(router.top)',
    swift`
      final class Router { var top: AnyView?
          func open(_ view: some View) { top = AnyView(view) } }
      extension HomeView { var router: Router { Router() } }`,
  ],
  'each of an array of views': ['ForEach([Player()]) { $0.padding() }'],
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
    'an enum that is the item of a cover': [
      'Stage()',
      `${ROUTE}\nstruct Stage: View { @State var route: Route?\nvar body: some View { Text("").fullScreenCover(item: $route) { $0 } } }`,
    ],
    'a cover, though other types are built with a bare .init beside a mention': [
      'Text("").sheet(isPresented: $on) { Player() }',
      swift`
        import Tickets
        struct Seat { var row: Row }
        final class Model { var router: Router<Player>?
            var ticket: Ticket = .init(seat: .init())
            var dates: [Date] = [.init()]
            func book(_ day: Date) { ticket = .init()
                book(.init())
                _ = Seat(row: .init()) } }`,
    ],
    'a cover, though the view is also drawn into an image': [
      'Text("").sheet(isPresented: $on) { Player() }',
      'func snapshot() { _ = ImageRenderer(content: Player()).uiImage }',
    ],
    'a sheet for each of an array of views': [
      'ForEach([Player()]) { one in Text("").sheet(isPresented: $on) { one } }',
    ],
    "a router's method, called through its protocol": [
      'Button("") { router.open(Player()) }',
      swift`
        protocol Routing { func open(_ view: any View) }
        final class Mock: Routing { func open(_ view: any View) {} }
        final class Router: Routing { func open(_ view: any View) { top.present(UIHostingController(rootView: AnyView(view)), animated: true) } }
        extension HomeView { var router: Routing { Router() } }`,
    ],
    'a property that hosts it': [
      'Button("") { top.present(Player().hosted, animated: true) }',
      'extension View { var hosted: UIViewController { UIHostingController(rootView: self) } }',
    ],
    'an alias of the hosting controller': [
      'Button("") { top.present(Host(rootView: Player()), animated: true) }',
      'typealias Host = UIHostingController',
    ],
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
    'an enum whose values come from out of sight': ['route', ROUTE],
    'an enum that generic code is given': [
      'Text("").sheet(isPresented: $on) { Stage() }',
      `${ROUTE}\nstruct Stage: View { let router: Router<Route>\nvar body: some View { Text("") } }`,
    ],
    "a bare .init that another module's generic type may take": [
      'Text("")',
      'import Boxes\nfinal class Model { var box: Box<Player> = .init(value: .init()) }',
    ],
    "a protocol's initialiser": [
      'Stage<Player>()',
      'protocol Screen: View { init() }\nextension Player: Screen {}\nstruct Stage<S: Screen>: View { var body: some View { S() } }',
    ],
    'a list row': ['List { Player() }'],
    'a toolbar': ['Text("").toolbar { ToolbarItem { Player() } }'],
    "another module's container": ['Carousel { Player() }', 'import Carousels'],
    "another module's presenter": ['Text("").popup(isPresented: $on) { Player() }', 'import Popups'],
    'a struct that carries it to one of two places': [
      'VStack { first.page }.sheet(isPresented: $on) { second.page }',
      'struct Item { let page: AnyView }\nlet first = Item(page: AnyView(Player()))\nlet second = Item(page: AnyView(Text("")))',
    ],
    'a view kept in state': [
      'Stage()',
      'final class Stack { var views: [AnyView] = []\nfunc push() { views.append(AnyView(Player())) }\nfunc show() { library.keep(views) } }\nstruct Stage: View { var body: some View { Text("") } }',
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

  const many = (count: number, text: (index: number) => string) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`File${index}.swift`, text(index)]));

  it('finds the callers of a method with a common name', () => {
    const files = {
      ...many(
        450,
        (index) => `final class C${index}: UIViewController { func f() { add(other.view); view.alpha = 1 } }`,
      ),
      'Router.swift': 'final class Router { func view(forStop stop: Int) -> some View { Player() } }',
      'HomeView.swift': home('Text("").sheet(isPresented: $on) { services.router.view(forStop: 1) }'),
    };
    assertVerdicts(app('wired', { ...files, 'Player.swift': player(COVERED) }));
  });

  it('doubts where the callers are too many to follow', () => {
    const files = {
      ...many(450, (index) => `func f${index}() { other.view() }`),
      'Router.swift': 'final class Router { func view() -> some View { Player() } }',
      'HomeView.swift': home('Text("").sheet(isPresented: $on) { Router().view() }'),
    };
    assertVerdicts(app('wired', { ...files, 'Player.swift': player(UNKNOWN) }));
  });

  it('takes no call of a requirement that many types meet for a route of this one', () => {
    const files = {
      ...many(
        10,
        (index) =>
          `struct F${index}: Flow { func screen() -> AnyView { AnyView(${index ? 'Text("")' : 'Player()'}) } }`,
      ),
      'Flow.swift': 'protocol Flow { func screen() -> AnyView }',
      'HomeView.swift': home(
        'main.screen().sheet(isPresented: $on) { modal.screen() }',
        'var main: Flow\nvar modal: Flow',
      ),
    };
    assertVerdicts(app('wired', { ...files, 'Player.swift': player(UNKNOWN) }));
  });

  it('finds every use of a modifier, in however many files', () => {
    const files = many(450, (index) => player('finds: no-root-controller').replace('Player', `Screen${index}`));
    const body = `VStack {\n${Object.keys(files)
      .map((_, index) => `Screen${index}()`)
      .join('\n')}\n}`;
    assertVerdicts(app('swiftui-app-with-keys', { ...files, 'HomeView.swift': home(body) }));
  });

  it('says so where the uses of a modifier cannot all be found', () => {
    const modifier = swift`
      struct Wide: ViewModifier { // finds: uncertain-path
          func body(content: Content) -> some View { content.supportedOrientations(.landscape) }
      }
      let looks: [any ViewModifier.Type] = [Wide.self]`;
    assertVerdicts(app('wired', { 'HomeView.swift': home('Text("")'), 'Wide.swift': modifier }));
  });

  it("says so where the callers of a lock's helper cannot all be found", () => {
    const helpers = swift`
      final class Turner {
          func hold(_ mask: UIInterfaceOrientationMask) { // finds: uncertain-path
              let scene = UIApplication.shared.connectedScenes.first as? UIWindowScene
              scene?.requestGeometryUpdate(.iOS(interfaceOrientations: mask))
          }
      }
      final class Clamp { func hold(_ force: Double) {} }`;
    const shown = (other: string) => home(`Text("").onAppear {\nTurner().hold(.landscape) // reaches\n${other}\n}`);
    assertVerdicts(
      app('swiftui-app', { 'HomeView.swift': shown('tools.any.hold(.portrait)'), 'Turner.swift': helpers }),
    );
    const found = helpers.replace(' // finds: uncertain-path', '');
    assertVerdicts(app('swiftui-app', { 'HomeView.swift': shown('Clamp().hold(2)'), 'Turner.swift': found }));
  });

  it('doubts a cover only for a request that is kept to old systems, in an app that swizzles', () => {
    const patch =
      'func patch() { method_exchangeImplementations(a, b); _ = #selector(getter: UIViewController.childForHomeIndicatorAutoHidden) }';
    const shown = (test: string, mark: string, declarations: string) => {
      const request = `Color.black.prefersHomeIndicatorAutoHidden(true) // ${mark}`;
      const body = `Text("").fullScreenCover(isPresented: $on) {\nif ${test} { Color.black } else {\n${request}\n} }`;
      const files = { 'HomeView.swift': home(body), 'Patch.swift': declarations };
      assertVerdicts(app('wired', files, { IPHONEOS_DEPLOYMENT_TARGET: '15.0' }));
    };
    shown('#available(iOS 16, *)', UNKNOWN, patch);
    shown('#available(iOS 16, *)', COVERED, '');
    shown('on', COVERED, patch);
  });

  it('shows an undefined modifier in an app with packages as an info, unless something answers UIKit', () => {
    const levelIn = (kind: string, request: string) => {
      const text = `import Networking\nimport SwiftUI\n${home(`Text("").${request}`)}`;
      const { findings } = analyse(app(kind, text));
      return findings
        .filter(({ rule }) => rule === 'uncertain-path')
        .map((each) => [each.severity, each.fixes()[0].kind]);
    };
    assert.deepEqual(levelIn('swiftui-app', 'supportedOrientations(.landscape)'), [['info', 'ready']]);
    assert.deepEqual(levelIn('wired', 'supportedInterfaceOrientations(.landscape)')[0][0], 'hint');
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
