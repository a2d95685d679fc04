import type { Plan } from '../../../fixes/plan';
import { addBefore, codeOf, replace, standsAlone } from '../../../fixes/swift-edits';
import type { ScreenProperty } from '../../../flow/screen-property';
import type { Stop } from '../../../flow/screens/uikit/asking';
import { CAPTURES, STYLE } from '../../../flow/screens/uikit/presentation';
import { localBinding } from '../../../program/bindings';
import { placeOf } from '../../../swift/place';
import { dottedPath, enclosingMember, sourceOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';

const SHEET_SETUP =
  /(sheet|popover)PresentationController|presentationController|isModalInPresentation|preferredContentSize/;

/** The status bar can be had in any style. */
export function needsFullScreen(property: ScreenProperty): boolean {
  return !property.startsWith('status-bar');
}

/** Sets up a presented controller, just before it is presented, so that UIKit asks it. */
export function takeOverWindow(plan: Plan, property: ScreenProperty, { controller, placement }: Stop): void {
  const setting = needsFullScreen(property) ? `${STYLE} = .fullScreen` : `${CAPTURES} = true`;
  const byHand = `Set ${setting} on ${controller.name} by hand.`;
  const call = placement.node;
  const argument = call?.kind === 'call' ? call.arguments[0] : undefined;
  if (!call || !argument || placement.kind !== 'presented' || !standsAlone(call))
    throw new Refusal(`It is not presented by a statement of its own. ${byHand}`);
  const around = sourceOf(enclosingMember(call) ?? call);
  if (needsFullScreen(property)) {
    const isMeant =
      placement.presentation.settings.length > 0 ||
      [around, controller.type && sourceOf(controller.type)].some((text) => text && SHEET_SETUP.test(text));
    if (isMeant)
      throw new Refusal(`${controller.name} is set up as a sheet on purpose. Take the request out, or else: ${byHand}`);
    plan.notes.push(`${controller.name} can no longer be swiped away. Check that it has a button that dismisses it.`);
  }
  const { value } = argument;
  if (value.kind === 'call' && !argument.label) {
    const name = ['controller', 'presented'].find((each) => !new RegExp(`\\b${each}\\b`).test(around));
    if (!name) throw new Refusal(`It is built where it is presented. ${byHand}`);
    plan.edit(addBefore(call, `let ${name} = ${codeOf(value)}\n${name}.${setting}`), replace(value, name));
  } else if (dottedPath(value) && !(value.kind === 'name' && localBinding(value)?.kind === 'parameter')) {
    const unwrapped = sourceOf(call, { start: value.end, end: value.end + 1 }) === '!' ? '?' : '';
    plan.edit(addBefore(call, `${sourceOf(value)}${unwrapped}.${setting}`));
  } else {
    throw new Refusal(`${placeOf(call, 'path')} may present other controllers too. ${byHand}`);
  }
}
