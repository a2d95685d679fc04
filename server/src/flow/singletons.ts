import { localBinding } from '../program/bindings';
import { throughConstants } from '../program/expressions';
import type { Program } from '../program/program';
import type { Node } from '../swift/syntax';
import { dottedPath, enclosing, isReference, nameOf } from '../swift/walk';

/** The system's singletons, and the property that gives each. */
const SINGLETONS = { UIApplication: 'shared', UIDevice: 'current', UIScreen: 'main' } as const;
export type Singleton = keyof typeof SINGLETONS;

/** Whether a receiver is `UIDevice.current` or the like, however it is reached. An absent one is `self`. */
export function isSingleton(program: Program, type: Singleton, receiver: Node | undefined, from: Node): boolean {
  const spells = (node: Node | undefined): boolean => {
    const path = node
      ? dottedPath(node)
          ?.join('.')
          .replace(/^UIKit\./, '')
      : 'self';
    const inside = enclosing(node ?? from, 'type')?.name === type;
    if (path === `${type}.${SINGLETONS[type]}`) return true;
    if (inside && ['self', SINGLETONS[type], `Self.${SINGLETONS[type]}`].includes(path ?? '')) return true;
    const binding = node?.kind === 'name' ? localBinding(node) : undefined;
    return binding?.kind === 'parameter' && binding.parameter.type?.name === type;
  };
  if (spells(receiver)) return true;
  const isPlain = receiver?.kind === 'name' || (receiver?.kind === 'member' && nameOf(receiver.base) === 'self');
  return isPlain && spells(throughConstants(program, receiver));
}

/** Whether `node` is that property of the singleton: `UIDevice.current.orientation`. */
export function isSingletonProperty(program: Program, type: Singleton, property: string, node: Node): boolean {
  if (!isReference(node) || node.name !== property) return false;
  if (node.kind === 'member') return node.base !== undefined && isSingleton(program, type, node.base, node);
  return !localBinding(node) && isSingleton(program, type, undefined, node);
}
