import { locksOf } from '../flow/launch/app-mask';
import { requestsOf } from '../flow/mechanisms/all';
import { requestsOn } from '../flow/outcome/claims-in-force';
import type { Refusal as MaskRefusal } from '../flow/outcome/limits';
import { screensOf } from '../flow/outcome/screens';
import { PROPERTY_FACTS } from '../flow/screen-property';
import { showingsIn } from '../flow/screens/shown/tree';
import { overrideOf } from '../flow/screens/uikit/overrides';
import type { Request } from '../flow/mechanisms/mechanism';
import type { Program } from '../program/program';
import { subclassesOf } from '../program/references';
import { allowOrientations } from '../project/edit';
import { ORIENTATIONS, spellMask, unite } from '../project/orientation';
import { placeOf } from '../swift/place';
import type { Node, TypeDeclaration } from '../swift/syntax';
import { soleResult, sourceOf } from '../swift/walk';
import { Refusal } from '../text/refusal';
import type { App } from './app';
import { addOverride } from './overrides';
import type { Plan } from './plan';
import { idOf, someOf } from './screen-changes';
import { replace } from './swift-edits';

/** More overrides than this are a worse cure than a lock. */
const MOST_PINS = 3;

export function wideningTitle(program: Program, refusals: readonly MaskRefusal[]): string {
  const method = refusals[0]?.limit.method;
  const where = method ? `the mask of ${method.owner.name}` : `the orientations of ${program.target.name}`;
  return `Add ${spellMask(unite(...refusals.flatMap(({ masks }) => masks)))} to ${where}`;
}

/**
 * Lets the app's mask allow what the requests at `sites` ask for, and keeps the other controllers that UIKit asks as
 * they are. The check that comes back refuses where some other screen might turn unseen.
 */
export function widen(plan: Plan, refusals: readonly MaskRefusal[], sites: readonly Node[]): (after: App) => void {
  const { program } = plan;
  const added = unite(...refusals.flatMap(({ masks }) => masks));
  const before = unite(...refusals.map(({ limit }) => limit.orientations));
  const method = refusals[0]?.limit.method;
  if (method) {
    const mask = soleResult(method.node.body);
    const [lock] = locksOf(program, method);
    if (lock)
      throw new Refusal(
        `Set ${lock.name} (${placeOf(lock, 'path')}) to a mask with ${spellMask(added)} first, and set it back when the screen goes.`,
      );
    if (
      mask?.kind !== 'collection' &&
      (mask?.kind !== 'member' || !/^(UIInterfaceOrientationMask)?\./.test(sourceOf(mask)))
    )
      throw new Refusal(
        `The mask (${placeOf(method.node, 'path')}) is more than one constant. Add ${spellMask(added)} to it by hand.`,
      );
    plan.edit(replace(mask, spellMask(unite(before, added))));
  } else {
    allowOrientations(
      plan.draft,
      program.target,
      Object.fromEntries(refusals.map(({ limit, masks }) => [limit.family, unite(...masks)])),
    );
    const isFull = refusals.some(
      ({ limit, masks }) =>
        limit.family === 'ipad' && unite(limit.orientations, ...masks).length === ORIENTATIONS.length,
    );
    if (isFull && program.target.info?.requiresFullScreen?.value !== true)
      plan.notes.push('With all four orientations the app can share the screen on iPad, where locks are then ignored.');
  }
  const own = requestsOf(program).filter(({ node }) => sites.includes(node));
  const { override, valueType } = PROPERTY_FACTS.orientations;
  const pins = controllersToPin(program, own);
  for (const type of pins.length <= MOST_PINS ? pins : [])
    addOverride(plan, type, `${override}: ${valueType}`, spellMask(before));
  plan.byHand = `To turn one screen alone, give it a lock: \`rootward scaffold\` writes .supportedOrientations(${spellMask(added)}) for a SwiftUI view.`;
  const asking = screensOf(program)
    .filter(({ requests }) => requests.some((each) => own.includes(each)))
    .map(idOf);
  return (after) => {
    const unknown = screensOf(after.program).filter(
      (screen) => !asking.includes(idOf(screen)) && refusals.some(({ limit }) => !screen.orientations[limit.family]),
    );
    if (asking.length === 0)
      throw new Refusal(`Which screen asks cannot be told, and every screen might turn. ${plan.byHand}`);
    if (unknown.length > 0)
      throw new Refusal(`${someOf([...new Set(unknown.map(({ name }) => name))])} might then turn too. ${plan.byHand}`);
  };
}

/** The app's own roots and presented controllers that rest on the app's mask, and make none of these requests. */
function controllersToPin(program: Program, requests: readonly Request[]): TypeDeclaration[] {
  const types = showingsIn(program).flatMap((showing) => {
    const { controller, placement } = showing.host ?? {};
    const isAsked = placement?.kind === 'root' || placement?.kind === 'presented';
    if (!controller?.type || !isAsked || overrideOf(program, controller, 'orientations')) return [];
    const isOwn = requestsOn(program, showing).some((each) => requests.includes(each));
    return isOwn || subclassesOf(program, controller.type).length > 0 ? [] : controller.type;
  });
  return [...new Set(types)];
}
