import type { Example } from './rule';

/** Swift written as an indented template literal, without that indentation. */
export function swift({ raw }: TemplateStringsArray): string {
  const lines = raw
    .join('')
    .replace(/^\n|\s+$/g, '')
    .split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim() !== '').map((line) => line.search(/\S/)));
  return `${lines.map((line) => line.slice(indent)).join('\n')}\n`;
}

/** An example whose `HomeView` has this body, and a `playing` state to use in it. */
export function homeView(app: Example['app'], body: string, files: Example['files'] = {}): Example {
  const state = body.includes('playing') ? '    @State private var playing = false\n\n' : '';
  const statements = body.trimEnd().replace(/^(?=.)/gm, '        ');
  const text = `import SwiftUI\n\nstruct HomeView: View {\n${state}    var body: some View {\n${statements}\n    }\n}\n`;
  return { app, files: { ...files, 'HomeView.swift': text } };
}

/** An example whose `HomeView` has these members before its body. */
export function homeViewWith(members: string, body: string, files: Example['files'] = {}): Example {
  const example = homeView('swiftui-app', body, files);
  const before = `${members.trimEnd().replace(/^(?=.)/gm, '    ')}\n\n`;
  const text = (example.files['HomeView.swift'] ?? '').replace('    var body', (head) => before + head);
  return { ...example, files: { ...example.files, 'HomeView.swift': text } };
}

export const NAMING_DELEGATE = swift`
  import UIKit

  final class AppDelegate: NSObject, UIApplicationDelegate {
      func application(
          _ application: UIApplication,
          configurationForConnecting session: UISceneSession,
          options: UIScene.ConnectionOptions
      ) -> UISceneConfiguration {
          let configuration = UISceneConfiguration(name: nil, sessionRole: session.role)
          configuration.delegateClass = SceneDelegate.self
          return configuration
      }
  }`;

export function sceneDelegateFile(superclass: string, ...statements: string[]): Example['files'] {
  const text = swift`
    import SwiftUI

    final class SceneDelegate: SUPERCLASS, UIWindowSceneDelegate {
        var window: UIWindow?

        func scene(_ scene: UIScene, willConnectTo session: UISceneSession, options: UIScene.ConnectionOptions) {
            guard let scene = scene as? UIWindowScene else { return }
            BODY
        }
    }`.replace('SUPERCLASS', superclass);
  return { 'SceneDelegate.swift': text.replace('BODY', statements.join('\n        ')) };
}

export const SILENT_CONTROLLER = swift`
  import SwiftUI

  final class ScreenController: UIHostingController<AnyView> {
      private var mask: UIInterfaceOrientationMask = .all

      init(showing content: some View) {
          super.init(rootView: AnyView(EmptyView()))
          rootView = AnyView(content.onPreferenceChange(OrientationKey.self) { [weak self] value in
              MainActor.assumeIsolated { self?.mask = value }
          })
      }

      required init?(coder: NSCoder) { nil }

      override var supportedInterfaceOrientations: UIInterfaceOrientationMask { mask }
  }`;

export function withObserver(controller: string, statement: string): string {
  return controller.replace('= .all', `= .all {\n        didSet { ${statement} }\n    }`);
}
