import { extendsForeignType, localBinding, resolve } from '../../program/bindings';
import type { Program } from '../../program/program';
import { ownerOf } from '../../program/types';
import type { Node, Reference } from '../../swift/syntax';
import { calleeName, callOf, descendants, enclosingMember, type MemberDeclaration } from '../../swift/walk';

/** The app's functions that extend `View` or another of Apple's types, and that the reference may call. */
export function modifierDefinitions(program: Program, reference: Reference): MemberDeclaration[] {
  const caller = enclosingMember(reference);
  return resolve(program, reference).declarations.filter(
    (each) =>
      each !== caller &&
      !each.modifiers.includes('static') &&
      (extendsForeignType(program, each.parent) || ownerOf(program, each)?.keyword === 'protocol'),
  );
}

/** Where a function or property of a `View` extension passes on the view that it was applied to. */
export function readsOfSelf(declaration: MemberDeclaration): Node[] {
  return descendants(declaration).filter((node) => {
    if (node.kind !== 'name' || !isInViewPosition(node)) return false;
    return node.name === 'self' || (/^[a-z]/.test(node.name) && callOf(node) !== undefined && !localBinding(node));
  });
}

function isInViewPosition(name: Node): boolean {
  let node = name;
  while (node.parent && (node.parent.kind === 'member' || callOf(node))) node = node.parent;
  const holder = node.parent?.kind === 'closure' ? node.parent.parent : node.parent;
  if (holder?.kind === 'call') return node === name || /^[A-Z]/.test(calleeName(holder) ?? '');
  return holder?.kind !== 'operation' && holder?.kind !== 'choice' && holder?.kind !== 'assignment';
}
