import { screenKeys } from '../../flow/mechanisms/preference/keys';
import { PROPERTY_FACTS, type ScreenProperty } from '../../flow/screen-property';
import type { ScreenKey } from '../../flow/screens/preference-sites';
import type { Program } from '../../program/program';
import { topLevelTypes } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { SwiftFile } from '../../swift/syntax';
import { ancestors, calleeName, fileOf, isFilePrivate, soleResult, sourceOf, statementsOf } from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import { typeInCode } from '../code-names';
import type { Plan } from '../plan';
import { isAvailable } from '../platforms';
import { removeKeyword } from '../swift-edits';
import { generatedKey, keyDeclaration, requestModifier, viewExtension, type KeyReference } from '../templates/keys';
import { ignoredModifiers } from '../templates/other-platforms';
import type { Spelling } from '../templates/spelling';
import { isSystemProperty, SYSTEM_MODIFIERS, systemModifier } from '../templates/system-modifiers';
import { freeDefaultForRequests } from './key-default';
import type { ModifierHome } from './modifier-home';
import { deploymentTargetAt } from './system-requests';
import { canExport, spellingsFor, undefinedCalls, usualSpelling } from './undefined-calls';
import type { Holder } from './window-requests';

/** The keys that a new listener can name, and the modules to import for them. */
export interface Vocabulary {
  readonly keys: readonly KeyReference[];
  readonly imports: readonly string[];
}

export interface VocabularyRequest {
  /** The app's own keys to listen for. */
  readonly own: readonly ScreenKey[];
  /** Properties to declare a key and a modifier for. */
  readonly missing: readonly ScreenProperty[];
  /** A file of the module that will listen. New declarations go beside it. */
  readonly home: SwiftFile;
  readonly underNewRoot?: NewRoot;
}

/** What a generated root controller comes with. */
export interface NewRoot {
  readonly place: ModifierHome;
  readonly holder: Holder | undefined;
}

/** Makes the app's keys visible from `home`, declares the missing ones, and defines each modifier that is called but absent. */
export function provideVocabulary(plan: Plan, request: VocabularyRequest): Vocabulary {
  const { program } = plan;
  const { own, missing, home, underNewRoot } = request;
  const called = screenKeys(program).filter(
    (key, index, all) =>
      undefinedCalls(program, key.property).length > 0 &&
      all.findIndex(({ property }) => property === key.property) === index,
  );
  const references = new Map([...new Set([...own, ...called])].map((key) => [key, reach(plan, key, home)]));
  const declared = missing.map((property) => {
    const { name } = generatedKey(property);
    return generatedKey(property, plan.freeName(name, `Screen${name}`));
  });
  const place = (called.length === 0 && underNewRoot?.place) || besideListener(program, home);
  const modifiers = [...declared, ...called.flatMap((key) => references.get(key) ?? [])].flatMap((key) => {
    const { property } = key;
    const spellings = spellingsFor(plan, property, place);
    const [stranded] = spellings.length === 0 ? undefinedCalls(program, property) : [];
    if (stranded) {
      throw new Refusal(
        `${placeOf(stranded, 'path')} calls ${calleeName(stranded)} in a module that cannot see the app's listener or its key.`,
      );
    }
    const usual = { name: PROPERTY_FACTS[property].usualModifiers[0] };
    return (spellings.length > 0 ? spellings : [usual]).map((spelling) => ({ ...spelling, property, key }));
  });
  const imports = [...new Set([...references.keys()].flatMap((key) => foreignModule(program, key, home) ?? []))];
  if (modifiers.length > 0) {
    const isPublic = canExport(plan, place, modifiers);
    const methods = modifiers.map(({ key, ...spelling }) => modifierFor(plan, key, spelling, isPublic, request));
    plan.addSource({
      name: 'ScreenPreferences',
      otherName: declared.length > 0 ? 'ScreenPreferenceKeys' : 'ScreenPreferenceModifiers',
      declarations: [...declared.map((key) => keyDeclaration(key, place.isInLibrary)), viewExtension(methods)],
      beside: place.beside,
      elsewhere: () => ignoredModifiers(modifiers, isPublic, (name) => plan.freeName(name)),
    });
  }
  for (const key of own) if (!underNewRoot?.holder) freeDefaultForRequests(plan, key);
  return { keys: [...own.flatMap((key) => references.get(key) ?? []), ...declared], imports };
}

