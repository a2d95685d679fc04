import type { Program } from '../../program/program';
import type { DeviceFamily } from '../../project/orientation';
import { statementsOf } from '../../swift/walk';
import { uiKitAnswers, type Override } from '../answers';
import { inheritedValue, onlyValue, valuesOn } from '../device-values';
import { initialValues, switchesOf } from '../launch/app-mask';
import { locksIn } from '../mechanisms/delegate-lock/locks';
import { isFedByPreference } from '../mechanisms/override';
import { screenKeys } from '../mechanisms/preference/keys';
import { defaultsOf } from '../mechanisms/preference/reducer';
import { withoutWindowRequests } from '../mechanisms/window-request/fallback';
import type { ScreenProperty } from '../screen-property';
import type { ScreenValue } from '../screen-values';
import type { Showing } from '../screens/shown/showing';
import { parentsOf } from '../screens/shown/tree';
import { askingAt } from '../screens/uikit/asking';
import type { Controller } from '../screens/uikit/controllers';
import { overrideOf, passesOn, valuesOfOverride } from '../screens/uikit/overrides';
import { placementsOf, type Placement } from '../screens/uikit/placements';
import { verdictAlong } from './links';

/** Who answers UIKit for a screen: an override, `UIViewController` itself, or one that cannot be told. */
export type Answerer = Override | 'inherited' | 'unknown';

export function answerersOf(program: Program, start: Showing, property: ScreenProperty): Answerer[] {
  const overrides = uiKitAnswers(program, property).filter((answer): answer is Override => answer.kind === 'override');
  if (overrides.every((override) => passesOn(program, override))) return ['inherited'];
  const answerers = new Set<Answerer>();
  const pending = new Set([start]);
  for (const showing of pending) {
    const { host, shownBy } = showing;
    if (host)
      for (const each of answerersAt(program, host.controller, host.placement, property, 0)) answerers.add(each);
    else if (shownBy === 'root' || shownBy === 'cover') answerers.add('inherited');
    else {
      const parents = parentsOf(program, showing);
      if (parents.length === 0) answerers.add('unknown');
      for (const parent of parents) pending.add(parent);
    }
  }
  return answerers.size > 0 ? [...answerers] : ['unknown'];
}

const DEEPEST_CONTAINERS = 6;

function answerersAt(
  program: Program,
  controller: Controller,
  placement: Placement,
  property: ScreenProperty,
  depth: number,
): Answerer[] {
  const { links, stop } = askingAt(program, controller, placement, property);
  const verdict = verdictAlong(links);
  if (verdict === 'reaches') return [overrideOf(program, controller, property) ?? 'inherited'];
  if (verdict === 'unknown' || depth > DEEPEST_CONTAINERS) return ['unknown'];
  if (stop?.kind === 'embedded') return ['inherited'];
  const above = stop?.kind === 'container' ? placementsOf(program, stop.container) : [];
  return stop?.kind === 'container' && above.length > 0
    ? above.flatMap((each) => answerersAt(program, stop.container, each, property, depth + 1))
    : ['unknown'];
}

/** What it says while no view's preference is heard. `isLocked` is whether a request has set the app's mask. */
export function valueOfAnswerer(
  program: Program,
  answerer: Answerer,
  property: ScreenProperty,
  family: DeviceFamily,
  isLocked = false,
): ScreenValue | undefined {
  if (answerer === 'unknown') return undefined;
  if (answerer === 'inherited' || followsAppMask(program, answerer, isLocked)) return inheritedValue(property, family);
  const { node } = answerer;
  if (!isFedByPreference(program, node, property)) return onlyValue(valuesOfOverride(program, answerer, family));
  const keys = screenKeys(program).filter((key) => key.property === property);
  const heard = onlyValue(keys.flatMap((key) => defaultsOf(program, key) ?? [undefined]));
  const idle = initialValues(program, node, () => true);
  return heard === null
    ? onlyValue(valuesOn(program, family, property, withoutWindowRequests(program, node), idle))
    : heard;
}

/** An override that returns the delegate's lock, or what a window's views ask for, narrows nothing. */
function followsAppMask(program: Program, { node }: Override, isLocked: boolean): boolean {
  const switches = switchesOf(program, node);
  const readsLock =
    switches.length > 0 &&
    switches.every((each) => locksIn(program).some(({ variable, method }) => method && variable === each));
  return readsLock || (isLocked && withoutWindowRequests(program, node)[0] !== statementsOf(node)[0]);
}
