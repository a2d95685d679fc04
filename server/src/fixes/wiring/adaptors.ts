import { ADAPTOR } from '../../flow/launch/entry';
import { uncertainRegionsAt } from '../../program/compiled';
import { examplesOf } from '../../program/doubt';
import { isAssigned } from '../../program/expressions';
import { constructionsOf } from '../../program/mentions';
import { partsOf } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { Node, TypeDeclaration, VariableDeclaration } from '../../swift/syntax';
import { enclosing, fileOf, hasAttribute, isFilePrivate, sourceOf } from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import { identifier, typeInCode } from '../code-names';
import type { Plan } from '../plan';
import { guardedAt, otherPlatformsAt } from '../platforms';
import { addToBlock, replace } from '../swift-edits';
import { adaptorProperty } from '../templates/delegate-masks';
import { freeName } from '../templates/requests';

/** Declares an adaptor for one of the app's classes in an `App` that has none. */
export function attachDelegate(plan: Plan, app: TypeDeclaration, delegate: TypeDeclaration): void {
  const { program } = plan;
  const name = `${delegate.name} (${placeOf(delegate, 'path')})`;
  requireVisible(plan, delegate, app);
  if (delegate.genericParameters.length > 0 || hasAttribute(delegate, 'available'))
    throw new Refusal(`${name} is generic or has an availability of its own. Declare the adaptor by hand.`);
  if (delegate.inherits[0]?.name === 'UIApplicationDelegate')
    throw new Refusal(`An adaptor needs a subclass of NSObject. Make ${name} one, and try again.`);
  const initialisers = delegate.members
    .filter((member) => member.kind === 'function')
    .filter((each) => each.name === 'init');
  if (initialisers.length > 0 && !initialisers.some(({ parameters }) => parameters.length === 0))
    throw new Refusal(`SwiftUI creates the delegate with init(), which ${name} lacks. Add one, and try again.`);
  const instances = examplesOf(constructionsOf(program, delegate));
  const [instance] = instances;
  if (!instance) return declareAdaptor(plan, app, typeInCode(delegate));
  const property = instances.length === 1 ? plainPropertyHolding(plan, app, instance) : undefined;
  if (!property) {
    throw new Refusal(
      `${placeOf(instance, 'path')} makes an instance of ${delegate.name}, and an adaptor would make another. Put \`${adaptorProperty(delegate.name)}\` in ${app.name}, and use that instance instead.`,
    );
  }
  const declaration = [...property.modifiers, 'var', identifier(property.name)].join(' ');
  plan.edit(replace(property, `@${ADAPTOR}(${typeInCode(delegate)}.self) ${declaration}`));
}

/** `let delegate = AppDelegate()` in the `App`, which an adaptor of the same name can stand in for. */
function plainPropertyHolding(plan: Plan, app: TypeDeclaration, instance: Node): VariableDeclaration | undefined {
  const property = instance.parent;
  if (property?.kind !== 'variable' || property.parent !== app || property.value !== instance) return undefined;
  const isBare = !property.type && !property.braces && !property.isListed && property.attributes.length === 0;
  const isPlain =
    isBare &&
    instance.kind === 'call' &&
    instance.arguments.length === 0 &&
    property.modifiers.every((word) => word.endsWith('private'));
  const isAssignedLater = fileOf(app).references.get(property.name)?.some(isAssigned);
  const isInEveryBuild = uncertainRegionsAt(property).length === 0 && otherPlatformsAt(plan.app, property).length === 0;
  return isPlain && !isAssignedLater && isInEveryBuild ? property : undefined;
}

export function declareAdaptor(plan: Plan, app: TypeDeclaration, delegateName: string): void {
  // A new member would hide a global of the same name from the App's code.
  const words = partsOf(plan.program, app).flatMap((part) => sourceOf(part).match(/\w+/g) ?? []);
  const code = guardedAt(plan.app, app, adaptorProperty(delegateName, freeName('appDelegate', words)));
  const [first] = app.members;
  plan.edit(...addToBlock(app, app.braces, 'start', code, first?.kind !== 'variable' || first.getter !== undefined));
}

/** Refuses unless every iOS build of the code at `from` can name `type`. */
export function requireVisible({ app, program }: Plan, type: TypeDeclaration, from: Node): void {
  const [home, user] = [fileOf(type).path, fileOf(from).path];
  const name = `${type.name} (${placeOf(type, 'path')})`;
  const isHidden = isFilePrivate(type) && (home !== user || enclosing(type, 'type') !== undefined);
  if (isHidden || !program.shareModule(home, user))
    throw new Refusal(`${name} is private or in another module. Make it visible in ${user}, and try again.`);
  if (uncertainRegionsAt(type, type.nameSpan).length > 0)
    throw new Refusal(`${name} is compiled only in some builds. Make the change by hand, under the same #if.`);
  const served = app.projects.consumersOf(home).map((consumer) => consumer.name);
  const left = app.projects
    .consumersOf(user)
    .find((consumer) => consumer.platforms.includes('iOS') && !served.includes(consumer.name));
  if (left) throw new Refusal(`${user} is also built by ${left.name}, which does not compile ${name}.`);
}
