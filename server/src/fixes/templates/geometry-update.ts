import { render } from '../template';
import template from './Rotation.swift';

/**
 * The statement that turns the screen to `mask`, an expression. A target below iOS 16 keeps `replacedStatement` for
 * the versions that have no other way. `isTold`: UIKit has just been made to ask for the mask again.
 */
export function geometryUpdate(
  mask: string,
  replacedStatement: string,
  deploymentTarget: number | undefined,
  { isTold = false } = {},
): string {
  return render(template, {
    part: 'geometry-update',
    deploymentTarget,
    slots: { fallback: replacedStatement, 'tell-root': isTold ? '' : undefined },
    names: { mask, windowScene: /\bwindowScene\b/.test(mask) ? 'connectedScene' : undefined },
  });
}
