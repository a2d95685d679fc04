import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { otherPlatformsAt } from '../../../fixes/platforms';
import { remove } from '../../../fixes/swift-edits';
import { attachDelegate, requireVisible } from '../../../fixes/wiring/adaptors';
import { adaptors } from '../../../flow/launch/entry';
import { placeOf } from '../../../swift/place';
import { fileOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import type { MarkedEntry } from './find';

/** Between an `App` and an app delegate nothing need be lost: the `App` starts, and attaches the delegate. */
export function startFromApp(app: App, entries: readonly MarkedEntry[]): FixOutcome[] {
  const swiftUI = entries.find(({ kind }) => kind === 'swiftui-app');
  const uiKit = entries.find(({ kind }) => kind === 'app-delegate');
  if (!swiftUI || !uiKit || entries.length > 2) return [];
  const title = `Start from ${swiftUI.type.name}, with ${uiKit.type.name} as its delegate`;
  const fix = planFix(app, { title, safety: 'unsafe' }, (plan) => {
    requireVisible(plan, swiftUI.type, uiKit.type);
    if (otherPlatformsAt(app, uiKit.part).length > 0)
      throw new Refusal(
        `Other platforms also compile ${fileOf(uiKit.part).path}. Choose each one's entry point by hand.`,
      );
    const [adaptor] = adaptors(app.program);
    if (!adaptor) attachDelegate(plan, swiftUI.type, uiKit.type);
    else if (adaptor.delegate !== uiKit.type) {
      throw new Refusal(
        `${placeOf(adaptor.property, 'path')} attaches another delegate. Merge the two, and delete one entry point.`,
      );
    }
    plan.edit(remove(uiKit.part, uiKit.attribute));
  });
  return [fix];
}
