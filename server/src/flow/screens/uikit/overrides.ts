import { resolve } from '../../../program/bindings';
import { remembered, type Program } from '../../../program/program';
import { lineageOf, membersNamed, ownerOf } from '../../../program/types';
import type { DeviceFamily } from '../../../project/orientation';
import type { Reference } from '../../../swift/syntax';
import { descendants, nameOf, statementsOf, type MemberDeclaration } from '../../../swift/walk';
import { namesReadBy, uiKitAnswers, type Override } from '../../answers';
import { valuesOn } from '../../device-values';
import { initialValues, isWritten } from '../../launch/app-mask';
import { withoutWindowRequests } from '../../mechanisms/window-request/fallback';
import { PROPERTY_FACTS, type ScreenProperty } from '../../screen-property';
import type { ScreenValue } from '../../screen-values';
import type { Controller } from './controllers';

/** The override that a controller answers with: its class's, an inherited one, or one that an extension gives its base. */
export function overrideOf(
  program: Program,
  { type, base }: Controller,
  property: ScreenProperty,
): Override | undefined {
  const overrides = uiKitAnswers(program, property).filter((answer): answer is Override => answer.kind === 'override');
  const own = (type ? lineageOf(program, type).types : []).flatMap((each) =>
    overrides.filter(({ owner }) => owner === each),
  );
  return own[0] ?? overrides.find(({ owner }) => owner.keyword === 'extension' && owner.name === base);
}

/** Whether an override gives another controller's answer. */
export const passesOn = remembered((program, { node, property }: Override): boolean => {
  const { override } = PROPERTY_FACTS[property];
  const reads = descendants(node).filter((each) => each.kind === 'member' && each.name === override);
  const isOthers = (read: (typeof reads)[number]): boolean =>
    read.kind === 'member' &&
    !['super', 'self', 'shared'].includes(nameOf(read.base) ?? 'call') &&
    !isOwnState(program, read);
  return reads.length > 0 ? reads.some(isOthers) : namesReadBy(program, node).has(override);
});

/** A stored property of the app's, such as a coordinator's, that only shares the override's name. */
function isOwnState(program: Program, read: Reference): boolean {
  const { declarations, exact } = resolve(program, read);
  const isStored = (each: MemberDeclaration): boolean =>
    each.kind === 'variable' &&
    !each.getter &&
    !each.modifiers.includes('override') &&
    ownerOf(program, each)?.keyword !== 'protocol';
  return exact && declarations.length > 0 && declarations.every(isStored);
}

/** The `childFor…` override of a controller. */
export function childOverrideOf(
  program: Program,
  { type, base }: Controller,
  property: ScreenProperty,
): MemberDeclaration | undefined {
  const { childOverride } = PROPERTY_FACTS[property];
  if (!childOverride || !program.mentions([childOverride, 'variable'])) return undefined;
  if (type) return membersNamed(program, type, childOverride)[0];
  return program
    .filesWith([childOverride, 'variable'], [base, 'extension'])
    .flatMap((file) => file.declarations.get(childOverride) ?? [])
    .find(
      (each): each is MemberDeclaration =>
        each.kind === 'variable' && each.parent?.kind === 'type' && each.parent.name === base,
    );
}

export function namesNoChild(child: MemberDeclaration): boolean {
  return descendants(...statementsOf(child)).every(({ kind }) => kind === 'literal' || kind === 'return');
}

/** Every value that an override can give. Undefined where it depends on state that the app changes. */
export function valuesOfOverride(
  program: Program,
  { node, property }: Override,
  family: DeviceFamily,
): ScreenValue[] | undefined {
  const fixed = initialValues(program, node, (variable) => !isWritten(program, variable));
  return valuesOn(program, family, property, withoutWindowRequests(program, node), fixed);
}
