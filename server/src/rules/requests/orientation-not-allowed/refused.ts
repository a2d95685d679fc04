import type { Override } from '../../../flow/answers';
import { masksOn, onlyValue, type Mask } from '../../../flow/device-values';
import { labelOf } from '../../../flow/label';
import { lockableFamilies } from '../../../flow/launch/app-mask';
import { isUnconditional, mainFamily, maskAfter, type LockWrite } from '../../../flow/mechanisms/delegate-lock/locks';
import { readerLink } from '../../../flow/mechanisms/delegate-lock/mechanism';
import {
  geometryActs,
  geometryRequests,
  locksBeside,
  masksAskedBy,
  refusalsOfTurn,
  widestLimit,
  type GeometryAct,
} from '../../../flow/mechanisms/geometry-request';
import { askingsOfOverride, refusalsOfOverride, requestingOverrides } from '../../../flow/mechanisms/override';
import { refusingOwnMask } from '../../../flow/mechanisms/own-mask';
import { refusalsOf, type Refusal } from '../../../flow/outcome/limits';
import { verdictAlong } from '../../../flow/outcome/links';
import { orientationsIn } from '../../../flow/screen-values';
import { askingsOf } from '../../../flow/screens/uikit/asking';
import { controllerFrom } from '../../../flow/screens/uikit/controllers';
import { overrideOf, valuesOfOverride } from '../../../flow/screens/uikit/overrides';
import type { Program } from '../../../program/program';
import { ownerOf } from '../../../program/types';
import { intersect, type DeviceFamily } from '../../../project/orientation';
import type { Node, VariableDeclaration } from '../../../swift/syntax';
import { descendants, fileOf, statementsOf } from '../../../swift/walk';

/** An override or a geometry request that the app's mask rules out. */
export interface Refused {
  readonly node: Node;
  readonly label: string;
  readonly refusals: readonly Refusal[];
  /** False where it can also ask for something else, or where its controller may never be shown. */
  readonly isSure: boolean;
}

export function refusedOverrides(program: Program): Refused[] {
  return requestingOverrides(program).flatMap((override) => {
    const refusals = refusalsOfOverride(program, override);
    const askings = refusals.length > 0 ? askingsOfOverride(program, override) : [];
    if (askings.every(({ links }) => verdictAlong(links) === 'blocked')) return [];
    const isSure = askings.some(({ placement }) => placement.kind !== 'unknown');
    return { node: override.node, label: `${override.node.name} of ${override.owner.name}`, refusals, isSure };
  });
}

export function refusedTurns(program: Program): Refused[] {
  return geometryRequests(program).flatMap(([node, acts]) => {
    const total = refusalsOfTurn(program, acts);
    // A helper that maps every case may never be given the one that is ruled out.
    const choosesInPlace = descendants(node).some((each) => each.kind === 'operation' && each.operator === '?:');
    if (total.length === 0 && !choosesInPlace) return [];
    const ruledOut = (family: DeviceFamily): Mask[] | undefined =>
      masksAskedBy(program, acts, family)?.filter(
        (mask) => intersect(mask, widestLimit(program, family)?.orientations ?? mask).length === 0,
      );
    const refusals = total.length > 0 ? total : refusalsOf(program, ruledOut, (family) => widestLimit(program, family));
    return refusals.length > 0 ? { node, label: labelOf({ node }), refusals, isSure: total.length > 0 } : [];
  });
}

/** A geometry request that its own controller's mask refuses, or the lock that has just been set. */
export interface SelfRefusedTurn {
  readonly node: Node;
  /** The override, or the write. */
  readonly by: Node;
  readonly mask: Mask;
}

export function selfRefusedTurns(program: Program): SelfRefusedTurn[] {
  const byOverride = geometryRequests(program).flatMap(([node, acts]) => {
    const isLeft = refusalsOfTurn(program, acts).length === 0;
    const own = isLeft && refusingOwnMask(program, acts, (family) => masksAskedBy(program, acts, family));
    return own ? { node, by: own.override.node, mask: own.mask } : [];
  });
  const byLock = geometryActs(program).flatMap((act) => {
    const [only, other] = locksBeside(program, act);
    const isSet = only?.isBefore && !other && !act.occasions.some(({ isDelayed }) => isDelayed);
    if (!isSet || !isUnconditional(program, only.write) || readerLink(program, only.write.lock).state !== 'holds')
      return [];
    const [mask, asked] = [maskAfter(program, only.write), masksAskedBy(program, [act], mainFamily(program))];
    const isRefused = mask && asked?.length && asked.every((each) => intersect(each, mask).length === 0);
    return isRefused && lockableFamilies(program).length > 0 ? { node: act.site, by: only.write.site, mask } : [];
  });
  return [...byOverride, ...byLock];
}

/** A geometry request that is made before the write that would allow it. */
export interface EarlyTurn {
  readonly act: GeometryAct;
  readonly write: LockWrite;
  /** Whether the new mask turns the screen by itself. */
  readonly isForcedAnyway: boolean;
}

export function earlyTurns(program: Program): EarlyTurn[] {
  return geometryActs(program).flatMap((act) => {
    const beside = locksBeside(program, act);
    const writes = beside.map(({ write }) => write);
    const [write] = writes;
    if (!write || beside.some(({ isBefore }) => isBefore) || act.occasions.some(({ isDelayed }) => isDelayed))
      return [];
    const [refusal] = refusalsOf(
      program,
      (family) => masksAskedBy(program, [act], family),
      (family) => widestLimit(program, family, writes),
    );
    const after = maskAfter(program, write);
    if (!refusal || !after || readerLink(program, write.lock).state !== 'holds') return [];
    return { act, write, isForcedAnyway: intersect(after, refusal.limit.orientations).length === 0 };
  });
}

export const PREFERRED = 'preferredInterfaceOrientationForPresentation';

/** A presented controller that prefers an orientation which its own mask rules out. */
export interface RefusedPreference {
  readonly node: VariableDeclaration;
  readonly preferred: Mask;
  readonly override: Override;
  readonly allowed: Mask;
}

export function refusedPreferences(program: Program): RefusedPreference[] {
  return program.declarations(PREFERRED, 'variable').flatMap((node) => {
    const owner = node.kind === 'variable' && program.isOwn(fileOf(node).path) ? ownerOf(program, node) : undefined;
    if (node.kind !== 'variable' || owner?.keyword !== 'class' || lockableFamilies(program).length === 0) return [];
    const [controller, family] = [controllerFrom(program, owner), mainFamily(program)];
    const override = overrideOf(program, controller, 'orientations');
    const preferred = onlyValue(masksOn(program, family, statementsOf(node)));
    const allowed = override && onlyValue(valuesOfOverride(program, override, family)?.map(orientationsIn));
    if (!override || !preferred || !allowed || intersect(preferred, allowed).length > 0) return [];
    const isAsked = askingsOf(program, controller, 'orientations').some(
      ({ placement, links }) => placement.kind === 'presented' && verdictAlong(links) === 'reaches',
    );
    return isAsked ? { node, preferred, override, allowed } : [];
  });
}
