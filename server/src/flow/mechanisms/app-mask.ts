import type { Program } from '../../program/program';
import { spellMask } from '../../project/orientation';
import { statementsOf } from '../../swift/walk';
import { onlyValue } from '../device-values';
import { locksOf, masksOfMethod } from '../launch/app-mask';
import { delegateLink, entryLinks } from '../launch/links';
import { maskMethods, type MaskMethod } from '../mask-methods';
import { outcomeAlong } from '../outcome/links';
import { onEachFamily } from '../outcome/orientations';
import { lockWrites, mainFamily } from './delegate-lock/locks';
import type { Mechanism } from './mechanism';
import { isFedByPreference } from './override';
import { withoutWindowRequests } from './window-request/fallback';

/** The mask methods that answer by themselves, and not for a lock, a preference or a window's modifier. */
export function appMasks(program: Program): MaskMethod[] {
  return maskMethods(program).filter(
    (method) =>
      !lockWrites(program).some(({ lock }) => locksOf(program, method).includes(lock.variable)) &&
      !isFedByPreference(program, method.node, 'orientations') &&
      withoutWindowRequests(program, method.node).every(
        (statement, index) => statement === statementsOf(method.node)[index],
      ),
  );
}

export const appMask: Mechanism = {
  requestsIn: (program) =>
    appMasks(program).map((method) => {
      const isConstant = locksOf(program, method).length === 0;
      const maskOn = (family = mainFamily(program)): ReturnType<typeof masksOfMethod> =>
        isConstant ? masksOfMethod(program, method, family) : undefined;
      const mask = onlyValue(maskOn());
      return {
        mechanism: 'app-mask',
        node: method.node,
        label: `${method.owner.name}'s mask${mask ? ` ${spellMask(mask)}` : ''}`,
        property: 'orientations',
        outcome: () =>
          outcomeAlong(
            [delegateLink(program, method), ...entryLinks(program)],
            {
              headline: 'reaches UIKit',
              explanation: "UIKit asks for it, and it replaces the target's list on every screen.",
            },
            onEachFamily(program, (family) => onlyValue(maskOn(family))),
          ),
        // Screens start from the app's mask, so it need not be claimed for each.
        claim: () => ({ holders: [], level: 'none', lingers: false, valueOn: () => undefined }),
      };
    }),
};
