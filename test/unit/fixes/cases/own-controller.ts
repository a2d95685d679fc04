import { swift } from '../../../../server/src/rules/example';
import { CONTROLLER } from '../../../support/apps';
import type { FixCase, RefusalCase } from '../repair';
import {
  home,
  keysWith,
  uiKitApp,
  BARE_APP_DELEGATE,
  BOTH,
  INDICATOR,
  IOS,
  LANDSCAPE,
  NO_KEYS,
  PORTRAIT_ONLY,
} from './parts';

const ROOT = 'window.rootViewController = Host(rootView: HomeView())';
const hosting = (controller: string, uses = BOTH) =>
  ({ app: 'wired', files: { ...uses, ...uiKitApp(ROOT, controller) }, run: 'fix' }) as const;
const generic = (members: string): string =>
  `final class Host<Content: View>: UIHostingController<Content> {\n${members.trimEnd().replace(/^(?=.)/gm, '    ')}\n}\n`;
const without = (pattern: RegExp) =>
  ({
    app: 'wired',
    files: { ...BOTH, 'ScreenController.swift': CONTROLLER.replace(pattern, '') },
    run: 'fix',
  }) as const;
const ONLY_CONTROLLER = ['ScreenController.swift'];

export const FIXES: Record<string, FixCase> = {
  'adds a missing override': {
    ...without(/ *override var prefersHomeIndicatorAutoHidden.*\n/),
    has: [/override var prefersHomeIndicatorAutoHidden: Bool \{\s+hides\s+\}/],
    once: [/onPreferenceChange\(IndicatorKey/, /setNeedsUpdateOfHomeIndicatorAutoHidden/],
    touches: ONLY_CONTROLLER,
  },
  'adds a missing override and its update call': {
    ...without(/ \{\n.*setNeedsUpdateOfSupported.*\n.*\}| *override var supportedInterfaceOrientations.*\n/g),
    settings: IOS(15),
    has: [
      /didSet \{\s+if #available\(iOS 16, \*\)/,
      /allowed\.isEmpty \? super\.supportedInterfaceOrientations : allowed/,
    ],
  },
  'adds the update call to an observer that is there': {
    app: 'wired',
    files: {
      ...BOTH,
      'ScreenController.swift': CONTROLLER.replace(/ *override var prefersHome.*\n/, '').replace(
        'setNeedsUpdateOfHomeIndicatorAutoHidden()',
        'print(hides)',
      ),
    },
    run: /serve the app's requests/,
    has: [/didSet \{\s+setNeedsUpdateOfHomeIndicatorAutoHidden\(\)\s+print\(hides\)/],
  },
  'adds a listener beside the others': {
    ...without(
      / *private var hides[^]*?\n {4}\}\n| *override var prefersHome.*\n| *\.onPreferenceChange\(IndicatorKey.*\n.*\n.*\n/g,
    ),
    has: [/allowed = value \}\s+\}\s+\.onPreferenceChange\(IndicatorKey\.self\)/],
    touches: ONLY_CONTROLLER,
  },
  'gives an empty subclass all that its views ask for': {
    ...hosting('final class Host<Content: View>: UIHostingController<Content> {}\n'),
    has: [/init\(rootView: Content\)/, /prefersHomeIndicatorAutoHidden: Bool/],
    lacks: [/StatusBar/],
    touches: ONLY_CONTROLLER,
  },
  'listens in each initializer of a public class for iOS 13': {
    ...hosting(swift`
      public final class Host<Content: View>: UIHostingController<Content> {
          public override init(rootView: Content) {
              super.init(rootView: rootView)
              title = "Films"
          }

          @objc required dynamic init?(coder: NSCoder) { nil }
      }`),
    settings: IOS(13),
    has: [/public override var supportedInterfaceOrientations/],
  },
  'listens in the class that a subclass inherits from': {
    ...hosting('class Base<Content: View>: UIHostingController<Content> {}\n\nfinal class Host: Base<HomeView> {}\n'),
    has: [/class Base<Content: View>: UIHostingController<AnyView>/, /class Host: Base<HomeView> \{\}/],
  },
  'adds a key to a controller that listens through a box': {
    ...hosting(swift`
      final class Host<Content: View>: UIHostingController<Host.Root> {
          @MainActor final class Box {
              weak var owner: UIViewController?
              var mask = UIInterfaceOrientationMask.all {
                  didSet { owner?.setNeedsUpdateOfSupportedInterfaceOrientations() }
              }
          }

          struct Root: View {
              let content: Content
              let box: Box

              var body: some View {
                  content.onPreferenceChange(OrientationKey.self) { box.mask = $0 }
              }
          }

          private let box: Box

          init(rootView: Content) {
              box = Box()
              super.init(rootView: Root(content: rootView, box: box))
              box.owner = self
          }

          required init?(coder: NSCoder) { nil }

          override var supportedInterfaceOrientations: UIInterfaceOrientationMask { box.mask }
      }`),
    once: [/onPreferenceChange\(OrientationKey/, /onPreferenceChange\(IndicatorKey/],
  },
  "listens in a storyboard's root": {
    app: 'wired',
    files: {
      ...BOTH,
      ...BARE_APP_DELEGATE,
      'SceneDelegate.swift': '',
      'ScreenController.swift': swift`
        import SwiftUI

        final class Host: UIHostingController<HomeView> {
            required init?(coder: NSCoder) {
                super.init(coder: coder, rootView: HomeView())
            }
        }`,
      'Main.storyboard':
        '<document initialViewController="a"><scenes><scene><objects><hostingController id="a" customClass="Host"/></objects></scene></scenes></document>\n',
    },
    settings: { INFOPLIST_KEY_UIMainStoryboardFile: 'Main' },
    run: 'fix',
    has: [/super\.init\(coder: coder, rootView: AnyView\(HomeView\(\)\)\)/],
  },
  'keeps constant answers as the defaults': {
    ...hosting(
      generic(
        'override var supportedInterfaceOrientations: UIInterfaceOrientationMask { return .portrait }\noverride var prefersHomeIndicatorAutoHidden: Bool { UIDevice.current.userInterfaceIdiom == .pad }',
      ),
    ),
    has: [
      /defaultOrientations: \w+ \{ \.portrait \}/,
      /hidesHomeIndicator \|\| \(UIDevice\.current\.userInterfaceIdiom == \.pad\)/,
    ],
  },
  'keeps a worked-out answer for when no view asks': {
    ...hosting(
      generic(swift`
        var isLocked = false

        override var supportedInterfaceOrientations: UIInterfaceOrientationMask {
            // Locked by the parental controls.
            if isLocked { return .portrait }
            return super.supportedInterfaceOrientations
        }`),
      LANDSCAPE,
    ),
    has: [
      /private var ownSupportedInterfaceOrientations: \w+ \{\s+if isLocked/,
      /\{ ownSupportedInterfaceOrientations \}/,
    ],
  },
  "narrows a wide answer as the target's list widens": {
    ...hosting(generic('override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .all }'), LANDSCAPE),
    settings: PORTRAIT_ONLY,
    has: [/defaultOrientations: \w+ \{ \.portrait \}/, /UIInterfaceOrientationLandscapeLeft/],
  },
  'does not widen an iPad app into multitasking': {
    ...hosting(generic(''), home('Text("Film").supportedOrientations([.landscape, .portraitUpsideDown])')),
    settings: {
      TARGETED_DEVICE_FAMILY: '2',
      INFOPLIST_KEY_UISupportedInterfaceOrientations_iPad: 'UIInterfaceOrientationPortrait',
    },
    has: [
      /_iPad = "UIInterfaceOrientationPortrait UIInterfaceOrientationLandscapeLeft UIInterfaceOrientationLandscapeRight"/,
    ],
  },
  "reads the target's list at run time where that need not widen": {
    ...hosting(generic(''), LANDSCAPE),
    has: [/defaultOrientations: \w+ \{\s+UIApplication\.shared\.supportedInterfaceOrientations\(for: nil\)/],
  },
  "tells a request for the key's default from no request": {
    ...hosting(generic(''), home('Text("Film").supportedOrientations(.all)')),
    settings: PORTRAIT_ONLY,
    has: [/defaultValue: UIInterfaceOrientationMask = UIInterfaceOrientationMask\(rawValue: \.max\)/],
    note: /default of OrientationKey/,
  },
  'holds orientations in the window, with no key, when scaffolding': {
    app: 'wired',
    files: {
      ...LANDSCAPE,
      ...NO_KEYS,
      ...uiKitApp(
        ROOT,
        generic('override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .portrait }'),
      ),
    },
    run: {},
    has: [/\?\? \.portrait \}/],
    lacks: [/SupportedOrientationsKey/],
    reaches: 'Demo/HomeView.swift',
  },
  'steps round the members that it has': {
    ...hosting(generic('let defaultOrientations = 0\nlet hidesHomeIndicator = 0\n\nfunc applyOrientations() {}')),
    has: [/defaultOrientations2/, /hidesHomeIndicator2/, /applyOrientations2/],
  },
  'defines a missing modifier for a key that is heard': {
    app: 'wired',
    files: { ...INDICATOR, ...keysWith('func prefersHomeIndicatorAutoHidden', 'func hidingIndicator') },
    run: /Define the modifier/,
    has: [
      /func prefersHomeIndicatorAutoHidden\(_ hidden: Bool\) -> some View \{\s+preference\(key: IndicatorKey\.self/,
    ],
    touches: ['ScreenPreferences.swift', 'project.pbxproj'],
  },
  'defines a new property from its modifier to its override': {
    app: 'wired',
    files: home('Text("Film")\n    .statusBarStyle(.lightContent)\n    .edgesDeferringSystemGestures(.bottom)'),
    run: /Define the modifier, and make ScreenController serve it/,
    has: [/override var preferredStatusBarStyle/, /override var preferredScreenEdgesDeferringSystemGestures/],
  },
};

export const REFUSALS: Record<string, RefusalCase> = {
  'a controller that replaces its root view later': {
    ...hosting(generic('func show(_ content: Content) { rootView = content }')),
    run: /serve the app's requests/,
    reason: /also used or replaced elsewhere \(Demo\/ScreenController\.swift:4\)[^]*onPreferenceChange\(OrientationKey/,
  },
  'an override that can be set': {
    ...hosting(
      generic('override var prefersHomeIndicatorAutoHidden: Bool {\n    get { false }\n    set { print(newValue) }\n}'),
      INDICATOR,
    ),
    run: /serve the app's requests/,
    reason: /ScreenController\.swift:4.*setNeedsUpdateOfHomeIndicatorAutoHidden/,
  },
};
