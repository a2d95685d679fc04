import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix } from '../../../fixes/plan';
import { otherPlatformsOf } from '../../../fixes/platforms';
import { addModifier } from '../../../fixes/swift-edits';
import { isOptionSet, spellValue } from '../../../flow/screen-values';
import { versionVouchedAt } from '../../../program/system-versions';
import { fileOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import type { EscapingCover, RootAnswer } from './find';

const MODIFIERS_FROM = 16;
const SWIFTUI_EDGES = new Map([
  ['left', 'leading'],
  ['right', 'trailing'],
]);

export function repeatInCover(app: App, { cover, answers }: EscapingCover): FixOutcome {
  return planFix(app, { title: "Ask again in the cover's content", safety: 'unsafe' }, (plan) => {
    const content = cover.arguments.at(-1)?.value;
    const [view, other] = content?.kind === 'closure' ? content.body : [];
    const modifiers = answers.map(modifierFor);
    if (view?.kind !== 'call' || other || otherPlatformsOf(app, fileOf(cover).path).length > 0)
      throw new Refusal(
        `The cover's content is not one view for iOS alone. Apply ${modifiers.join('')} to it by hand.`,
      );
    const version = Math.max(plan.program.target.deploymentTarget ?? 0, versionVouchedAt(cover));
    if (version < MODIFIERS_FROM && answers.some(({ override }) => override.property !== 'status-bar-hidden'))
      throw new Refusal(
        `SwiftUI's modifier for it needs iOS ${MODIFIERS_FROM}. Apply it under #available, or present a controller of the root's class.`,
      );
    plan.edit(...modifiers.map((modifier) => addModifier(view, modifier)));
  });
}

function modifierFor({ override: { property }, value }: RootAnswer): string {
  if (property === 'home-indicator') return '.persistentSystemOverlays(.hidden)';
  if (property === 'status-bar-hidden') return '.statusBarHidden(true)';
  if (!isOptionSet(value))
    throw new Refusal(
      "SwiftUI has no modifier for the status bar's style. Present a controller of the root's class, or choose a colour scheme.",
    );
  return `.defersSystemGestures(on: ${spellValue(value.map((edge) => SWIFTUI_EDGES.get(edge) ?? edge))})`;
}
