import { placeOf } from '../../../swift/place';
import { focusOf, nameLocation } from '../../../swift/walk';
import { NAMING_DELEGATE, sceneDelegateFile } from '../../example';
import type { Example, Rule } from '../../rule';
import { adapted, ADAPTOR_LINE, demoApp, manifestNaming, WRITTEN_MANIFEST } from '../examples';
import { secondWindows } from './find';

function sceneDelegate(...statements: string[]): Example['files'] {
  return { 'AppDelegate.swift': NAMING_DELEGATE, ...sceneDelegateFile('NSObject', ...statements) };
}

const SHOW = ['window?.rootViewController = UIHostingController(rootView: HomeView())', 'window?.makeKeyAndVisible()'];
const MARKED = sceneDelegate('window = ↓UIWindow(windowScene: scene)', ...SHOW);
const BUILDING = sceneDelegate('window = UIWindow(windowScene: scene)', ...SHOW);

export const secondWindow: Rule = {
  id: 'second-window',
  severity: 'info',
  summary: "A scene delegate builds a window beside the `WindowGroup`'s.",
  documentation: {
    what: 'A `UIWindow` that a connected scene delegate builds, in an app on the SwiftUI life cycle whose `WindowGroup` has content.',
    why: "SwiftUI still builds its own window. The scene then has two view trees, each with its own state and root controller, and a request in one does not reach the other's root.",
    fix: 'None, as only you know which window is meant. Leave the window to SwiftUI, or put `EmptyView()` in the `WindowGroup`, or move to the UIKit life cycle.',
    limits:
      'A window that sets `windowLevel`, overrides hit testing, or is neither made key nor kept in `window` is taken to be an overlay, and one for an external display to have a scene of its own. Windows that other types build are not looked for. The behaviour rests on one public report.',
  },
  triggering: [
    adapted(MARKED),
    adapted(sceneDelegate('window = .↓init(windowScene: scene)', ...SHOW)),
    {
      app: 'swiftui-app',
      files: {
        ...MARKED,
        'AppDelegate.swift': '',
        'Info.plist': manifestNaming('$(PRODUCT_MODULE_NAME).SceneDelegate'),
      },
      settings: WRITTEN_MANIFEST,
    },
  ],
  clean: [
    adapted(sceneDelegate('window = scene.keyWindow')),
    adapted({ ...BUILDING, 'DemoApp.swift': demoApp(ADAPTOR_LINE).replace('HomeView', 'EmptyView') }),
    adapted({ ...BUILDING, 'AppDelegate.swift': NAMING_DELEGATE.replace(/.*delegateClass.*\n/, '') }),
    adapted(sceneDelegate('window = UIWindow(windowScene: scene)', 'window?.windowLevel = .alert', ...SHOW)),
    adapted({
      ...BUILDING,
      'AppDelegate.swift': NAMING_DELEGATE.replace(
        /configuration\.delegateClass.*/,
        'if session.role == .windowExternalDisplayNonInteractive { $& }',
      ),
    }),
    adapted(
      sceneDelegate('let overlay = UIWindow(windowScene: scene)', 'overlay.isHidden = false', 'Toasts.host = overlay'),
    ),
    { app: 'wired', files: {} },
  ],
  check: ({ program }) =>
    secondWindows(program).map(({ delegate, construction, group }) => ({
      location: focusOf(construction),
      message: `${delegate.name} builds a second window: SwiftUI also builds one for the WindowGroup (${placeOf(group)}), and each has its own views and root controller.`,
      related: [{ location: nameLocation(group), message: 'SwiftUI shows this in its own window.' }],
    })),
};
