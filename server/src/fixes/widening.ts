import type { Mask } from '../flow/device-values';
import { locksOf, type Limit } from '../flow/launch/app-mask';
import { requestsOn } from '../flow/outcome/claims-in-force';
import type { Refusal as MaskRefusal } from '../flow/outcome/limits';
import { screensOf } from '../flow/outcome/screens';
import { PROPERTY_FACTS } from '../flow/screen-property';
import { showingsIn } from '../flow/screens/shown/tree';
import { overrideOf } from '../flow/screens/uikit/overrides';
import type { Program } from '../program/program';
import { subclassesOf } from '../program/references';
import { allowOrientations } from '../project/edit';
import { ORIENTATIONS, spellMask, unite } from '../project/orientation';
import { placeOf } from '../swift/place';
import type { Node, TypeDeclaration } from '../swift/syntax';
import { soleResult, sourceOf, statementsOf, type MemberDeclaration } from '../swift/walk';
import { Refusal } from '../text/refusal';
import type { Verification } from './fix';
import { addOverride } from './overrides';
import type { Plan } from './plan';
import { idOf, someOf } from './screen-changes';
import { replace } from './swift-edits';

/** More overrides than this are a worse cure than a lock. */
const MOST_PINS = 3;

/** What one family allows, and the masks that it is to allow too. */
export interface Addition {
  readonly limit: Pick<Limit, 'family' | 'orientations'>;
  readonly masks: readonly Mask[];
}

export function wideningTitle(
  program: Program,
  additions: readonly Addition[],
  delegate: TypeDeclaration | undefined,
): string {
  const where = delegate ? `the mask of ${delegate.name}` : `the orientations of ${program.target.name}`;
  return `Add ${spellMask(addedBy(additions))} to ${where}`;
}

/** Lets the app's mask allow what the requests at `sites` ask for, and keeps the other controllers that UIKit asks as they are. */
export function widen(plan: Plan, refusals: readonly MaskRefusal[], sites: readonly Node[]): Verification {
  const { program } = plan;
  const added = spellMask(addedBy(refusals));
  const method = refusals[0]?.limit.method;
  const [lock] = method ? locksOf(program, method) : [];
  if (lock)
    throw new Refusal(
      `Set ${lock.name} (${placeOf(lock, 'path')}) to a mask with ${added} first, and set it back when the screen goes.`,
    );
  addToAppMask(plan, refusals, method?.node);
  const { override, valueType } = PROPERTY_FACTS.orientations;
  const pins = controllersToPin(program, sites);
  for (const type of pins.length <= MOST_PINS ? pins : [])
    addOverride(plan, type, `${override}: ${valueType}`, spellMask(allowedBefore(refusals)));
  plan.byHand = `To turn one screen alone, give it a lock: \`rootward scaffold\` writes .supportedOrientations(${added}) for a SwiftUI view.`;
  return requiringOthersKnown(plan, refusals, sites);
}

/** Edits the delegate's mask `method`, or without one, the target's list. */
export function addToAppMask(plan: Plan, additions: readonly Addition[], method: MemberDeclaration | undefined): void {
  const { target } = plan.program;
  if (method) {
    const mask = soleResult(statementsOf(method));
    const isConstant =
      mask?.kind === 'collection' ||
      (mask?.kind === 'member' && /^(UIInterfaceOrientationMask)?\./.test(sourceOf(mask)));
    if (!mask || !isConstant)
      throw new Refusal(
        `The mask (${placeOf(method, 'path')}) is not written there as one constant. Add ${spellMask(addedBy(additions))} to it by hand.`,
      );
    return plan.edit(replace(mask, spellMask(unite(allowedBefore(additions), addedBy(additions)))));
  }
  allowOrientations(
    plan.draft,
    target,
    Object.fromEntries(additions.map((each) => [each.limit.family, addedBy([each])])),
  );
  const isFull = additions.some(
    ({ limit, masks }) => limit.family === 'ipad' && unite(limit.orientations, ...masks).length === ORIENTATIONS.length,
  );
  if (isFull && target.info?.requiresFullScreen?.value !== true)
    plan.notes.push('With all four orientations the app can share the screen on iPad, where locks are then ignored.');
}

/** A wider mask is meant for every screen that has none of its own, so one that cannot be worked out is likely to turn. */
export function requiringOthersKnown(plan: Plan, additions: readonly Addition[], sites: readonly Node[]): Verification {
  const asking = screensOf(plan.program)
    .filter(({ requests }) => requests.some(({ node }) => sites.includes(node)))
    .map(idOf);
  return (after) => {
    if (asking.length === 0)
      throw new Refusal(`Which screen asks cannot be told, and every screen might turn. ${plan.byHand}`);
    const unknown = screensOf(after.program)
      .filter((screen) => !asking.includes(idOf(screen)))
      .filter(({ orientations }) => additions.some(({ limit }) => !orientations[limit.family]));
    if (unknown.length > 0)
      throw new Refusal(`${someOf([...new Set(unknown.map(({ name }) => name))])} might then turn too. ${plan.byHand}`);
  };
}

export function addedBy(additions: readonly Addition[]): Mask {
  return unite(...additions.flatMap(({ masks }) => masks));
}

export function allowedBefore(additions: readonly Addition[]): Mask {
  return unite(...additions.map(({ limit }) => limit.orientations));
}

/** The app's own roots and presented controllers that rest on the app's mask, and make none of the requests at `sites`. */
function controllersToPin(program: Program, sites: readonly Node[]): TypeDeclaration[] {
  const types = showingsIn(program).flatMap((showing) => {
    const { controller, placement } = showing.host ?? {};
    const isAsked = placement?.kind === 'root' || placement?.kind === 'presented';
    if (!controller?.type || !isAsked || overrideOf(program, controller, 'orientations')) return [];
    const isOwn = requestsOn(program, showing).some(({ node }) => sites.includes(node));
    return isOwn || subclassesOf(program, controller.type).length > 0 ? [] : controller.type;
  });
  return [...new Set(types)];
}
