import type { Verification } from '../../../fixes/fix';
import type { Plan } from '../../../fixes/plan';
import { judge } from '../../../flow/mechanisms/preference/judged-uses';
import { allUses } from '../../../flow/mechanisms/preference/uses';
import type { Route } from '../../../flow/screens/route';
import type { Program } from '../../../program/program';
import { placeOf } from '../../../swift/place';
import type { Call, SwiftFile } from '../../../swift/syntax';
import { calleeName } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';

/** SwiftUI's own presentation that cuts the route off, with a binding for its state. */
export function presentationOn({ boundary, host }: Route, names: readonly string[]): Call {
  const node = boundary?.node ?? host?.node;
  const label = node?.kind === 'call' ? node.arguments[0]?.label : undefined;
  if (node?.kind === 'call' && names.includes(calleeName(node) ?? '') && (label === 'isPresented' || label === 'item'))
    return node;
  const where = node ? ` (${placeOf(node, 'path')})` : '';
  throw new Refusal(
    `It works for a ${names.join(' or ')} with isPresented: or item:, and this is ${boundary?.name ?? 'a UIKit presentation'}${where}.`,
  );
}

/** Whether the module of `home` has a support modifier already. New code then relies on it. */
export function declaredBeside(plan: Plan, name: string, home: SwiftFile): boolean {
  const { program } = plan;
  const [declaration] = program
    .filesWith([name, 'function'])
    .filter(({ path }) => program.shareModule(path, home.path))
    .flatMap((file) => file.declarations.get(name) ?? []);
  if (declaration) plan.reliesOn(declaration);
  return declaration !== undefined;
}

export function fewerAreCutOff(before: Program): Verification {
  const count = (program: Program): number =>
    allUses(program).filter((use) => judge(program, use).cutOff.length > 0).length;
  return ({ program }) => {
    if (count(program) >= count(before))
      throw new Refusal('The presenter is inside a presentation too, so the request would stop there instead.');
  };
}
