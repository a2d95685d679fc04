import { render } from '../template';
import template from './DelegateMasks.swift';

const SCENE_ANSWER = 'OrientationRequests.mask(for: windowScene) ?? .portrait';

/** The scene of the controller in which the expression stands. */
export const OWN_SCENE = 'viewIfLoaded?.window?.windowScene';

/** An expression for what the views in `scene` ask, or else `fallback`. */
export function requestOr(store: string, scene: string, fallback: string): string {
  return `${store}.mask(for: ${scene}) ?? ${fallback}`;
}

/** A statement for the top of a mask method or override, which lets a view's request come first. */
export function requestFirst(store: string, scene: string): string {
  return render(template, { part: 'request-first', names: { OrientationRequests: store, windowScene: scene } });
}

/** A scene delegate that only answers iOS 27's question, and builds no window. `answer` may read `windowScene`. */
export function orientationSceneDelegate(name: string, answer: string): string {
  return render(template, {
    part: 'scene-delegate',
    names: { OrientationSceneDelegate: name, [SCENE_ANSWER]: answer },
  });
}

/** That answer alone, for a scene delegate that the app has. */
export function sceneMaskMethod(answer: string): string {
  return render(template, { part: 'scene-mask', names: { [SCENE_ANSWER]: answer } });
}

export function adaptorProperty(delegateName: string, propertyName = 'appDelegate'): string {
  return render(template, { part: 'adaptor', names: { AppDelegate: delegateName, appDelegate: propertyName } });
}
