import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { isAvailable } from '../../../fixes/platforms';
import { constantMask } from '../../../flow/masks';
import { judge, type JudgedUse } from '../../../flow/mechanisms/preference/judged-uses';
import { allUses } from '../../../flow/mechanisms/preference/uses';
import { hasAppleModifier, useAppleModifier } from './apple-modifier';
import { moveToPresenter } from './move-to-presenter';
import { presentInOwnController } from './own-controller';

/** Each cure that works for the use's property, the smaller one first where it serves the whole presentation. */
export function fixesForPresentation(app: App, judged: JudgedUse): FixOutcome[] {
  const { use } = judged;
  const hosted = presentInOwnController(app, judged);
  if (use.property !== 'orientations' && !hasAppleModifier(use.property)) return [hosted];
  const small = use.property === 'orientations' ? moveToPresenter(app, judged) : useAppleModifier(app, use);
  return needsOwnController(app, judged) ? [hosted, small] : [small, hosted];
}

/** Once a cover has a controller of its own, a request that was moved to its presenter no longer counts. */
function needsOwnController(app: App, { cutOff }: JudgedUse): boolean {
  const { program } = app;
  const boundaries = cutOff.map(({ boundary }) => boundary?.node);
  const neighbours = allUses(program).filter((use) =>
    judge(program, use).cutOff.some(({ boundary }) => boundaries.includes(boundary?.node)),
  );
  return (
    !isAvailable(app, 16) ||
    boundaries.includes(undefined) ||
    neighbours.some(({ property, value }) =>
      property === 'orientations' ? !constantMask(program, value) : !hasAppleModifier(property),
    )
  );
}
