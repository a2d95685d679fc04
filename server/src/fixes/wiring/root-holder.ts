import { screenKeys } from '../../flow/mechanisms/preference/keys';
import type { SwiftFile } from '../../swift/syntax';
import { fileOf } from '../../swift/walk';
import type { Plan } from '../plan';
import type { WiringRequest } from '../scaffold-options';
import { maskMethodFiles } from './mask-answers';
import { modifierHome, type ModifierHome } from './modifier-home';
import { settersOf } from './setters';
import { startOf } from './start';
import { spellingsFor, undefinedCalls, usualSpelling } from './undefined-calls';
import { propertiesWithoutKey } from './vocabulary';
import { provideHolder, type Holder } from './window-requests';
import { SCREEN_PROPERTIES } from '../../flow/screen-property';

// A root hears only what comes up to it, so under that strategy too a request for orientations is held in the window.

/** Where the modifiers go for a root that is set in `entry`. */
export function homeUnderRoot(plan: Plan, { use, required }: WiringRequest, entry: SwiftFile): ModifierHome {
  const { program } = plan;
  return modifierHome(plan, {
    entry,
    users: [...(use && !use.key ? [fileOf(use.node)] : []), ...maskMethodFiles(program, startOf(program))],
    callers: SCREEN_PROPERTIES.flatMap((property) => undefinedCalls(program, property)).map(fileOf),
    isForAllViews: required === undefined,
  });
}

/** For a new controller, which listens as well. Undefined where some setter can only be heard through its key. */
export function holderForNewRoot(plan: Plan, home: ModifierHome): Holder | undefined {
  const keys = screenKeys(plan.program).filter(({ property }) => property === 'orientations');
  const found = keys.map((key) => settersOf(plan.program, key));
  const setters = found.flatMap((each) => each.setters);
  const isNeeded = keys.length > 0 || propertiesWithoutKey(plan, ['orientations']).length > 0;
  const isPossible =
    found.every(({ obstacles }) => obstacles.length === 0) && setters.every(({ call }) => home.serves(fileOf(call)));
  return isNeeded && isPossible
    ? provideHolder(plan, { home, spellings: [], setters, keepsPreference: true })
    : undefined;
}

/** For the app's own controller, in an app with no key for orientations. It needs none. */
export function holderBesideOwnRoot(plan: Plan, request: WiringRequest, entry: SwiftFile): Holder | undefined {
  const home = homeUnderRoot(plan, request, entry);
  const called = spellingsFor(plan, 'orientations', home);
  const spellings = called.length > 0 ? called : usualSpelling(plan, 'orientations');
  return spellings.length > 0 ? provideHolder(plan, { home, spellings, setters: [] }) : undefined;
}
