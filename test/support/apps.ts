import assert from 'node:assert/strict';
import { DEFAULT_CONFIGURATION, type Configuration } from '../../server/src/engine/configuration';
import { Engine } from '../../server/src/engine/engine';
import { swift } from '../../server/src/rules/example';
import type { Example } from '../../server/src/rules/rule';
import { LineMap } from '../../server/src/text/lines';
import { memoryTree } from './memory-tree';
import { xcodeProject, type ProjectOptions } from './xcode-project';

export type Files = Record<string, string>;

export const KEYS = swift`
  import SwiftUI

  struct OrientationKey: PreferenceKey {
      static let defaultValue: UIInterfaceOrientationMask = .all
      static func reduce(value: inout UIInterfaceOrientationMask, nextValue: () -> UIInterfaceOrientationMask) {
          value.formIntersection(nextValue())
      }
  }

  struct IndicatorKey: PreferenceKey {
      static let defaultValue = false
      static func reduce(value: inout Bool, nextValue: () -> Bool) { value = value || nextValue() }
  }

  extension View {
      func supportedOrientations(_ allowed: UIInterfaceOrientationMask) -> some View {
          preference(key: OrientationKey.self, value: allowed)
      }

      func prefersHomeIndicatorAutoHidden(_ hides: Bool) -> some View {
          preference(key: IndicatorKey.self, value: hides)
      }
  }`;

export const CONTROLLER = swift`
  import SwiftUI

  final class ScreenController: UIHostingController<AnyView> {
      private var allowed: UIInterfaceOrientationMask = .all {
          didSet { setNeedsUpdateOfSupportedInterfaceOrientations() }
      }
      private var hides = false {
          didSet { setNeedsUpdateOfHomeIndicatorAutoHidden() }
      }

      override var supportedInterfaceOrientations: UIInterfaceOrientationMask { allowed }
      override var prefersHomeIndicatorAutoHidden: Bool { hides }

      init(showing content: some View) {
          super.init(rootView: AnyView(EmptyView()))
          let listening = content
              .onPreferenceChange(OrientationKey.self) { [weak self] value in
                  MainActor.assumeIsolated { self?.allowed = value }
              }
              .onPreferenceChange(IndicatorKey.self) { [weak self] value in
                  MainActor.assumeIsolated { self?.hides = value }
              }
          rootView = AnyView(listening)
      }

      required init?(coder: NSCoder) { nil }
  }`;

export const SWIFTUI_APP = swift`
  import SwiftUI

  @main
  struct DemoApp: App {
      var body: some Scene {
          WindowGroup {
              HomeView()
          }
      }
  }`;

export const APP_DELEGATE = swift`
  import UIKit

  @main
  final class AppDelegate: UIResponder, UIApplicationDelegate {
      func application(
          _ application: UIApplication,
          configurationForConnecting session: UISceneSession,
          options: UIScene.ConnectionOptions
      ) -> UISceneConfiguration {
          let scene = UISceneConfiguration(name: "Main", sessionRole: session.role)
          scene.delegateClass = SceneDelegate.self
          return scene
      }
  }`;

/** A scene delegate that runs `statements` with a `window` at hand. */
export function sceneDelegate(
  statements = 'window.rootViewController = ScreenController(showing: HomeView())',
): string {
  return swift`
    import SwiftUI

    final class SceneDelegate: UIResponder, UIWindowSceneDelegate {
        var window: UIWindow?

        func scene(_ scene: UIScene, willConnectTo session: UISceneSession, options: UIScene.ConnectionOptions) {
            guard let windowScene = scene as? UIWindowScene else { return }
            let window = UIWindow(windowScene: windowScene)
            STATEMENTS
            self.window = window
            window.makeKeyAndVisible()
        }
    }`.replace('STATEMENTS', () => statements.replaceAll('\n', '\n        '));
}

const HOME = 'import SwiftUI\n\nstruct HomeView: View {\n    var body: some View { Text("Film") }\n}\n';
const GENERATED_MANIFEST = { INFOPLIST_KEY_UIApplicationSceneManifest_Generation: 'YES' };

const STARTING_APPS: Record<Example['app'], { files: Files; settings: Files }> = {
  'swiftui-app': { files: { 'DemoApp.swift': SWIFTUI_APP }, settings: GENERATED_MANIFEST },
  'swiftui-app-with-keys': {
    files: { 'DemoApp.swift': SWIFTUI_APP, 'ScreenKeys.swift': KEYS },
    settings: GENERATED_MANIFEST,
  },
  'uikit-app': { files: {}, settings: { INFOPLIST_KEY_UIApplicationSceneManifest_Generation: 'NO' } },
  wired: {
    files: {
      'AppDelegate.swift': APP_DELEGATE,
      'SceneDelegate.swift': sceneDelegate(),
      'ScreenController.swift': CONTROLLER,
      'ScreenKeys.swift': KEYS,
    },
    settings: { INFOPLIST_KEY_UIApplicationSceneManifest_Generation: 'NO' },
  },
};

/** A whole workspace for an example, marks included: iOS 16, iPhone only, portrait and both landscapes. */
export function workspaceOf({ app, files, settings }: Example, project: Partial<ProjectOptions> = {}): Files {
  const members = { 'HomeView.swift': HOME, ...STARTING_APPS[app].files, ...files };
  const allSettings = {
    IPHONEOS_DEPLOYMENT_TARGET: '16.0',
    TARGETED_DEVICE_FAMILY: '1',
    INFOPLIST_KEY_UISupportedInterfaceOrientations_iPhone:
      'UIInterfaceOrientationPortrait UIInterfaceOrientationLandscapeLeft UIInterfaceOrientationLandscapeRight',
    ...('Info.plist' in members && { INFOPLIST_FILE: 'Demo/Info.plist' }),
    ...STARTING_APPS[app].settings,
    ...settings,
  };
  return {
    ...Object.fromEntries(Object.entries(members).map(([file, text]) => [`Demo/${file}`, text])),
    'Demo.xcodeproj/project.pbxproj': xcodeProject({ files: Object.keys(members), settings: allSettings, ...project }),
  };
}

export function mapTexts(files: Files, change: (text: string, file: string) => string): Files {
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [file, change(text, file)]));
}

export function unmarked(files: Files): Files {
  return mapTexts(files, (text) => text.replaceAll('↓', '').replace(/ *\/\/ finds: .*/g, ''));
}

export function analyse(files: Files, configuration: Partial<Configuration> = {}) {
  return new Engine().analyse(memoryTree(unmarked(files)), { ...DEFAULT_CONFIGURATION, ...configuration });
}

/** Every finding must be on a line that ends in `// finds: rule`, with `rule(info)` for one below the rule's warning. */
export function assertFindings(files: Files, configuration: Partial<Configuration> = {}) {
  const expected = Object.entries(files).flatMap(([file, text]) =>
    text.split('\n').flatMap(
      (line, index) =>
        /\/\/ finds: (.*)/
          .exec(line)?.[1]
          .split(' ')
          .map((rule) => `${file}:${index + 1} ${rule}`) ?? [],
    ),
  );
  const report = analyse(files, configuration);
  const clean = unmarked(files);
  const actual = report.findings.map(({ rule, severity, location: { file, start } }) => {
    const level = rule === 'behind-presentation' && severity === 'info' ? '(info)' : '';
    return `${file}:${new LineMap(clean[file]).positionAt(start).line + 1} ${rule}${level}`;
  });
  assert.deepEqual(
    actual.sort(),
    expected.sort(),
    [...actual, ...report.findings.map(({ message }) => message)].join('\n') || 'no findings',
  );
  return report;
}
