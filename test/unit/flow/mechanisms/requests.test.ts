import assert from 'node:assert/strict';
import { LOCKING_DELEGATE, TELL, turn } from '../../../../server/src/rules/requests/lock-examples';
import { analyse } from '../../../support/apps';
import { assertRequests, lockApp, uiKitApp, view } from '../requests';
import { app, home } from '../verdicts';

const WORKS = '// is: delegate-lock reaches';
const reading = (value: string) => LOCKING_DELEGATE.replace(/ *static var lock.*\n/, '').replace('Self.lock', value);

describe("a delegate's lock", () => {
  it('is one request at each caller of a helper, and none at a release', () => {
    const helper = `enum Turner { static func hold(_ mask: UIInterfaceOrientationMask) {\nAppDelegate.lock = mask\n${TELL}\n${turn('mask')}\n} }\n`;
    const body = `Text("")\n.onAppear { Turner.hold(.landscape) } ${WORKS}\n.onDisappear { Turner.hold(.portrait) }`;
    assertRequests(lockApp(home(body) + helper, LOCKING_DELEGATE));
  });

  it("needs no update call where its owner's initialiser gives it its first value", () => {
    const store = `final class Store {\nstatic let shared = Store()\nvar mask: UIInterfaceOrientationMask\ninit() {\nself.mask = .portrait ${WORKS}\n}\n}\n`;
    assertRequests(lockApp(home('Text("")') + store, reading('Store.shared.mask')));
  });

  it('is not a flag that only a procedure on the way to the mask reads', () => {
    const store = `enum Store {\nstatic var isLoud = false\nstatic func note() { if isLoud { print("asked") } }
      static var mask: UIInterfaceOrientationMask { note()\nreturn .portrait }\n}\n`;
    const { traces } = analyse(lockApp(home('Button("") { Store.isLoud = true }') + store, reading('Store.mask')));
    assert.deepEqual(
      traces()[0].uses.filter(({ mechanism }) => mechanism === 'delegate-lock'),
      [],
    );
  });

  it('reaches the delegate that main.swift hands to UIApplicationMain', () => {
    const page = `class Page: UIViewController { @IBAction func wide() {\nAppDelegate.lock = .landscape\n${TELL}\n} }`;
    const main =
      'UIApplicationMain(CommandLine.argc, CommandLine.unsafeArgv, nil, NSStringFromClass(AppDelegate.self))';
    const { traces } = analyse(uiKitApp('Page()', page, { 'AppDelegate.swift': LOCKING_DELEGATE, 'main.swift': main }));
    assert.deepEqual(
      traces()[0].uses.map(({ verdict }) => verdict),
      ['reaches'],
    );
  });

  for (const [shape, head, wrapper] of [
    ['a singleton', 'final class Store', ''],
    ['a published property', 'final class Store: ObservableObject', '@Published '],
    ['an observable class', '@Observable final class Store', ''],
  ])
    it(`is followed through ${shape}`, () => {
      const store = `${head} {\nstatic let shared = Store()\n${wrapper}var mask: UIInterfaceOrientationMask = .portrait { didSet { ${TELL} } }\n}\n`;
      assertRequests(
        lockApp(home(`Button("") { Store.shared.mask = .landscape } ${WORKS}`) + store, reading('Store.shared.mask')),
      );
    });

  it('is followed through a flag', () => {
    const flag = `enum Turning { static var isFree = false { didSet { ${TELL} } } }\n`;
    assertRequests(
      lockApp(
        home(`Button("") { Turning.isFree = true } ${WORKS}`) + flag,
        reading('Turning.isFree ? .all : .portrait'),
      ),
    );
  });

  it('is not requested by a namesake of its helper on another type', () => {
    const store = `final class Store {\nstatic let shared = Store()\nvar mask: UIInterfaceOrientationMask = .portrait\nfunc lock() {\nmask = .landscape\n${TELL}\n}\n}\n`;
    const body = `Button("") { Store.shared.lock() } ${WORKS}\nButton("") { mutex.lock() }`;
    const files = {
      'HomeView.swift': home(`${body}\nButton("") { Queue.drain() }`, 'let mutex = NSLock()') + store,
      'Queue.swift': 'enum Queue { static func drain() { Kit.makeMutex().lock() } }',
    };
    assertRequests(lockApp(files, reading('Store.shared.mask')));
  });

  it('stands where a ViewModifier is applied', () => {
    const modifier = `struct Held: ViewModifier {
      let mask: UIInterfaceOrientationMask
      func body(content: Content) -> some View { content.onAppear { AppDelegate.lock = mask } }
    }
    extension View { func held(_ mask: UIInterfaceOrientationMask) -> some View { modifier(Held(mask: mask)) } }\n`;
    assertRequests(lockApp(home(`Text("").held(.landscape) ${WORKS}`) + modifier));
  });

  it('blocks each caller of a helper that tells nobody, and reports the helper once', () => {
    const helper =
      'enum Turner { static func hold(_ mask: UIInterfaceOrientationMask) {\nAppDelegate.lock = mask // is: missing-update-call warning\n} }\n';
    const body =
      'Button("") { Turner.hold(.landscape) } // is: delegate-lock blocked\nButton("") { Turner.hold(.all) } // is: delegate-lock blocked';
    assertRequests(lockApp(home(body) + helper, LOCKING_DELEGATE));
  });

  const UNSURE = 'AppDelegate.lock = .landscape // is: delegate-lock unknown; missing-update-call info';
  for (const [cause, body, members] of [
    ['a closure that it calls', `Button("") {\n${UNSURE}\nonPlay()\n}`, 'var onPlay: () -> Void = {}'],
    [
      'a link that is tapped',
      `NavigationLink("") { Text("") }.simultaneousGesture(TapGesture().onEnded {\n${UNSURE}\n})`,
    ],
    ['state that it changes', `Button("") {\n${UNSURE}\non = true\n}.onChange(of: on) { _ in ${TELL} }`],
  ])
    it(`is not blocked where ${cause} may make UIKit ask`, () => {
      assertRequests(lockApp(home(body, members), LOCKING_DELEGATE));
    });

  it('is in doubt where a cover tells only the root', () => {
    const cover = view(
      'Film',
      `Text("").onAppear {\nAppDelegate.lock = .landscape // is: delegate-lock unknown; missing-update-call info\n${TELL}\n}\n.onDisappear {\nAppDelegate.lock = .portrait\n${TELL}\n}`,
    );
    assertRequests(lockApp(home('Text("").fullScreenCover(isPresented: $on) { Film() }') + cover, LOCKING_DELEGATE));
  });

  it('is the mask of the app where nothing writes it', () => {
    assertRequests(lockApp(home('Text("")'), LOCKING_DELEGATE.replace('Mask {\n', 'Mask { // is: app-mask reaches\n')));
  });

  it("is traced through a lock package's modifier", () => {
    const body = home(`Text("").interfaceOrientations(.landscape) ${WORKS}`);
    const delegate = reading('InterfaceOrientationCoordinator.shared.supportedOrientations').replace(
      'Mask {\n',
      'Mask { // is: app-mask reaches\n',
    );
    assertRequests(lockApp(`import InterfaceOrientation\nimport SwiftUI\n${body}`, delegate));
  });
});

