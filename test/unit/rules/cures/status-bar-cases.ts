import { homeView } from '../../../../server/src/rules/example';
import { infoPlist, loading, rootController } from '../../../../server/src/rules/requests/example-parts';
import type { Example } from '../../../../server/src/rules/rule';
import { casesOf, onIOS14, triggering } from '../../../support/request-fixes';

export const KEY = 'UIViewControllerBasedStatusBarAppearance';
export const PORTRAIT_OVERRIDE =
  'override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .portrait }';

export function plistWith(entries: Record<string, boolean>): Record<string, string> {
  const lines = Object.entries(entries).map(([key, value]) => `    <key>${key}</key>\n    <${value}/>\n`);
  return { 'Info.plist': infoPlist(KEY, false)['Info.plist'].replace(/ {4}<key>.*\n.*\n/, lines.join('')) };
}

export const ALWAYS_HIDDEN = plistWith({ [KEY]: false, UIStatusBarHidden: true });
const ONE_SCENE = {
  'Info.plist': infoPlist('UIApplicationSupportsMultipleScenes', false)['Info.plist'].replace(
    /<dict>[^]*<\/dict>/,
    '<dict>\n<key>UIApplicationSceneManifest</key>\n$&\n</dict>',
  ),
};
const READING = loading('view.isHidden = UIApplication.shared.statusBarOrientation.isLandscape', ONE_SCENE);

/** The starting app's controller needs iOS 16, and these do not use it. */
function withoutListener(example: Example): Example {
  return { ...example, files: { ...example.files, 'ScreenController.swift': '' } };
}

export const STATUS_BAR_CASES = [
  ...casesOf('status-bar-not-controller-based', {
    'an override under a false key': [4, '<true/>'],
    'a setter of visibility': [
      5,
      'super.viewDidLoad()\n    }\n\n    override var prefersStatusBarHidden: Bool { true }\n',
    ],
    'a setter of style': [6, 'override var preferredStatusBarStyle: UIStatusBarStyle { .lightContent }'],
    'a modifier that Info.plist repeats': [
      homeView('swiftui-app', 'Color.black\n    .statusBarHidden()\n    .padding()', ALWAYS_HIDDEN),
      'Color.black\n            .padding()',
    ],
    'a setter that is all of an onAppear': [
      homeView(
        'swiftui-app',
        'Color.black\n    .onAppear { UIApplication.shared.isStatusBarHidden = false }\n    .padding()',
      ),
      'Color.black\n            .padding()',
    ],
    'a setter with a constant of its own': [
      loading('let application = UIApplication.shared\n    application.statusBarStyle = .default'),
      'super.viewDidLoad()\n    }',
    ],
  }),
  ...casesOf('retired-screen-api', {
    'a documented shouldAutorotate beside a mask': [
      rootController(`/// Stays upright.\noverride var shouldAutorotate: Bool { false }\n\n${PORTRAIT_OVERRIDE}`),
      `UIViewController {\n    ${PORTRAIT_OVERRIDE}`,
    ],
    statusBarOrientation: [READING, '?.effectiveGeometry.interfaceOrientation ?? .unknown).isLandscape'],
    'statusBarOrientation below iOS 16': [
      onIOS14(withoutListener(READING)),
      'UIWindowScene)?.interfaceOrientation ?? .unknown)',
    ],
  }),
  ...casesOf('cover-escapes-root', {
    'the home indicator': [1, 'ignoresSafeArea()\n                    .persistentSystemOverlays(.hidden)'],
    'the status bar below iOS 16': [
      onIOS14(withoutListener(triggering('cover-escapes-root', 2))),
      '.statusBarHidden(true)',
    ],
    edges: [3, '.defersSystemGestures(on: [.leading, .bottom])'],
  }),
  ...casesOf('delegate-window-is-nil', {
    'an optional chain': [1, '        window?.rootViewController?'],
    'a forced chain': [2, '        window?.rootViewController?'],
    'a parameter of another name': [3, 'asked?.rootViewController?'],
  }),
];
