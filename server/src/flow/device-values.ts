import { valuesOf, type Assumptions, type Constant } from '../program/evaluation';
import type { Program } from '../program/program';
import { NAMED_MASKS, ORIENTATIONS, unite, type DeviceFamily, type Orientation } from '../project/orientation';
import type { Node } from '../swift/syntax';
import { calleeName, nameOf, receiverOf } from '../swift/walk';
import { PROPERTY_FACTS, type ScreenProperty } from './screen-property';
import { isSameValue, NAMED_EDGES, optionSet, orientationsIn, type ScreenValue } from './screen-values';
import { isSingleton } from './singletons';

export type Mask = readonly Orientation[];

/** What `UIViewController` answers. */
export function inheritedValue(property: ScreenProperty, family: DeviceFamily): ScreenValue {
  if (property === 'orientations')
    return ORIENTATIONS.filter((each) => family === 'ipad' || each !== 'portraitUpsideDown');
  return property === 'deferred-edges' ? [] : property === 'status-bar-style' ? 'default' : false;
}

/** Every value that code can give on one kind of device. Undefined where it can give anything else. */
export function valuesOn(
  program: Program,
  family: DeviceFamily,
  property: ScreenProperty,
  code: readonly Node[],
  given?: Assumptions['given'],
): ScreenValue[] | undefined {
  const values = valuesOf(program, code, { given, known: knownOn(program, family, property) })?.map((constant) =>
    asValue(property, constant),
  );
  if (!values?.every((value) => value !== undefined) || values.length === 0) return undefined;
  return values.filter((value, index) => values.findIndex((each) => isSameValue(each, value)) === index);
}

export function masksOn(
  program: Program,
  family: DeviceFamily,
  code: readonly Node[],
  given?: Assumptions['given'],
): Mask[] | undefined {
  return valuesOn(program, family, 'orientations', code, given)?.map(orientationsIn);
}

/** The one value of a list whose values are all the same. */
export function onlyValue<Value extends ScreenValue>(
  values: readonly (Value | undefined)[] | undefined,
): Value | undefined {
  const [first] = values ?? [];
  return first !== undefined && values?.every((each) => each !== undefined && isSameValue(each, first))
    ? first
    : undefined;
}

export function knownOn(
  program: Program,
  family: DeviceFamily,
  property: ScreenProperty = 'orientations',
): Assumptions['known'] {
  return (node) => {
    if (nameOf(node) === 'userInterfaceIdiom' || calleeName(node) === 'UI_USER_INTERFACE_IDIOM')
      return [family === 'ipad' ? 'pad' : 'phone'];
    const { override } = PROPERTY_FACTS[property];
    if (node.kind === 'member' && node.name === override && nameOf(node.base) === 'super')
      return [inheritedValue(property, family)];
    const receiver = node.kind === 'call' && calleeName(node) === override ? receiverOf(node) : undefined;
    const list = program.target.info?.orientations[family]?.value;
    return list && receiver && isSingleton(program, 'UIApplication', receiver, node) ? [list] : undefined;
  };
}

function asValue(property: ScreenProperty, constant: Constant): ScreenValue | undefined {
  if (constant === null) return undefined;
  if (typeof constant === 'boolean') return PROPERTY_FACTS[property].valueType === 'Bool' ? constant : undefined;
  if (property === 'status-bar-style') return constant;
  // SwiftUI's `Visibility`.
  if (property === 'home-indicator') return { hidden: true, visible: false, automatic: false }[String(constant)];
  const named = property === 'orientations' ? NAMED_MASKS : property === 'deferred-edges' ? NAMED_EDGES : undefined;
  const members = [constant].flat().map((name) => named?.get(name));
  return members.every((each) => each !== undefined) ? optionSet(members.flat()) : undefined;
}

/** Upside down is left aside: most iPhones never show it, whatever is allowed. */
export function looksTheSame(a: Mask, b: Mask): boolean {
  const upright = (mask: Mask): string => unite(mask, ['portraitUpsideDown']).join();
  return upright(a) === upright(b);
}
