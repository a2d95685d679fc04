import { rememberedOnce, type Program } from '../../../program/program';
import { ownerOf } from '../../../program/types';
import { mayChangeUnseen } from '../../../program/writes';
import type { DeviceFamily } from '../../../project/orientation';
import { placeOf } from '../../../swift/place';
import type { Node } from '../../../swift/syntax';
import { calleeName } from '../../../swift/walk';
import { onlyValue, type Mask } from '../../device-values';
import { labelOf } from '../../label';
import { mayHideDelegateMask } from '../../launch/allowances';
import { nilCastIn } from '../../launch/delegate-casts';
import { isWholeApp } from '../../launch/entry';
import { delegateLink, entryLinks } from '../../launch/links';
import { DELEGATE_MASK_LABEL } from '../../mask-methods';
import { broken, holds, inDoubt, outcomeAlong, type Link } from '../../outcome/links';
import { onEachFamily } from '../../outcome/orientations';
import type { Claim, Mechanism } from '../mechanism';
import { bySite, helperLinks, holdersOf } from '../sites';
import { isRelease, isUnconditional, lockWrites, masksAfter, type Lock, type LockWrite } from './locks';
import { tellingOf, type Telling } from './telling';

export interface LockRequest {
  readonly site: Node;
  readonly writes: readonly [LockWrite, ...LockWrite[]];
}

export const lockRequests = rememberedOnce((program): readonly LockRequest[] =>
  bySite(lockWrites(program).filter((write) => !isRelease(program, write))).map(([site, writes]) => ({ site, writes })),
);

export const delegateLock: Mechanism = {
  requestsIn: (program) =>
    lockRequests(program).map((request) => ({
      mechanism: 'delegate-lock',
      node: request.site,
      label: labelOf({ node: request.site }),
      property: 'orientations',
      outcome() {
        const name = request.writes[0].lock.method?.owner.name ?? 'the app delegate';
        const explanation = `It reaches ${name}, which tells the system about orientations.`;
        const orientations = onEachFamily(program, (family) => maskOf(program, request, family));
        return outcomeAlong(linksOfLock(program, request), { headline: `reaches ${name}`, explanation }, orientations);
      },
      claim: () => claimOf(program, request),
    })),
};

function maskOf(program: Program, { writes }: LockRequest, family: DeviceFamily): Mask | undefined {
  return onlyValue(writes.flatMap((write) => masksAfter(program, write, family) ?? [undefined]));
}

export function linksOfLock(program: Program, { writes: [write] }: LockRequest): Link[] {
  const { variable } = write.lock;
  return [
    ...helperLinks(program, write),
    ...castLinks(program, write),
    holds('lock', variable.name, `it is kept in ${nameOfLock(program, write.lock)}`, variable),
    readerLink(program, write.lock),
    ...updateLinks(tellingOf(program, write)),
    ...entryLinks(program),
  ];
}

function castLinks(program: Program, { path }: LockWrite): Link[] {
  const [cast] = path.flatMap((node) => nilCastIn(program, node) ?? []);
  const message =
    "under an adaptor the application's delegate is SwiftUI's own, so the cast fails and the lock is never set";
  return cast ? [broken(holds('helper', 'Delegate cast', message, cast), 'the lock is never set')] : [];
}

/** Whether the write is never made, or UIKit never reads what it sets. */
export function isLost(program: Program, write: LockWrite): boolean {
  return castLinks(program, write).length > 0 || readerLink(program, write.lock).state === 'broken';
}

export function nameOfLock(program: Program, { variable }: Lock): string {
  return [ownerOf(program, variable)?.name, variable.name].filter(Boolean).join('.');
}

/** Whether a method that UIKit calls returns the lock. */
export function readerLink(program: Program, lock: Lock): Link {
  if (lock.method) return delegateLink(program, lock.method);
  const link = holds(
    'app-delegate',
    'No mask method',
    `no application(_:supportedInterfaceOrientationsFor:) returns ${nameOfLock(program, lock)}`,
  );
  const isSure =
    isWholeApp(program) &&
    !mayHideDelegateMask(program) &&
    !mayChangeUnseen(program, lock.variable) &&
    !program.blindSpot(DELEGATE_MASK_LABEL) &&
    !program.blindSpot(lock.variable.name);
  return (isSure ? broken : inDoubt)(link, 'nothing reads the lock');
}

export function tellingClause(telling: Telling): string {
  switch (telling.kind) {
    case 'told':
      return 'UIKit is told to ask again';
    case 'needless':
      return 'UIKit need not be told';
    case 'unclear':
      return 'whether an update call follows cannot be told';
    case 'transition':
      return 'nothing makes UIKit ask again, so from iOS 16 it takes effect only if a transition happens to';
    case 'substitute':
      return `only ${calleeName(telling.call)} follows (${placeOf(telling.call)}), and reports differ on whether that makes UIKit ask again`;
    case 'root-only':
      return `only the root controller is told (${placeOf(telling.call)}), and here a presented one answers`;
    case 'untold':
      return telling.call
        ? `the update call (${placeOf(telling.call)}) goes through the app delegate's window, which is nil in an app with scenes`
        : 'from iOS 16 UIKit keeps the last mask, and nothing makes it ask again';
  }
}

function updateLinks(telling: Telling): Link[] {
  const link = holds('update', 'Update call', tellingClause(telling), 'call' in telling ? telling.call : undefined);
  if (telling.kind === 'needless') return [];
  if (telling.kind === 'told') return [link];
  return [
    telling.kind === 'untold' ? broken(link, 'UIKit does not ask again') : inDoubt(link, 'UIKit may not ask again'),
  ];
}

function claimOf(program: Program, request: LockRequest): Claim {
  const { writes, site } = request;
  const occasions = writes.flatMap((write) => write.occasions);
  const isCertain = writes.every((write) => isUnconditional(program, write));
  const isAtLaunch = isCertain && occasions.every(({ kind }) => kind === 'launch');
  const isSteady = isAtLaunch || (isCertain && occasions.every(({ kind }) => kind === 'appear'));
  const isReleased = lockWrites(program).some(
    (other) =>
      isRelease(program, other) &&
      other.occasions.some(
        ({ trigger, holder }) =>
          [site, ...occasions.flatMap((each) => each.holder ?? [])].some(
            (node) => typeAround(program, node) === typeAround(program, holder ?? other.site),
          ) || calleeName(trigger) === 'fullScreenCover',
      ),
  );
  return {
    holders: occasions.some(({ kind }) => kind === 'disappear') ? [] : holdersOf(writes),
    level: 'app',
    lingers: !isReleased,
    isAtLaunch,
    isOccasional: !isSteady,
    valueOn: (family) => maskOf(program, request, family),
    choicesOn(family) {
      const each = writes.map((write) => masksAfter(program, write, family));
      return each.every((masks) => masks !== undefined) ? each.flat() : undefined;
    },
  };
}

function typeAround(program: Program, node: Node): Node | undefined {
  return node.kind === 'type' ? node : ownerOf(program, node);
}
