import type { Use } from '../flow/screens/preference-sites';
import { placeOf } from '../swift/place';
import type { Call, Member, Node } from '../swift/syntax';
import { calleeName, enclosingMember, fileOf, soleResult, statementsOf } from '../swift/walk';
import { contains } from '../text/location';
import { Refusal } from '../text/refusal';
import type { App } from './app';
import type { FixOutcome } from './fix';
import { planFix } from './plan';
import { guardedAt, isAvailable } from './platforms';
import { replaceModifier } from './swift-edits';
import { isSystemProperty, SYSTEM_MODIFIERS } from './templates/system-modifiers';
import { systemCall } from './wiring/system-requests';

type ModifierCall = Call & { readonly callee: Member };

/** Whether every system that the app supports has SwiftUI's modifier for the use's property. */
export function servesEverywhere(app: App, { property }: Use): boolean {
  if (!isSystemProperty(property)) return false;
  return property === 'status-bar-hidden' || isAvailable(app, SYSTEM_MODIFIERS[property].from);
}

/** Each hosting controller hears SwiftUI's own modifiers from its own views, so they need no way to the root. */
export function useAppleModifier(app: App, use: Use): FixOutcome {
  return planFix(app, { title: "Use SwiftUI's own modifier here", safety: 'unsafe' }, (plan) => {
    const request = plainRequest(use);
    const { value, property } = use;
    const isOwnValue =
      value && (value.kind === 'literal' || (fileOf(value) === fileOf(request) && contains(request, value)));
    if (!value || !isOwnValue || !isSystemProperty(property))
      throw new Refusal(`What ${placeOf(request, 'path')} asks for is not a plain value there.`);
    const call = systemCall(plan, property, { value, mayBeNil: mayBeNil(use) }, fileOf(request));
    plan.edit(replaceModifier(request, guardedAt(app, request, `.${call}`)));
    if (!servesEverywhere(app, use)) plan.notes.push("SwiftUI's modifier acts from iOS 16 on.");
  });
}

function isModifierCall(node: Node | undefined): node is ModifierCall {
  return node?.kind === 'call' && node.callee.kind === 'member' && node.callee.base !== undefined;
}

/** The use's call, where it does nothing but set the key, so that it can be replaced. */
function plainRequest(use: Use): ModifierCall {
  const { node, inner } = use;
  const definition = inner && enclosingMember(inner.node);
  const isSetterAlone =
    inner?.node.kind === 'call' &&
    !inner.inner &&
    (inner.node.callee.kind === 'name' || (isModifierCall(inner.node) && inner.node.callee.base?.kind === 'name'));
  const isPlain = !inner || (definition && isSetterAlone && soleResult(statementsOf(definition)) === inner.node);
  if (isModifierCall(node) && isPlain && use.replaces) return node;
  throw new Refusal(
    `${calleeName(node) ?? 'The modifier'} (${placeOf(node, 'path')}) does more than make the request, so it is left for you to change.`,
  );
}

/** Whether the use's argument can be an optional, which only the app's own key and modifier take. */
function mayBeNil({ key, value, inner }: Use): boolean {
  if (value?.kind === 'literal') return value.type === 'nil';
  const modifier = inner && enclosingMember(inner.node);
  const types = modifier?.kind === 'function' ? modifier.parameters.map(({ type }) => type?.text) : [key?.valueType];
  return types.some((type) => type?.endsWith('?'));
}
