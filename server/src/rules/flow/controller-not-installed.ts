import { homeView, sceneDelegateFile } from '../example';
import type { Rule } from '../rule';
import { violationsCausedBy } from './violations';

const REQUEST = 'Text("Film").↓supportedOrientations(.landscape)';

function sceneDelegate(root: string): Record<string, string> {
  const statements = [`window?.rootViewController = ${root}`, 'window?.makeKeyAndVisible()'];
  return sceneDelegateFile('UIResponder', 'window = UIWindow(windowScene: scene)', ...statements);
}

export const controllerNotInstalled: Rule = {
  id: 'controller-not-installed',
  severity: 'warning',
  summary: "A controller listens for the preference, but is neither a window's root nor presented.",
  documentation: {
    what: 'A use of a screen key whose only listener is in a hosting controller that the app never builds, or only embeds in SwiftUI through a representable.',
    why: "UIKit asks a window's root controller, or the topmost presented one that fills the window. It never hears of any other.",
    fix: 'Puts the controller in place of a plain root. Under the SwiftUI life cycle it offers both [strategies](../strategies.md). Unsafe: the requests start to take effect.',
    limits:
      'A controller that is a child of another, or embedded in an app that swizzles or forwards the question, gets a hint instead.',
  },
  triggering: [homeView('wired', REQUEST, sceneDelegate('UIHostingController(rootView: HomeView())'))],
  clean: [homeView('wired', REQUEST.replace('↓', ''), sceneDelegate('ScreenController(showing: HomeView())'))],
  check: (app) => violationsCausedBy(app, 'not-installed'),
};
