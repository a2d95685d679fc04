import { remembered, rememberedOnce, type Program } from '../../program/program';
import { mayRun } from '../../program/reachability';
import { intersect, type DeviceFamily } from '../../project/orientation';
import type { Node } from '../../swift/syntax';
import { fileOf, nameOf, soleResult, statementsOf } from '../../swift/walk';
import { uiKitAnswers, type Override } from '../answers';
import { onlyValue, type Mask } from '../device-values';
import { fixedLimit } from '../launch/app-mask';
import { limitLinks, statusBarLinks, type Refusal, refusalsOf } from '../outcome/limits';
import { holds, inDoubt, outcomeAlong, type Link } from '../outcome/links';
import { onEachFamily } from '../outcome/orientations';
import { PROPERTY_FACTS, SCREEN_PROPERTIES, type ScreenProperty } from '../screen-property';
import { orientationsIn, spellValue } from '../screen-values';
import { askingsOf, bestAsking, type Asking } from '../screens/uikit/asking';
import { controllerFrom, familyOf, type Controller } from '../screens/uikit/controllers';
import { overrideOf, passesOn, valuesOfOverride } from '../screens/uikit/overrides';
import { mainFamily } from './delegate-lock/locks';
import { widestLimit } from './geometry-request';
import type { Mechanism } from './mechanism';
import { screenKeys } from './preference/keys';
import { answersFedBy, sitesOf } from './preference/listeners';
import { withoutWindowRequests } from './window-request/fallback';

/** Such an answer carries the requests of views, and makes none. */
export function isFedByPreference(program: Program, answer: Node, property: ScreenProperty): boolean {
  return screenKeys(program)
    .filter((key) => key.property === property)
    .flatMap((key) => sitesOf(program, key.type).listeners)
    .some((listener) => answersFedBy(program, listener, property).some(({ node }) => node === answer));
}

/** The overrides that give an answer of their own, in controllers that the app builds. */
export const requestingOverrides = rememberedOnce((program): readonly Override[] =>
  SCREEN_PROPERTIES.flatMap((property) => uiKitAnswers(program, property))
    .filter((answer): answer is Override => answer.kind === 'override')
    .filter((override) => {
      const { node, property, owner } = override;
      const statements = withoutWindowRequests(program, node);
      const result = soleResult(statements);
      return (
        owner.keyword === 'class' &&
        !program.files.isDependency(fileOf(node).path) &&
        statements[0] === statementsOf(node)[0] &&
        !(result?.kind === 'member' && nameOf(result.base) === 'super') &&
        !passesOn(program, override) &&
        !isFedByPreference(program, node, property) &&
        mayRun(program, node)
      );
    }),
);

/** The override's class, and the subclasses that inherit it. */
export function controllersAnsweringWith(program: Program, override: Override): Controller[] {
  return familyOf(program, override.owner)
    .map((type) => controllerFrom(program, type))
    .filter((controller) => overrideOf(program, controller, override.property) === override);
}

/** One for each place of each of those controllers. */
export const askingsOfOverride = remembered((program, override: Override): readonly Asking[] =>
  controllersAnsweringWith(program, override).flatMap((controller) =>
    askingsOf(program, controller, override.property),
  ),
);

export function refusalsOfOverride(program: Program, override: Override): Refusal[] {
  if (override.property !== 'orientations') return [];
  return refusalsOf(
    program,
    (family) => valuesOfOverride(program, override, family)?.map(orientationsIn),
    (family) => widestLimit(program, family),
  );
}

function linksOf(program: Program, override: Override): Link[] {
  const { owner, property } = override;
  const unplaced = inDoubt(
    holds('controller', owner.name, `where ${owner.name} is shown cannot be told`, owner),
    'may not be asked',
  );
  const links = bestAsking(askingsOfOverride(program, override))?.links ?? [unplaced];
  const limits = [...limitLinks(program, refusalsOfOverride(program, override)), ...statusBarLinks(program, property)];
  const above = links.findIndex(({ kind }) => kind !== 'controller');
  return links.toSpliced(above < 0 ? links.length : above, 0, ...limits);
}

export const override: Mechanism = {
  requestsIn: (program) =>
    requestingOverrides(program).map((answer) => {
      const { node, owner, property } = answer;
      const valueOn = (family: DeviceFamily): ReturnType<typeof onlyValue> =>
        onlyValue(valuesOfOverride(program, answer, family));
      const allowedOn = (family: DeviceFamily): Mask | undefined => {
        const [value, limit] = [valueOn(family), fixedLimit(program, family)];
        return value === undefined || !limit ? undefined : intersect(orientationsIn(value), limit.orientations);
      };
      const value = valueOn(mainFamily(program));
      return {
        mechanism: 'override',
        node,
        label: value === undefined ? node.name : `${node.name}: ${spellValue(value)}`,
        property,
        outcome: () =>
          outcomeAlong(
            linksOf(program, answer),
            {
              headline: 'reaches UIKit',
              explanation: `UIKit asks ${owner.name} about ${PROPERTY_FACTS[property].noun}.`,
            },
            property === 'orientations' ? onEachFamily(program, allowedOn) : {},
          ),
        // A screen asks its controller, which takes containers into account, so nothing is claimed here.
        claim: () => ({
          holders: controllersAnsweringWith(program, answer).flatMap(({ type }) => type ?? []),
          level: 'none',
          lingers: false,
          valueOn,
        }),
      };
    }),
};
