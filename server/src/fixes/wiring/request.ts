import { judge, verdictOfKey } from '../../flow/mechanisms/preference/judged-uses';
import { screenKeys } from '../../flow/mechanisms/preference/keys';
import { allUses, usesOf } from '../../flow/mechanisms/preference/uses';
import { outcomeOf } from '../../flow/mechanisms/window-request/mechanism';
import { windowRequests } from '../../flow/mechanisms/window-request/requests';
import { SCREEN_PROPERTIES, type ScreenProperty } from '../../flow/screen-property';
import type { ScreenKey, Use } from '../../flow/screens/preference-sites';
import type { Program } from '../../program/program';
import { placeOf } from '../../swift/place';
import type { Node, SwiftFile } from '../../swift/syntax';
import { Refusal } from '../../text/refusal';
import type { Verification } from '../fix';
import type { Plan } from '../plan';
import type { WiringRequest } from '../scaffold-options';
import { propertiesWithoutKey, provideVocabulary, whyUnusable, type NewRoot, type Vocabulary } from './vocabulary';

export function usedProperties(program: Program): ScreenProperty[] {
  return SCREEN_PROPERTIES.filter((property) => allUses(program).some((use) => use.property === property));
}

export function isUnwired(program: Program, key: ScreenKey): boolean {
  return verdictOfKey(program, key).verdict.kind === 'blocked';
}

/** The keys for `properties`, declared where there is none. */
export function vocabularyFor(
  plan: Plan,
  { properties, required }: WiringRequest & { readonly properties: readonly ScreenProperty[] },
  home: SwiftFile,
  underNewRoot?: NewRoot,
): Vocabulary {
  const { program } = plan;
  const own = screenKeys(program).filter((key) => {
    if (!properties.includes(key.property)) return false;
    const reason = whyUnusable(program, key, home);
    const isUsed = usesOf(program, key).uses.length > 0;
    if (reason && isUsed && key.property === required) throw new Refusal(reason);
    if (reason && isUsed) plan.notes.push(reason);
    return !reason;
  });
  return provideVocabulary(plan, { own, missing: propertiesWithoutKey(plan, properties), home, underNewRoot });
}

/** The uses that a link above their route keeps from working. */
export function brokenUses(program: Program): Use[] {
  return allUses(program).filter((use) => judge(program, use).verdict?.kind === 'blocked');
}

/** Nothing is offered that would leave its own finding standing. */
export function isWiredAfterwards(before: Program, use: Use): Verification {
  const { property } = use;
  const isBlocked = brokenUses(before).includes(use);
  const blocked = (program: Program): Node[] => [
    ...brokenUses(program).flatMap((use) => (use.property === property ? use.node : [])),
    ...(property === 'orientations' ? windowRequests(program) : [])
      .filter((request) => outcomeOf(program, request).verdict === 'blocked')
      .map(({ node }) => node),
  ];
  return ({ program }) => {
    const left = blocked(program);
    if (!left[0] || left.length < blocked(before).length || (!isBlocked && left.length === blocked(before).length))
      return;
    throw new Refusal(
      `The request at ${placeOf(left[0], 'path')} would still not reach UIKit afterwards, so the app has to be wired by hand. The snippets have each part.`,
    );
  };
}
