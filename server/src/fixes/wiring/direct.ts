import { screenKeys } from '../../flow/mechanisms/preference/keys';
import { allUses } from '../../flow/mechanisms/preference/uses';
import { PROPERTY_FACTS, SCREEN_PROPERTIES, type ScreenProperty } from '../../flow/screen-property';
import type { ScreenKey } from '../../flow/screens/preference-sites';
import { runsFrom } from '../../program/system-versions';
import { placeOf } from '../../swift/place';
import { fileOf } from '../../swift/walk';
import { listed } from '../../text/prose';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import type { WiringRequest } from '../scaffold-options';
import type { Spelling } from '../templates/spelling';
import { isSystemProperty, SYSTEM_MODIFIERS } from '../templates/system-modifiers';
import { answerFromLock, answerFromStore, maskMethodFiles } from './mask-answers';
import { modifierHome } from './modifier-home';
import { lockToFeed } from './own-lock';
import { brokenUses, isUnwired, usedProperties } from './request';
import { settersOf, type Setter } from './setters';
import { startOf, type Start } from './start';
import { askSystem, defineSystemModifiers } from './system-requests';
import { spellingsFor, undefinedCalls, usualSpelling } from './undefined-calls';
import { provideHolder, type HolderRequest } from './window-requests';

const FIRST_WITH_SWIFTUI = 13;

/** SwiftUI has no modifier for the status bar's style. */
export const DIRECT_PROPERTIES: readonly ScreenProperty[] = SCREEN_PROPERTIES.filter(
  (property) => property === 'orientations' || isSystemProperty(property),
);

/**
 * Makes requests work with no way up and no new root: orientations are held in the window and answered by the delegates,
 * and SwiftUI's own modifiers serve the rest.
 */
export function wireDirectly(plan: Plan, request: WiringRequest): void {
  const { program } = plan;
  const { required, use } = request;
  const properties = servedProperties(plan, request);
  const setters = properties.flatMap((property) => settersToCure(plan, property, request));
  const own = setters.filter(({ key }) => key.property === 'orientations');
  const calls = properties.flatMap((property) => undefinedCalls(program, property));
  const turns = properties.includes('orientations');
  const needed = use?.key ? (required === 'orientations' ? own.map(({ call }) => call) : []) : use ? [use.node] : [];
  const isScaffold = required === undefined;
  const isWired = (property: ScreenProperty): boolean =>
    screenKeys(program).some((key) => key.property === property && !isUnwired(program, key));
  const usual = (property: ScreenProperty): Spelling[] =>
    isScaffold && !isWired(property) ? usualSpelling(plan, property) : [];
  if (setters.length + calls.length + properties.flatMap(usual).length === 0) return;

  const start = startOf(program);
  const home = modifierHome(plan, {
    entry: fileOf(start.entry),
    users: [...needed.map(fileOf), ...(turns ? maskMethodFiles(program, start) : [])],
    callers: [...calls, ...own.map(({ call }) => call)].map(fileOf),
    isForAllViews: isScaffold,
  });
  const spellings = (property: ScreenProperty): Spelling[] => {
    const called = spellingsFor(plan, property, home);
    return called.length > 0 ? called : usual(property);
  };
  const orientations = {
    spellings: turns ? spellings('orientations') : [],
    setters: own.filter(({ call }) => home.serves(fileOf(call))),
  };
  if (orientations.spellings.length + orientations.setters.length > 0)
    holdOrientations(plan, start, { home, ...orientations }, request.defaultOrientations);
  const system = properties.filter(isSystemProperty);
  const definitions = system.flatMap((property) => spellings(property).map((each) => ({ ...each, property })));
  defineSystemModifiers(plan, home, definitions);
  for (const setter of setters) if (isSystemProperty(setter.key.property)) askSystem(plan, setter.key.property, setter);

  const written = [...definitions, ...setters.map(({ key }) => key)].map(({ property }) => property);
  const oldest = program.target.deploymentTarget ?? FIRST_WITH_SWIFTUI;
  const late = system.filter((each) => written.includes(each) && oldest < SYSTEM_MODIFIERS[each].from);
  if (late.length > 0)
    plan.notes.push(`Requests about ${listed(late.map((each) => PROPERTY_FACTS[each].noun))} act from iOS 16 on.`);
}

/** Provides the modifier that holds a request, has the delegates answer with it, and gives its name. */
export function holdOrientations(
  plan: Plan,
  start: Start,
  request: HolderRequest,
  defaults?: WiringRequest['defaultOrientations'],
): string {
  const lock = lockToFeed(plan, start, request.home.beside);
  const { modifier, store, isNew } = provideHolder(plan, { ...request, lock });
  if (isNew && lock) answerFromLock(plan, lock.code, defaults);
  else if (isNew && store) answerFromStore(plan, start, store, defaults);
  return modifier;
}

/** A finding's fix serves what the app asks for in vain. The scaffold serves all that it can. */
function servedProperties(plan: Plan, { required, properties }: WiringRequest): ScreenProperty[] {
  const { program } = plan;
  const used = usedProperties(program);
  const asked = properties ?? (required ? used : SCREEN_PROPERTIES);
  const excuses = new Map(asked.map((property) => [property, whyUnserved(plan, property)]));
  const served = asked.filter((property) => !excuses.get(property));
  const isUnheard = (property: ScreenProperty): boolean =>
    undefinedCalls(program, property).length > 0 || brokenUses(program).some((use) => use.property === property);
  for (const [property, excuse] of excuses) {
    if (excuse && (property === required || served.length === 0)) throw new Refusal(excuse);
    if (excuse && (properties || isUnheard(property))) plan.notes.push(excuse);
  }
  return served;
}

function whyUnserved({ program }: Plan, property: ScreenProperty): string | undefined {
  const { noun } = PROPERTY_FACTS[property];
  if (property === 'orientations') return undefined;
  if (!isSystemProperty(property))
    return `SwiftUI has no modifier for ${noun}: only a listening root controller serves that.`;
  const { from } = SYSTEM_MODIFIERS[property];
  const old = allUses(program).find((use) => use.property === property && !runsFrom(program, from, use.node));
  return (
    old &&
    `The request at ${placeOf(old.node, 'path')} is for systems before iOS ${from}, where only a listening root controller serves ${noun}.`
  );
}

/** Those of the keys that nothing hears, and of the key whose use asked for the fix. */
function settersToCure(plan: Plan, property: ScreenProperty, { use }: WiringRequest): Setter[] {
  const { program } = plan;
  const needsCure = (key: ScreenKey): boolean =>
    key === use?.key ||
    brokenUses(program).some((each) => each.key === key) ||
    (use === undefined && isUnwired(program, key));
  return screenKeys(program)
    .filter((key) => key.property === property && needsCure(key))
    .flatMap((key) => {
      const { setters, obstacles } = settersOf(program, key);
      if (key === use?.key && obstacles[0] && setters.length === 0) throw new Refusal(obstacles[0]);
      plan.notes.push(...obstacles);
      return setters;
    });
}
