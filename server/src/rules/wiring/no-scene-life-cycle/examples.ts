import { swift } from '../../example';
import type { Example } from '../../rule';

export const BUILDING_DELEGATE = swift`
  import SwiftUI

  @main
  final class ↓AppDelegate: UIResponder, UIApplicationDelegate {
      var window: UIWindow?

      func application(
          _ application: UIApplication,
          didFinishLaunchingWithOptions launchOptions: [UIApplication.LaunchOptionsKey: Any]?
      ) -> Bool {
          window = UIWindow(frame: UIScreen.main.bounds)
          window?.rootViewController = UIHostingController(rootView: HomeView())
          window?.makeKeyAndVisible()
          return true
      }
  }`;

export const BARE_DELEGATE = swift`
  import UIKit

  @main
  final class ↓AppDelegate: UIResponder, UIApplicationDelegate {
      var window: UIWindow?
  }`;

export const MAIN_FILE = swift`
  import UIKit

  UIApplicationMain(CommandLine.argc, CommandLine.unsafeArgv, nil, NSStringFromClass(AppDelegate.self))`;

export function uiKitApp(delegate: string, files: Example['files'] = {}, settings?: Example['settings']): Example {
  return {
    app: 'uikit-app',
    files: { 'AppDelegate.swift': delegate, ...files },
    settings,
  };
}

export function unmarked(text: string): string {
  return text.replace('↓', '');
}
