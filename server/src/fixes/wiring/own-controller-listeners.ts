import { localBinding } from '../../program/bindings';
import { isAssigned } from '../../program/expressions';
import type { Program } from '../../program/program';
import { subclassesOf } from '../../program/references';
import { allMembers } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { Call, Node, TypeDeclaration } from '../../swift/syntax';
import { argumentLabelled, calleeName, descendants, enclosing, nameOf, receiverOf, sourceOf } from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import { guardedAt, otherPlatformsAt } from '../platforms';
import { addModifier, addStatements, insertAt, removeKeyword, replace } from '../swift-edits';
import { indented } from '../template';
import type { Additions } from './own-answer';

/** Puts `listeners`, which capture `self`, around whatever the controller shows. */
export function attachListeners(
  plan: Plan,
  controller: TypeDeclaration,
  listeners: readonly string[],
  additions: Additions,
): void {
  const { program } = plan;
  const [superclass] = controller.inherits;
  const hosted = superclass?.name === 'UIHostingController' ? superclass.arguments[0]?.text : undefined;
  const byHand = (why: string, where: Node): Refusal =>
    new Refusal(
      `${why} (${placeOf(where, 'path')}). Apply this to the root view of ${controller.name} by hand, with an override that returns what it hears:\n\n${listeners.join('\n')}`,
    );
  if (!superclass || hosted === undefined)
    throw byHand(`${controller.name} does not inherit from UIHostingController directly`, controller);
  const code = descendants(...allMembers(program, controller));
  const lastListener = code.findLast((node) => calleeName(node) === 'onPreferenceChange');
  if (
    hosted === 'AnyView' &&
    lastListener?.kind === 'call' &&
    lastListener.arguments.some(({ value }) => value.kind === 'closure' && value.weakCaptures.includes('self'))
  ) {
    plan.edit(addModifier(lastListener, guardedAt(plan.app, lastListener, listeners.join('\n'))));
    return;
  }
  const superCalls = code.filter(
    (node): node is Call => node.kind === 'call' && calleeName(node) === 'init' && nameOf(receiverOf(node)) === 'super',
  );
  const rootViewUse = usesOfRootView(program, controller, code).find((use) => hosted !== 'AnyView' || isSetLater(use));
  if (rootViewUse) throw byHand(`The root view of ${controller.name} is also used or replaced elsewhere`, rootViewUse);
  const wrapping = `self.rootView = AnyView(\n    self.rootView\n${indented(listeners.join('\n'), '        ')}\n)`;
  const statement = guardedAt(plan.app, controller, wrapping);
  const initialisers = [...new Set(superCalls.flatMap((call) => enclosing(call, 'function') ?? []))];
  for (const initialiser of initialisers) plan.edit(...addStatements(initialiser, 'end', statement));
  if (hosted !== 'AnyView') {
    const subclass = subclassesOf(program, controller).find((each) =>
      descendants(each).some(
        (node) =>
          nameOf(node) === 'rootView' && (node.kind === 'member' || node.parent?.kind === 'member' || isAssigned(node)),
      ),
    );
    if (subclass) throw byHand(`${subclass.name} depends on the type of its root view`, subclass);
    plan.edit(replace(controller, 'UIHostingController<AnyView>', superclass));
    for (const call of superCalls) eraseRootView(plan, call, byHand);
  }
  if (initialisers.length > 0) return;
  if (otherPlatformsAt(plan.app, controller).length > 0)
    throw byHand(`${controller.name} has no initializer, and builds for other platforms too`, controller);
  const access = controller.modifiers.some((word) => word === 'public' || word === 'open') ? 'public ' : '';
  const [override, view] = hosted === 'AnyView' ? ['override ', 'rootView'] : ['', 'AnyView(rootView)'];
  additions.properties.push(
    `${access}${override}init(rootView: ${hosted}) {\n${indented(`super.init(rootView: ${view})\n${wrapping}`)}\n}`,
    ...(controller.members.some((member) => member.kind === 'function' && member.parameters[0]?.label === 'coder')
      ? []
      : [`${access}required init?(coder: NSCoder) {\n    return nil\n}`]),
  );
}

function usesOfRootView(program: Program, controller: TypeDeclaration, code: readonly Node[]): Node[] {
  const inside = code.filter((node) => nameOf(node) === 'rootView' && (node.kind !== 'name' || !localBinding(node)));
  const outside = program
    .references('rootView', controller.name)
    .filter((node) => node.kind === 'member' && /^[a-z]/.test(nameOf(node.base) ?? ''));
  return [...inside, ...outside];
}

function isSetLater(use: Node): boolean {
  const isTarget = use.parent?.kind === 'assignment' && use.parent.target === use;
  return isTarget && enclosing(use, 'function')?.name !== 'init';
}

function eraseRootView(plan: Plan, superCall: Call, byHand: (why: string, where: Node) => Refusal): void {
  const view = argumentLabelled(superCall, 'rootView');
  const initialiser = enclosing(superCall, 'function');
  if (!view || !initialiser) return;
  if (sourceOf(view).startsWith('.')) throw byHand("The root view's type is inferred from the superclass", view);
  plan.edit(insertAt(view, view.start, 'AnyView('), insertAt(view, view.end, ')'));
  plan.edit(...removeKeyword(initialiser, 'override'));
}
