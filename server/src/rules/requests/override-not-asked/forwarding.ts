import { addOverride, overrideCode } from '../../../fixes/overrides';
import type { Plan } from '../../../fixes/plan';
import { replace } from '../../../fixes/swift-edits';
import { indented } from '../../../fixes/template';
import { PROPERTY_FACTS, type ScreenProperty } from '../../../flow/screen-property';
import { NAVIGATION, TAB_BAR, type Controller } from '../../../flow/screens/uikit/controllers';
import { childOverrideOf, overrideOf } from '../../../flow/screens/uikit/overrides';
import type { Program } from '../../../program/program';
import { partsOf, typesInheriting } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import type { Call, TypeDeclaration } from '../../../swift/syntax';
import { calleeName, descendants, fileOf, isFilePrivate, sourceOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';

const SHOWN_CHILD = new Map([
  [NAVIGATION, 'topViewController'],
  [TAB_BAR, 'selectedViewController'],
]);

/** Has a container give the answer of the controller that it shows. `subclasses` has those that the plan adds, by base. */
export function forwardQuestion(
  plan: Plan,
  property: ScreenProperty,
  container: Controller,
  subclasses: Map<string, string>,
): void {
  const { program } = plan;
  const { name, type, base, source } = container;
  const { override, childOverride, valueType } = PROPERTY_FACTS[property];
  const byHand = `Override ${childOverride ?? override} by hand, so that it leads to the controller that is shown.`;
  const own = overrideOf(program, container, property)?.node ?? childOverrideOf(program, container, property);
  if (own)
    throw new Refusal(
      `${name} has an answer of its own (${placeOf(own, 'path')}). Which of the two should hold is your choice.`,
    );
  const child = SHOWN_CHILD.get(base) ?? (type && hasOneChild(program, type) ? 'children.last' : undefined);
  if (!child) throw new Refusal(`Which of its children fills ${name} cannot be told. ${byHand}`);
  const [signature, value] = childOverride
    ? [`${childOverride}: UIViewController?`, child]
    : [`${override}: ${valueType}`, `${child}?.${override} ?? super.${override}`];
  if (type) return addOverride(plan, type, signature, value);
  if ('segues' in source || source.kind !== 'call' || !canBeSubclass(source))
    throw new Refusal(`Give the ${base} a class of the app's own there. ${byHand}`);
  const existing = existingSubclass(program, base, value);
  if (existing) plan.reliesOn(existing);
  const subclass =
    existing?.name ?? subclasses.get(base) ?? addSubclass(plan, source, base, overrideCode(signature, value));
  subclasses.set(base, subclass);
  plan.edit(replace(source.callee, subclass));
}

function hasOneChild(program: Program, type: TypeDeclaration): boolean {
  return (
    descendants(...partsOf(program, type)).filter((node) => /^addChild(ViewController)?$/.test(calleeName(node) ?? ''))
      .length === 1
  );
}

/** A variable that takes its type from the call may be given a plain container later. */
function canBeSubclass({ callee, parent }: Call): boolean {
  return callee.kind === 'name' && (parent?.kind !== 'variable' || parent.constant || parent.type !== undefined);
}

/** One that does nothing else, such as an earlier fix wrote. */
function existingSubclass(program: Program, base: string, value: string): TypeDeclaration | undefined {
  return typesInheriting(program, base).find(
    (type) =>
      type.inherits[0]?.name === base &&
      type.parent?.kind === 'file' &&
      !isFilePrivate(type) &&
      partsOf(program, type).length === 1 &&
      type.members.length === 1 &&
      sourceOf(type).includes(value),
  );
}

function addSubclass(plan: Plan, user: Call, base: string, member: string): string {
  const name = plan.freeName(`Forwarding${base.slice('UI'.length)}`);
  const comment = '/// UIKit asks the container, which would otherwise answer for itself.';
  plan.addSource({
    name,
    declarations: [`${comment}\nfinal class ${name}: ${base} {\n${indented(member)}\n}`],
    beside: fileOf(user),
  });
  return name;
}