describe('a turn', () => {
  it('stands where its orientation is chosen', () => {
    const helper = `func spin(to mask: UIInterfaceOrientationMask) { ${turn('mask')} }\n`;
    assertRequests(
      app('swiftui-app', home('Button("") { spin(to: .landscape) } // is: geometry-request reaches') + helper),
    );
  });

  it('by the device key is only a hint beside a lock that makes it', () => {
    const body = `Button("") {
      AppDelegate.lock = .landscape // is: delegate-lock blocked; missing-update-call warning
      UIDevice.current.setValue(UIInterfaceOrientation.landscapeLeft.rawValue, forKey: "orientation") // is: forced-device-orientation hint
    }`;
    assertRequests(lockApp(home(body), LOCKING_DELEGATE));
  });

  it('is not refused for a case that its helper maps and is never given', () => {
    const helper = `func spin(to side: UIInterfaceOrientation) { ${turn('side.mask')} }
    extension UIInterfaceOrientation {
      var mask: UIInterfaceOrientationMask { switch self { case .portraitUpsideDown: .portraitUpsideDown\ndefault: .landscape } }
    }\n`;
    assertRequests(
      app('swiftui-app', home('Button("") { spin(to: .landscapeLeft) } // is: geometry-request reaches') + helper),
    );
  });

  it("by the device key is an info with no fix where the key keeps the device's own value", () => {
    const key = 'UIDevice.current.setValue(now.rawValue, forKey: "orientation")';
    const body = `Button("") {\nlet now = UIDevice.current.orientation\n${key} // is: device-key blocked; forced-device-orientation info\n}`;
    assertRequests(app('swiftui-app', home(body)));
    assert.deepEqual(analyse(app('swiftui-app', home(body))).findings[0].fixes(), []);
  });

  it('by the device key is blocked from iOS 16, and is no request beside a geometry request', () => {
    const key = 'UIDevice.current.setValue(UIInterfaceOrientation.landscapeLeft.rawValue, forKey: "orientation")';
    const alone = `Button("") { ${key} } // is: device-key blocked; forced-device-orientation warning`;
    const beside = `Button("") {\n${turn('.landscape')} // is: geometry-request reaches\n${key} // is: forced-device-orientation hint\n}`;
    assertRequests(app('swiftui-app', home(`${alone}\n${beside}`)));
  });
});

