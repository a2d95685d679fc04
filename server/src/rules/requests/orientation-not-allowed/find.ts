import { provenAllowances, type Allowance } from '../../../flow/launch/allowances';
import { contributionOf } from '../../../flow/mechanisms/preference/contributions';
import { orientationsIn } from '../../../flow/screen-values';
import type { Use } from '../../../flow/screens/preference-sites';
import type { Program } from '../../../program/program';
import { DEVICE_FAMILIES, intersect, type DeviceFamily, type Orientation } from '../../../project/orientation';
import { mayDependOnDevice } from './device-tests';

/** The masks of a use that share nothing with what one device family allows. */
export interface Prohibition {
  readonly allowance: Allowance;
  readonly masks: readonly (readonly Orientation[])[];
  /** False where the use can also ask for something else. */
  readonly isTotal: boolean;
}

export function prohibitionsOn(program: Program, use: Use): Prohibition[] {
  const { values = [] } = contributionOf(program, use);
  const asked = values.map(orientationsIn).filter((mask) => mask.length > 0);
  const found = (asked.length > 0 ? provenAllowances(program) : []).flatMap((allowance) => {
    const masks = asked.filter((mask) => intersect(mask, allowance.orientations).length === 0);
    return masks.length > 0 ? { allowance, masks, isTotal: masks.length === values.length } : [];
  });
  const families: readonly DeviceFamily[] = program.target.info?.deviceFamilies ?? DEVICE_FAMILIES;
  const isEverywhere = found.filter(({ isTotal }) => isTotal).length === families.length;
  return found.length === 0 || isEverywhere || !mayDependOnDevice(program, use) ? found : [];
}
