import type { Override } from '../../../flow/answers';
import { PROPERTY_FACTS, SCREEN_PROPERTIES } from '../../../flow/screen-property';
import { forwardingOf } from '../../../flow/screens/forwarding';
import { plainFinder } from '../../../flow/screens/installation';
import { isBuilt } from '../../../flow/screens/route';
import { ending, lostIn, RouteFinder, type StepsFrom } from '../../../flow/screens/route-finder';
import { stepsFrom } from '../../../flow/screens/steps';
import { remembered, type Program } from '../../../program/program';
import { areRelated, ownerOf } from '../../../program/types';
import type { Node, TypeDeclaration } from '../../../swift/syntax';
import { callOf, nameOf, soleResult, statementsOf } from '../../../swift/walk';
import { embeddingSuspects } from './suspects';

export interface EmbeddedOverride {
  readonly answer: Override;
  readonly representables: readonly [TypeDeclaration, ...TypeDeclaration[]];
}

/** A package with such a name may swizzle out of sight. */
const SCREEN_PACKAGE = /swizzl|orientation|statusbar|homeindicator|preference/i;

/** The overrides of controllers that the app shows only through a `UIViewControllerRepresentable`. */
export function embeddedOverrides(program: Program): EmbeddedOverride[] {
  if (program.unseenModules().some((name) => SCREEN_PACKAGE.test(name))) return [];
  return SCREEN_PROPERTIES.flatMap((property) => embeddingSuspects(program, property)).flatMap((answer) => {
    if (onlyInherits(answer) || !isOnlyEmbedded(program, answer.owner)) return [];
    if (forwardingOf(program, answer.property) || isReadByApp(program, answer)) return [];
    const routes = plainFinder(program).routesFrom(answer.owner, 'controller').filter(isBuilt);
    const [first, ...others] = new Set(routes.flatMap(({ embeddedBy }) => embeddedBy ?? []));
    return first ? { answer, representables: [first, ...others] } : [];
  });
}

/** Stops at the representable, which spares the search from there to the root. */
const isOnlyEmbedded = remembered((program, controller: TypeDeclaration): boolean => {
  const upToEmbedding: StepsFrom = (search, place) =>
    stepsFrom(search, place).map((step) =>
      !search.scope && step.hops.some(({ kind }) => kind === 'embedding')
        ? ending(lostIn(place.node), ...step.hops)
        : step,
    );
  const routes = new RouteFinder(program, upToEmbedding, () => undefined).routesFrom(controller, 'controller');
  return routes.some(isBuilt) && routes.filter(isBuilt).every(({ embeddedBy }) => embeddedBy);
});

function onlyInherits({ node }: Override): boolean {
  const result = soleResult(statementsOf(node));
  return result?.kind === 'member' && nameOf(result.base) === 'super';
}

function isReadByApp(program: Program, { owner, property }: Override): boolean {
  const { override } = PROPERTY_FACTS[property];
  const isRelated = (type: TypeDeclaration | undefined): boolean =>
    type !== undefined && (type.keyword === 'extension' || areRelated(program, type, owner));
  const mayRead = (reference: Node): boolean => {
    const base = reference.kind === 'member' ? nameOf(reference.base) : 'self';
    if (callOf(reference) || base === 'super') return false;
    return base !== 'self' || isRelated(ownerOf(program, reference));
  };
  return program.blindSpot(override) !== undefined || program.references(override).some(mayRead);
}
