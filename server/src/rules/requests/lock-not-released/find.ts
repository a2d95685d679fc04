import type { Mask } from '../../../flow/device-values';
import {
  defaultMaskOf,
  lockWrites,
  mainFamily,
  maskAfter,
  type LockWrite,
} from '../../../flow/mechanisms/delegate-lock/locks';
import { lockRequests, readerLink, type LockRequest } from '../../../flow/mechanisms/delegate-lock/mechanism';
import { holdersOf } from '../../../flow/mechanisms/sites';
import { isSameValue } from '../../../flow/screen-values';
import type { Showing } from '../../../flow/screens/shown/showing';
import { parentsOf, surroundingsOf } from '../../../flow/screens/shown/tree';
import type { Program } from '../../../program/program';
import { ownerOf } from '../../../program/types';
import { mayChangeUnseen } from '../../../program/writes';

export interface KeptLock {
  readonly request: LockRequest;
  readonly mask: Mask;
  /** What the app starts with. */
  readonly initial: Mask;
}

/** Locks that a screen takes as it appears, and that stay once it is left. */
export function keptLocks(program: Program): KeptLock[] {
  return lockRequests(program).flatMap((request) => {
    const [write] = request.writes;
    const { lock, occasions } = write;
    if (!lock.method || !occasions.every(({ kind }) => kind === 'appear')) return [];
    const [mask, initial] = [maskAfter(program, write), defaultMaskOf(program, lock, mainFamily(program))];
    const narrows = mask && initial?.some((each) => each !== 'portraitUpsideDown' && !mask.includes(each));
    if (!mask || !initial || !narrows || mayChangeUnseen(program, lock.variable)) return [];
    const others = lockWrites(program).filter(
      (other) =>
        other.occasions.some(({ kind }) => kind !== 'launch') && !isSameValue(maskAfter(program, other) ?? [], mask),
    );
    const isKept = readerLink(program, lock).state === 'holds' && staysBehind(program, write, others);
    return isKept ? { request, mask, initial } : [];
  });
}

/** Whether its screen can be left, and none of the other writes can follow on the way out. */
function staysBehind(program: Program, write: LockWrite, others: readonly LockWrite[]): boolean {
  const owner = ownerOf(program, write.site);
  // Most locks are released beside the place where they are taken, which spares working out the screens.
  if (others.some((other) => ownerOf(program, other.site) === owner || holdersOf([other]).length === 0)) return false;
  const screensOf = (each: LockWrite): Showing[] =>
    holdersOf([each]).flatMap((holder) => surroundingsOf(program, holder).showings);
  const own = screensOf(write);
  if (own.length === 0 || own.some(({ shownBy }) => shownBy === 'root')) return false;
  const around = new Set(own);
  for (const showing of around) for (const parent of parentsOf(program, showing)) around.add(parent);
  const isNear = (showing: Showing): boolean =>
    around.has(showing) || (showing.shownBy === 'tab' && parentsOf(program, showing).some((each) => around.has(each)));
  return others.every((other) => screensOf(other).length > 0 && !screensOf(other).some(isNear));
}
