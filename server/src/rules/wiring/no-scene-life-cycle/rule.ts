import { focusOf } from '../../../swift/walk';
import { sceneDelegateNotConnected } from '../../flow/scene-delegate-not-connected';
import type { Rule } from '../../rule';
import { adapted, manifestNaming, WRITTEN_MANIFEST } from '../examples';
import { BARE_DELEGATE, BUILDING_DELEGATE, MAIN_FILE, uiKitApp, unmarked } from './examples';
import { scenelessApp, type ScenelessApp } from './find';
import { adoptScenes } from './fix';

const STORYBOARD_MANIFEST = manifestNaming('Main').replace('UISceneDelegateClassName', 'UISceneStoryboardFile');

export const noSceneLifeCycle: Rule = {
  id: 'no-scene-life-cycle',
  severity: 'warning',
  summary: 'A UIKit app has no scene configuration, and does not launch when built with the iOS 27 SDK.',
  documentation: {
    what: 'An app whose entry point is its app delegate, with no scene configuration in the effective manifest and no `application(_:configurationForConnecting:options:)`. A manifest that lists no configuration does not count, and the one that Xcode generates lists none.',
    why: "From the iOS 27 SDK on, UIKit requires the scene life cycle, and stops an app without it at launch (Apple's TN3187).",
    fix: [
      "Moves the app to one scene. It writes the manifest, and a scene delegate that puts the app delegate's window on the scene, or hands it the storyboard's, so `AppDelegate.window` stays valid. The foreground, background, URL, user-activity and shortcut callbacks that the app delegate has are forwarded to it, those of a cold launch included. The scene delegate also gives the app delegate's orientations, since iOS 27 asks there; where another file cannot spell them, a note says to add that. Launch statements that need the window on screen move, with the locals that serve only them, to a method that runs when the scene connects. Apps that share the delegate move together. An app that has a scene delegate already only gets the manifest. Unsafe: it changes how the app starts.",
      'It is refused, with the file and line, where the app reads the launch options or `applicationState` during launch, builds another window without a scene, uses state restoration or another callback that is not forwarded, starts from a nib or a storyboard per device, has a launch statement that needs the window and cannot wait, or would unwrap a window that a background launch no longer has. Libraries are not examined: check that those which watch the app delegate support scenes.',
    ].join('\n\n'),
    limits:
      'It is a hint where the delegate inherits from a class whose source is absent, since that may configure scenes. Nothing is reported where Info.plist cannot be worked out, or the delegate is written in Objective-C. Where a request waits for a scene delegate that the app already has, `scene-delegate-not-connected` is reported instead.',
  },
  triggering: [
    uiKitApp(BUILDING_DELEGATE),
    uiKitApp(BUILDING_DELEGATE, {}, { INFOPLIST_KEY_UIApplicationSceneManifest_Generation: 'YES' }),
    uiKitApp(BARE_DELEGATE, {}, { INFOPLIST_KEY_UIMainStoryboardFile: 'Main' }),
    uiKitApp(BUILDING_DELEGATE.replace('@main\n', ''), { 'main.swift': MAIN_FILE }),
    uiKitApp(BARE_DELEGATE.replace('UIResponder', 'EngineDelegate')),
  ],
  clean: [
    uiKitApp(unmarked(BARE_DELEGATE), { 'Info.plist': STORYBOARD_MANIFEST }),
    { app: 'wired', files: {} },
    adapted({}, WRITTEN_MANIFEST),
    uiKitApp(unmarked(BUILDING_DELEGATE), {}, { INFOPLIST_FILE: 'Demo/Absent.plist' }),
  ],
  check(app) {
    const found = scenelessApp(app.program);
    if (!found || sceneDelegateNotConnected.check(app).length > 0) return [];
    const { delegate, manifest, unseenBase } = found;
    const fault = `${app.program.target.name} will not launch when built with the iOS 27 SDK, which requires scenes`;
    const condition = unseenBase ? ` That holds unless ${unseenBase}, whose source is absent, configures them.` : '';
    return [
      {
        location: focusOf(delegate),
        severity: unseenBase ? 'hint' : 'warning',
        message: `${fault}: ${lackOf(found)}, and ${delegate.name} configures no scene.${condition}`,
        related: manifest.erased ? [{ location: manifest.erased.setting, message: 'This empties the manifest' }] : [],
        fixes: () => [adoptScenes(app, found)],
      },
    ];
  },
};

function lackOf({ manifest }: ScenelessApp): string {
  if (manifest.erased) return 'the generated scene manifest replaces the configurations in Info.plist with none';
  return manifest.present ? 'its scene manifest lists no configuration' : 'its Info.plist has no scene manifest';
}
