import { DELEGATE_MASK_LABEL } from '../flow/answers';
import { activeAppDelegate, adaptors, entryPoint } from '../flow/launch/entry';
import { membersNamed, qualifiedName } from '../program/types';
import { placeOf } from '../swift/place';
import type { FunctionDeclaration, TypeDeclaration } from '../swift/syntax';
import { callOf, fileOf, isFilePrivate, nameOf, soleResult } from '../swift/walk';
import { Refusal } from '../text/refusal';
import type { Plan } from './plan';
import { addImport, remove } from './swift-edits';
import { answeringOrientations, appDelegate } from './templates/delegates';
import { declareAdaptor, requireVisible } from './wiring/adaptors';
import { addDuties, delegateMethod } from './wiring/delegate-duties';

/** Has the app's delegate, or a new one, return `mask`, an expression. */
export function answerWith(plan: Plan, mask: string, imports: readonly string[] = []): void {
  const active = activeAppDelegate(plan.program);
  if (active) {
    addAnswer(plan, active, mask);
    plan.edit(...imports.flatMap((name) => addImport(fileOf(active), name)));
    return;
  }
  const home = appWithoutAdaptor(plan);
  const name = plan.freeName('AppDelegate', 'OrientationAppDelegate');
  const declarations = [appDelegate(name, { isMain: false, duties: [answeringOrientations(mask)] })];
  plan.addSource({ name, declarations, beside: fileOf(home), imports });
  declareAdaptor(plan, home, name);
}

export function appWithoutAdaptor({ program }: Plan): TypeDeclaration {
  const entry = entryPoint(program);
  const [adaptor] = adaptors(program);
  if (adaptor) {
    throw new Refusal(
      `An app has one adaptor, and there is one at ${placeOf(adaptor.property, 'path')}. Return the mask from that delegate, or from a subclass of it.`,
    );
  }
  if (entry?.kind !== 'swiftui-app') throw new Refusal('The app does not start from one SwiftUI App.');
  return entry.type;
}

/** Takes a constant or a static property from a mask method that UIKit never calls, to the app's delegate. */
export function moveAnswer(
  plan: Plan,
  delegate: TypeDeclaration,
  method: FunctionDeclaration,
  active: TypeDeclaration,
): void {
  const { program } = plan;
  const result = soleResult(method.body);
  const isSimple = result?.kind === 'member' && (!result.base || result.base.kind === 'name');
  const [base, name = ''] = isSimple ? [nameOf(result.base) ?? '', result.name] : [];
  const isStatic =
    (base === 'Self' || base === delegate.name) &&
    membersNamed(program, delegate, name).some((each) => !isFilePrivate(each));
  const isCalled = program
    .references('application', DELEGATE_MASK_LABEL)
    .some((reference) => callOf(reference)?.arguments[1]?.label === DELEGATE_MASK_LABEL);
  if ((!isStatic && base !== '') || isCalled || method.modifiers.includes('override')) {
    throw new Refusal(
      `The answer at ${placeOf(method, 'path')} is more than a constant or a static property. Move it to ${active.name} by hand, with the state that it reads.`,
    );
  }
  requireVisible(plan, delegate, active);
  requireVisible(plan, active, delegate);
  addAnswer(plan, active, `${isStatic ? qualifiedName(delegate) : ''}.${name}`);
  plan.edit(remove(method));
}

function addAnswer(plan: Plan, delegate: TypeDeclaration, mask: string): void {
  const rival = delegateMethod(plan.program, delegate, DELEGATE_MASK_LABEL);
  if (rival)
    throw new Refusal(
      `${delegate.name} has an answer of its own (${placeOf(rival, 'path')}). Combine it with ${mask} by hand.`,
    );
  addDuties(plan, delegate, [answeringOrientations(mask)]);
}
