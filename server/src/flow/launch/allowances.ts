import { rememberedOnce, type Program } from '../../program/program';
import { foreignSuperclasses, typesInheriting } from '../../program/types';
import { DEVICE_FAMILIES, ORIENTATIONS, type DeviceFamily, type Orientation } from '../../project/orientation';
import { focusOf, soleResult, statementsOf } from '../../swift/walk';
import type { Location } from '../../text/location';
import { DELEGATE_MASK_LABEL, uiKitAnswers, type Answer } from '../answers';
import { constantMask } from '../masks';
import { activeAppDelegate, adaptors, connectionOf, entryPoints } from './entry';

/** The most that the app lets any screen have on one device family. */
export interface Allowance {
  readonly family: DeviceFamily;
  readonly orientations: readonly Orientation[];
  /** The delegate whose constant mask replaces the target's list. */
  readonly delegate?: Answer;
  readonly location?: Location;
}

/** The delegates' masks that the system may ask for. */
export const delegateMasks = rememberedOnce((program): readonly Answer[] =>
  uiKitAnswers(program, 'orientations').filter(
    (answer) => answer.kind === 'delegate' && connectionOf(program, answer.owner).kind !== 'none',
  ),
);

/** Has no entry for a family whose allowance is unknown, or changes while the app runs. */
export function allowances(program: Program): Allowance[] {
  const { info } = program.target;
  const [delegate, ...others] = delegateMasks(program);
  return (info?.deviceFamilies ?? DEVICE_FAMILIES).flatMap((family): Allowance | [] => {
    if (!delegate) {
      const list = info?.orientations[family];
      return list ? { family, orientations: list.value, location: list.location } : [];
    }
    const orientations =
      delegate.kind === 'delegate' ? constantMask(program, soleResult(statementsOf(delegate.node))) : undefined;
    return orientations && others.length === 0
      ? { family, orientations, delegate, location: focusOf(delegate.node) }
      : [];
  });
}

const PLAIN_SUPERCLASS = /^(NSObject|UIResponder)$/;

/** Apple lets an iPad app share the screen unless it opts out, or leaves an orientation off its list. */
export function multitasksOnIPad({ target: { info } }: Program): boolean {
  const listed = info?.orientations.ipad?.value ?? ORIENTATIONS;
  return (
    info?.deviceFamilies?.includes('ipad') === true &&
    info.requiresFullScreen?.value === false &&
    listed.length === ORIENTATIONS.length
  );
}

export const provenAllowances = rememberedOnce((program): readonly Allowance[] => {
  if (program.blindSpot(DELEGATE_MASK_LABEL)) return [];
  if (delegateMasks(program).length === 0 && mayHideDelegateMask(program)) return [];
  if (delegateMasks(program).some(({ owner }) => owner && connectionOf(program, owner).kind === 'unknown')) return [];
  return allowances(program).filter(({ family }) => family !== 'ipad' || !multitasksOnIPad(program));
});

/** A delegate from a package or in Objective-C, one that inherits from such a one, or a method added at run time. */
export function mayHideDelegateMask(program: Program): boolean {
  const isUnseen =
    adaptors(program).some(({ delegate }) => !delegate) ||
    (entryPoints(program).length === 0 && typesInheriting(program, 'UIApplicationDelegate').length === 0);
  const delegate = activeAppDelegate(program);
  return (
    isUnseen ||
    program.sourcesWith(DELEGATE_MASK_LABEL, 'selector').length > 0 ||
    (delegate !== undefined && foreignSuperclasses(program, delegate).some((name) => !PLAIN_SUPERCLASS.test(name)))
  );
}
