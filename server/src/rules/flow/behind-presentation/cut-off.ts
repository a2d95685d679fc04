import type { App } from '../../../fixes/app';
import type { Plan } from '../../../fixes/plan';
import { judge } from '../../../flow/mechanisms/preference/judged-uses';
import { allUses } from '../../../flow/mechanisms/preference/uses';
import type { Use } from '../../../flow/screens/preference-sites';
import type { Route } from '../../../flow/screens/route';
import type { Program } from '../../../program/program';
import { placeOf } from '../../../swift/place';
import type { Call, Member, Node, SwiftFile } from '../../../swift/syntax';
import { calleeName, enclosingMember, soleResult, statementsOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';

export type ModifierCall = Call & { readonly callee: Member };

export function isModifierCall(node: Node | undefined): node is ModifierCall {
  return node?.kind === 'call' && node.callee.kind === 'member' && node.callee.base !== undefined;
}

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

/** The use's call, where it does nothing but set the key, so that it can be taken out or replaced. */
export function plainRequest(use: Use): ModifierCall {
  const { node, inner } = use;
  const definition = inner && enclosingMember(inner.node);
  const isSetterAlone =
    inner?.node.kind === 'call' &&
    !inner.inner &&
    (inner.node.callee.kind === 'name' || (isModifierCall(inner.node) && inner.node.callee.base?.kind === 'name'));
  const isPlain = !inner || (definition && isSetterAlone && soleResult(statementsOf(definition)) === inner.node);
  if (isModifierCall(node) && isPlain && use.replaces) return node;
  throw new Refusal(
    `${calleeName(node) ?? 'The modifier'} (${placeOf(node, 'path')}) does more than make the request, so it is left for you to change.`,
  );
}

/** Whether the use's argument can be an optional, which only the app's own key and modifier take. */
export function mayBeNil({ key, value, inner }: Use): boolean {
  if (value?.kind === 'literal') return value.type === 'nil';
  const modifier = inner && enclosingMember(inner.node);
  const types = modifier?.kind === 'function' ? modifier.parameters.map(({ type }) => type?.text) : [key?.valueType];
  return types.some((type) => type?.endsWith('?'));
}

/** Whether the module of `home` has a support modifier already. New code then relies on it. */
export function declaredBeside(plan: Plan, name: string, home: SwiftFile): boolean {
  const { program } = plan;
  const [declaration] = program
    .filesWith([name, 'function'])
    .filter(({ path }) => program.moduleOf(path) === program.moduleOf(home.path))
    .flatMap((file) => file.declarations.get(name) ?? []);
  if (declaration) plan.reliesOn(declaration);
  return declaration !== undefined;
}

/** A check for `planFix`. */
export function fewerAreCutOff(before: Program): (after: App) => void {
  const count = (program: Program): number =>
    allUses(program).filter((use) => judge(program, use).cutOff.length > 0).length;
  return ({ program }) => {
    if (count(program) >= count(before))
      throw new Refusal('The presenter is inside a presentation too, so the request would stop there instead.');
  };
}
