import type { Declaration, Node } from '../swift/syntax';
import type { DoubtOf, Found } from './doubt';
import { rememberedOnce, type Program } from './program';

const ledgerOf = rememberedOnce(() => new Map<Declaration, DoubtOf>());

/** The uses of a helper that are in sight. Where there may be more, the helper is kept for the user to be told. */
export function usesInSight<Each extends Node>(
  program: Program,
  helper: Declaration,
  { nodes, doubt }: Found<Each>,
): readonly Each[] {
  if (doubt) ledgerOf(program).set(helper, doubt);
  return nodes;
}

/** The helpers that `usesInSight` has kept so far. */
export function unfollowedHelpers(program: Program): ReadonlyMap<Declaration, DoubtOf> {
  return ledgerOf(program);
}
