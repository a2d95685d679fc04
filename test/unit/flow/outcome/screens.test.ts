import assert from 'node:assert/strict';
import { spellMask } from '../../../../server/src/project/orientation';
import { EVERY_ORIENTATION, IPAD_LIST } from '../../../../server/src/rules/requests/example-parts';
import { TELLING_DELEGATE } from '../../../../server/src/rules/requests/lock-examples';
import { analyse } from '../../../support/apps';
import { lockApp, screensIn, uiKitApp, view } from '../requests';
import { app, home } from '../verdicts';

const ANY = '.allButUpsideDown';
const TAKES = '.onAppear { AppDelegate.lock = .landscape }';
const RELEASES = '.onDisappear { AppDelegate.lock = .portrait }';
const PLAIN = view('A', 'Text("A")') + view('B', 'Text("B")');

describe('which screens a SwiftUI app has', () => {
  const cases = {
    tabs: ['TabView {\nA().tabItem { Text("A") }\nTab("B", systemImage: "b") { B() }\n}', 'A tab', 'B tab'],
    'tabs from a loop': [
      'TabView { ForEach(0..<2) { if $0 == 0 { A() } else { NavigationStack { B() } } } }',
      'A tab',
      'B tab',
    ],
    pages: ['TabView {\nA()\nB()\n}.tabViewStyle(.page)'],
    links: [
      'NavigationStack {\nNavigationLink("A") { A() }\nNavigationLink(destination: B()) { Text("B") }\n}',
      'A push',
      'B push',
    ],
    'a link with a value': ['NavigationStack { NavigationLink(value: 1) { A() } }'],
    'a switch of destinations': [
      'Text("").navigationDestination(for: Int.self) {\nswitch $0 {\ncase 0: A()\ncase 1: B()\ndefault: ProgressView()\n}\n}',
      'A push',
      'B push',
    ],
    'a cover with a background': [
      'Text("").fullScreenCover(isPresented: $on) { ZStack {\nColor.black\nA()\n} }',
      'A cover',
    ],
    'a cover written in place': ['Text("").fullScreenCover(isPresented: $on) { Text("A") }', 'Cover in HomeView cover'],
    'a sheet, and a push inside it': [
      'Text("").sheet(isPresented: $on) { NavigationStack { NavigationLink("A") { A() } } }',
    ],
  };
  for (const [name, [body, ...screens]] of Object.entries(cases))
    it(name, () => {
      const expected = ['HomeView root', ...screens].map((each) => `${each} ${ANY}`);
      assert.deepEqual(screensIn(app('swiftui-app', home(body) + PLAIN)), expected);
    });

  it('knows a type whose name starts with a small letter', () => {
    const screens = screensIn(app('swiftui-app', home('iOSTabs()') + view('iOSTabs', 'TabView { A() }') + PLAIN));
    assert.deepEqual(screens, [`HomeView root ${ANY}`, `A tab ${ANY}`]);
  });

  it('looks through a root that only chooses', () => {
    const screens = screensIn(app('swiftui-app', home('if on { A() } else { B() }') + PLAIN));
    assert.deepEqual(screens, [`A root ${ANY}`, `B root ${ANY}`]);
  });

  it("follows a router's function and a presenter of the app's own", () => {
    const router = 'enum Router { @ViewBuilder static func screen(_ id: Int) -> some View { A() } }\n';
    const presenter =
      'extension View { func show<C: View>(@ViewBuilder content: @escaping () -> C) -> some View { fullScreenCover(isPresented: .constant(true)) { content() } } }\n';
    const body = 'Text("").navigationDestination(for: Int.self) { Router.screen($0) }.show { B() }';
    const screens = screensIn(app('swiftui-app', home(body) + PLAIN + router + presenter));
    assert.deepEqual(screens, [`HomeView root ${ANY}`, `A push ${ANY}`, `B cover ${ANY}`]);
  });
});

