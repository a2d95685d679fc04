import { entryPoint } from '../../flow/launch/entry';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import type { WiringRequest } from '../scaffold-options';
import { wireDirectly } from './direct';
import { swiftUIAppOf } from './swiftui-app';

/** Keeps the `App`. */
export function wireAppLifecycle(plan: Plan, request: WiringRequest): void {
  const { program } = plan;
  if (swiftUIAppOf(program)) return wireDirectly(plan, request);
  const start =
    entryPoint(program)?.kind === 'app-delegate' ? 'is on the UIKit life cycle, with no' : 'does not start from one';
  throw new Refusal(`${program.target.name} ${start} SwiftUI App. Use the root-controller strategy.`);
}
