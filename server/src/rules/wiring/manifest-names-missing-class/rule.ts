import { runningApp } from '../../../flow/launch/adaptors';
import { connectionOf, sceneDelegates } from '../../../flow/launch/entry';
import type { Program } from '../../../program/program';
import { swift } from '../../example';
import type { Example, Rule } from '../../rule';
import { manifestNaming, WRITTEN_MANIFEST } from '../examples';
import { missingSceneDelegates, namesakeOf } from './find';
import { nameExistingDelegate, removeMissingName } from './fix';

const SILENT_DELEGATE = swift`
  import UIKit

  @main
  final class AppDelegate: UIResponder, UIApplicationDelegate {}`;

function naming(className: string, files: Example['files'] = {}): Example {
  return {
    app: 'wired',
    files: { 'Info.plist': manifestNaming(className), 'AppDelegate.swift': SILENT_DELEGATE, ...files },
  };
}

const GONE = { 'Info.plist': manifestNaming('↓$(PRODUCT_MODULE_NAME).MainSceneDelegate') };

export const manifestNamesMissingClass: Rule = {
  id: 'manifest-names-missing-class',
  severity: 'warning',
  summary: 'The scene manifest names a scene delegate that does not exist.',
  documentation: {
    what: 'A `UISceneDelegateClassName` of the effective manifest whose class the target does not compile, or whose module is left from before the app was renamed. It is an info where the app has its scenes anyway: under the SwiftUI life cycle, or through a `delegateClass`.',
    why: 'UIKit looks the class up by name at launch. When that fails it logs a line and connects the scene with no delegate, so nothing builds the window or installs its root controller.',
    fix: 'Names the scene delegate that the app does have, if there is just one that nothing names. Where the finding is an info, removes the name. Unsafe: it can change how the app starts.',
    limits:
      'A name without a module may be an Objective-C class, and one in a module whose sources are absent may exist: neither is reported. Nor is anything while a member of the target cannot be read.',
  },
  triggering: [
    naming('↓$(PRODUCT_MODULE_NAME).MainSceneDelegate'),
    naming('↓Demo.MainSceneDelegate'),
    naming('↓OldName.SceneDelegate'),
    naming('↓$(PRODUCT_MODULE_NAME).SceneDelegate', { 'SceneDelegate.swift': '// final class SceneDelegate {}\n' }),
    { app: 'swiftui-app', files: GONE, settings: WRITTEN_MANIFEST },
    { app: 'wired', files: GONE },
  ],
  clean: [
    naming('$(PRODUCT_MODULE_NAME).SceneDelegate'),
    naming('LegacySceneDelegate'),
    naming('SceneKitchen.KitchenDelegate'),
    { ...naming('Demo_Beta.SceneDelegate'), settings: { BETA_PRODUCT_NAME: 'Demo Beta' } },
    { app: 'swiftui-app', files: { 'Info.plist': manifestNaming('$(PRODUCT_MODULE_NAME).SceneDelegate') } },
  ],
  check: (app) =>
    missingSceneDelegates(app.program).map((missing) => {
      const { program } = app;
      const substitute = substituteIn(program);
      const { className, moduleName } = missing;
      const fault = namesakeOf(program, missing)
        ? `The scene manifest looks for ${className} in ${moduleName}, but it is in ${program.target.modules[0].name}`
        : `The scene manifest names ${className}, but ${program.target.name} compiles no such class`;
      return {
        location: missing.location,
        severity: substitute ? 'info' : 'warning',
        message: substitute
          ? `${fault}. The entry is left over: ${substitute}.`
          : `${fault}, so UIKit connects the scene with no delegate.`,
        fixes: () => (substitute ? [removeMissingName(app, missing)] : nameExistingDelegate(app, missing)),
      };
    }),
};

/** What gives the app its scenes without the manifest's delegate. */
function substituteIn(program: Program): string | undefined {
  const app = runningApp(program);
  if (app) return `${app.name} builds the scenes`;
  const chosen = sceneDelegates(program).find((delegate) => connectionOf(program, delegate).kind === 'code');
  return chosen && `delegateClass chooses ${chosen.name}`;
}
