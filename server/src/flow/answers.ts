import { localBinding, resolve } from '../program/bindings';
import { remembered, type Program } from '../program/program';
import { lineageOf, ownerOf } from '../program/types';
import type { Node, TypeDeclaration } from '../swift/syntax';
import {
  callOf,
  descendants,
  enclosing,
  isInPreview,
  isLocal,
  isReference,
  statementsOf,
  type MemberDeclaration,
} from '../swift/walk';
import { maskMethods } from './mask-methods';
import { PROPERTY_FACTS, type ScreenProperty } from './screen-property';

/** A place where the app tells the system what it wants for a screen property. */
export type Answer = { readonly property: ScreenProperty } & (
  | { readonly kind: 'override' | 'delegate'; readonly node: MemberDeclaration; readonly owner: TypeDeclaration }
  | { readonly kind: 'apple-modifier'; readonly node: Node; readonly owner: TypeDeclaration | undefined }
);

export { DELEGATE_MASK_LABEL } from './mask-methods';
const DEEPEST_CALLS = 4;

/** The overrides of a controller's property, and for orientations the delegates' masks. */
export const uiKitAnswers = remembered((program, property: ScreenProperty): readonly Answer[] => {
  const { override } = PROPERTY_FACTS[property];
  const declared = (role: 'variable' | 'function'): MemberDeclaration[] =>
    program
      .declarations(override, role)
      .filter((each): each is MemberDeclaration => each.kind === role && !isLocal(each));
  const answers = (kind: 'override' | 'delegate', nodes: readonly MemberDeclaration[]): Answer[] =>
    nodes.flatMap((node) => {
      const owner = ownerOf(program, node);
      return owner ? { kind, property, node, owner } : [];
    });
  const overriding = declared('variable').filter(({ modifiers }) => modifiers.includes('override'));
  const overrides = answers('override', overriding);
  if (property !== 'orientations') return overrides;
  const masks = [
    ...maskMethods(program).flatMap(({ node, flaw }) => (flaw ? [] : node)),
    ...declared('function').filter((each) => {
      const last = each.kind === 'function' ? each.parameters.at(-1) : undefined;
      return last?.label === 'for' && last.type?.name === 'UIWindowScene';
    }),
  ];
  return [...overrides, ...answers('delegate', masks)];
});

/** Calls of SwiftUI's own modifiers in the file of `near`. */
export function appleModifiersNear(program: Program, property: ScreenProperty, near: Node): Answer[] {
  const references = enclosing(near, 'file')?.references;
  return PROPERTY_FACTS[property].appleModifiers
    .flatMap((name) => references?.get(name) ?? [])
    .flatMap((reference) => callOf(reference) ?? [])
    .filter((node) => !isInPreview(node))
    .map((node) => ({ kind: 'apple-modifier', property, node, owner: ownerOf(program, node) }));
}

/** The names of the properties that an answer depends on, through the app's own functions. */
export const namesReadBy = remembered((program, node: Node): ReadonlySet<string> => {
  const names = new Set<string>();
  const seen = new Set<Node>([node]);
  const visit = (roots: readonly Node[], depth: number): void => {
    for (const reference of descendants(...roots).filter(isReference)) {
      const isLocalName = reference.kind === 'name' && localBinding(reference) !== undefined;
      if (!isLocalName && (reference.kind === 'name' || reference.base)) names.add(reference.name.replace(/^\$/, ''));
      if (depth >= DEEPEST_CALLS) continue;
      for (const declaration of resolve(program, reference).declarations) {
        const isComputed = declaration.kind === 'function' || declaration.getter || isLocal(declaration);
        if (isComputed && !seen.has(declaration) && seen.add(declaration)) visit(statementsOf(declaration), depth + 1);
      }
    }
  };
  const given = node.kind === 'call' ? node.arguments.map(({ value }) => value) : undefined;
  visit(given ? [...given, ...conditionsAround(node)] : statementsIn(node), 0);
  return names;
});

function statementsIn(node: Node): readonly Node[] {
  return node.kind === 'function' || node.kind === 'variable' ? statementsOf(node) : [node];
}

function conditionsAround(node: Node): readonly Node[] {
  const choice = enclosing(node, 'choice');
  return choice ? [...choice.conditions, ...conditionsAround(choice)] : [];
}

/** Whether an answer is the same whatever the app's state: it names nothing but the system's constants and `super`. */
export function isConstant({ node }: Answer): boolean {
  return descendants(...statementsIn(node)).every(
    (each) =>
      each.kind !== 'name' || /^(super|UI(Device|InterfaceOrientationMask|RectEdge|StatusBarStyle))$/.test(each.name),
  );
}

export type Override = Answer & { readonly kind: 'override' | 'delegate' };

export function isAnswerOf(program: Program, { owner }: Answer, controller: TypeDeclaration): boolean {
  return owner !== undefined && lineageOf(program, controller).types.includes(owner);
}
