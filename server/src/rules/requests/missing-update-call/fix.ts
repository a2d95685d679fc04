import { announceChanges } from '../../../fixes/announcing';
import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { observe, takesObserver } from '../../../fixes/observer-edits';
import { planFix } from '../../../fixes/plan';
import { guardedAt } from '../../../fixes/platforms';
import { statementRemoval } from '../../../fixes/removal';
import { updateCall } from '../../../fixes/templates/controller';
import type { LockWrite } from '../../../flow/mechanisms/delegate-lock/locks';
import { nameOfLock } from '../../../flow/mechanisms/delegate-lock/mechanism';
import { tellingOf } from '../../../flow/mechanisms/delegate-lock/telling';
import { PROPERTY_FACTS } from '../../../flow/screen-property';
import { lineageOf, ownerOf } from '../../../program/types';
import { placeOf } from '../../../swift/place';
import { Refusal, refusalOf } from '../../../text/refusal';
import type { SilentAnswer } from './find';

export function addUpdateCall(app: App, { answer, storage, listener }: SilentAnswer): FixOutcome {
  const { program } = app;
  const method = `${PROPERTY_FACTS[answer.property].updateCall}()`;
  return planFix(app, { title: `Call ${method} when the value changes`, safety: 'unsafe' }, (plan) => {
    const byHand = (why: string): Refusal =>
      new Refusal(
        `${why} Call ${method} on ${answer.owner.name} from the listener (${placeOf(listener.call, 'path')}).`,
      );
    if (storage.length === 0 || storage.some((each) => !takesObserver(each) || each.modifiers.includes('nonisolated')))
      throw byHand('The value is not kept in a plain stored property.');
    for (const property of storage) {
      const holder = ownerOf(program, property);
      const isOwn =
        holder && lineageOf(program, answer.owner).types.includes(holder) && !property.modifiers.includes('static');
      if (!isOwn) announceChanges(plan, property, answer.property);
      else {
        const code = plan.qualified(updateCall(answer.property, program.target.deploymentTarget));
        plan.edit(...observe(property, guardedAt(app, property, code)));
      }
    }
  });
}

/** One observer serves every write of the lock. */
export function announceLock(app: App, write: LockWrite): FixOutcome {
  const title = `Make UIKit ask again when ${nameOfLock(app.program, write.lock)} changes`;
  return planFix(app, { title, safety: 'unsafe' }, (plan) => {
    announceChanges(plan, write.lock.variable, 'orientations');
    const telling = tellingOf(plan.program, write);
    const lost = telling.kind === 'untold' ? telling.call : undefined;
    // Where it cannot simply go, it does no harm.
    if (lost) refusalOf(() => plan.edit(...statementRemoval(plan.program, lost)));
  });
}
