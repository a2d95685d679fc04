import { onlyValue, type Mask } from '../../../flow/device-values';
import { appMaskOf, fixedLimit, lockableFamilies } from '../../../flow/launch/app-mask';
import { mainFamily, maskAfter } from '../../../flow/mechanisms/delegate-lock/locks';
import { isLost } from '../../../flow/mechanisms/delegate-lock/mechanism';
import { tellingOf } from '../../../flow/mechanisms/delegate-lock/telling';
import { GEOMETRY_VERSION, hasGeometryBeside, keyActs, keySettings } from '../../../flow/mechanisms/device-key';
import { geometryActs, locksBeside, masksAskedBy, turnsBack } from '../../../flow/mechanisms/geometry-request';
import { askingsOfOverride } from '../../../flow/mechanisms/override';
import { windowRequests } from '../../../flow/mechanisms/window-request/requests';
import { constantMask } from '../../../flow/masks';
import type { Showing } from '../../../flow/screens/shown/showing';
import { surroundingsOf } from '../../../flow/screens/shown/tree';
import { holdersOf, type Act } from '../../../flow/mechanisms/sites';
import { verdictAlong } from '../../../flow/outcome/links';
import { orientationsIn } from '../../../flow/screen-values';
import { bestAsking } from '../../../flow/screens/uikit/asking';
import { controllerFrom } from '../../../flow/screens/uikit/controllers';
import { overrideOf, valuesOfOverride } from '../../../flow/screens/uikit/overrides';
import { isSingletonProperty } from '../../../flow/singletons';
import { throughConstants } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { mayRun } from '../../../program/reachability';
import { runsFrom } from '../../../program/system-versions';
import type { Call, Node } from '../../../swift/syntax';
import { ancestors, enclosingMember } from '../../../swift/walk';

const WORST_FIRST = ['missed', 'may-be-made', 'unchanged', 'locked', 'listed', 'made', 'dead'] as const;
/** Whether something else makes the turn that the key no longer does. `locked` is where a lock does once UIKit asks again, which has a rule of its own. `listed` is where the target's list would, unless an unseen delegate replaces it. `unchanged` is where the key gets the value that it has. `dead` is for code that never runs. */
export type TurnResult = (typeof WORST_FIRST)[number];

export interface ForcedTurn {
  readonly call: Call;
  readonly result: TurnResult;
}

/** Calls that set `UIDevice`'s "orientation" key where iOS 16 or later runs them. */
export function forcedTurns(program: Program): ForcedTurn[] {
  return keySettings(program)
    .filter((call) => runsFrom(program, GEOMETRY_VERSION, call))
    .map((call) => {
      if (!mayRun(program, call)) return { call, result: 'dead' };
      if (keepsValue(program, call)) return { call, result: 'unchanged' };
      const results = keyActs(program)
        .filter(
          ({ statement, path }) =>
            statement === call && path.every((node) => runsFrom(program, GEOMETRY_VERSION, node)),
        )
        .map((act) => resultOf(program, act));
      // With no act of its own, it carries a preference's request, which the listener's other calls may meet.
      return { call, result: WORST_FIRST.find((result) => results.includes(result)) ?? 'may-be-made' };
    });
}

/** An old way to make UIKit ask again. The value may be face up or unknown, so it stands for no mask. */
function keepsValue(program: Program, call: Call): boolean {
  const [first] = call.arguments;
  const value = first && throughConstants(program, first.value);
  if (value?.kind !== 'member' || value.name !== 'rawValue' || !value.base) return false;
  const read = throughConstants(program, value.base);
  return (
    enclosingMember(read) === enclosingMember(call) && isSingletonProperty(program, 'UIDevice', 'orientation', read)
  );
}

function resultOf(program: Program, act: Act): TurnResult {
  if (hasGeometryBeside(program, act) || geometryActs(program).some((other) => goesWith(act, other))) return 'made';
  const family = mainFamily(program);
  const asked = masksAskedBy(program, [act], family);
  // The key is for the device, whose left and right are not the interface's.
  const isSideways = (mask: Mask): boolean => mask.every((each) => each.startsWith('landscape'));
  const isUpright = (mask: Mask): boolean => mask.every((each) => each.startsWith('portrait'));
  const forces = (mask: Mask | undefined): boolean | undefined =>
    mask && asked && [isSideways, isUpright].some((isOfKind) => isOfKind(mask) && asked.every(isOfKind));
  if (lockableFamilies(program).length > 0 && forces(fixedLimit(program, family)?.orientations)) return 'made';
  if (appMaskOf(program).kind === 'unknown' && forces(program.target.info?.orientations[family]?.value))
    return 'listed';
  const results = [
    ...locksBeside(program, act).map(({ write }): TurnResult => {
      const isForced = forces(maskAfter(program, write));
      if (isForced === false || isLost(program, write)) return 'missed';
      if (!isForced) return 'may-be-made';
      return ['told', 'needless'].includes(tellingOf(program, write).kind) ? 'made' : 'locked';
    }),
    ...holdersOf([act]).map((holder): TurnResult => {
      const override = holder.kind === 'type' && overrideOf(program, controllerFrom(program, holder), 'orientations');
      if (!override) return 'missed';
      const isForced = forces(onlyValue(valuesOfOverride(program, override, family)?.map(orientationsIn)));
      const links = bestAsking(askingsOfOverride(program, override))?.links;
      const verdict = links ? verdictAlong(links) : 'unknown';
      return isForced === false || verdict === 'blocked' ? 'missed' : 'may-be-made';
    }),
    masksHeldAround(program, act).some(forces) ? 'may-be-made' : 'missed',
    // The screen that was left never turned, so there may be nothing to turn back.
    turnsBack(program, act) ? 'may-be-made' : 'missed',
  ];
  return WORST_FIRST.findLast((result) => results.includes(result)) ?? 'missed';
}

/** Whether one call of a helper runs both: not in two of its callbacks, nor in two branches of one choice. */
function goesWith(act: Act, other: Act): boolean {
  const branchesOf = ({ path }: Act): Node[] => path.flatMap(ancestors).filter(({ kind }) => kind === 'branch');
  return (
    other.site === act.site &&
    act.occasions.every(({ trigger }) => other.occasions.some((each) => each.trigger === trigger)) &&
    !branchesOf(act).some((own) => branchesOf(other).some((each) => each !== own && each.parent === own.parent))
  );
}

/** What the views on the same screens hold while they are in the window. */
function masksHeldAround(program: Program, act: Act): (Mask | undefined)[] {
  const screensOf = (holder: Node): readonly Showing[] => surroundingsOf(program, holder).showings;
  return windowRequests(program)
    .filter(({ node }) =>
      holdersOf([act])
        .flatMap(screensOf)
        .some((each) => screensOf(node).includes(each)),
    )
    .map(({ value }) => constantMask(program, value));
}
