import { PROPERTY_FACTS, type ScreenProperty } from '../../flow/screen-property';
import { render } from '../template';
import { viewExtension } from './keys';
import template from './OtherPlatforms.swift';
import { spelled, withAccess, type Spelling } from './spelling';

/** What stands in for UIKit's type, on platforms that lack it. */
const STAND_INS: Partial<Record<ScreenProperty, string>> = {
  orientations: 'IgnoredOrientations',
  'deferred-edges': 'IgnoredScreenEdges',
  'status-bar-style': 'IgnoredStatusBarStyle',
};

export interface DefinedModifier extends Spelling {
  readonly property: ScreenProperty;
}

/** Modifiers of the same names that do nothing, so that shared views compile. `freeName` names their types. */
export function ignoredModifiers(
  modifiers: readonly DefinedModifier[],
  isPublic: boolean,
  freeName: (name: string) => string,
): string[] {
  const types = new Map<ScreenProperty, { name: string; code: string }>();
  for (const { property } of modifiers) {
    const standIn = STAND_INS[property];
    if (!standIn || types.has(property)) continue;
    const name = freeName(standIn);
    types.set(property, { name, code: render(template, { part: property, names: { [standIn]: name } }) });
  }
  const methods = modifiers.map((modifier) => {
    const { property, name } = modifier;
    const type = types.get(property)?.name ?? PROPERTY_FACTS[property].valueType;
    const names = { ignoredRequest: name, Bool: property === 'orientations' ? `${type}?` : type };
    return spelled(render(template, { part: 'modifier', names }), modifier);
  });
  const declarations = [...[...types.values()].map(({ code }) => code), viewExtension(methods)];
  return methods.length === 0 ? [] : declarations.map((code) => withAccess(code, isPublic));
}
