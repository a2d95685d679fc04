import type { Plan } from '../../../fixes/plan';
import { guardedAt } from '../../../fixes/platforms';
import { addStatements } from '../../../fixes/swift-edits';
import { COVERED_WINDOW, coveredWindow, yieldingToCover } from '../../../fixes/templates/presentation';
import { maskParameter } from '../../../fixes/wiring/delegate-duties';
import { allowances, delegateMasks } from '../../../flow/launch/allowances';
import type { Program } from '../../../program/program';
import { fileOf } from '../../../swift/walk';

/** Such a mask binds every controller, and knows nothing of what a presented one hears. */
export function hasChangingMask(program: Program): boolean {
  return delegateMasks(program).length > 0 && allowances(program).length === 0;
}

/** Has each delegate's mask step aside while the controller is presented. */
export function yieldToPresented(plan: Plan, controllerName: string): void {
  const methods = delegateMasks(plan.program).flatMap(({ node }) => (node.kind === 'function' ? node : []));
  if (!methods[0] || plan.program.mentions(COVERED_WINDOW)) return;
  plan.addSource({ name: 'CoveredWindow', declarations: [coveredWindow(controllerName)], beside: fileOf(methods[0]) });
  for (const method of methods) {
    const statement = yieldingToCover(maskParameter(plan, method));
    plan.edit(...addStatements(method, 'start', guardedAt(plan.app, method, statement)));
  }
}
