import { uiKitAnswers } from '../../../flow/answers';
import type { Mask } from '../../../flow/device-values';
import { fixedLimit, lockableFamilies } from '../../../flow/launch/app-mask';
import { mainFamily } from '../../../flow/mechanisms/delegate-lock/locks';
import {
  geometryRequests,
  masksAskedBy,
  refusalsOfTurn,
  type GeometryAct,
} from '../../../flow/mechanisms/geometry-request';
import { screensOf } from '../../../flow/outcome/screens';
import type { Program } from '../../../program/program';
import { unite } from '../../../project/orientation';
import type { Node } from '../../../swift/syntax';

export interface UnheldTurn {
  readonly site: Node;
  readonly acts: readonly GeometryAct[];
  readonly mask: Mask;
}

/** Screens that turn themselves sideways as they appear, while portrait is still allowed. */
export function unheldTurns(program: Program): UnheldTurn[] {
  return geometryRequests(program).flatMap(([site, acts]) => {
    if (!acts.every(({ occasions }) => occasions.every(({ kind }) => kind === 'appear'))) return [];
    const mask = unite(...(masksAskedBy(program, acts, mainFamily(program)) ?? []));
    if (mask.length === 0 || mask.includes('portrait') || lockableFamilies(program).length === 0) return [];
    return refusalsOfTurn(program, acts).length === 0 && allowsPortrait(program, site) ? { site, acts, mask } : [];
  });
}

function allowsPortrait(program: Program, site: Node): boolean {
  const family = mainFamily(program);
  const limit = fixedLimit(program, family);
  if (limit && uiKitAnswers(program, 'orientations').every(({ node }) => node === limit.method?.node))
    return limit.orientations.includes('portrait');
  const screens = screensOf(program).filter(({ requests }) => requests.some(({ node }) => node === site));
  return screens.length > 0 && screens.every(({ orientations }) => orientations[family]?.includes('portrait'));
}
