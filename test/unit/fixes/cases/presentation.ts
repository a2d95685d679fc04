import { swift } from '../../../../server/src/rules/example';
import { CONTROLLER, KEYS, type Files } from '../../../support/apps';
import type { FixCase, RefusalCase } from '../repair';
import { home, view, ALSO_ON, IOS } from './parts';

const STATE = '@State private var playing = false';
const WIDE = 'Color.black\n    .supportedOrientations(.landscape)';
const HIDING = 'Color.black\n    .prefersHomeIndicatorAutoHidden(true)';
const FILM = { 'Film.swift': 'struct Film: Identifiable {\n    let id: Int\n}\n' };
const HOSTED = /\.hostedFullScreenCover\(/;
const SHEET = { how: 'sheet(isPresented: $playing) {' };
const BOTH_WAYS = /preference\(key: OrientationKey\.self, value: allowed\)\s+\.holdsOrientations\(allowed\)/;

function presenting(
  content: string,
  { how = 'fullScreenCover(isPresented: $playing) {', members = STATE, after = '' } = {},
) {
  return home(`Text("Films")\n    .${how}\n${content.trimEnd().replace(/^/gm, '        ')}\n    }${after}`, members);
}

function presentingFromUIKit(content: string): Files {
  return {
    'Player.swift': view('Player', content),
    'Shelf.swift': swift`
      import SwiftUI

      final class Shelf: UIViewController {
          override func viewDidAppear(_ animated: Bool) {
              let player = UIHostingController(rootView: Player())
              present(player, animated: true)
          }
      }`,
  };
}

const wired = (files: Files) => ({ app: 'wired', files, run: 'fix' }) as const;
/** Before iOS 16 only a controller answers for the home indicator. */
const wiredFor15 = (files: Files) => ({
  ...wired({
    ...files,
    'ScreenController.swift': CONTROLLER.replace('setNeedsUpdateOfSupportedInterfaceOrientations()', 'turn()').replace(
      '    init(showing',
      '    private func turn() {\n        if #available(iOS 16, *) { setNeedsUpdateOfSupportedInterfaceOrientations() }\n    }\n\n    init(showing',
    ),
  }),
  settings: IOS(15),
});

export const FIXES: Record<string, FixCase> = {
  'gives each property in a cover its own cure, and leaves the cover alone': {
    ...wired(presenting(`${WIDE}\n    .prefersHomeIndicatorAutoHidden(true)`)),
    has: [
      /\.fullScreenCover\(isPresented: \$playing\) \{\s+Color\.black\s+\.supportedOrientations\(\.landscape\)\s+\.persistentSystemOverlays\(\.hidden\)/,
      BOTH_WAYS,
      /\{ OrientationRequests\.mask\(for: viewIfLoaded\?\.window\?\.windowScene\) \?\? allowed \}/,
    ],
    reaches: 'Demo/HomeView.swift',
  },
  "serves a request that depends on a cover's own state, and edits no view": {
    ...wired({
      ...presenting('Player()', {
        how: 'fullScreenCover(item: $film) { _ in',
        members: '@State private var film: Film?',
      }),
      'Player.swift': view(
        'Player',
        'Color.black.supportedOrientations(isWide ? .landscape : .portrait)',
        '@State private var isWide = true',
      ),
      ...FILM,
    }),
    touches: [
      ...['AppDelegate.swift', 'OrientationRequests.swift', 'SceneDelegate.swift', 'ScreenController.swift'],
      ...['ScreenKeys.swift', 'project.pbxproj'],
    ],
    reaches: 'Demo/Player.swift',
  },
  'serves one branch of a sheet inside a sheet, below iOS 16': {
    ...wiredFor15(
      presenting(
        'Text("Film").sheet(isPresented: $playing) {\n    if playing { Color.black.supportedOrientations(.landscape) }\n}',
        SHEET,
      ),
    ),
    has: [BOTH_WAYS, /attemptRotationToDeviceOrientation/],
    reaches: 'Demo/HomeView.swift',
  },
  'serves a key that is set directly': {
    ...wired(presenting('Color.black.preference(key: OrientationKey.self, value: .landscape)')),
    has: [/value: \.landscape\)\s+\.holdsOrientations\(\.landscape\)/],
    reaches: 'Demo/HomeView.swift',
  },
  "keeps a presenter's conditional request ahead of its plain one": {
    ...wired({
      ...presenting(WIDE, { after: '\n    .supportedOrientations(.all, while: playing)' }),
      'Presenters.swift': swift`
        import SwiftUI

        extension View {
            func supportedOrientations(_ mask: UIInterfaceOrientationMask, while isUp: Bool) -> some View {
                transformPreference(OrientationKey.self) { value in
                    if isUp { value = mask }
                }
            }
        }`,
    }),
    has: [/\.holdsOrientations\(isUp \? mask : nil\)/],
  },
  'serves a plain hosting controller that UIKit presents': {
    ...wired(presentingFromUIKit(WIDE)),
    has: [/let player = UIHostingController\(rootView: Player\(\)\)\s+present/],
    reaches: 'Demo/Player.swift',
  },
  "uses SwiftUI's modifiers in a cover of an app with no keys": {
    app: 'swiftui-app',
    files: presenting(
      'Color.black\n    .prefersHomeIndicatorAutoHidden(playing)\n    .edgesDeferringSystemGestures([.left, .right, .top])\n    .prefersStatusBarHidden(true)',
    ),
    run: 'fix',
    has: [
      /persistentSystemOverlays\(playing \? \.hidden : \.automatic\)/,
      /defersSystemGestures\(on: \[\.horizontal, \.top\]\)/,
      /\.statusBarHidden\(true\)/,
    ],
    touches: ['HomeView.swift'],
  },
  "guards SwiftUI's modifier below iOS 16": {
    ...wiredFor15(presenting(HIDING)),
    run: /SwiftUI's/,
    has: [/\.hidesHomeIndicator\(true\)/],
    once: [/func hidesHomeIndicator/],
    note: /from iOS 16 on/,
  },
  "gives SwiftUI's modifier an optional's value": {
    ...wired({
      ...presenting('Color.black.prefersHomeIndicatorAutoHidden(choice)', { members: `${STATE}\nvar choice: Bool?` }),
      'ScreenKeys.swift': KEYS.replace('hides: Bool', 'hides: Bool?').replace('value: hides', 'value: hides == true'),
    }),
    has: [/\.persistentSystemOverlays\(\(hides == true\) \? \.hidden : \.automatic\)/],
  },
  "has a modifier that does more than ask apply SwiftUI's own": {
    ...wired({
      ...presenting('Color.black.immersive()'),
      'Immersive.swift':
        'import SwiftUI\n\nextension View {\n    func immersive() -> some View { padding().prefersHomeIndicatorAutoHidden(true) }\n}\n',
    }),
    has: [/value: hides\)\s+\.persistentSystemOverlays\(hides \? \.hidden : \.automatic\)/],
    touches: ['ScreenKeys.swift'],
  },
  'guards both cures for other platforms': {
    ...wired(
      home(
        'Text("Films").fullScreenCover(isPresented: $playing) { Color.black.prefersHomeIndicatorAutoHidden(true).padding() }\n    .sheet(isPresented: $playing) { Color.gray.supportedOrientations(.landscape) }.padding()',
        STATE,
      ),
    ),
    settings: ALSO_ON('appletvos'),
    has: [
      /#if os\(iOS\)\s+\.persistentSystemOverlays\(\.hidden\)\s+#endif\s+\.padding/,
      /#if os\(iOS\)\s+\.holdsOrientations\(allowed\)\s+#endif/,
    ],
  },
  "hosts two covers below iOS 16 in the app's controller, and says what differs": {
    ...wiredFor15({
      ...presenting(HIDING, {
        after: '\n    .fullScreenCover(isPresented: $playing) { Color.gray.prefersHomeIndicatorAutoHidden(true) }',
      }),
      'Book.swift': 'struct CoverItem {}\n',
    }),
    has: [/(\.hostedFullScreenCover\([^]*){2}/, /ScreenController\(showing: CoverRoot/],
    once: [/class CoverAnchor/],
    touches: ['HomeView.swift', 'HostedCover.swift', 'project.pbxproj'],
    note: /is not SwiftUI's cover/,
  },
  "hosts a cover for the status bar's style": {
    app: 'swiftui-app',
    files: presenting('Color.black.statusBarStyle(.lightContent)'),
    run: 'fix',
    has: [HOSTED],
    reaches: 'Demo/HomeView.swift',
  },
  "leaves other platforms SwiftUI's cover": {
    ...wiredFor15(presenting(HIDING)),
    settings: { ...IOS(15), ...ALSO_ON('appletvos macosx') },
    has: [/#else\s+extension View \{[^]*fullScreenCover\(isPresented: isPresented/],
  },
  'presents from UIKit in a listening controller, full screen, below iOS 16': {
    ...wiredFor15(presentingFromUIKit(HIDING)),
    has: [/ScreenController\(showing: Player\(\)\)\s+player\.modalPresentationStyle = \.fullScreen/],
    note: /way to be dismissed/,
  },
};

export const REFUSALS: Record<string, RefusalCase> = {
  "SwiftUI's modifier in a sheet, which UIKit does not ask": {
    ...wired(presenting(HIDING, SHEET)),
    reason: /would be blocked\. It has no effect: it is in a sheet/,
  },
  "hosting a library's cover": {
    ...wiredFor15(
      presenting(HIDING, {
        how: 'fullScreenCover(item: $title, id: \\.self) { _ in',
        members: '@State var title: String?',
      }),
    ),
    run: /listening controller/,
    reason: /takes id:/,
  },
  'hosting a sheet, which would then fill the screen': {
    ...wiredFor15(presenting(HIDING, SHEET)),
    run: /listening controller/,
    reason: /this is sheet/,
  },
  'replacing a modifier that does more than ask': {
    ...wired({
      ...presenting('Color.black.immersive()'),
      'Immersive.swift':
        'import SwiftUI\n\nextension View {\n    func immersive() -> some View { padding().prefersHomeIndicatorAutoHidden(true) }\n}\n',
    }),
    run: /SwiftUI's own modifier/,
    reason: /immersive .* does more than make the request/,
  },
};
