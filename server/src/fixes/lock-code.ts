import { activeAppDelegate } from '../flow/launch/entry';
import type { Lock } from '../flow/mechanisms/delegate-lock/locks';
import { membersNamed, ownerOf } from '../program/types';
import { writesOf } from '../program/writes';
import { placeOf } from '../swift/place';
import type { TypeDeclaration } from '../swift/syntax';
import { dottedPath, fileOf, isFilePrivate, sourceOf } from '../swift/walk';
import { Refusal } from '../text/refusal';
import { identifier, typeInCode } from './code-names';
import type { Plan } from './plan';
import { requireVisible } from './wiring/adaptors';

/** How code in `home` names a lock: a global, a static property, the delegate's own, or a singleton's. */
export function lockSeenFrom(plan: Plan, { variable }: Lock, home: TypeDeclaration): string {
  const { program } = plan;
  const owner = ownerOf(program, variable);
  const name = identifier(variable.name);
  const unseen = new Refusal(
    `${home.name} may not be able to read ${variable.name} (${placeOf(variable, 'path')}). Make the change by hand.`,
  );
  const isHidden = isFilePrivate(variable) && (owner !== home || fileOf(variable) !== fileOf(home));
  if (isHidden || variable.type?.optionalMark) throw unseen;
  plan.reliesOn(variable);
  if (!owner) return name;
  const isStatic = variable.modifiers.includes('static');
  if (owner === home && home === activeAppDelegate(program)) return isStatic ? `Self.${name}` : name;
  requireVisible(plan, owner, home);
  if (isStatic) return `${typeInCode(owner)}.${name}`;
  const spellings = new Set(
    writesOf(program, variable).flatMap(({ target }) => {
      const [head, instance, , more] = dottedPath(target) ?? [];
      return head === owner.name && instance && !more && !/[?!]/.test(sourceOf(target)) ? instance : [];
    }),
  );
  const singletons =
    spellings.size > 0
      ? [...spellings]
      : membersNamed(program, owner, 'shared').flatMap((each) =>
          each.modifiers.includes('static') && !each.type?.optionalMark && !isFilePrivate(each) ? each.name : [],
        );
  if (singletons.length !== 1) throw unseen;
  return `${typeInCode(owner)}.${singletons.join('')}.${name}`;
}
