import type { App } from '../../../fixes/app';
import { servesEverywhere, useAppleModifier } from '../../../fixes/apple-modifier';
import type { FixOutcome } from '../../../fixes/fix';
import { fixesWithoutWayUp } from '../../../fixes/for-cause';
import { passesOwnCheck } from '../../../fixes/guard';
import { isSystemProperty } from '../../../fixes/templates/system-modifiers';
import type { JudgedUse } from '../../../flow/mechanisms/preference/judged-uses';
import { presentInOwnController } from './own-controller';

/** A presentation stays as it is, unless only a controller of its own can serve the request on every system. */
export function fixesForPresentation(app: App, judged: JudgedUse): FixOutcome[] {
  const { use } = judged;
  const isSystem = isSystemProperty(use.property);
  const inPlace = isSystem ? [useAppleModifier(app, use)] : [];
  const isDone = inPlace.some(({ kind }) => kind === 'ready') || use.property === 'status-bar-style';
  const small = [...inPlace, ...(isDone ? [] : fixesWithoutWayUp(app, use))];
  const isEnough = (!isSystem || servesEverywhere(app, use)) && small.some((fix) => passesOwnCheck(app, fix));
  return isEnough ? small : [presentInOwnController(app, judged), ...small];
}
