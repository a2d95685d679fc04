import type { Program } from '../../program/program';
import { intersect, spellMask, type DeviceFamily } from '../../project/orientation';
import { placeOf } from '../../swift/place';
import { listed } from '../../text/prose';
import type { Mask } from '../device-values';
import { fixedLimit, lockableFamilies, type Limit } from '../launch/app-mask';
import type { ScreenProperty } from '../screen-property';
import { broken, holds, type Link } from './links';

/** A request shares nothing with what one device family allows. */
export interface Refusal {
  readonly limit: Limit;
  readonly masks: readonly Mask[];
}

export const DEVICE_NAMES = { iphone: 'iPhone', ipad: 'iPad' } as const;

/** Empty unless every family refuses all that is asked: a request that one of them allows may be meant for that one. */
export function refusalsOf(
  program: Program,
  askedOn: (family: DeviceFamily) => readonly Mask[] | undefined,
  limitOn: (family: DeviceFamily) => Limit | undefined = (family) => fixedLimit(program, family),
): Refusal[] {
  const refusals = lockableFamilies(program).map((family) => {
    const [masks, limit] = [askedOn(family), limitOn(family)];
    const isRefused =
      limit &&
      masks?.length &&
      masks.every((mask) => mask.length > 0 && intersect(mask, limit.orientations).length === 0);
    return isRefused ? { limit, masks } : undefined;
  });
  return refusals.every((each) => each !== undefined) ? refusals : [];
}

export function limitClause(program: Program, { method, family, orientations }: Limit): string {
  const only = `allows only ${spellMask(orientations)}`;
  return method
    ? `the mask of ${method.owner.name} (${placeOf(method.node)}) ${only}`
    : `${program.target.name} ${only} on ${DEVICE_NAMES[family]}`;
}

export function limitLinks(program: Program, refusals: readonly Refusal[]): Link[] {
  const [first] = refusals;
  if (!first) return [];
  const clause = listed([...new Set(refusals.map(({ limit }) => limitClause(program, limit)))]);
  const link = {
    ...holds('mask', first.limit.method?.owner.name ?? 'Supported orientations', clause),
    location: first.limit.location,
  };
  return [broken(link, 'is not allowed')];
}

/** Controllers decide the status bar only while Info.plist lets them. */
export function statusBarLinks({ target }: Program, property: ScreenProperty): Link[] {
  const key = target.info?.controllerBasedStatusBar;
  if (key?.value !== false || !property.startsWith('status-bar')) return [];
  const link = holds(
    'manifest',
    'Info.plist',
    'UIViewControllerBasedStatusBarAppearance is false, so UIKit asks no controller about the status bar',
  );
  return [broken({ ...link, location: key.location }, 'Info.plist answers in its place')];
}
