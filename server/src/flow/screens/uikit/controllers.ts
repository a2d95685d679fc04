import { constructedType, resolve, typeOf } from '../../../program/bindings';
import { withoutParentheses } from '../../../program/expressions';
import { remembered, rememberedOnce, type Program } from '../../../program/program';
import { subclassesOf } from '../../../program/references';
import { lineageOf, ownerOf, topLevelTypes, typesInheriting } from '../../../program/types';
import { writesOf } from '../../../program/writes';
import type { StoryboardScene } from '../../../project/info/storyboard-scenes';
import type { Call, Node, TypeDeclaration } from '../../../swift/syntax';
import { calleeName, callOf, isInPreview, isReference, nameLocation, nameOf, receiverOf } from '../../../swift/walk';
import type { Location } from '../../../text/location';
import { storyboardScenes } from './storyboards';

export const NAVIGATION = 'UINavigationController';
export const TAB_BAR = 'UITabBarController';

/** Every instance of one of the app's classes, or the instance that one call or storyboard scene makes. */
export interface Controller {
  readonly name: string;
  /** Undefined for an instance of a class that is not the app's. */
  readonly type: TypeDeclaration | undefined;
  /** The nearest class above it that is not the app's. */
  readonly base: string;
  readonly source: TypeDeclaration | Call | StoryboardScene;
  readonly location: Location;
}

/** One object for each source, so that answers can be remembered by it. */
export const controllerFrom = remembered((program, source: Controller['source']): Controller => {
  const [type, written] = classOf(program, source);
  const base = type
    ? (lineageOf(program, type).types.findLast(({ keyword }) => keyword === 'class') ?? type)
    : undefined;
  return {
    name: type?.name ?? written,
    type,
    base: base ? (base.keyword === 'class' ? (base.inherits[0]?.name ?? '') : base.name) : written,
    source,
    location: 'segues' in source ? source.location : nameLocation(source),
  };
});

function classOf(program: Program, source: Controller['source']): [TypeDeclaration | undefined, string] {
  if ('segues' in source) {
    const { customClass, baseClass } = source;
    return [customClass ? topLevelTypes(program, customClass)[0] : undefined, customClass ?? baseClass];
  }
  if (source.kind === 'type') return [source, source.name];
  const written = calleeName(source) === 'init' ? nameOf(receiverOf(source)) : calleeName(source);
  return [constructedType(program, source), written ?? ''];
}

/** The class, and all of the app's classes below it. */
export function familyOf(program: Program, type: TypeDeclaration): TypeDeclaration[] {
  const family = new Set([type]);
  for (const each of family) for (const subclass of subclassesOf(program, each)) family.add(subclass);
  return [...family];
}

const DEEPEST_VARIABLES = 4;

/** The controllers that an expression may stand for. Empty where they cannot be told. */
export function controllersBehind(program: Program, expression: Node, depth = 0): Controller[] {
  const node = withoutParentheses(expression);
  const ofType = (type: TypeDeclaration | undefined): Controller[] =>
    type?.keyword === 'class' ? familyOf(program, type).map((each) => controllerFrom(program, each)) : [];
  if (node.kind === 'call' && (constructedType(program, node) || /^[A-Z]\w*Controller$/.test(calleeName(node) ?? '')))
    return [controllerFrom(program, node)];
  if (nameOf(node) === 'self') return ofType(ownerOf(program, node));
  const [variable, other] = isReference(node) && depth < DEEPEST_VARIABLES ? resolve(program, node).declarations : [];
  if (variable?.kind !== 'variable' || other || variable.getter) return ofType(typeOf(program, node));
  const written = variable.constant && variable.value ? [] : writesOf(program, variable).map(({ value }) => value);
  const found = [...(variable.value ? [variable.value] : []), ...written]
    .filter(({ kind }) => kind !== 'literal')
    .map((value) => controllersBehind(program, value, depth + 1));
  return found.length > 0 && found.every((each) => each.length > 0) ? found.flat() : ofType(typeOf(program, node));
}

/** All that the app builds. */
export const navigationControllers = rememberedOnce((program): readonly Controller[] =>
  [
    ...typesInheriting(program, NAVIGATION),
    ...program.references(NAVIGATION).flatMap((reference) => (isInPreview(reference) ? [] : (callOf(reference) ?? []))),
    ...storyboardScenes(program).filter(({ baseClass, customClass }) => baseClass === NAVIGATION && !customClass),
  ].map((source) => controllerFrom(program, source)),
);
