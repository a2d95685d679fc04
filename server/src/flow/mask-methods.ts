import { examplesOf } from '../program/doubt';
import { rememberedOnce, type Program } from '../program/program';
import { readsOf } from '../program/references';
import { foreignSuperclasses } from '../program/types';
import { inheritsFrom, ownerOf } from '../program/types';
import type { FunctionDeclaration, TypeDeclaration } from '../swift/syntax';
import { hasAttribute, isDamaged, isLocal } from '../swift/walk';

export const DELEGATE_MASK_LABEL = 'supportedInterfaceOrientationsFor';
/** The label before Swift 3. */
const OLD_LABEL = `${DELEGATE_MASK_LABEL}Window`;

/** An `application(_:supportedInterfaceOrientationsFor:)`, or an attempt at one. */
export interface MaskMethod {
  readonly node: FunctionDeclaration;
  readonly owner: TypeDeclaration;
  /** Why UIKit never calls it, whichever delegate is connected. */
  readonly flaw?: 'signature' | 'static' | 'nested' | 'place';
}

export const maskMethods = rememberedOnce((program): readonly MaskMethod[] => {
  const files = new Set([DELEGATE_MASK_LABEL, OLD_LABEL].flatMap((label) => program.filesWith(label)));
  return [...files]
    .flatMap((file) => file.declarations.get('application') ?? [])
    .flatMap((node) => {
      const label = node.kind === 'function' ? node.parameters.at(-1)?.label : undefined;
      const owner = label === DELEGATE_MASK_LABEL || label === OLD_LABEL ? ownerOf(program, node) : undefined;
      if (node.kind !== 'function' || !owner || !node.braces) return [];
      const flaw = isDamaged(node) ? undefined : flawOf(program, node, owner);
      // The real delegate may pass the question on to it.
      return { node, owner, flaw: flaw && examplesOf(readsOf(program, node)).length === 0 ? flaw : undefined };
    });
});

function flawOf(program: Program, node: FunctionDeclaration, owner: TypeDeclaration): MaskMethod['flaw'] {
  if (isLocal(node)) return 'nested';
  if (node.modifiers.some((word) => word === 'static' || word === 'class')) return 'static';
  const [first, second, third] = node.parameters;
  const isExact =
    !first?.label &&
    second?.label === DELEGATE_MASK_LABEL &&
    !third &&
    node.type?.name === 'UIInterfaceOrientationMask';
  if (!isExact) return hasAttribute(node, 'objc') ? undefined : 'signature';
  const mayConform =
    owner.keyword === 'extension' ||
    owner.keyword === 'protocol' ||
    inheritsFrom(program, owner, 'UIApplicationDelegate') ||
    foreignSuperclasses(program, owner).some((name) => !/^(NSObject|UIResponder|UI\w+Controller)$/.test(name));
  return mayConform ? undefined : 'place';
}
