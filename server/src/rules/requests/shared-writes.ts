import { labelOf } from '../../flow/label';
import type { LockWrite } from '../../flow/mechanisms/delegate-lock/locks';
import type { Node } from '../../swift/syntax';
import { focusOf } from '../../swift/walk';
import type { RelatedLocation } from '../finding';

/** Writes of a lock that share one fault, and where it is reported. */
export interface SharedWrites {
  readonly node: Node;
  readonly writes: readonly [LockWrite, ...LockWrite[]];
}

/** A helper whose every caller fails is reported once, at its assignment. Otherwise each failing caller is. */
export function sharedAmong(faulty: readonly LockWrite[], all: readonly LockWrite[]): SharedWrites[] {
  const working = new Set(all.filter((write) => !faulty.includes(write)).map(({ statement }) => statement));
  const groups = new Map<Node, [LockWrite, ...LockWrite[]]>();
  for (const write of faulty) {
    const node = working.has(write.statement) ? write.site : write.statement;
    const earlier = groups.get(node);
    groups.set(node, earlier ? [...earlier, write] : [write]);
  }
  return [...groups].map(([node, writes]) => ({ node, writes }));
}

export function callersOf({ node, writes }: SharedWrites): RelatedLocation[] {
  return [...new Set(writes.map(({ site }) => site))]
    .filter((site) => site !== node)
    .map((site) => ({ location: focusOf(site), message: `${labelOf({ node: site })} goes through it` }));
}
