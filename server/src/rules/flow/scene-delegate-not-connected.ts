import { homeView, NAMING_DELEGATE, swift } from '../example';
import type { Rule } from '../rule';
import { violationsCausedBy } from './violations';

const SILENT = swift`
  import UIKit

  @main
  final class AppDelegate: UIResponder, UIApplicationDelegate {}`;

const NAMING = NAMING_DELEGATE.replace('final', '@main\nfinal').replace('NSObject', 'UIResponder');

export const sceneDelegateNotConnected: Rule = {
  id: 'scene-delegate-not-connected',
  severity: 'warning',
  summary: 'The scene delegate that installs the listening controller is never created.',
  documentation: {
    what: 'A use of a screen key whose controller is installed by a scene delegate that neither a `delegateClass` nor the effective scene manifest names.',
    why: 'UIKit creates only the scene delegate that it is told of. `INFOPLIST_KEY_UIApplicationSceneManifest_Generation = YES` also empties the configurations in Info.plist, so a manifest that looks right may not be the one that is built.',
    fix: 'Names the delegate in the manifest and turns manifest generation off, or sets `delegateClass` where the manifest cannot be edited. Under the SwiftUI life cycle it offers both [strategies](../strategies.md). Unsafe: the app starts through that delegate.',
    limits: 'Where the project cannot be read, or `delegateClass` is computed, the finding is a hint instead.',
  },
  triggering: [homeView('wired', 'Text("Film").↓supportedOrientations(.landscape)', { 'AppDelegate.swift': SILENT })],
  clean: [homeView('wired', 'Text("Film").supportedOrientations(.landscape)', { 'AppDelegate.swift': NAMING })],
  check: (app) => violationsCausedBy(app, 'scene-delegate-not-connected'),
};
