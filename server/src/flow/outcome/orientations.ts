import type { Program } from '../../program/program';
import type { DeviceFamily } from '../../project/orientation';
import type { Mask } from '../device-values';
import { familiesOf, lockableFamilies } from '../launch/app-mask';
import type { Outcome } from './outcome';

/** An iPad app that shares the screen is not asked, and keeps its list. */
export function onEachFamily(
  program: Program,
  maskOn: (family: DeviceFamily) => Mask | undefined,
): Outcome['orientations'] {
  const lockable = lockableFamilies(program);
  return Object.fromEntries(
    familiesOf(program).flatMap((family) => {
      const mask = lockable.includes(family) ? maskOn(family) : program.target.info?.orientations[family]?.value;
      return mask ? [[family, mask]] : [];
    }),
  );
}
