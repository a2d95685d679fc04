import { rememberedOnce, type Program } from '../../../program/program';
import { membersNamed, partsOf, typesInheriting } from '../../../program/types';
import type { TypeDeclaration, VariableDeclaration } from '../../../swift/syntax';
import { dottedPath, enclosingMember, sourceOf } from '../../../swift/walk';
import { DELEGATE_MASK_LABEL, type Answer } from '../../answers';
import { PROPERTY_FACTS, SCREEN_PROPERTIES, type ScreenProperty } from '../../screen-property';
import type { ScreenKey } from '../../screens/preference-sites';
import { answersFedBy, LISTENERS, sitesOf } from './listeners';

/** Values that say nothing about the screen, which spares looking at who listens to most of an app's keys. */
const UNRELATED_VALUE = /^(CG\w+|Double|Int|String|Color|Text|AnyView|Anchor<.*|EdgeInsets|\[.*\])\??$/;

export const screenKeys = rememberedOnce((program): readonly ScreenKey[] =>
  typesInheriting(program, 'PreferenceKey').flatMap((type) => {
    const defaultValue = membersNamed(program, type, 'defaultValue').find((member) => member.kind === 'variable');
    const valueType = valueTypeOf(program, type, defaultValue);
    const plainType = valueType.endsWith('?') ? valueType.slice(0, -1) : valueType;
    const property = UNRELATED_VALUE.test(plainType) ? undefined : propertyOf(program, type, plainType);
    return property ? { type, property, valueType, plainType, defaultValue } : [];
  }),
);

function valueTypeOf(program: Program, type: TypeDeclaration, defaultValue: VariableDeclaration | undefined): string {
  const aliases = partsOf(program, type)
    .flatMap(({ members }) => members.filter((member) => member.kind === 'type'))
    .filter(({ keyword }) => keyword === 'typealias');
  const [reduce] = membersNamed(program, type, 'reduce');
  const initial = defaultValue?.value;
  const written = [
    defaultValue?.type?.text,
    reduce?.kind === 'function' ? reduce.parameters[0]?.type?.text : undefined,
    initial?.kind === 'literal' && initial.type === 'boolean' ? 'Bool' : undefined,
    initial && dottedPath(initial) ? sourceOf(initial).replace(/\.\w+$/, '') : undefined,
    'Value',
  ].map((text) => {
    const bare = (text ?? '').replace(/^(inout\s+)?(Self\.|UIKit\.)?/, '').replace(/^Optional<(.*)>$/, '$1?');
    return aliases.find(({ name }) => name === bare)?.inherits[0]?.text ?? bare;
  });
  return written.find((text) => text !== '' && text !== 'Value') ?? '';
}

/** By names alone, which spares parsing the files around most of an app's other keys. */
function mayServe(program: Program, { name }: TypeDeclaration, property: ScreenProperty): boolean {
  const { usualKey, usualModifiers, appleModifiers, override } = PROPERTY_FACTS[property];
  const isBeside = (other: string): boolean => program.sourcesWith(name, other).length > 0;
  const isAsked = program.mentions(override) || (property === 'orientations' && program.mentions(DELEGATE_MASK_LABEL));
  return (
    usualKey.test(name) ||
    usualModifiers.some(isBeside) ||
    (LISTENERS.some(isBeside) && (isAsked || appleModifiers.some(isBeside)))
  );
}

/** By the value's type, else by what a listener feeds, else by the usual names. */
function propertyOf(program: Program, type: TypeDeclaration, valueType: string): ScreenProperty | undefined {
  const byType = SCREEN_PROPERTIES.find((property) => PROPERTY_FACTS[property].valueType === valueType);
  if (byType === 'orientations' || byType === 'status-bar-style') return byType;
  const candidates = SCREEN_PROPERTIES.filter(
    (property) => !byType || PROPERTY_FACTS[property].valueType === valueType,
  ).filter((property) => (property === 'deferred-edges' && byType) || mayServe(program, type, property));
  if (candidates.length === 0) return undefined;
  const { listeners, setters, others } = sitesOf(program, type);
  const modifierNames = setters.map((setter) => enclosingMember(setter)?.name ?? '');
  const byName = candidates.find((property) => {
    const { usualKey, usualModifiers } = PROPERTY_FACTS[property];
    return usualKey.test(type.name) || usualModifiers.some((name) => modifierNames.includes(name));
  });
  const fed = candidates.filter((property) =>
    listeners.some((each) => answersFedBy(program, each, property).length > 0),
  );
  if (fed.length > 0) return byName && fed.includes(byName) ? byName : fed[0];
  return byName ?? (byType === 'deferred-edges' && listeners.length + others.length === 0 ? byType : undefined);
}

export function hasPlainValue({ plainType, property }: ScreenKey): boolean {
  return plainType === PROPERTY_FACTS[property].valueType;
}

/** The answers for `property` that only pass on what some listener hears. */
export function relayedAnswers(program: Program, property: ScreenProperty): Answer[] {
  const listeners = screenKeys(program).flatMap((key) => sitesOf(program, key.type).listeners);
  return listeners.flatMap((listener) => answersFedBy(program, listener, property));
}
