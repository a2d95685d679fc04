import { matchArguments } from '../../program/arguments';
import { resolve } from '../../program/bindings';
import { readsOf } from '../../program/references';
import { placeOf } from '../../swift/place';
import type { Call, Node } from '../../swift/syntax';
import { callOf, enclosingMember, fileOf, isReference, sourceOf, type MemberDeclaration } from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import { otherPlatformsAt } from '../platforms';
import { addImport, insertAt, replace } from '../swift-edits';
import type { ControllerCall } from './controller-call';

const PLAIN = 'UIHostingController';
const HOSTING_MEMBERS = ['sizingOptions', 'safeAreaRegions', 'sizeThatFits'];

/** Turns `UIHostingController(rootView: view)` into a call of the listening controller. */
export function swapPlainHost(plan: Plan, construction: Call, controller: ControllerCall): void {
  const { name, label, imports } = controller;
  const [before, after] = controller.wrap;
  const [argument] = construction.arguments;
  const where = placeOf(construction, 'path');
  if (argument?.label !== 'rootView' || !construction.parentheses || sourceOf(argument.value).startsWith('.'))
    throw new Refusal(`Replace the ${PLAIN} at ${where} with ${name} by hand.`);
  const [platform] = otherPlatformsAt(plan.app, construction).filter((each) => each !== 'macOS');
  if (platform && controller.isNew)
    throw new Refusal(
      `${where} also builds for ${platform}, where ${name} would not exist. Put it inside #if os(iOS) first.`,
    );
  freeType(plan, construction, name);
  plan.edit(replace(construction, name, { start: construction.start, end: construction.parentheses.start }));
  if (label === '_') plan.edit(replace(construction, '', { start: argument.start, end: argument.value.start }));
  else plan.edit(replace(construction, label, { start: argument.start, end: argument.start + argument.label.length }));
  plan.edit(
    insertAt(construction, argument.value.start, before),
    insertAt(construction, argument.end, after),
    ...imports.flatMap((module) => addImport(fileOf(construction), module)),
  );
}

/** The swap changes the controller's type and that of its `rootView`. What holds it is loosened; what needs them is refused. */
function freeType(plan: Plan, construction: Call, name: string): void {
  const { program } = plan;
  const refuse = (node: Node): never => {
    throw new Refusal(
      `${placeOf(node, 'path')} depends on the hosting controller's exact type. Loosen that to UIViewController and try again, or use ${name} there by hand.`,
    );
  };
  const seen = new Set<Node>();
  const hold = (holder: MemberDeclaration | undefined, wasLoosened: boolean): void => {
    if (!holder || seen.has(holder) || (holder.type && holder.type.name !== PLAIN)) return;
    seen.add(holder);
    if (holder.type) plan.edit(replace(holder, `UIViewController${holder.type.optionalMark}`, holder.type));
    const { nodes, doubt } = readsOf(program, holder);
    // What only may be a read must not depend on the type either.
    const reads = isReference(doubt?.node) ? [...nodes, doubt.node] : nodes;
    for (const read of reads) follow(callOf(read) ?? read, wasLoosened || !!holder.type);
  };
  const follow = (value: Node, isLoosened: boolean): void => {
    const { parent } = value;
    if (parent?.kind === 'variable' || parent?.kind === 'function') hold(parent, isLoosened);
    if (parent?.kind === 'return') hold(enclosingMember(parent), isLoosened);
    if (parent?.kind === 'assignment' && isReference(parent.target))
      hold(resolve(program, parent.target).declarations[0], isLoosened);
    if (parent?.kind === 'member') {
      const isHostingMember = (): boolean =>
        HOSTING_MEMBERS.includes(parent.name) ||
        resolve(program, parent).declarations.some(
          (each) => each.parent?.kind === 'type' && each.parent.name === PLAIN,
        );
      if (parent.name === 'rootView' || (isLoosened && isHostingMember())) refuse(parent);
    }
    if (parent?.kind !== 'call' || !isReference(parent.callee)) return;
    for (const callee of resolve(program, parent.callee).declarations) {
      const matches = callee.kind === 'function' ? [...(matchArguments(parent, callee.parameters) ?? [])] : [];
      if (matches.some(([argument, { type }]) => argument.value === value && type?.name === PLAIN)) refuse(callee);
    }
  };
  follow(construction, false);
  const cast = program
    .references('rootViewController', PLAIN)
    .find(({ parent }) => parent?.kind === 'cast' && parent.type.name === PLAIN);
  if (cast) refuse(cast);
}
