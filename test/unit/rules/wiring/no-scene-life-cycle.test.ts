import assert from 'node:assert/strict';
import { BUILDING_DELEGATE, uiKitApp } from '../../../../server/src/rules/wiring/no-scene-life-cycle/examples';
import { analyse, mapTexts, workspaceOf, type Files } from '../../../support/apps';
import { findingsOfRule, withFix } from '../../../support/fixing';
import { BUILD_WINDOW, FROM_STORYBOARD, maskMethod, oldApp, SCENE_MOVES, THEME } from './scene-moves';

const RULE = 'no-scene-life-cycle';
const fixOf = (files: Files) => findingsOfRule(files, RULE)[0].fixes()[0];
const after = (statements: string) => `${BUILD_WINDOW}\n${statements}`;
const onPush = (body: string) =>
  `func application(_ app: UIApplication, didReceiveRemoteNotification info: [AnyHashable: Any]) async -> UIBackgroundFetchResult {\n${body}\n}`;

function notesOf(parts: Parameters<typeof oldApp>[0]): string {
  const fix = fixOf(oldApp(parts));
  return fix.kind === 'ready' ? fix.notes.join() : assert.fail(fix.reason);
}

describe('the move to scenes', () => {
  for (const { name, files, has, lacks = {} } of SCENE_MOVES) {
    it(name, () => {
      const moved = withFix(files, fixOf(files));
      for (const [file, patterns] of Object.entries(has)) for (const each of patterns) assert.match(moved[file], each);
      for (const [file, pattern] of Object.entries(lacks)) assert.doesNotMatch(moved[file], pattern);
      assert.deepEqual(
        analyse(moved).findings.map(({ message }) => message),
        [],
      );
    });

    it(`${name}, with CRLF and tabs`, () => {
      const relaid = (all: Files) =>
        mapTexts(all, (text, file) =>
          file.endsWith('.swift') ? text.replaceAll('\n', '\r\n').replaceAll('    ', '\t') : text,
        );
      assert.deepEqual(withFix(relaid(files), fixOf(relaid(files))), relaid(withFix(files, fixOf(files))));
    });
  }

  it('moves apps that share the delegate together', () => {
    const target = (name: string) =>
      `  ${name}:\n    type: application\n    platform: iOS\n    sources: [Demo]\n    info:\n      path: ${name}.plist\n`;
    const files = {
      'project.yml': `name: Demo\ntargets:\n${target('Free')}${target('Paid')}`,
      'Demo/AppDelegate.swift': oldApp({})['Demo/AppDelegate.swift'],
    };
    const moved = withFix(files, fixOf(files));
    assert.equal(moved['project.yml'].match(/UISceneDelegateClassName/g)?.length, 2);
    assert.deepEqual(findingsOfRule(moved, RULE), []);
  });

  it('names the libraries that get launch options', () => {
    for (const given of ['launchOptions', 'launchOptions ?? [:]', 'launchOptions as [AnyHashable: Any]?']) {
      assert.match(notesOf({ launch: after(`Analytics.start(${given})`) }), /options are nil.*AppDelegate.swift:11/);
    }
  });

  it('says when the foreground callback comes, unless that is empty', () => {
    const callback = (body: string) => `func applicationWillEnterForeground(_ application: UIApplication) {${body}}`;
    assert.match(notesOf({ members: callback('refresh()') }), /never at its launch/);
    assert.equal(notesOf({ members: callback('') }), '');
  });

  it("asks for iOS 27's mask where the scene delegate cannot spell the app delegate's", () => {
    for (const members of [
      `var lock = UIInterfaceOrientationMask.portrait\n${maskMethod('lock')}`,
      `private static var lock = UIInterfaceOrientationMask.portrait\n${maskMethod('Self.lock')}`,
      maskMethod('window == nil ? .all : .portrait'),
      maskMethod('#if DEBUG\nreturn .all\n#else\nreturn .portrait\n#endif'),
      `#if DEBUG\n${maskMethod('.portrait')}\n#endif`,
      `#if DEBUG\nstatic var lock = UIInterfaceOrientationMask.all\n${maskMethod('Self.lock')}\n#endif`,
      maskMethod('UIDevice.current.userInterfaceIdiom == .pad ? .all : .portrait'),
    ])
      assert.match(notesOf({ members }), /iOS 27 asks the scene delegate/, members);
    assert.equal(notesOf({ members: maskMethod('.portrait') }), '');
  });

  it("puts off a read of the status bar's frame", () => {
    assert.match(notesOf({ launch: `print(application.statusBarFrame)\n${BUILD_WINDOW}` }), /finishLaunchInScene/);
  });

  it('lets a background callback read the window safely, or one that launch builds', () => {
    assert.equal(notesOf({ launch: '', members: onPush('window?.isHidden = false'), settings: FROM_STORYBOARD }), '');
    assert.equal(notesOf({ members: onPush('window!.isHidden = false') }), '');
  });

  const REFUSALS: Record<string, [Files, RegExp]> = {
    'launch options that a helper reads': [
      oldApp({
        launch: after('route(launchOptions)'),
        others: 'func route(_ given: [UIApplication.LaunchOptionsKey: Any]?) {\n    print(given?[.url])\n}',
      }),
      /Others.swift:4 reads the launch options/,
    ],
    'a test for a background launch': [
      oldApp({ launch: after('if application.applicationState == .active { print("seen") }') }),
      /AppDelegate.swift:11 reads applicationState/,
    ],
    'a second window': [
      oldApp({ others: 'func toast() { UIWindow().isHidden = false }' }),
      /Others.swift:3 builds would belong to no scene/,
    ],
    'a window of a subclass': [
      oldApp({ others: 'class Toast: UIWindow {}\nlet toast = Toast(frame: .zero)' }),
      /Others.swift:4 builds would belong to no scene/,
    ],
    'a window that is built after launch': [
      oldApp({ launch: `Task {\n${BUILD_WINDOW}\n}` }),
      /AppDelegate.swift:9 builds would belong to no scene/,
    ],
    'a window that is built again': [
      oldApp({ launch: 'show()', members: `func signOut() { show() }\nfunc show() {\n${BUILD_WINDOW}\n}` }),
      /AppDelegate.swift:12 builds the window of .* anew/,
    ],
    'a window that only some launches build': [
      oldApp({ launch: `if Bool.random() {\n${BUILD_WINDOW}\n}`, settings: FROM_STORYBOARD }),
      /AppDelegate.swift:9 builds a window, and the storyboard Main/,
    ],
    'no window at all': [oldApp({ launch: 'print(1)' }), /AppDelegate.swift:4\) builds no window/],
    'a private window': [oldApp({ window: 'private var window: UIWindow?' }), /AppDelegate.swift:5\) is private/],
    'state restoration': [
      oldApp({
        members:
          'func application(_ app: UIApplication, shouldSaveSecureApplicationState coder: NSCoder) -> Bool { true }',
      }),
      /shouldSaveSecureApplicationState:\) \(Demo\/AppDelegate.swift:14/,
    ],
    'a statement that needs both the scene and the launch': [
      oldApp({
        launch: after('start()'),
        others: `${THEME}func start() {\n    Theme.apply(to: .shared)\n    BGTaskScheduler.shared.register()\n}`,
      }),
      /Others.swift:7 needs the window.*AppDelegate.swift:11 cannot wait.*BGTaskScheduler/,
    ],
    'a statement behind an early return': [
      oldApp({
        launch: 'guard Bool.random() else { return true }\nwindow?.isHidden = false',
        settings: FROM_STORYBOARD,
      }),
      /can return at Demo\/AppDelegate.swift:8/,
    ],
    'a guard that also skips other work': [
      oldApp({ launch: 'guard window != nil else { return true }\nSync.start()', settings: FROM_STORYBOARD }),
      /can return at Demo\/AppDelegate.swift:8/,
    ],
    ...Object.fromEntries(
      ['self.store = store', 'store.open()', 'Sync.start(store)'].map((work) => [
        `a statement whose local also serves ${work}`,
        [
          oldApp({
            launch: `let store = Store()\n${work}\nwindow?.isHidden = store.isEmpty`,
            others: 'final class Store { func open() {} }',
            settings: FROM_STORYBOARD,
          }),
          /a local that the rest of launch needs too \(Demo\/AppDelegate.swift:8/,
        ],
      ]),
    ),
    ...Object.fromEntries(
      ['window!.isHidden = false', 'let tabs = window?.rootViewController as! Tabs', 'router.open()'].map((read) => [
        `${read} on a background launch`,
        [
          oldApp({
            launch: 'router = Router(window)',
            members: `var router: Router!\n${onPush(read)}`,
            settings: FROM_STORYBOARD,
          }),
          /AppDelegate.swift:14 would crash on a background launch/,
        ],
      ]),
    ),
    'a fallback window that is shown': [
      oldApp({ others: 'func toast(in old: UIWindow?) { (old ?? UIWindow()).isHidden = false }' }),
      /Others.swift:3 builds would belong to no scene/,
    ],
    'a URL callback of Swift 4.0': [
      oldApp({
        members:
          'func application(_ app: UIApplication, open url: URL, options: [UIApplicationOpenURLOptionsKey: Any]) -> Bool { true }',
      }),
      /AppDelegate.swift:14 has the signature of Swift 4.0/,
    ],
    'a statement under a build flag': [
      oldApp({ launch: '#if DEBUG\nwindow?.isHidden = false\n#endif', settings: FROM_STORYBOARD }),
      /inside an #if/,
    ],
    'a storyboard for each device': [
      workspaceOf(
        uiKitApp(oldApp({ launch: 'print(1)' })['Demo/AppDelegate.swift'], {
          'Info.plist': '{ UIMainStoryboardFile = Phone; "UIMainStoryboardFile~ipad" = Pad; }',
        }),
      ),
      /starts from Phone or Pad/,
    ],
    "a framework's delegate": [
      workspaceOf(uiKitApp(BUILDING_DELEGATE.replace('UIResponder', 'EngineDelegate'))),
      /inherits from EngineDelegate/,
    ],
  };
  for (const [name, [files, reason]] of Object.entries(REFUSALS)) {
    it(`refuses ${name}`, () => {
      const fix = fixOf(files);
      assert.match(fix.kind === 'refused' ? fix.reason : 'It is offered.', reason);
    });
  }
});
