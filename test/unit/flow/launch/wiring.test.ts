import { swift } from '../../../../server/src/rules/example';
import { APP_DELEGATE, CONTROLLER, sceneDelegate, SWIFTUI_APP } from '../../../support/apps';
import { app, assertVerdicts, home } from '../verdicts';

const asking = (mark: string) => home(`Text("").supportedOrientations(.landscape) // ${mark}`);
const wired = (files, mark = 'reaches', settings = {}) =>
  assertVerdicts(app('wired', { 'HomeView.swift': asking(mark), ...files }, settings));
const underApp = (files, mark = 'reaches') =>
  assertVerdicts(app('swiftui-app-with-keys', { 'HomeView.swift': asking(mark), ...files }));
const appShowing = (content: string, members = '') =>
  SWIFTUI_APP.replace('HomeView()', content).replace('var body', `${members}\nvar body`);

const BOXED = swift`
  final class Host: UIHostingController<AnyView> {
      init<V: View>(_ view: V) {
          let box = Box()
          super.init(rootView: AnyView(view.onPreferenceChange(OrientationKey.self) { box.value?.mask = $0 }))
          box.value = self
      }
      required init?(coder: NSCoder) { nil }
      private class Box { weak var value: Host? }
      var mask: UIInterfaceOrientationMask = .all
      override var supportedInterfaceOrientations: UIInterfaceOrientationMask { mask }
  }`;

const NESTED_ROOT = swift`
  final class Host<Content: View>: UIHostingController<Host.Root<Content>> {
      final class Box { weak var host: Host? }
      struct Root<Inner: View>: View {
          let inner: Inner
          let box: Box
          var body: some View {
              inner.onPreferenceChange(OrientationKey.self) { box.host?.mask = $0 }
          }
      }
      var mask: UIInterfaceOrientationMask = .all
      override var supportedInterfaceOrientations: UIInterfaceOrientationMask { mask }
      init(_ content: Content) {
          let box = Box()
          super.init(rootView: Root(inner: content, box: box))
          box.host = self
      }
      required init?(coder: NSCoder) { nil }
  }`;

const CALLBACK_ROOT = swift`
  struct Listening: ViewModifier {
      let changed: (UIInterfaceOrientationMask) -> Void
      func body(content: Content) -> some View { content.onPreferenceChange(OrientationKey.self, perform: changed) }
  }
  final class Host: UIHostingController<AnyView> {
      private var mask: UIInterfaceOrientationMask = .all
      override var supportedInterfaceOrientations: UIInterfaceOrientationMask { mask }
      init(_ view: some View) {
          super.init(rootView: AnyView(EmptyView()))
          rootView = AnyView(view.modifier(Listening { [weak self] in self?.mask = $0 }))
      }
      required init?(coder: NSCoder) { nil }
  }`;

const LATE_ROOT = swift`
  final class Host: UIHostingController<AnyView> {
      private var mask: UIInterfaceOrientationMask = .all
      override var supportedInterfaceOrientations: UIInterfaceOrientationMask { mask }
      convenience init(_ view: some View) { self.init(rootView: AnyView(view)) }
      override func viewDidLoad() {
          super.viewDidLoad()
          rootView = AnyView(rootView.onPreferenceChange(OrientationKey.self) { [weak self] in self?.mask = $0 })
      }
  }`;

const CONTAINER_ROOT = swift`
  final class Host: UIViewController {
      private var mask: UIInterfaceOrientationMask = .all
      override var supportedInterfaceOrientations: UIInterfaceOrientationMask { mask }
      init(_ content: some View) {
          super.init(nibName: nil, bundle: nil)
          let child = UIHostingController(rootView: content.onPreferenceChange(OrientationKey.self) { [weak self] in
              self?.mask = $0
          })
          addChild(child)
          view.addSubview(child.view)
      }
      required init?(coder: NSCoder) { nil }
  }`;

const LOCK = swift`
  final class Launcher: NSObject, UIApplicationDelegate {
      static var lock: UIInterfaceOrientationMask = .portrait
      func application(_ a: UIApplication, supportedInterfaceOrientationsFor w: UIWindow?) -> UIInterfaceOrientationMask {
          Self.lock
      }
  }`;
