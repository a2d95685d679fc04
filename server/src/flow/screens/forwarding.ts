import { remembered, rememberedOnce } from '../../program/program';
import type { Node, Reference } from '../../swift/syntax';
import { callOf, descendants, nameOf, statementsOf } from '../../swift/walk';
import { uiKitAnswers } from '../answers';
import { PROPERTY_FACTS, type ScreenProperty } from '../screen-property';

const RUNTIME_PATCHES = [
  'method_exchangeImplementations',
  'method_setImplementation',
  'class_replaceMethod',
  'class_addMethod',
  'object_setClass',
];

/**
 * Where the app gets round UIKit's choice of whom to ask: by swizzling, or by a controller or delegate that passes the
 * question on. Once it does, any controller may be the one that answers.
 */
export const forwardingOf = remembered((program, property: ScreenProperty): Node | undefined => {
  const { override, childOverride } = PROPERTY_FACTS[property];
  const patch = swizzlingIn(program);
  if (patch) return patch;
  const asksAnother = (node: Node): boolean =>
    node.kind === 'member' &&
    node.name === override &&
    !['super', 'self', 'shared'].includes(nameOf(node.base) ?? 'self');
  const passingOn = uiKitAnswers(program, property).find(({ node }) => descendants(node).some(asksAnother));
  if (passingOn || !childOverride) return passingOn?.node;
  return program.declarations(childOverride, 'variable').find((child) => {
    const results = child.kind === 'variable' ? descendants(...statementsOf(child)) : [];
    return results.some(
      (node) => /child|controller|search/i.test(nameOf(node) ?? '') && nameOf(node) !== childOverride,
    );
  });
});

/** A patch for one property often moves the others with it, so any of them counts for all. */
export const swizzlingIn = rememberedOnce((program): Node | undefined => {
  const names = Object.values(PROPERTY_FACTS).flatMap(({ override, childOverride }) =>
    [override, childOverride ?? []].flat(),
  );
  const selector = new RegExp(`(?:#selector\\([^)]*|Selector\\w*\\(+")\\b(?:${names.join('|')})\\b`);
  for (const source of new Set([...names, ...RUNTIME_PATCHES].flatMap((name) => program.sourcesWith(name)))) {
    const isPatch =
      RUNTIME_PATCHES.some((name) => source.text.includes(name)) && names.some((name) => source.text.includes(name));
    const file = isPatch || source.matches(selector) ? program.parse(source) : undefined;
    const [site] = [...names, ...RUNTIME_PATCHES].flatMap((name) => file?.references.get(name) ?? []);
    if (site) return site;
  }
  return undefined;
});

/** A package with such a name may swizzle out of sight. */
const SCREEN_PACKAGE = /swizzl|orientation|statusbar|homeindicator|preference/i;

/** Whether a controller that UIKit does not ask may be heard all the same. */
export const mayBeHeardAnyway = remembered((program, property: ScreenProperty): boolean => {
  const { override } = PROPERTY_FACTS[property];
  const isOthers = (reference: Reference): boolean =>
    reference.kind === 'member' && !callOf(reference) && !['super', 'self'].includes(nameOf(reference.base) ?? '');
  return (
    forwardingOf(program, property) !== undefined ||
    program.unseenModules().some((name) => SCREEN_PACKAGE.test(name)) ||
    program.blindSpot(override) !== undefined ||
    program.references(override).some(isOthers)
  );
});