describe("what a delegate's lock does to screens", () => {
  const stack = (around = '') => `NavigationStack { NavigationLink("A") { A() } }${around}`;
  const screens = (homeBody, a, b = 'Text("B")') => screensIn(lockApp(home(homeBody) + view('A', a) + view('B', b)));

  it('holds on the screen that takes and releases it, and on no other', () => {
    assert.deepEqual(screens(stack(), `NavigationLink("B") { B() }${TAKES}${RELEASES}`), [
      'HomeView root .portrait',
      'A push .landscape',
      'B push .portrait',
    ]);
  });

  it('holds on pushed screens where it is taken around the stack', () => {
    assert.deepEqual(screens(stack(TAKES + RELEASES), 'Text("A")'), ['HomeView root .landscape', 'A push .landscape']);
  });

  it('leaves the others unknown where it is never released', () => {
    assert.deepEqual(screens(stack(), `Text("A")${TAKES}`), ['HomeView root unknown', 'A push .landscape']);
  });

  it('leaves a screen unknown where it is taken only at times', () => {
    for (const body of [
      `Text("A").onAppear { if on { AppDelegate.lock = .landscape } }${RELEASES}`,
      `Button("A") { AppDelegate.lock = .landscape }${RELEASES}`,
      `VStack {\nText("A")\nif on { Text("Film")${TAKES}${RELEASES} }\n}`,
    ])
      assert.deepEqual(screens(stack(), body), ['HomeView root .portrait', 'A push unknown'], body);
  });

  it('gives each mask that such a screen may have', () => {
    const body = 'Button("A") { AppDelegate.lock = on ? .all : .landscape }';
    const [{ choices }] = analyse(lockApp(home(body)))
      .traces()[0]
      .screens();
    assert.deepEqual(choices.iphone.map(spellMask), ['.portrait', '.landscape', ANY]);
  });

  it('reads a flag and a mask that are set side by side', () => {
    const delegate = TELLING_DELEGATE.replace('static var', 'static var isLocked = false\nstatic var').replace(
      'Self.lock',
      'Self.isLocked ? Self.lock : .all',
    );
    const body = 'Text("").onAppear {\nAppDelegate.lock = .landscape\nAppDelegate.isLocked = true\n}';
    const [{ orientations }] = analyse(lockApp(home(body), delegate)).traces()[0].uses;
    assert.equal(spellMask(orientations.iphone), '.landscape');
  });

  it('gives a holder of tabs only what they all share', () => {
    assert.deepEqual(screens('TabView {\nA()\nB()\n}', `Text("A")${TAKES}${RELEASES}`), [
      'HomeView root unknown',
      'A tab .landscape',
      'B tab .portrait',
    ]);
  });

  it('does nothing on an iPad that shares the screen', () => {
    const settings = { TARGETED_DEVICE_FAMILY: '1,2', [IPAD_LIST]: EVERY_ORIENTATION };
    assert.deepEqual(screensIn(lockApp(home(`Text("")${TAKES}`), undefined, settings), 'ipad'), ['HomeView root .all']);
  });

  it('names what decides, and where the screen is shown from', () => {
    const [, pushed] = analyse(lockApp(home(stack()) + view('A', `Text("A")${TAKES}${RELEASES}`)))
      .traces()[0]
      .screens();
    assert.deepEqual(pushed.shownFrom, ['HomeView']);
    assert.match(pushed.decidedBy[0].message, /^AppDelegate.lock = .landscape.* reaches AppDelegate$/);
  });
});

describe('the home indicator of screens', () => {
  it('is hidden in tabs below the modifier, and visible again in a cover', () => {
    const body = 'TabView { A() }.persistentSystemOverlays(.hidden).fullScreenCover(isPresented: $on) { B() }';
    assert.deepEqual(screensIn(app('swiftui-app', home(body) + PLAIN)), [
      `HomeView root ${ANY} hidden`,
      `A tab ${ANY} hidden`,
      `B cover ${ANY}`,
    ]);
  });

  it('follows private state that nothing changes', () => {
    const text = home(
      'Text("").persistentSystemOverlays(hides ? .hidden : .automatic)',
      '@State private var hides = true',
    );
    assert.deepEqual(screensIn(app('swiftui-app', text)), [`HomeView root ${ANY} hidden`]);
  });

  it('is unknown where it follows state', () => {
    const body = 'Text("").persistentSystemOverlays(on ? .hidden : .automatic)';
    assert.deepEqual(screensIn(app('swiftui-app', home(body))), [`HomeView root ${ANY} unsure`]);
  });
});

