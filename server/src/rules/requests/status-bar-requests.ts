import type { StatusBarProperty } from '../../flow/application-status-bar';
import { onlyValue } from '../../flow/device-values';
import { labelOf } from '../../flow/label';
import { familiesOf } from '../../flow/launch/app-mask';
import { requestingOverrides } from '../../flow/mechanisms/override';
import { contributionOf } from '../../flow/mechanisms/preference/contributions';
import { judgedUsesOf } from '../../flow/mechanisms/preference/judged-uses';
import { modifierRequests, valueOfModifier } from '../../flow/mechanisms/system-modifier';
import type { ScreenProperty } from '../../flow/screen-property';
import type { ScreenValue } from '../../flow/screen-values';
import type { ScreenKey } from '../../flow/screens/preference-sites';
import { isBuilt } from '../../flow/screens/route';
import { valuesOfOverride } from '../../flow/screens/uikit/overrides';
import { rememberedOnce } from '../../program/program';
import { mayRun } from '../../program/reachability';
import type { Node } from '../../swift/syntax';

/** A request for the status bar that ends in a controller's answer. */
export interface ControllerRequest {
  readonly node: Node;
  readonly label: string;
  readonly property: StatusBarProperty;
  /** Undefined where it is not one constant. */
  readonly value: ScreenValue | undefined;
  readonly key?: ScreenKey;
}

export const controllerRequests = rememberedOnce((program): readonly ControllerRequest[] => {
  const families = familiesOf(program);
  const uses = judgedUsesOf(program).flatMap(({ use, routes }): ControllerRequest | [] => {
    const { node, property, key } = use;
    if (!isStatusBar(property) || !key || !routes.some(isBuilt)) return [];
    return { node, property, key, label: labelOf(use), value: onlyValue(contributionOf(program, use).values) };
  });
  const modifiers = modifierRequests(program).flatMap((request): ControllerRequest | [] => {
    const { site: node, property } = request;
    if (!isStatusBar(property) || !mayRun(program, node)) return [];
    const value = onlyValue(families.map((family) => valueOfModifier(program, request, family)));
    return { node, property, label: labelOf({ node }), value };
  });
  const overrides = requestingOverrides(program).flatMap((override): ControllerRequest | [] => {
    const { node, property, owner } = override;
    if (!isStatusBar(property)) return [];
    const value = onlyValue(families.map((family) => onlyValue(valuesOfOverride(program, override, family))));
    return { node, property, label: `${owner.name}.${node.name}`, value };
  });
  return [...uses, ...modifiers, ...overrides];
});

function isStatusBar(property: ScreenProperty): property is StatusBarProperty {
  return property === 'status-bar-style' || property === 'status-bar-hidden';
}
