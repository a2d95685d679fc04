import { lockWrites, masksAfter } from '../../../flow/mechanisms/delegate-lock/locks';
import { lockRequests, readerLink } from '../../../flow/mechanisms/delegate-lock/mechanism';
import { maskMethods, type MaskMethod } from '../../../flow/mask-methods';
import { changesNothing, masksOfLocks } from '../../../flow/outcome/idle-masks';
import type { Program } from '../../../program/program';
import { fileOf } from '../../../swift/walk';
import { sharedAmong, type SharedWrites } from '../shared-writes';

/** `isIdle` is whether the screens would be the same if UIKit did get the mask. */
export interface UncalledMethod {
  readonly method: MaskMethod & { readonly flaw: NonNullable<MaskMethod['flaw']> };
  readonly isIdle: boolean;
}

export interface UnreadWrites extends SharedWrites {
  readonly isIdle: boolean;
}

export function uncalledMethods(program: Program): UncalledMethod[] {
  const hasWorkingOne = maskMethods(program).some(({ flaw }) => !flaw);
  return maskMethods(program)
    .filter((method): method is UncalledMethod['method'] => !!method.flaw && program.isOwn(fileOf(method.node).path))
    .map((method) => {
      const isOnlyReader = lockWrites(program).some(({ lock }) => lock.method === method);
      const isLeftOver = hasWorkingOne && !isOnlyReader;
      return {
        method,
        isIdle: isLeftOver || changesNothing(program, (family) => masksOfLocks(program, method, family)),
      };
    });
}

export function unreadWrites(program: Program): UnreadWrites[] {
  const unread = lockRequests(program)
    .flatMap(({ writes }) => writes)
    .filter(({ lock }) => !lock.method && readerLink(program, lock).state === 'broken');
  return sharedAmong(unread, unread).map((shared) => ({
    ...shared,
    isIdle: shared.writes.every((write) => changesNothing(program, (family) => masksAfter(program, write, family))),
  }));
}