const ADAPTOR = '@UIApplicationDelegateAdaptor(Launcher.self) var launcher';

const manifestNaming = (name: string) => `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict><key>UIApplicationSceneManifest</key><dict><key>UISceneConfigurations</key><dict>
<key>UIWindowSceneSessionRoleApplication</key><array><dict>
<key>UISceneDelegateClassName</key><string>${name}</string>
</dict></array></dict></dict></dict></plist>`;
const BARE_DELEGATE = '@main final class AppDelegate: UIResponder, UIApplicationDelegate {}';

describe('a listening controller', () => {
  const SHAPES = {
    'through a box': BOXED,
    'in a nested root view': NESTED_ROOT,
    'through a callback': CALLBACK_ROOT,
    'from viewDidLoad on': LATE_ROOT,
    'to a child': CONTAINER_ROOT,
    'in a root that a where clause names': NESTED_ROOT.replace('<Host.Root<Content>>', '<Content>')
      .replace('init(_ content: Content)', 'init<V: View>(_ content: V) where Content == Root<V>')
      .replace('rootView: Root(', 'rootView: .init('),
    'in a root that a bare .init erases': BOXED.replace('rootView: AnyView(', 'rootView: .init('),
  };
  for (const [name, controller] of Object.entries(SHAPES)) {
    it(`listens ${name}`, () => {
      const installing = sceneDelegate('window.rootViewController = Host(HomeView())');
      wired({ 'ScreenController.swift': controller, 'SceneDelegate.swift': installing });
      underApp({ 'Host.swift': controller }, 'finds: controller-not-installed');
    });
  }

  const INSTALLATIONS = {
    'through a local': ['let root = ScreenController(showing: HomeView())\nwindow.rootViewController = root'],
    'with the view in a local': [
      'let content = HomeView().environmentObject(Model())\nwindow.rootViewController = ScreenController(showing: content)',
    ],
    'by a helper': [
      'window.rootViewController = makeRoot()',
      'func makeRoot() -> UIViewController { return ScreenController(showing: HomeView()) }',
    ],
    'by a helper that takes the window': [
      'window.show(HomeView())',
      'extension UIWindow { func show(_ view: some View) { rootViewController = ScreenController(showing: view) } }',
    ],
    'by a helper that takes the controller': [
      'install(ScreenController(showing: HomeView()), in: window)',
      'func install(_ root: UIViewController, in window: UIWindow) { window.rootViewController = root }',
    ],
    'by a modifier': [
      'window.rootViewController = HomeView().hosted()',
      'extension View { func hosted() -> UIViewController { ScreenController(showing: self) } }',
    ],
    'from a lazy property': [
      'window.rootViewController = root',
      'extension SceneDelegate { var root: UIViewController { ScreenController(showing: HomeView()) } }',
    ],
    'by a coordinator': [
      'Coordinator(window: window).start()',
      'struct Coordinator { let window: UIWindow\nfunc start() { window.rootViewController = ScreenController(showing: HomeView()) } }',
    ],
    'after a splash screen': [
      'window.rootViewController = UIHostingController(rootView: Text(""))\nTask { window.rootViewController = ScreenController(showing: HomeView()) }',
    ],
  };
  for (const [name, [statements, declarations = '']] of Object.entries(INSTALLATIONS)) {
    it(`is installed ${name}`, () => {
      wired({ 'SceneDelegate.swift': sceneDelegate(statements), 'More.swift': declarations });
    });
  }

  const UNFOLLOWED = {
    "another module's method": [
      'window.rootViewController = ScreenController(showing: HomeView()).decorated(with: theme)',
    ],
    'an operator': ['window.rootViewController = ScreenController(showing: HomeView()) <| configure'],
    'a method that hands it on': [
      'ScreenController(showing: HomeView()).start(in: window)',
      'extension ScreenController { func start(in window: UIWindow) { Windows.install(self, window) } }',
    ],
    'a storyboard segue': [
      '',
      'final class Menu: UIViewController { @IBSegueAction private func film(_ coder: NSCoder) -> UIViewController? { ScreenController(showing: HomeView()) } }',
    ],
    'Objective-C': [
      '',
      'final class Bridge: NSObject { @objc(makeRoot) static func root() -> UIViewController { ScreenController(showing: HomeView()) } }',
    ],
  };
  for (const [name, [statements, declarations = '']] of Object.entries(UNFOLLOWED)) {
    it(`may be installed through ${name}`, () => {
      wired({ 'SceneDelegate.swift': sceneDelegate(statements), 'More.swift': declarations }, 'finds: uncertain-path');
    });
  }

  it('may be installed by a module of the workspace that no manifest accounts for', () => {
    const workspace = app('swiftui-app-with-keys', {
      'ScreenController.swift': `import Launching\n${CONTROLLER}`,
      'HomeView.swift': asking('finds: uncertain-path'),
    });
    assertVerdicts({ ...workspace, 'Sources/Launching/Launch.swift': 'let root = ScreenController(showing: content)' });
  });

  it('is installed through a subclass', () => {
    wired({
      'ScreenController.swift': `${CONTROLLER.replace('final class', 'class')}\nfinal class Root: ScreenController {}`,
      'SceneDelegate.swift': sceneDelegate('window.rootViewController = Root(showing: HomeView())'),
    });
  });

  it('is installed by an app delegate without scenes', () => {
    const delegate = swift`
      @UIApplicationMain class AppDelegate: UIResponder, UIApplicationDelegate {
          var window: UIWindow?
          func applicationDidFinishLaunching(_ application: UIApplication) {
              window = UIWindow()
              window?.rootViewController = ScreenController(showing: HomeView())
          }
      }`;
    wired({ 'AppDelegate.swift': delegate, 'SceneDelegate.swift': '' });
  });

  it("replaces SwiftUI's root through a window finder", () => {
    underApp({
      'ScreenController.swift': CONTROLLER,
      'DemoApp.swift': appShowing(
        'EmptyView().withWindow { window in window?.rootViewController = ScreenController(showing: HomeView()) }',
      ),
      'Finder.swift': swift`
        extension View {
            func withWindow(_ found: @escaping (UIWindow?) -> Void) -> some View { background(Finder(found: found)) }
        }
        struct Finder: UIViewRepresentable {
            let found: (UIWindow?) -> Void
            func makeUIView(context: Context) -> UIView { UIView() }
            func updateUIView(_ view: UIView, context: Context) { found(view.window) }
        }`,
    });
  });

  it('is presented full screen, or with a style that is not known', () => {
    const presenting = (style: string) =>
      `func play(from top: UIViewController) { let c = ScreenController(showing: HomeView())\n${style}\ntop.present(c, animated: true) }`;
    const files = { 'ScreenController.swift': CONTROLLER, 'DemoApp.swift': appShowing('Text("")') };
    underApp({ ...files, 'Play.swift': presenting('c.modalPresentationStyle = .fullScreen') });
    underApp({ ...files, 'Play.swift': presenting('') }, 'finds: uncertain-path');
  });

  it('may or may not be asked inside a navigation controller', () => {
    const statements =
      'window.rootViewController = UINavigationController(rootViewController: ScreenController(showing: HomeView()))';
    wired({ 'SceneDelegate.swift': sceneDelegate(statements) }, 'finds: uncertain-path');
  });

  it('is not installed beside a plain root', () => {
    const statements = 'window.rootViewController = UIHostingController(rootView: HomeView())';
    wired({ 'SceneDelegate.swift': sceneDelegate(statements) }, 'finds: controller-not-installed');
  });

  it('is not asked inside a representable, unless the app swizzles', () => {
    const files = {
      'ScreenController.swift': CONTROLLER,
      'DemoApp.swift': appShowing('Embedded { HomeView() }'),
      'Embedded.swift': swift`
        struct Embedded<C: View>: UIViewControllerRepresentable {
            @ViewBuilder let content: () -> C
            func makeUIViewController(context: Context) -> ScreenController { ScreenController(showing: content()) }
            func updateUIViewController(_ controller: ScreenController, context: Context) {}
        }`,
    };
    underApp(files, 'finds: controller-not-installed');
    const swizzle = swift`
      func patch() {
          let own = class_getInstanceMethod(UIViewController.self, #selector(getter: UIViewController.supportedInterfaceOrientations))!
          method_exchangeImplementations(own, replacement)
      }`;
    underApp({ ...files, 'Patch.swift': swizzle }, 'finds: uncertain-path');
    const other = swizzle.replace('supportedInterfaceOrientations', 'childForHomeIndicatorAutoHidden');
    underApp({ ...files, 'Patch.swift': other }, 'finds: uncertain-path');
  });

  it('does not serve a key that it ignores, or never answers for', () => {
    const mark = 'finds: controller-not-listening';
    const deaf = CONTROLLER.replace(/\.onPreferenceChange\(OrientationKey[^]*?\}\s*\}/, '');
    wired({ 'ScreenController.swift': deaf }, mark);
    wired({ 'ScreenController.swift': CONTROLLER.replace(/override var supportedInterface.*/, '') }, mark);
    wired({ 'ScreenController.swift': CONTROLLER.replace('{ allowed }', '{ .portrait }') }, mark);
  });
});

