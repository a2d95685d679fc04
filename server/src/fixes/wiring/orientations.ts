import { allowances, delegateMasks } from '../../flow/launch/allowances';
import { possibleMasks } from '../../flow/masks';
import { allUses } from '../../flow/mechanisms/preference/uses';
import type { Program } from '../../program/program';
import { allowOrientations } from '../../project/edit';
import { NAMED_MASKS, ORIENTATIONS, unite, type DeviceFamily, type Orientation } from '../../project/orientation';
import type { SwiftFile } from '../../swift/syntax';
import { fileOf, isFilePrivate } from '../../swift/walk';
import { refusalOf } from '../../text/refusal';
import { typeInCode } from '../code-names';
import type { Plan } from '../plan';
import type { WiringRequest } from '../scaffold-options';
import { siblingsOf } from '../siblings';
import type { ListeningOptions } from '../templates/controller';
import { LISTED_ORIENTATIONS, type DefaultOrientations, type OrientationLists } from '../templates/requests';

type Widening = Partial<Record<DeviceFamily, readonly Orientation[]>>;

const UIKIT_DEFAULTS: Readonly<Record<DeviceFamily, readonly Orientation[]>> = {
  iphone: NAMED_MASKS.get('allButUpsideDown') ?? ORIENTATIONS,
  ipad: ORIENTATIONS,
};

/** What the target allows today, which is UIKit's own default where it does not say. */
export function todaysOrientations(program: Program): Record<DeviceFamily, readonly Orientation[]> {
  const of = (family: DeviceFamily): readonly Orientation[] => {
    const allowed = allowances(program).find((each) => each.family === family)?.orientations;
    return allowed && allowed.length > 0 ? allowed : UIKIT_DEFAULTS[family];
  };
  const [only, other] = program.target.info?.deviceFamilies ?? [];
  return only && !other ? { iphone: of(only), ipad: of(only) } : { iphone: of('iphone'), ipad: of('ipad') };
}

/** What a controller has to ask in order to stay within the app's mask. */
export function delegatesWithMasks(plan: Plan): Pick<ListeningOptions, 'delegateSuppliesMask' | 'sceneWithMask'> {
  const masks = delegateMasks(plan.program);
  const scene = masks.find(({ node }) => node.kind === 'function' && node.parameters.length === 1)?.owner;
  const isSpellable = scene && !isFilePrivate(scene) && plan.program.isOwn(fileOf(scene).path);
  if (isSpellable) plan.reliesOn(scene);
  return { delegateSuppliesMask: masks.length > 0, sceneWithMask: isSpellable ? typeInCode(scene) : undefined };
}

/**
 * For new code beside `home`. The app's mask is read at run time, so that it cannot go stale. Only a list that is about
 * to widen is written out, to keep the other screens as they are.
 */
export function defaultOrientationsFor(plan: Plan, request: WiringRequest, home: SwiftFile): DefaultOrientations {
  const { program } = plan;
  if (request.defaultOrientations) return request.defaultOrientations;
  if (delegateMasks(program).length > 0) return '.all';
  if (Object.keys(wideningFor(program)).length === 0) return LISTED_ORIENTATIONS;
  const lists = [program.target, ...siblingsOf(plan.app, home.path)].map(({ info }) =>
    [info?.orientations.iphone?.value, info?.orientations.ipad?.value].join(' '),
  );
  return allowances(program).length === 0 || new Set(lists).size > 1
    ? LISTED_ORIENTATIONS
    : todaysOrientations(program);
}

/** The target's lists that lack something which its views or `defaults` ask for, as they would have to be. */
export function wideningFor(program: Program, defaults: OrientationLists = []): Widening {
  if (delegateMasks(program).length > 0) return {};
  const uses = allUses(program).filter(({ property }) => property === 'orientations');
  const asked = uses.flatMap(({ value }) => possibleMasks(program, value) ?? []);
  const wanted = allowances(program).flatMap(({ family, orientations }) => {
    let all = unite(orientations, 'iphone' in defaults ? defaults[family] : defaults, ...asked);
    // An iPad app that lists all four takes part in multitasking, and is then not asked at all.
    if (family === 'ipad' && all.length === ORIENTATIONS.length && !program.target.info?.requiresFullScreen?.value) {
      const spare = (['portraitUpsideDown', 'landscapeLeft', 'landscapeRight', 'portrait'] as const).find(
        (each) => !orientations.includes(each),
      );
      all = all.filter((each) => each !== spare);
    }
    return all.length > unite(orientations).length ? [[family, all] as const] : [];
  });
  return Object.fromEntries(wanted);
}

/** Widens the target's list, if the root's `defaults` are known to keep the other screens as they are. */
export function allowRequestedOrientations(plan: Plan, defaults: DefaultOrientations): void {
  const { program } = plan;
  const widening = wideningFor(program, typeof defaults === 'string' ? [] : defaults);
  if (Object.keys(widening).length === 0) return;
  const reason =
    typeof defaults === 'string'
      ? 'Allowing more would also let the other screens turn, so narrow defaultOrientations first.'
      : refusalOf(() => allowOrientations(plan.draft, program.target, widening));
  if (reason) plan.notes.push(`The target does not yet allow every orientation that its views ask for. ${reason}`);
}
