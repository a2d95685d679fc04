import { isConstant } from '../../flow/answers';
import { allowances, delegateMasks } from '../../flow/launch/allowances';
import type { Program } from '../../program/program';

/** Whether the app lets some screen be in portrait and in landscape. Undefined where the project does not say. */
export function canTurn(program: Program): boolean | undefined {
  const allowed = allowances(program);
  if (allowed.length === 0) return delegateMasks(program).some((answer) => !isConstant(answer)) || undefined;
  return allowed.some(({ orientations }) => hasBothAxes(orientations));
}

export function hasBothAxes(orientations: readonly string[]): boolean {
  return ['portrait', 'landscape'].every((axis) => orientations.some((each) => each.startsWith(axis)));
}