function besideListener(program: Program, home: SwiftFile): ModifierHome {
  const serves = ({ path }: SwiftFile): boolean => program.shareModule(path, home.path);
  return { beside: home, isInLibrary: false, serves };
}

/** Under a new root a modifier also asks in the way that needs no way up, where every system has one. */
function modifierFor(
  { app, program }: Plan,
  key: KeyReference,
  spelling: Spelling,
  isPublic: boolean,
  { underNewRoot }: VocabularyRequest,
): string {
  const { property } = key;
  if (underNewRoot && isSystemProperty(property) && isAvailable(app, SYSTEM_MODIFIERS[property].from)) {
    const deploymentTarget = deploymentTargetAt(program, underNewRoot.place.beside);
    return systemModifier(property, spelling, { deploymentTarget, isPublic, key: key.name });
  }
  const holder = property === 'orientations' ? underNewRoot?.holder?.modifier : undefined;
  return requestModifier(key, { spelling, holder, isPublic });
}

/** Those of `properties` that have no key, and whose modifier's name the app has not given another meaning. */
export function propertiesWithoutKey(plan: Plan, properties: readonly ScreenProperty[]): ScreenProperty[] {
  const { program } = plan;
  return properties.filter(
    (property) =>
      !screenKeys(program).some((key) => key.property === property) &&
      (undefinedCalls(program, property).length > 0 || usualSpelling(plan, property).length > 0),
  );
}

/** Why generated code cannot listen for a key. */
export function whyUnusable(program: Program, key: ScreenKey, home: SwiftFile): string | undefined {
  const { type, property, plainType, defaultValue } = key;
  const named = `${type.name} (${placeOf(type, 'path')})`;
  const plain = PROPERTY_FACTS[property].valueType;
  if (plainType !== plain) return `The value of ${named} is not ${plain}, so its listener has to be written by hand.`;
  if ([type, ...ancestors(type)].some((each) => each.kind === 'type' && each.genericParameters.length > 0))
    return `${named} is generic, so its listener has to be written by hand.`;
  const isPublic = type.modifiers.includes('public');
  if (foreignModule(program, key, home) && !isPublic)
    return `${named} is internal to its module. Make it public, and try again.`;
  const isHiddenFurther =
    (type.parent?.kind === 'type' && isFilePrivate(type.parent)) || defaultValue?.modifiers.includes('fileprivate');
  const hasNamesake = type.parent?.kind === 'file' && topLevelTypes(program, type.name).length > 1;
  if (isHiddenFurther || (isFilePrivate(type) && hasNamesake))
    return `${named} is private. Make it internal, and try again.`;
  return undefined;
}

function reach(plan: Plan, key: ScreenKey, home: SwiftFile): KeyReference {
  const reason = whyUnusable(plan.program, key, home);
  if (reason) throw new Refusal(reason);
  plan.edit(...removeKeyword(key.type, 'private', 'fileprivate'));
  plan.reliesOn(key.type);
  return referenceTo(key);
}

function referenceTo({ type, property, valueType, defaultValue }: ScreenKey): KeyReference {
  const isOptional = valueType.endsWith('?');
  const value = defaultValue && soleResult(statementsOf(defaultValue));
  const isNeutral = !isOptional && property !== 'orientations' && !!value && ['false', '[]'].includes(sourceOf(value));
  return { property, name: typeInCode(type), isOptional, isNeutral };
}

function foreignModule(program: Program, { type }: ScreenKey, home: SwiftFile): string | undefined {
  const { path } = fileOf(type);
  return program.shareModule(path, home.path) ? undefined : program.moduleOf(path)?.name;
}
