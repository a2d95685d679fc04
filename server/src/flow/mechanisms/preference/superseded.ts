import { resolve } from '../../../program/bindings';
import type { Program } from '../../../program/program';
import type { Call } from '../../../swift/syntax';
import { calleeName, callOf, descendants, isReference } from '../../../swift/walk';
import { PROPERTY_FACTS } from '../../screen-property';
import type { ScreenKey } from '../../screens/preference-sites';
import { holdsInWindow } from '../window-request/machinery';
import { sitesOf } from './listeners';

/**
 * Whether the next modifier in the setter's chain makes the same request in a way that needs no way up. The request is
 * then that mechanism's, and what becomes of the preference does not matter.
 */
export function isSuperseded(program: Program, { property, type }: ScreenKey, setter: Call): boolean {
  const next = setter.parent?.kind === 'member' ? callOf(setter.parent) : undefined;
  if (!next || !isReference(next.callee)) return false;
  if (property === 'orientations') return holdsInWindow(program, next);
  const { appleModifiers } = PROPERTY_FACTS[property];
  const code = [next, ...descendants(...resolve(program, next.callee).declarations)];
  const isOnEverySystem = property === 'status-bar-hidden' || (program.target.deploymentTarget ?? 0) >= 16;
  return (
    code.some((node) => appleModifiers.includes(calleeName(node) ?? '')) &&
    (isOnEverySystem || sitesOf(program, type).listeners.length === 0)
  );
}
