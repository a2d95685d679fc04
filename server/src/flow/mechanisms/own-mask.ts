import type { Program } from '../../program/program';
import { subclassesOf } from '../../program/references';
import { intersect, type DeviceFamily } from '../../project/orientation';
import type { Override } from '../answers';
import { onlyValue, type Mask } from '../device-values';
import { lockableFamilies } from '../launch/app-mask';
import { verdictAlong } from '../outcome/links';
import { orientationsIn } from '../screen-values';
import { askingsOf } from '../screens/uikit/asking';
import { controllerFrom } from '../screens/uikit/controllers';
import { overrideOf, valuesOfOverride } from '../screens/uikit/overrides';
import { effectsOn } from './effects';
import { holdersOf, type Act } from './sites';

export interface OwnMask {
  readonly override: Override;
  readonly mask: Mask;
}

/** The constant mask of the controller that makes a turn, where UIKit asks that controller and the mask refuses the turn. */
export function refusingOwnMask(
  program: Program,
  acts: readonly Act[],
  askedOn: (family: DeviceFamily) => readonly Mask[] | undefined,
): OwnMask | undefined {
  const [holder, other] = holdersOf(acts);
  if (holder?.kind !== 'type' || other || !acts.every((act) => staysOnTop(program, act))) return undefined;
  const controller = controllerFrom(program, holder);
  const override = overrideOf(program, controller, 'orientations');
  if (!override || subclassesOf(program, holder).length > 0) return undefined;
  const refusing = lockableFamilies(program).map((family) => {
    const [mask, asked] = [
      onlyValue(valuesOfOverride(program, override, family)?.map(orientationsIn)),
      askedOn(family),
    ];
    return mask && asked?.length && asked.every((each) => intersect(each, mask).length === 0) ? mask : undefined;
  });
  const [mask] = refusing;
  if (!mask || !refusing.every(Boolean)) return undefined;
  const askings = askingsOf(program, controller, 'orientations');
  const isAsked = askings.length > 0 && askings.every(({ links }) => verdictAlong(links) === 'reaches');
  return isAsked ? { override, mask } : undefined;
}

/** Around a transition, another controller may be the one that answers. */
function staysOnTop(program: Program, { occasions }: Act): boolean {
  return occasions.every(
    (occasion) =>
      occasion.holder !== undefined &&
      occasion.kind !== 'disappear' &&
      !occasion.isDelayed &&
      occasion.trigger?.kind === 'function' &&
      effectsOn(program, occasion).every(({ kind }) => kind !== 'transition' && kind !== 'unfollowed'),
  );
}
