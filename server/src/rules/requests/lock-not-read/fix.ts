import { announceUntold } from '../../../fixes/announcing';
import type { App } from '../../../fixes/app';
import { answerWith, appWithoutAdaptor, moveAnswer } from '../../../fixes/delegate-answer';
import type { FixOutcome } from '../../../fixes/fix';
import { lockSeenFrom } from '../../../fixes/lock-code';
import { planFix, type Plan } from '../../../fixes/plan';
import { removeKeyword, replace } from '../../../fixes/swift-edits';
import { activeAppDelegate } from '../../../flow/launch/entry';
import { DELEGATE_MASK_LABEL, maskMethods, type MaskMethod } from '../../../flow/mask-methods';
import type { Lock } from '../../../flow/mechanisms/delegate-lock/locks';
import { nameOfLock } from '../../../flow/mechanisms/delegate-lock/mechanism';
import { readsOfParameter } from '../../../program/references';
import { membersNamed } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import { descendants } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';

const METHOD = `application(_:${DELEGATE_MASK_LABEL}:)`;
const MASK_TYPE = 'UIInterfaceOrientationMask';

/** Gives a mask method the signature or the place that UIKit calls. */
export function repairMaskMethod(app: App, method: MaskMethod): FixOutcome {
  const { node, owner, flaw } = method;
  const active = activeAppDelegate(app.program);
  const title = flaw === 'place' ? 'Answer from the app delegate' : `Make it ${METHOD}`;
  return planFix(app, { title, safety: 'unsafe', isForEveryScreen: true }, (plan) => {
    const rival = maskMethods(plan.program).find((each) => !each.flaw && each.owner === active);
    if (rival) throw new Refusal(`UIKit calls the method at ${placeOf(rival.node, 'path')}. Combine the two by hand.`);
    if (!active || flaw === 'nested') throw new Refusal(`Move it by hand, to be a method of the app's delegate.`);
    if (owner === active) respell(plan, method);
    else moveAnswer(plan, owner, node, active);
    announceUntold(plan, node);
  });
}

function respell(plan: Plan, { node, owner, flaw }: MaskMethod): void {
  const [application, window, third] = node.parameters;
  const byHand = `Declare \`func application(_ application: UIApplication, ${DELEGATE_MASK_LABEL} window: UIWindow?) -> ${MASK_TYPE}\` by hand.`;
  if (!application || !window || third || node.type?.text !== MASK_TYPE)
    throw new Refusal(`Its parameters or its result differ by more than their labels. ${byHand}`);
  const needsOwnType = descendants(...node.body).some(
    (each) =>
      each.kind === 'name' &&
      (each.name === 'self' ||
        membersNamed(plan.program, owner, each.name).some(({ modifiers }) => modifiers.includes('static'))),
  );
  if (
    (flaw === 'static' && needsOwnType) ||
    (window.type?.optionalMark !== '?' && readsOfParameter(node, window).length > 0)
  )
    throw new Refusal(`Its body would no longer compile. ${byHand}`);
  plan.edit(
    ...removeKeyword(node, 'private', 'fileprivate'),
    ...removeKeyword(node, 'static', 'class'),
    replace(node, `_${application.name === '_' ? '' : ` ${application.name}`}: UIApplication`, application),
    replace(node, `${DELEGATE_MASK_LABEL} ${window.name === window.label ? 'window' : window.name}: UIWindow?`, window),
  );
}

/** For a lock that no mask method reads. */
export function returnLock(app: App, lock: Lock): FixOutcome {
  const { program } = app;
  return planFix(
    app,
    { title: `Return ${nameOfLock(program, lock)} from the app delegate`, safety: 'unsafe' },
    (plan) => {
      const delegate = activeAppDelegate(program);
      answerWith(plan, lockSeenFrom(plan, lock, delegate ?? appWithoutAdaptor(plan)));
      announceUntold(plan, lock.variable);
    },
  );
}