describe('a scene delegate', () => {
  const NOT_CONNECTED = 'finds: scene-delegate-not-connected';

  it('is connected by the manifest', () => {
    for (const name of ['$(PRODUCT_MODULE_NAME).SceneDelegate', 'Demo.SceneDelegate']) {
      wired({ 'AppDelegate.swift': BARE_DELEGATE, 'Info.plist': manifestNaming(name) });
    }
  });

  it("is in doubt where the manifest gives another module's name", () => {
    wired(
      { 'AppDelegate.swift': BARE_DELEGATE, 'Info.plist': manifestNaming('Old.SceneDelegate') },
      'finds: uncertain-path',
    );
  });

  it('is not connected where nothing names it, or a generated manifest erases the name', () => {
    wired({ 'AppDelegate.swift': BARE_DELEGATE }, NOT_CONNECTED);
    wired({ 'AppDelegate.swift': BARE_DELEGATE, 'Info.plist': manifestNaming('Demo.Other') }, NOT_CONNECTED);
    wired({ 'AppDelegate.swift': BARE_DELEGATE, 'Info.plist': manifestNaming('Demo.SceneDelegate') }, NOT_CONNECTED, {
      INFOPLIST_KEY_UIApplicationSceneManifest_Generation: 'YES',
    });
  });

  it('is connected by an adaptor, and not by a delegate that nothing attaches', () => {
    const files = {
      'ScreenController.swift': CONTROLLER,
      'SceneDelegate.swift': sceneDelegate(),
      'Launcher.swift': APP_DELEGATE.replace('@main', '').replace('AppDelegate', 'Launcher'),
    };
    underApp({ ...files, 'DemoApp.swift': appShowing('EmptyView()', ADAPTOR) });
    underApp({ ...files, 'DemoApp.swift': appShowing('EmptyView()') }, NOT_CONNECTED);
  });

  it('is connected when the app delegate is its own scene delegate', () => {
    const both = sceneDelegate()
      .replace('final class SceneDelegate: UIResponder,', '@main final class Main: UIResponder, UIApplicationDelegate,')
      .replace(
        'var window: UIWindow?',
        '$&\nfunc configure(_ c: UISceneConfiguration) { c.delegateClass = Self.self }',
      );
    wired({ 'AppDelegate.swift': '', 'SceneDelegate.swift': both });
  });

  it('need not be connected for its static functions to run', () => {
    const helper =
      'extension SceneDelegate { static func install(_ window: UIWindow) { window.rootViewController = ScreenController(showing: HomeView()) } }';
    wired({ 'AppDelegate.swift': BARE_DELEGATE, 'SceneDelegate.swift': sceneDelegate('') + helper });
  });

  it('may be connected by a class that is computed', () => {
    const delegate = APP_DELEGATE.replace('SceneDelegate.self', 'NSClassFromString(name)');
    wired({ 'AppDelegate.swift': delegate }, 'finds: uncertain-path');
  });
});

