import { valuesOf } from '../../../program/evaluation';
import { isAssigned } from '../../../program/expressions';
import { remembered, rememberedOnce, type Program } from '../../../program/program';
import { choicesBefore } from '../../../program/system-versions';
import { inheritsFrom, ownerOf } from '../../../program/types';
import { referencesTo, writesOf } from '../../../program/writes';
import type { DeviceFamily } from '../../../project/orientation';
import type { Assignment, Node, VariableDeclaration } from '../../../swift/syntax';
import { ancestors, calleeName, descendants, fileOf, isLocal, nameOf } from '../../../swift/walk';
import { knownOn, masksOn, onlyValue, type Mask } from '../../device-values';
import { holdsMask, initialValues, lockableFamilies, familiesOf, locksOf, masksOfMethod } from '../../launch/app-mask';
import { delegateLink } from '../../launch/links';
import { maskMethods, type MaskMethod } from '../../mask-methods';
import { isSameValue } from '../../screen-values';
import type { Occasion } from '../occasions';
import { actsOf, type Act } from '../sites';

/** A variable that is there to change the app delegate's mask. */
export interface Lock {
  readonly variable: VariableDeclaration;
  /** Of the methods that read it, the one that comes nearest to being called. */
  readonly method: MaskMethod | undefined;
}

export interface LockWrite extends Act<Assignment> {
  readonly lock: Lock;
}

const MASK_TYPE = 'UIInterfaceOrientationMask';
const STORED_MASK = new RegExp(`\\bvar\\s+\\w+\\s*(?::\\s*${MASK_TYPE}\\s*=|=\\s*${MASK_TYPE}\\.)`);

export const locksIn = rememberedOnce((program): readonly Lock[] => {
  const rank = (method: MaskMethod): number =>
    ['holds', 'unknown', 'broken'].indexOf(delegateLink(program, method).state);
  const read = new Map<VariableDeclaration, MaskMethod>();
  for (const method of maskMethods(program).toSorted((a, b) => rank(b) - rank(a)))
    for (const variable of locksOf(program, method)) read.set(variable, method);
  const unread = program
    .sourcesWith(MASK_TYPE)
    .filter((source) => !program.files.isDependency(source.path) && source.matches(STORED_MASK))
    .flatMap((source) => [...(program.parse(source)?.declarations.values() ?? [])].flat())
    .filter((each) => each.kind === 'variable')
    .filter((variable) => !read.has(variable) && isUnreadLock(program, variable));
  return [
    ...[...read].map(([variable, method]) => ({ variable, method })),
    ...unread.map((variable) => ({ variable, method: undefined })),
  ];
});

/** A mask that is meant for the app delegate, by its place or its name, and that nothing hands on to anything. */
function isUnreadLock(program: Program, variable: VariableDeclaration): boolean {
  if (variable.constant || variable.getter || isLocal(variable) || !holdsMask(variable)) return false;
  const owner = ownerOf(program, variable);
  const isMeant =
    /lock/i.test(`${owner?.name} ${variable.name}`) || (owner && inheritsFrom(program, owner, 'UIApplicationDelegate'));
  const isIdle = (read: Node): boolean =>
    isAssigned(read) ||
    (read.parent?.kind === 'operation' && ['==', '!='].includes(read.parent.operator)) ||
    ancestors(read).some((above) => /^(print|iOS)$/.test(calleeName(above) ?? ''));
  const isBound = program.sourcesWith(variable.name).some(({ text }) => text.includes(`$${variable.name}`));
  return !!isMeant && !isBound && program.isOwn(fileOf(variable).path) && referencesTo(program, variable).every(isIdle);
}

export const lockWrites = rememberedOnce((program): readonly LockWrite[] =>
  locksIn(program).flatMap((lock) =>
    writesOf(program, lock.variable).flatMap((assignment) =>
      actsOf(program, assignment, assignment.value).map((act) => ({
        ...act,
        lock,
        occasions: act.occasions.map((each) =>
          isFirstValue(program, lock, act, each) ? { ...each, kind: 'launch' as const } : each,
        ),
      })),
    ),
  ),
);

/** What an object's initialiser gives its own lock is there before UIKit can read it. */
function isFirstValue(
  program: Program,
  { variable }: Lock,
  { statement }: Act<Assignment>,
  { trigger, isDelayed }: Occasion,
): boolean {
  const isOnSelf = statement.target.kind !== 'member' || nameOf(statement.target.base) === 'self';
  return (
    trigger?.kind === 'function' &&
    trigger.name === 'init' &&
    !isDelayed &&
    isOnSelf &&
    !variable.modifiers.includes('static') &&
    ownerOf(program, trigger) === ownerOf(program, variable)
  );
}

/** The masks that the app may have after a write. */
export function masksAfter(
  program: Program,
  { lock, statement, given }: LockWrite,
  family: DeviceFamily,
): Mask[] | undefined {
  if (!lock.method) return masksOn(program, family, [statement.value], given);
  // A flag and a mask may be set side by side.
  const beside = lockWrites(program)
    .filter((other) => other.lock.method === lock.method && other.statement.parent === statement.parent)
    .map((other) => [other.lock.variable, other.statement.value] as const);
  return masksOfMethod(program, lock.method, family, new Map([...given, ...beside, [lock.variable, statement.value]]));
}

/** The app's mask before anything writes the lock. */
export function defaultMaskOf(program: Program, { method, variable }: Lock, family: DeviceFamily): Mask | undefined {
  if (method) return onlyValue(masksOfMethod(program, method, family));
  return onlyValue(
    masksOn(
      program,
      family,
      variable.value ? [variable.value] : [],
      initialValues(program, variable, () => true),
    ),
  );
}

/** The family by which locks are compared. */
export function mainFamily(program: Program): DeviceFamily {
  return lockableFamilies(program)[0] ?? familiesOf(program)[0] ?? 'iphone';
}

export function maskAfter(program: Program, write: LockWrite): Mask | undefined {
  return onlyValue(masksAfter(program, write, mainFamily(program)));
}

export function restoresDefault(program: Program, write: LockWrite): boolean {
  const [after, initial] = [maskAfter(program, write), defaultMaskOf(program, write.lock, mainFamily(program))];
  return after !== undefined && initial !== undefined && isSameValue(after, initial);
}

/** A write that restores the default, or a saved value, as a screen goes. */
export const isRelease = remembered(
  (program, write: LockWrite): boolean =>
    write.occasions.every(({ kind }) => kind === 'disappear') &&
    (!maskAfter(program, write) || restoresDefault(program, write)),
);

/** Tests that only spare a second write, find a scene or tell devices apart do not count. */
export function isUnconditional(program: Program, { occasions, lock, given }: LockWrite): boolean {
  const assumptions = { given, known: knownOn(program, mainFamily(program)) };
  const isIdle = (condition: Node): boolean =>
    condition.kind === 'variable' ||
    descendants(condition).some((node) => nameOf(node) === lock.variable.name) ||
    valuesOf(program, [condition], assumptions)?.length === 1;
  return occasions.every(({ path, trigger }) =>
    path.every((node) =>
      choicesBefore(node).every(
        ({ choice }) => (trigger && ancestors(trigger).includes(choice)) || choice.conditions.every(isIdle),
      ),
    ),
  );
}
