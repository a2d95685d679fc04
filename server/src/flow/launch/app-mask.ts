import { resolve, typeOf } from '../../program/bindings';
import { uncertainRegionsAt } from '../../program/compiled';
import type { Slot } from '../../program/evaluation';
import { remembered, rememberedOnce, type Program } from '../../program/program';
import { mayRun } from '../../program/reachability';
import { foreignSuperclasses } from '../../program/types';
import { annotatedType, ownerOf } from '../../program/types';
import { mayChangeUnseen, writesOf } from '../../program/writes';
import { DEVICE_FAMILIES, type DeviceFamily } from '../../project/orientation';
import type { Node, VariableDeclaration } from '../../swift/syntax';
import {
  callOf,
  descendants,
  focusOf,
  isLocal,
  isReference,
  nameOf,
  statementsOf,
  type MemberDeclaration,
} from '../../swift/walk';
import type { Location } from '../../text/location';
import { masksOn, onlyValue, type Mask } from '../device-values';
import { DELEGATE_MASK_LABEL, maskMethods, type MaskMethod } from '../mask-methods';
import { isTargetsList, withoutWindowRequests } from '../mechanisms/window-request/fallback';
import { mayHideDelegateMask, multitasksOnIPad } from './allowances';
import { connectionOf } from './entry';

const DEEPEST_CALLS = 4;

export function familiesOf({ target }: Program): readonly DeviceFamily[] {
  return target.info?.deviceFamilies ?? DEVICE_FAMILIES;
}

/** The families on which a request for orientations can have an effect. */
export function lockableFamilies(program: Program): DeviceFamily[] {
  return familiesOf(program).filter((family) => family !== 'ipad' || !multitasksOnIPad(program));
}

export function holdsMask({ type, value }: VariableDeclaration): boolean {
  const written = type?.name ?? (value?.kind === 'member' ? nameOf(value.base) : undefined);
  return written === 'UIInterfaceOrientationMask';
}

/** The stored variables that decide what a method or an override gives: masks, flags and cases. */
export const switchesOf = remembered((program, answer: MemberDeclaration): readonly VariableDeclaration[] => {
  const reached = new Set<MemberDeclaration>([answer]);
  const visit = (code: readonly Node[], depth: number): void => {
    for (const reference of descendants(...code).filter(isReference)) {
      // The target's list has a namesake in a scene delegate.
      if ((reference.kind === 'member' && !reference.base) || isTargetsList(program, callOf(reference))) continue;
      const { declarations, exact } = resolve(program, reference);
      for (const each of exact || declarations.length === 1 ? declarations : []) {
        if (reached.has(each)) continue;
        reached.add(each);
        // What gives no result decides nothing, and may lead to much of the app.
        if (depth < DEEPEST_CALLS && (each.kind === 'function' ? each.type : each.getter))
          visit(statementsOf(each), depth + 1);
      }
    }
  };
  visit(withoutWindowRequests(program, answer), 0);
  return [...reached]
    .filter((each) => each.kind === 'variable')
    .filter((each) => !each.getter && !each.constant && !isLocal(each) && isSwitch(program, each));
});

function isSwitch(program: Program, variable: VariableDeclaration): boolean {
  const { type, value } = variable;
  if (holdsMask(variable) || /^(Bool|UIInterfaceOrientation)$/.test(type?.name ?? '')) return true;
  if (!type && value?.kind === 'literal') return value.type === 'boolean';
  const own =
    annotatedType(program, type, variable) ??
    (value?.kind === 'member' && value.base ? typeOf(program, value.base) : undefined);
  return own?.keyword === 'enum';
}

export function isWritten(program: Program, variable: VariableDeclaration): boolean {
  return mayChangeUnseen(program, variable) || writesOf(program, variable).some((write) => mayRun(program, write));
}

/** A mask method's switches that the app writes. A controller's state is no lock: it comes and goes with the controller. */
export const locksOf = remembered((program, { node }: MaskMethod): readonly VariableDeclaration[] =>
  switchesOf(program, node).filter((variable) => {
    const owner = variable.modifiers.includes('static') ? undefined : ownerOf(program, variable);
    return (
      !(owner && foreignSuperclasses(program, owner).some((name) => name.endsWith('Controller'))) &&
      isWritten(program, variable)
    );
  }),
);

/** The first values of the variables that `pick` takes. */
export function initialValues(
  program: Program,
  answer: MemberDeclaration,
  pick: (variable: VariableDeclaration) => boolean,
): Map<Slot, Node> {
  return new Map(
    switchesOf(program, answer)
      .filter(pick)
      .flatMap((variable) => {
        const nil: Node = {
          kind: 'literal',
          type: 'nil',
          value: 'nil',
          start: variable.end,
          end: variable.end,
          parent: variable,
        };
        const value = variable.value ?? (variable.type?.optionalMark ? nil : undefined);
        return value ? [[variable, value] as const] : [];
      }),
  );
}

/** What a mask method can give once `given` holds, with its other locks as they start. */
export function masksOfMethod(
  program: Program,
  method: MaskMethod,
  family: DeviceFamily,
  given?: ReadonlyMap<Slot, Node>,
): Mask[] | undefined {
  const locks = locksOf(program, method);
  const initial = initialValues(program, method.node, (each) => locks.includes(each) || !isWritten(program, each));
  return masksOn(program, family, withoutWindowRequests(program, method.node), new Map([...initial, ...(given ?? [])]));
}

/** What limits every screen of the app. */
export type AppMask =
  { readonly kind: 'list' } | { readonly kind: 'method'; readonly method: MaskMethod } | { readonly kind: 'unknown' };

export const appMaskOf = rememberedOnce((program): AppMask => {
  if (program.blindSpot(DELEGATE_MASK_LABEL)) return { kind: 'unknown' };
  const [method, other] = maskMethods(program).filter(
    ({ flaw, owner }) => !flaw && connectionOf(program, owner).kind !== 'none',
  );
  if (!method) return { kind: mayHideDelegateMask(program) ? 'unknown' : 'list' };
  const isSure =
    !other && connectionOf(program, method.owner).kind !== 'unknown' && uncertainRegionsAt(method.node).length === 0;
  return isSure ? { kind: 'method', method } : { kind: 'unknown' };
});

export interface Limit {
  readonly family: DeviceFamily;
  readonly orientations: Mask;
  /** The delegate's method, which replaces the target's list. */
  readonly method?: MaskMethod;
  readonly location?: Location;
}

/** The app's mask before any lock is set. */
export function startingLimit(program: Program, family: DeviceFamily): Limit | undefined {
  const mask = appMaskOf(program);
  const list = program.target.info?.orientations[family];
  if (mask.kind === 'list' || !lockableFamilies(program).includes(family))
    return list && { family, orientations: list.value, location: list.location };
  const orientations = mask.kind === 'method' ? onlyValue(masksOfMethod(program, mask.method, family)) : undefined;
  return orientations && mask.kind === 'method'
    ? { family, orientations, method: mask.method, location: focusOf(mask.method.node) }
    : undefined;
}

/** The app's mask, where it never changes. */
export function fixedLimit(program: Program, family: DeviceFamily): Limit | undefined {
  const limit = startingLimit(program, family);
  return limit?.method && locksOf(program, limit.method).length > 0 ? undefined : limit;
}
