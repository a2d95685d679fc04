import { contributionOf } from '../../flow/mechanisms/preference/contributions';
import { sitesOf } from '../../flow/mechanisms/preference/listeners';
import { isSuperseded } from '../../flow/mechanisms/preference/superseded';
import { PROPERTY_FACTS } from '../../flow/screen-property';
import type { ScreenKey } from '../../flow/screens/preference-sites';
import { localBinding } from '../../program/bindings';
import type { Program } from '../../program/program';
import { placeOf } from '../../swift/place';
import type { Call, Node } from '../../swift/syntax';
import { ancestors, descendants, enclosingMember, fileOf, nameLocation, sourceOf } from '../../swift/walk';
import { contains } from '../../text/location';
import type { Plan } from '../plan';
import { guardedAt, otherPlatformsAt } from '../platforms';
import { addModifier, replace } from '../swift-edits';

/** A call that sets one of the app's own keys, and what it asks for. */
export interface Setter {
  readonly key: ScreenKey;
  readonly call: Call;
  readonly value: Node;
  readonly mayBeNil: boolean;
  /** It asks only while this holds. */
  readonly condition?: Node;
}

/** The setters that depend on the preference alone, and why the others of them cannot be given a further modifier. */
export function settersOf(program: Program, key: ScreenKey): { setters: Setter[]; obstacles: string[] } {
  const calls = sitesOf(program, key.type).setters.filter((call) => !isSuperseded(program, key, call));
  const read = calls.map((call) => setterAt(program, key, call));
  return {
    setters: read.filter((each) => typeof each !== 'string'),
    obstacles: read.filter((each) => typeof each === 'string'),
  };
}

function setterAt(program: Program, key: ScreenKey, call: Call): Setter | string {
  const { property, plainType, type } = key;
  const where = placeOf(call, 'path');
  const { valueType } = PROPERTY_FACTS[property];
  if (plainType !== valueType) return `The value of ${type.name} is not ${valueType}, so ${where} is left as it is.`;
  if (program.files.isDependency(fileOf(call).path)) return `${where} belongs to a dependency.`;
  const { expression: value } = contributionOf(program, {
    node: call,
    key,
    property,
    value: undefined,
    replaces: true,
  });
  const choices = value ? ancestors(value).filter((it) => it.kind === 'choice') : [];
  const [condition, ...more] = choices.filter((choice) => contains(call, choice)).flatMap((it) => it.conditions);
  const isPortable = (node: Node): boolean =>
    node.kind !== 'variable' &&
    node.kind !== 'opaque' &&
    !/[\r\n]/.test(sourceOf(node)) &&
    !descendants(node).some((each) => each.kind === 'name' && isBoundInTransform(call, each));
  if (!value || more.length > 0 || !isPortable(value) || (condition && !isPortable(condition)))
    return `What ${where} asks for is not a plain value, so it is left as it is.`;
  return { key, call, value, condition, mayBeNil: key.valueType.endsWith('?') && !isKnownToBeSet(call, value) };
}

function isBoundInTransform(call: Call, name: Node & { kind: 'name' }): boolean {
  const transform = call.arguments.at(-1)?.value;
  if (transform?.kind !== 'closure' || !localBinding(name)) return false;
  return name.name.startsWith('$') || transform.parameters.includes(name.name);
}

function isKnownToBeSet(call: Call, value: Node): boolean {
  if (value.kind === 'literal') return value.type !== 'nil';
  if (value.kind === 'collection' || (value.kind === 'member' && !value.base)) return true;
  const member = enclosingMember(call);
  const parameter = member?.kind === 'function' && member.parameters.find(({ name }) => name === sourceOf(value));
  return !!parameter && parameter.type?.optionalMark === '';
}

/** An expression's text, in parentheses if an operator beside it could take it apart. */
export function operand(node: Node): string {
  return node.kind === 'operation' || node.kind === 'cast' ? `(${sourceOf(node)})` : sourceOf(node);
}

/** Has the setter make its request through `modifier`, a call with no dot. The preference stays while anything reads it. */
export function askThrough(plan: Plan, { key, call }: Setter, modifier: string, keepsPreference = false): void {
  const { listeners, others } = sitesOf(plan.program, key.type);
  if (keepsPreference || listeners.length + others.length > 0 || otherPlatformsAt(plan.app, call).length > 0) {
    plan.edit(addModifier(call, guardedAt(plan.app, call, `.${modifier}`)));
    return;
  }
  plan.edit(replace(call, modifier, { start: nameLocation(call).start, end: call.end }));
  plan.notes.push(`Nothing reads ${key.type.name}, and its requests no longer need it.`);
}
