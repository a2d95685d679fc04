import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { otherPlatformsAt } from '../../../fixes/platforms';
import { addImport, remove } from '../../../fixes/swift-edits';
import { answeringOrientations, appDelegate } from '../../../fixes/templates/delegates';
import { attachDelegate, declareAdaptor, requireVisible } from '../../../fixes/wiring/adaptors';
import { addDuties, delegateMethod } from '../../../fixes/wiring/delegate-duties';
import { DELEGATE_MASK_LABEL } from '../../../flow/answers';
import { activeAppDelegate, adaptors, entryPoint } from '../../../flow/launch/entry';
import { membersNamed, qualifiedName } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import type { TypeDeclaration } from '../../../swift/syntax';
import { callOf, fileOf, isFilePrivate, nameOf, soleResult } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { maskExpressionOf, type PackageRequest } from '../../../flow/mechanisms/delegate-lock/packages';
import type { UnconnectedDelegate } from './find';

/** Attaches the delegate, or moves its answer to the one that the app already has. */
export function connectDelegate(app: App, unconnected: UnconnectedDelegate): FixOutcome {
  const { program } = app;
  const { delegate } = unconnected;
  const active = activeAppDelegate(program);
  if (active) {
    const title = `Answer from ${active.name}, the app's delegate`;
    return planFix(app, { title, safety: 'unsafe' }, (plan) => moveAnswer(plan, unconnected, active));
  }
  return planFix(app, { title: `Attach ${delegate.name} with an adaptor`, safety: 'unsafe' }, (plan) => {
    attachDelegate(plan, appWithoutAdaptor(plan), delegate);
    plan.notes.push(
      `The system now calls every delegate method of ${delegate.name}, and its mask replaces the target's list.`,
    );
  });
}

/** Has the app's delegate, or a new one, return the package's mask. */
export function answerForPackage(app: App, { lockPackage }: PackageRequest): FixOutcome {
  const { program } = app;
  const mask = maskExpressionOf(lockPackage);
  return planFix(app, { title: `Return ${mask} from the app delegate`, safety: 'unsafe' }, (plan) => {
    const active = activeAppDelegate(program);
    const home = active ?? appWithoutAdaptor(plan);
    const { module, holder } = lockPackage;
    const isInOwnModule = (...names: Parameters<typeof program.sourcesWith>): boolean =>
      program.sourcesWith(...names).some(({ path }) => program.isOwn(path));
    const imports = isInOwnModule([holder, 'type']) ? [] : [module];
    const isLinked = imports.length === 0 || isInOwnModule(module);
    const isShared =
      app.projects.consumersOf(fileOf(home).path).length > 1 || otherPlatformsAt(app, fileOf(home)).length > 0;
    if (!isLinked || isShared || !program.isOwn(fileOf(home).path)) {
      throw new Refusal(
        `Not every build of ${fileOf(home).path} is known to see ${holder}. Return ${mask} from application(_:${DELEGATE_MASK_LABEL}:) by hand.`,
      );
    }
    if (active) {
      addAnswer(plan, active, mask);
      plan.edit(...imports.flatMap((name) => addImport(fileOf(active), name)));
      return;
    }
    const name = plan.freeName('AppDelegate', 'OrientationAppDelegate');
    const declarations = [appDelegate(name, { isMain: false, duties: [answeringOrientations(mask)] })];
    plan.addSource({ name, declarations, beside: fileOf(home), imports });
    declareAdaptor(plan, home, name);
  });
}

function appWithoutAdaptor({ program }: Plan): TypeDeclaration {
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

function moveAnswer(plan: Plan, { delegate, method }: UnconnectedDelegate, active: TypeDeclaration): void {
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
