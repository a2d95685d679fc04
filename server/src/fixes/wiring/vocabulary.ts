import { screenKeys } from '../../flow/mechanisms/preference/keys';
import { allUses } from '../../flow/mechanisms/preference/uses';
import { PROPERTY_FACTS, type ScreenProperty } from '../../flow/screen-property';
import type { ScreenKey } from '../../flow/screens/preference-sites';
import type { Program } from '../../program/program';
import { qualifiedName, topLevelTypes } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { Call, Declaration, SwiftFile } from '../../swift/syntax';
import { ancestors, calleeName, fileOf, isFilePrivate, soleResult, sourceOf, statementsOf } from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import { otherPlatformsAt } from '../platforms';
import { removeKeyword } from '../swift-edits';
import { generatedKey, keyDeclaration, requestModifier, viewExtension, type KeyReference } from '../templates/keys';
import { freeDefaultForRequests } from './key-default';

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
}

/** Makes the app's keys visible from `home`, declares the missing ones, and defines each modifier that is called but absent. */
export function provideVocabulary(plan: Plan, { own, missing, home }: VocabularyRequest): Vocabulary {
  const { program } = plan;
  const undefinedCalls = (property: ScreenProperty): Call[] =>
    allUses(program).flatMap(({ key, node, ...use }) =>
      !key && use.property === property && node.kind === 'call' ? node : [],
    );
  const called = screenKeys(program).filter(
    (key, index, all) =>
      undefinedCalls(key.property).length > 0 && all.findIndex(({ property }) => property === key.property) === index,
  );
  const references = new Map([...new Set([...own, ...called])].map((key) => [key, reach(plan, key, home)]));
  const declared = missing.map((property) => {
    const { name } = generatedKey(property);
    return generatedKey(property, plan.freeName(name, `Screen${name}`));
  });
  const modifiers = [...declared, ...called.flatMap((key) => references.get(key) ?? [])].flatMap((key) => {
    const calls = undefinedCalls(key.property);
    for (const call of calls) requireSeenFrom(program, call, home);
    const shared = calls.find((call) => otherPlatformsAt(plan.app, call).length > 0);
    if (shared)
      plan.notes.push(`The modifiers exist on iOS only. Put calls such as ${placeOf(shared)} inside #if os(iOS).`);
    const taken = calls.map((call) => calleeName(call) ?? '').find((name) => plan.isDeclaredNextDoor(name));
    if (taken)
      throw new Refusal(`An app that shares sources with this one defines ${taken}. Add that file to this target too.`);
    return calls.length > 0 ? modifiersFor(key, calls) : [requestModifier(key)];
  });
  const imports = [...new Set([...references.keys()].flatMap((key) => foreignModule(program, key, home) ?? []))];
  if (modifiers.length > 0) {
    const declarations = [...declared.map(keyDeclaration), viewExtension(modifiers)];
    plan.addSource({
      name: 'ScreenPreferences',
      otherName: 'MoreScreenPreferences',
      declarations,
      beside: home,
      imports: called.length > 0 ? imports : [],
    });
  }
  for (const key of own) freeDefaultForRequests(plan, key);
  return { keys: [...own.flatMap((key) => references.get(key) ?? []), ...declared], imports };
}

/** Those of `properties` that have no key, and whose modifier's name the app has not given another meaning. */
export function propertiesWithoutKey(plan: Plan, properties: readonly ScreenProperty[]): ScreenProperty[] {
  const { program } = plan;
  return properties.filter((property) => {
    if (screenKeys(program).some((key) => key.property === property)) return false;
    if (allUses(program).some((use) => use.property === property)) return true;
    const [name] = PROPERTY_FACTS[property].usualModifiers;
    const namesakes = program.declarations(name, 'function');
    // Inside a view, a new modifier would also hide a global function.
    const isRival = ({ kind, parent }: Declaration): boolean =>
      kind === 'function' && (parent?.kind === 'file' || (parent?.kind === 'type' && parent.name === 'View'));
    return !namesakes.some(isRival) && !plan.isDeclaredNextDoor(name);
  });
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

export function referenceTo({ type, property, valueType, defaultValue }: ScreenKey): KeyReference {
  const isOptional = valueType.endsWith('?');
  const value = defaultValue && soleResult(statementsOf(defaultValue));
  const isNeutral = !isOptional && property !== 'orientations' && !!value && ['false', '[]'].includes(sourceOf(value));
  return { property, name: qualifiedName(type), isOptional, isNeutral };
}

function foreignModule(program: Program, { type }: ScreenKey, home: SwiftFile): string | undefined {
  const module = program.moduleOf(fileOf(type).path);
  return module === program.moduleOf(home.path) ? undefined : module?.name;
}

function requireSeenFrom(program: Program, call: Call, home: SwiftFile): void {
  if (program.moduleOf(fileOf(call).path) === program.moduleOf(home.path)) return;
  throw new Refusal(
    `${placeOf(call, 'path')} calls ${calleeName(call)} in another module than the app's. Declare a public key and modifier in that module (the snippets have them), and try again.`,
  );
}

/** One modifier for each name and label that the calls use. */
function modifiersFor(key: KeyReference, calls: readonly Call[]): string[] {
  const modifiers = calls.map((call) => {
    const name = calleeName(call) ?? '';
    const isEverBare = calls.some((other) => calleeName(other) === name && other.arguments.length === 0);
    const label = call.arguments[0]?.label;
    const modifier = requestModifier(key, name);
    if (label)
      return modifier.replace(/\(_ (\w+):/, (_, parameter) =>
        parameter === label ? `(${label}:` : `(${label} ${parameter}:`,
      );
    return isEverBare ? modifier.replace(': Bool)', ': Bool = true)') : modifier;
  });
  return [...new Set(modifiers)];
}
