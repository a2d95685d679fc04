import { homeView, swift } from '../example';
import type { Example } from '../rule';
import { demoApp } from '../wiring/examples';

export const TELL =
  '(UIApplication.shared.connectedScenes.first as? UIWindowScene)?.keyWindow?.rootViewController?.setNeedsUpdateOfSupportedInterfaceOrientations()';

export function turn(mask: string, mark = ''): string {
  return `(UIApplication.shared.connectedScenes.first as? UIWindowScene)?.${mark}requestGeometryUpdate(.iOS(interfaceOrientations: ${mask}))`;
}

export const LOCKING_DELEGATE = swift`
  import UIKit

  final class AppDelegate: NSObject, UIApplicationDelegate {
      static var lock: UIInterfaceOrientationMask = .portrait

      func application(_ application: UIApplication, supportedInterfaceOrientationsFor window: UIWindow?) -> UIInterfaceOrientationMask {
          Self.lock
      }
  }`;

/** The same, where any write of the lock makes UIKit ask again. */
export const TELLING_DELEGATE = LOCKING_DELEGATE.replace('= .portrait', `$& {\n        didSet { ${TELL} }\n    }`);

/** A SwiftUI app with this delegate attached, whose `HomeView` has this body. */
export function withDelegate(delegate: string, body: string, files: Example['files'] = {}): Example {
  const adaptor = '@UIApplicationDelegateAdaptor(AppDelegate.self) private var delegate';
  return homeView('swiftui-app', body, { ...files, 'AppDelegate.swift': delegate, 'DemoApp.swift': demoApp(adaptor) });
}
