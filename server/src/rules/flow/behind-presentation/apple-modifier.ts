import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { guardedAt, isAvailable } from '../../../fixes/platforms';
import { replaceModifier } from '../../../fixes/swift-edits';
import { BACKPORTED_MODIFIERS, backportedModifiers } from '../../../fixes/templates/presentation';
import type { ScreenProperty } from '../../../flow/screen-property';
import type { Use } from '../../../flow/screens/preference-sites';
import { placeOf } from '../../../swift/place';
import type { Node } from '../../../swift/syntax';
import { fileOf, nameOf, sourceOf } from '../../../swift/walk';
import { contains } from '../../../text/location';
import { Refusal } from '../../../text/refusal';
import { declaredBeside, mayBeNil, plainRequest } from './cut-off';

const REPLACEMENTS: Partial<Record<ScreenProperty, (value: Node, isBackported: boolean) => string>> = {
  'home-indicator': (value, isBackported) => {
    if (isBackported) return `${BACKPORTED_MODIFIERS.overlays}(${sourceOf(value)})`;
    if (value.kind === 'literal')
      return `persistentSystemOverlays(${value.value === 'true' ? '.hidden' : '.automatic'})`;
    const isLoose = value.kind === 'operation' && value.operator === '?:';
    return `persistentSystemOverlays(${isLoose ? `(${sourceOf(value)})` : sourceOf(value)} ? .hidden : .automatic)`;
  },
  'deferred-edges': (value, isBackported) =>
    `${isBackported ? BACKPORTED_MODIFIERS.gestures : 'defersSystemGestures'}(on: ${edgeSet(value)})`,
  'status-bar-hidden': (value) => `statusBarHidden(${sourceOf(value)})`,
};

export function hasAppleModifier(property: ScreenProperty): boolean {
  return property in REPLACEMENTS;
}

/** SwiftUI's own modifiers are heard by a presentation's controller too. */
export function useAppleModifier(app: App, use: Use): FixOutcome {
  return planFix(app, { title: "Use SwiftUI's own modifier here", safety: 'unsafe' }, (plan) => {
    const request = plainRequest(use);
    const { value, property } = use;
    const isOwnValue =
      value && (value.kind === 'literal' || (fileOf(value) === fileOf(request) && contains(request, value)));
    if (!value || !isOwnValue || mayBeNil(use)) {
      throw new Refusal(`What ${placeOf(request, 'path')} asks for is not a plain value there.`);
    }
    const isBackported = property !== 'status-bar-hidden' && !isAvailable(app, 16);
    if (isBackported) provideBackports(plan, request);
    plan.edit(replaceModifier(request, guardedAt(app, request, `.${REPLACEMENTS[property]?.(value, isBackported)}`)));
  });
}

function provideBackports(plan: Plan, near: Node): void {
  const existing = declaredBeside(plan, BACKPORTED_MODIFIERS.overlays, fileOf(near));
  if (!existing)
    plan.addSource({ name: 'SystemModifiers', declarations: [backportedModifiers()], beside: fileOf(near) });
  plan.notes.push("SwiftUI's modifier acts from iOS 16 on.");
}

/** `UIRectEdge` has left and right where `Edge.Set` has leading and trailing, so only the pair carries over. */
function edgeSet(value: Node): string {
  const items = value.kind === 'collection' && value.type === 'array' ? value.items : [value];
  const names = items.map((item) =>
    item.kind === 'member' && (!item.base || nameOf(item.base) === 'UIRectEdge') ? item.name : '',
  );
  const isPaired = names.includes('left') === names.includes('right');
  const edges = [...new Set(names.map((name) => (name === 'left' || name === 'right' ? 'horizontal' : name)))];
  if (!isPaired || !edges.every((name) => ['top', 'bottom', 'all', 'horizontal'].includes(name))) {
    throw new Refusal(
      `${sourceOf(value)} has no exact match among SwiftUI's edges. Use defersSystemGestures(on:) by hand.`,
    );
  }
  return edges.length === 1 ? `.${edges.join('')}` : `[${edges.map((name) => `.${name}`).join(', ')}]`;
}
