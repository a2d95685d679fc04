import { render } from '../../../fixes/template';
import { sceneMaskMethod } from '../../../fixes/templates/delegate-masks';
import { FORWARDED_CALLBACKS, type ForwardedCallback } from './callbacks';
import TEMPLATE from './ForwardingSceneDelegate.swift';

export interface SceneDelegateOptions {
  readonly name: string;
  readonly appDelegate: string;
  /** Whether the app delegate builds the window. If not, UIKit builds it from the storyboard. */
  readonly isWindowBuilt: boolean;
  readonly windowProperty: string | undefined;
  /** The app delegate's method with the launch code that needs a scene. */
  readonly finishMethod: string | undefined;
  readonly callbacks: readonly ForwardedCallback[];
  /** An expression for the orientations that the app delegate allows. */
  readonly mask: string | undefined;
  readonly servesOldSystems: boolean;
}

const AT_COLD_LAUNCH: readonly ForwardedCallback[] = ['open', 'continue', 'performActionFor'];

/** A whole file. It does not import SwiftUI, which an app that still runs on iOS 12 must not link. */
export function forwardingSceneDelegate(options: SceneDelegateOptions): string {
  const { isWindowBuilt, windowProperty, finishMethod, callbacks, mask } = options;
  const forwardsAtLaunch = AT_COLD_LAUNCH.some((callback) => callbacks.includes(callback));
  const needsDelegate = windowProperty !== undefined || finishMethod !== undefined;
  const code = render(TEMPLATE, {
    sections: {
      ...Object.fromEntries(FORWARDED_CALLBACKS.map((callback) => [callback, callbacks.includes(callback)])),
      'old-systems': options.servesOldSystems,
      delegate: needsDelegate,
      forwards: callbacks.length > 0,
      connects: needsDelegate || forwardsAtLaunch,
      'built-window': isWindowBuilt,
      'storyboard-window': !isWindowBuilt && windowProperty !== undefined,
      // When a scene connects again, a built window is the same one, and a storyboard's is new.
      'finish-once': isWindowBuilt && finishMethod !== undefined,
      'finish-each': !isWindowBuilt && finishMethod !== undefined,
      shows: isWindowBuilt || forwardsAtLaunch,
      'enters-background':
        callbacks.includes('applicationWillEnterForeground') || callbacks.includes('applicationDidEnterBackground'),
    },
    slots: { mask: mask === undefined ? '' : sceneMaskMethod(mask) },
    names: {
      SceneDelegate: options.name,
      AppDelegate: options.appDelegate,
      ownWindow: windowProperty,
      finishLaunchInScene: finishMethod,
    },
  });
  return `${code}\n`;
}
