import { announceUntold } from '../../../fixes/announcing';
import type { App } from '../../../fixes/app';
import { answerWith, appWithoutAdaptor, moveAnswer } from '../../../fixes/delegate-answer';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { otherPlatformsAt } from '../../../fixes/platforms';
import { attachDelegate } from '../../../fixes/wiring/adaptors';
import { DELEGATE_MASK_LABEL } from '../../../flow/answers';
import { activeAppDelegate } from '../../../flow/launch/entry';
import { fileOf } from '../../../swift/walk';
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
    return planFix(app, { title, safety: 'unsafe', isForEveryScreen: true }, (plan) => {
      moveAnswer(plan, delegate, unconnected.method, active);
      announceUntold(plan, unconnected.method);
    });
  }
  return planFix(
    app,
    { title: `Attach ${delegate.name} with an adaptor`, safety: 'unsafe', isForEveryScreen: true },
    (plan) => {
      attachDelegate(plan, appWithoutAdaptor(plan), delegate);
      announceUntold(plan, unconnected.method);
      plan.notes.push(
        `The system now calls every delegate method of ${delegate.name}, and its mask replaces the target's list.`,
      );
    },
  );
}

/** Has the app's delegate, or a new one, return the package's mask. */
export function answerForPackage(app: App, { lockPackage }: PackageRequest): FixOutcome {
  const { program } = app;
  const mask = maskExpressionOf(lockPackage);
  return planFix(
    app,
    { title: `Return ${mask} from the app delegate`, safety: 'unsafe', isForEveryScreen: true },
    (plan) => {
      const home = activeAppDelegate(program) ?? appWithoutAdaptor(plan);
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
      answerWith(plan, mask, imports);
    },
  );
}
