import type { Program } from '../../program/program';
import { mayChangeUnseen } from '../../program/writes';
import type { DeviceFamily } from '../../project/orientation';
import { looksTheSame, type Mask } from '../device-values';
import { fixedLimit, lockableFamilies, locksOf, masksOfMethod } from '../launch/app-mask';
import type { MaskMethod } from '../mask-methods';
import { lockWrites, masksAfter } from '../mechanisms/delegate-lock/locks';

/** Every mask that a method can give, as its locks start and after each write. */
export function masksOfLocks(program: Program, method: MaskMethod, family: DeviceFamily): Mask[] | undefined {
  if (locksOf(program, method).some((lock) => mayChangeUnseen(program, lock))) return undefined;
  const writes = lockWrites(program).filter(({ lock }) => lock.method === method);
  const each = [masksOfMethod(program, method, family), ...writes.map((write) => masksAfter(program, write, family))];
  return each.every((masks) => masks !== undefined) ? each.flat() : undefined;
}

/** Whether the app's mask already is each of these, on every device where it counts. */
export function changesNothing(
  program: Program,
  masksOn: (family: DeviceFamily) => readonly Mask[] | undefined,
): boolean {
  return lockableFamilies(program).every((family) => {
    const limit = fixedLimit(program, family);
    return limit && masksOn(family)?.every((mask) => looksTheSame(mask, limit.orientations));
  });
}