describe('the screens of a UIKit app', () => {
  const mask = (value) => `override var supportedInterfaceOrientations: UIInterfaceOrientationMask { ${value} }`;
  const controller = (name, members = '', base = 'UIViewController') => `class ${name}: ${base} {\n${members}\n}\n`;
  const pushing = '@IBAction func go() { navigationController?.pushViewController(Second(), animated: true) }';

  it("takes a navigation controller's own mask for all that it holds", () => {
    const code =
      controller('Stack', mask('.portrait'), 'UINavigationController') +
      controller('First', pushing) +
      controller('Second', mask('.landscape'));
    assert.deepEqual(screensIn(uiKitApp('Stack(rootViewController: First())', code)), [
      'First root .portrait',
      'Second push .portrait',
    ]);
  });

  it('lists a full-screen presentation and a hosted view, and no sheet', () => {
    const showing = `@IBAction func go() {
      let second = Second()
      second.modalPresentationStyle = .fullScreen
      present(second, animated: true)
      present(Third(), animated: true)
      navigationController?.pushViewController(UIHostingController(rootView: A()), animated: true)
    }`;
    const code =
      controller('First', showing) +
      controller('Base', mask('.landscape')) +
      controller('Second', '', 'Base') +
      controller('Third') +
      PLAIN;
    assert.deepEqual(screensIn(uiKitApp('UINavigationController(rootViewController: First())', code)), [
      `First root ${ANY}`,
      `A push ${ANY}`,
      'Second presentation .landscape',
    ]);
  });

  it('leaves out the root of a window that lies over the main one', () => {
    const toast =
      '@IBAction func go() {\nlet window = UIWindow(frame: .zero)\nwindow.rootViewController = Toast()\nwindow.makeKeyAndVisible()\n}';
    assert.deepEqual(screensIn(uiKitApp('First()', controller('First', toast) + controller('Toast'))), [
      `First root ${ANY}`,
    ]);
  });

  it("follows a storyboard's first controller, tabs and segues", () => {
    const scene = (tag, id, name, segues = '') =>
      `<scene sceneID="s${id}"><objects><${tag} id="${id}" sceneMemberID="viewController" ${name && `customClass="${name}"`}><connections>${segues}</connections></${tag}></objects></scene>`;
    const storyboard = `<?xml version="1.0"?><document initialViewController="t"><scenes>${[
      scene(
        'tabBarController',
        't',
        '',
        '<segue destination="n" kind="relationship" relationship="viewControllers" id="1"/>',
      ),
      scene(
        'navigationController',
        'n',
        '',
        '<segue destination="a" kind="relationship" relationship="rootViewController" id="2"/>',
      ),
      scene(
        'viewController',
        'a',
        'First',
        '<segue destination="b" kind="show" id="3"/><segue destination="c" kind="presentation" modalPresentationStyle="fullScreen" id="4"/>',
      ),
      scene('viewController', 'b', 'Second'),
      scene('viewController', 'c', 'Third'),
    ].join('')}</scenes></document>`;
    const code = `@main class AppDelegate: UIResponder, UIApplicationDelegate {}\n${controller('First')}${controller('Second')}${controller('Third', mask('.landscape'))}`;
    const workspace = app(
      'uikit-app',
      { 'Screens.swift': code, 'Main.storyboard': storyboard },
      { INFOPLIST_KEY_UIMainStoryboardFile: 'Main' },
    );
    assert.deepEqual(screensIn(workspace), [`First tab ${ANY}`, `Second push ${ANY}`, 'Third presentation .landscape']);
  });
});
