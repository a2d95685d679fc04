import { allUses } from '../../flow/mechanisms/preference/uses';
import { PROPERTY_FACTS, type ScreenProperty } from '../../flow/screen-property';
import type { Program } from '../../program/program';
import type { Call, Declaration } from '../../swift/syntax';
import { calleeName, fileOf } from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import type { Spelling } from '../templates/spelling';
import type { ModifierHome } from './modifier-home';

/** The calls of a usual modifier for which there is no definition that they can see. */
export function undefinedCalls(program: Program, property: ScreenProperty): Call[] {
  return allUses(program).flatMap(({ key, node, ...use }) =>
    !key && use.property === property && node.kind === 'call' ? node : [],
  );
}

/** One for each name and label that those calls use which `home` can serve. Their files come to import its module. */
export function spellingsFor(plan: Plan, property: ScreenProperty, home: ModifierHome): Spelling[] {
  const calls = undefinedCalls(plan.program, property).filter((call) => home.serves(fileOf(call)));
  const spellings = calls.map((call): Spelling => {
    const name = calleeName(call) ?? '';
    if (plan.isDeclaredNextDoor(name))
      throw new Refusal(`An app that shares sources with this one defines ${name}. Add that file to this target too.`);
    plan.importInto(fileOf(call), home.beside.path);
    const isBare = calls.some((other) => calleeName(other) === name && other.arguments.length === 0);
    return { name, label: call.arguments[0]?.label, isBare };
  });
  return [...new Map(spellings.map((each) => [`${each.name} ${each.label}`, each])).values()];
}

/** Whether the app has given the name to a modifier, or to a global function, which a modifier would hide in views. */
function isModifierNameTaken(plan: Plan, name: string): boolean {
  const namesakes = plan.program.declarations(name, 'function');
  const isRival = ({ kind, parent }: Declaration): boolean =>
    kind === 'function' && (parent?.kind === 'file' || (parent?.kind === 'type' && parent.name === 'View'));
  return namesakes.some(isRival) || plan.isDeclaredNextDoor(name);
}

/** The modifier that a scaffold writes for the property, if its name is free. */
export function usualSpelling(plan: Plan, property: ScreenProperty): Spelling[] {
  const [name] = PROPERTY_FACTS[property].usualModifiers;
  return isModifierNameTaken(plan, name) ? [] : [{ name }];
}

/** Whether new modifiers can be public: two public ones of one name would make calls ambiguous. */
export function canExport(plan: Plan, home: ModifierHome, spellings: readonly Spelling[]): boolean {
  return home.isInLibrary && !spellings.some(({ name }) => isModifierNameTaken(plan, name));
}
