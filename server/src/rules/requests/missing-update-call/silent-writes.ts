import { lockableFamilies } from '../../../flow/launch/app-mask';
import { lockWrites, type LockWrite } from '../../../flow/mechanisms/delegate-lock/locks';
import { isLost, readerLink } from '../../../flow/mechanisms/delegate-lock/mechanism';
import { tellingOf, type Telling } from '../../../flow/mechanisms/delegate-lock/telling';
import type { Program } from '../../../program/program';
import { fileOf } from '../../../swift/walk';
import { sharedAmong, type SharedWrites } from '../shared-writes';

/** Writes of a delegate's lock after which nothing is sure to make UIKit ask again. */
export interface SilentWrites extends SharedWrites {
  /** The worst among them. */
  readonly telling: Telling;
  /** Whether a user is sure to see nothing happen. */
  readonly isProven: boolean;
}

const WORST_FIRST: readonly Telling['kind'][] = ['untold', 'transition', 'root-only', 'substitute'];

export function silentWrites(program: Program): SilentWrites[] {
  const all = lockWrites(program).filter((write) => write.lock.method && !isLost(program, write));
  if (all.length === 0 || lockableFamilies(program).length === 0) return [];
  const rank = (write: LockWrite): number => WORST_FIRST.indexOf(tellingOf(program, write).kind);
  const needed = all.filter((write) => tellingOf(program, write).kind !== 'needless');
  return sharedAmong(
    needed.filter((write) => rank(write) >= 0),
    needed,
  )
    .filter(({ node }) => !program.files.isDependency(fileOf(node).path))
    .map((shared) => {
      const worst = shared.writes.reduce((a, b) => (rank(b) < rank(a) ? b : a));
      const telling = tellingOf(program, worst);
      const isProven = telling.kind === 'untold' && readerLink(program, worst.lock).state === 'holds';
      return { ...shared, telling, isProven };
    });
}
