import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { swift } from '../../server/src/rules/example';
import { APP_DELEGATE, KEYS, sceneDelegate, type Files } from '../support/apps';
import { xcodeProject } from '../support/xcode-project';
import { succeeding } from '../unit/cli/command';
import { scratchFolder } from '../unit/workspace/scratch';

export const DEPLOYMENT_TARGET = 16;
export const BUNDLE_ID = 'invalid.example.rootward';

export interface DeviceApp {
  readonly name: string;
  readonly sources: Files;
  /** What Rootward is told to do to it. */
  readonly commands: readonly (readonly string[])[];
  /** What Driver.swift does, and the orientation that must follow. */
  readonly steps: readonly string[];
  readonly isFromBeforeScenes?: boolean;
}

const FIX = ['fix', '--unsafe'];
const wiring = (strategy: string) => [['scaffold', '--strategy', strategy, '--orientations', 'portrait'], FIX];

const ALWAYS_TURNED = ['launch:landscape', 'turn:landscape'];
const TURNED_WHILE_SHOWN = ['launch:portrait', 'show:landscape', 'turn:landscape', 'leave:portrait', 'turn:portrait'];

const PLAYER = swift`
  import SwiftUI

  struct PlayerView: View {
      var body: some View {
          Text("Film").supportedOrientations(.landscape)
      }
  }`;

function swiftUIApp(home: string): Files {
  return {
    'PlayerView.swift': PLAYER,
    'DemoApp.swift': swift`
      import SwiftUI

      @main
      struct DemoApp: App {
          var body: some Scene {
              WindowGroup {
                  HomeView().onAppear { Driver.shared.start() }
              }
          }
      }`,
    'HomeView.swift': swift`
      import SwiftUI

      struct HomeView: View {
          @ObservedObject private var driver = Driver.shared

          var body: some View {
              HOME
          }
      }`.replace('HOME', () => home),
  };
}

const WAYS_TO_SHOW = {
  push: 'NavigationStack { Text("Shelf").navigationDestination(isPresented: $driver.isShowing) { PlayerView() } }',
  tab: 'TabView(selection: $driver.isShowing) { Text("Shelf").tag(false); PlayerView().tag(true) }',
  cover: 'Text("Shelf").fullScreenCover(isPresented: $driver.isShowing) { PlayerView() }',
  sheet: 'Text("Shelf").sheet(isPresented: $driver.isShowing) { PlayerView() }',
};

const UIKIT_ROOT = {
  'PlayerView.swift': PLAYER,
  'AppDelegate.swift': APP_DELEGATE,
  'SceneDelegate.swift': sceneDelegate(
    swift`
      let navigation = UINavigationController(rootViewController: UIViewController())
      window.rootViewController = navigation
      Driver.shared.show = { isShowing in
          if isShowing {
              navigation.pushViewController(UIHostingController(rootView: PlayerView()), animated: true)
          } else {
              navigation.popViewController(animated: true)
          }
      }
      Driver.shared.start()`.trimEnd(),
  ),
};

// Its driver starts only if the callback is forwarded, and sees a window only if that is put on the scene.
const BEFORE_SCENES = swift`
  import UIKit

  @main
  final class AppDelegate: UIResponder, UIApplicationDelegate {
      var window: UIWindow?

      func application(_ application: UIApplication, didFinishLaunchingWithOptions options: [UIApplication.LaunchOptionsKey: Any]?) -> Bool {
          window = UIWindow(frame: UIScreen.main.bounds)
          window?.rootViewController = UIViewController()
          window?.makeKeyAndVisible()
          return true
      }

      func application(_ application: UIApplication, supportedInterfaceOrientationsFor window: UIWindow?) -> UIInterfaceOrientationMask {
          .landscape
      }

      func applicationDidBecomeActive(_ application: UIApplication) {
          if window?.windowScene != nil { Driver.shared.start() }
      }
  }`;

export const DEVICE_APPS: readonly DeviceApp[] = [
  // It shows that the driver can turn the screen, and that nothing but a fix holds it.
  {
    name: 'unfixed',
    sources: { ...swiftUIApp('PlayerView()'), 'Keys.swift': KEYS },
    commands: [],
    steps: ['launch:portrait', 'turn:landscape', 'turn:portrait'],
  },
  ...['app-lifecycle', 'root-controller'].flatMap((strategy) => [
    { name: `${strategy}-root`, sources: swiftUIApp('PlayerView()'), commands: wiring(strategy), steps: ALWAYS_TURNED },
    ...Object.entries(WAYS_TO_SHOW).map(([way, home]) => ({
      name: `${strategy}-${way}`,
      sources: swiftUIApp(home),
      commands: wiring(strategy),
      steps: TURNED_WHILE_SHOWN,
    })),
  ]),
  {
    name: 'uikit-root',
    sources: UIKIT_ROOT,
    commands: [['scaffold', '--orientations', 'portrait'], FIX],
    steps: TURNED_WHILE_SHOWN,
  },
  {
    name: 'move-to-scenes',
    sources: { 'AppDelegate.swift': BEFORE_SCENES },
    commands: [FIX],
    steps: ALWAYS_TURNED,
    isFromBeforeScenes: true,
  },
];

function infoPlist({ isFromBeforeScenes }: DeviceApp): string {
  const manifest = '<key>UIApplicationSceneManifest</key>\n  <dict/>\n  ';
  return `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0">
<dict>
  <key>CFBundleExecutable</key>
  <string>Demo</string>
  <key>CFBundleIdentifier</key>
  <string>${BUNDLE_ID}</string>
  <key>CFBundleName</key>
  <string>Demo</string>
  <key>CFBundlePackageType</key>
  <string>APPL</string>
  <key>CFBundleShortVersionString</key>
  <string>1.0</string>
  <key>CFBundleVersion</key>
  <string>1</string>
  ${isFromBeforeScenes ? '' : manifest}<key>UILaunchScreen</key>
  <dict/>
  <key>UISupportedInterfaceOrientations</key>
  <array>
    <string>UIInterfaceOrientationPortrait</string>
    <string>UIInterfaceOrientationLandscapeLeft</string>
    <string>UIInterfaceOrientationLandscapeRight</string>
  </array>
</dict>
</plist>
`;
}

/** The app's Swift and Info.plist, once the built command has done its work. Throws unless that says each request works. */
export function fixedFilesOf(app: DeviceApp): Files {
  const members = {
    ...app.sources,
    'Driver.swift': fs.readFileSync(path.join(__dirname, 'Driver.swift'), 'utf8'),
    'Info.plist': infoPlist(app),
  };
  const settings = {
    GENERATE_INFOPLIST_FILE: 'NO',
    INFOPLIST_FILE: 'Demo/Info.plist',
    IPHONEOS_DEPLOYMENT_TARGET: `${DEPLOYMENT_TARGET}.0`,
    TARGETED_DEVICE_FAMILY: '1',
  };
  const root = scratchFolder({
    ...Object.fromEntries(Object.entries(members).map(([name, text]) => [`Demo/${name}`, text])),
    'Demo.xcodeproj/project.pbxproj': xcodeProject({ files: Object.keys(members), settings }),
  });
  for (const command of app.commands) succeeding(root, ...command);
  if (app.commands.length > 0) {
    const [{ uses }] = JSON.parse(succeeding(root, 'explain', '--format', 'json')).apps;
    const verdicts = uses.filter(({ file }) => !file.endsWith('Driver.swift')).map(({ verdict }) => verdict);
    assert.deepEqual(verdicts, ['reaches']);
  }
  const folder = path.join(root, 'Demo');
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]),
  );
}