describe('a listener without a controller', () => {
  const listening = (action: string) => `HomeView().onPreferenceChange(OrientationKey.self) { ${action} }`;

  it("feeds the delegate's mask", () => {
    underApp({ 'Launcher.swift': LOCK, 'DemoApp.swift': appShowing(listening('Launcher.lock = $0'), ADAPTOR) });
  });

  it('feeds it through a shared object', () => {
    underApp({
      'Launcher.swift': LOCK.replace('Self.lock', 'Locks.shared.current'),
      'Locks.swift':
        'final class Locks { static let shared = Locks()\nprivate(set) var current: UIInterfaceOrientationMask = .all\nfunc apply(_ mask: UIInterfaceOrientationMask) { current = mask } }',
      'DemoApp.swift': appShowing(listening('Locks.shared.apply($0)'), ADAPTOR),
    });
  });

  it('hears a cover from inside it', () => {
    underApp({
      'Launcher.swift': LOCK,
      'DemoApp.swift': appShowing(
        `Text("").fullScreenCover(isPresented: .constant(true)) { ${listening('Launcher.lock = $0')} }`,
        ADAPTOR,
      ),
    });
  });

  it('does not hear a cover from outside', () => {
    underApp({
      'Launcher.swift': LOCK,
      'DemoApp.swift': appShowing(listening('Launcher.lock = $0'), ADAPTOR),
      'HomeView.swift': home(
        'Text("").sheet(isPresented: $on) {\nText("").supportedOrientations(.all) // finds: behind-presentation\n}',
      ),
    });
  });

  it("feeds SwiftUI's own modifier", () => {
    underApp({
      'DemoApp.swift': appShowing(
        'HomeView().onPreferenceChange(IndicatorKey.self) { hides = $0 }.persistentSystemOverlays(hides ? .hidden : .automatic)',
        '@State var hides = false',
      ),
      'HomeView.swift': home('Text("").prefersHomeIndicatorAutoHidden(true) // reaches'),
    });
  });

  it('is given the benefit of the doubt where it cannot be followed', () => {
    underApp({ 'DemoApp.swift': appShowing(listening('Analytics.post($0)')) }, 'finds: uncertain-path');
  });

  it("may feed another module's modifier, whichever controller hosts it", () => {
    const root = `import SwiftUI\nimport Turning\nstruct Root: View { @State var mask = UIInterfaceOrientationMask.all\nvar body: some View { ${listening('mask = $0')}.turning(mask) } }`;
    const installing = sceneDelegate('window.rootViewController = Plain(rootView: Root())');
    wired(
      {
        'ScreenController.swift': 'final class Plain: UIHostingController<Root> {}',
        'Root.swift': root,
        'SceneDelegate.swift': installing,
      },
      'finds: uncertain-path',
    );
  });

  it('may be built by a bare .init that cannot be typed', () => {
    const root = `struct Root: View { let title: String\nvar body: some View { ${listening('Launcher.lock = $0')} } }\nstruct Frame: View { let inner: Root\nvar body: some View { inner } }\nlet frame = Frame(inner: .init(title: ""))`;
    underApp({ 'Launcher.swift': LOCK, 'Root.swift': root, 'DemoApp.swift': appShowing('frame', ADAPTOR) });
  });

  it('may be in generic code that is given the key', () => {
    underApp({ 'DemoApp.swift': appShowing('HomeView().modifier(Relay<OrientationKey>())') }, 'finds: uncertain-path');
  });

  it("counts in a requirement that a protocol's extension shows", () => {
    underApp({
      'Launcher.swift': LOCK,
      'Screen.swift':
        'protocol Screen: View { var phone: AnyView { get } }\nextension Screen { var body: some View { phone } }',
      'Root.swift': `struct Root: Screen { var phone: AnyView { AnyView(${listening('Launcher.lock = $0')}) } }`,
      'DemoApp.swift': appShowing('Root()', ADAPTOR),
    });
  });

  it('does not count while nothing applies it', () => {
    const idle =
      'extension View { func listening() -> some View { onPreferenceChange(OrientationKey.self) { Launcher.lock = $0 } } }';
    underApp(
      { 'Launcher.swift': LOCK, 'Idle.swift': idle, 'DemoApp.swift': appShowing('HomeView()', ADAPTOR) },
      'finds: no-root-controller',
    );
  });
});
