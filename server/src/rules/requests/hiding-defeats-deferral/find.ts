import { uiKitAnswers } from '../../../flow/answers';
import { appleModifiers } from '../../../flow/apple-modifiers';
import { contributionOf } from '../../../flow/mechanisms/preference/contributions';
import { areTogether, meetingsOf } from '../../../flow/mechanisms/preference/meetings';
import { isOptionSet, possibleValues, type ScreenValue } from '../../../flow/screen-values';
import type { Use } from '../../../flow/screens/preference-sites';
import type { Program } from '../../../program/program';
import { lineageOf } from '../../../program/types';
import type { Node } from '../../../swift/syntax';
import { nameOf, statementsOf } from '../../../swift/walk';

/** A modifier or override that hides the indicator, and one that defers the bottom edge of the same screen. */
export interface HiddenDeferral {
  readonly hiding: Node;
  readonly deferral: Node;
}

type Wish = 'home-indicator' | 'deferred-edges';

export function hiddenDeferrals(program: Program, uses: readonly Use[]): HiddenDeferral[] {
  return [...amongViews(program, uses), ...amongControllers(program)];
}

function amongViews(program: Program, uses: readonly Use[]): HiddenDeferral[] {
  const modifiers = (wish: Wish): { node: Node; wish: Wish }[] => {
    const own = uses.filter((use) => {
      const { effect, values } = contributionOf(program, use);
      return use.property === wish && effect !== 'sometimes' && isAlwaysOn(values);
    });
    const apples = appleModifiers(program, wish).filter(({ arguments: [argument] }) =>
      wish === 'home-indicator'
        ? argument?.value.kind === 'member' && nameOf(argument.value) === 'hidden'
        : isAlwaysOn(possibleValues(program, wish, argument?.value)),
    );
    return [...own.map(({ node }) => node), ...apples].map((node) => ({ node, wish }));
  };
  const deferrals = modifiers('deferred-edges');
  const hidings = deferrals.length > 0 ? modifiers('home-indicator') : [];
  if (hidings.length === 0) return [];
  return meetingsOf(program, undefined, [...hidings, ...deferrals]).flatMap(({ members, isColumns }) => {
    const sure = isColumns ? [] : members.filter(({ isDoubtful }) => !isDoubtful);
    const wishing = (wish: Wish): typeof sure => sure.filter(({ item }) => item.wish === wish);
    return wishing('home-indicator').flatMap((hiding) =>
      wishing('deferred-edges')
        .filter((deferral) => areTogether(hiding, deferral))
        .map((deferral) => ({ hiding: hiding.item.node, deferral: deferral.item.node })),
    );
  });
}

function amongControllers(program: Program): HiddenDeferral[] {
  const overrides = (wish: Wish): ReturnType<typeof uiKitAnswers> =>
    uiKitAnswers(program, wish).filter(
      (answer) => answer.kind === 'override' && isAlwaysOn(possibleValues(program, wish, statementsOf(answer.node))),
    );
  return overrides('deferred-edges').flatMap((deferral) => {
    const lineage = deferral.owner ? lineageOf(program, deferral.owner).types : [];
    const nearest = lineage.flatMap((type) =>
      uiKitAnswers(program, 'home-indicator').filter(({ owner }) => owner === type),
    )[0];
    return nearest && overrides('home-indicator').includes(nearest)
      ? { hiding: nearest.node, deferral: deferral.node }
      : [];
  });
}

function isAlwaysOn(values: readonly ScreenValue[] | undefined): boolean {
  return values?.every((value) => value === true || (isOptionSet(value) && value.includes('bottom'))) ?? false;
}