describe("Apple's modifier", () => {
  const hiding = (mark: string) => `{\nText("").persistentSystemOverlays(.hidden) // is: system-modifier ${mark}\n}`;

  it("is an info in SwiftUI's sheet", () => {
    const body = `Text("").sheet(isPresented: $on) ${hiding('blocked; override-not-asked info')}`;
    assertRequests(app('swiftui-app', home(body)));
  });

  it("is unknown in a library's container", () => {
    const body = `Text("").popup(isPresented: $on) ${hiding('unknown')}`;
    assertRequests(app('swiftui-app', `import PopupKit\nimport SwiftUI\n${home(body)}`));
  });
});

describe('an override', () => {
  const upright = (mark) =>
    `override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .portrait } // is: ${mark}`;

  it('of a base class reaches through a subclass that is the root', () => {
    assertRequests(
      uiKitApp('Page()', `class Base: UIViewController {\n${upright('override reaches')}\n}\nclass Page: Base {}`),
    );
  });

  it("is a request where it reads a stored namesake of the app's, and none where it reads a controller's", () => {
    const root = (other: string, mark: string) => `final class Flow { var prefersStatusBarHidden = true }
    class Root: UIViewController {\nlet other: ${other}
      override var prefersStatusBarHidden: Bool { other.prefersStatusBarHidden } ${mark}\n}`;
    assertRequests(uiKitApp('Root()', root('Flow', '// is: override reaches')));
    assertRequests(uiKitApp('Root()', root('UIViewController', '')));
  });

  it('under a tab bar controller is an info', () => {
    const tabs = 'class Tabs: UITabBarController { override func viewDidLoad() { viewControllers = [Page()] } }';
    assertRequests(
      uiKitApp(
        'Tabs()',
        `${tabs}\nclass Page: UIViewController {\n${upright('override blocked; override-not-asked info')}\n}`,
      ),
    );
  });

  it('is needless where its container answers the same', () => {
    const stack = `class Stack: UINavigationController {\n${upright('override reaches')}\n}`;
    const page = `class Page: UIViewController {\n${upright('override blocked; override-not-asked hint')}\n}`;
    assertRequests(uiKitApp('Stack(rootViewController: Page())', `${stack}\n${page}`));
  });

  it('in a sheet is a hint where the root asks for the same', () => {
    const root = `class Root: UIViewController {\n${upright('override reaches')}\n@IBAction func go() { present(Page(), animated: true) }\n}`;
    const page = `class Page: UIViewController {\n${upright('override blocked; override-not-asked hint')}\n}`;
    assertRequests(uiKitApp('Root()', `${root}\n${page}`));
  });

  it('in an embedded stack is needless under a modifier that asks for the same', () => {
    const reader = `struct Reader: UIViewControllerRepresentable {
      func makeUIViewController(context: Context) -> UINavigationController { UINavigationController(rootViewController: Page()) }
      func updateUIViewController(_ controller: UINavigationController, context: Context) {}
    }
    class Page: UIViewController {
      override var prefersHomeIndicatorAutoHidden: Bool { true } // is: override blocked; override-in-representable hint
    }`;
    const body = 'Reader().persistentSystemOverlays(.hidden) // is: system-modifier reaches';
    assertRequests(app('swiftui-app', home(body) + reader));
  });

  it('is unknown where its controller is handed to code that is not here', () => {
    assertRequests(
      uiKitApp('Drawer.make(Page())', `class Page: UIViewController {\n${upright('override unknown')}\n}`),
    );
  });
});
