import { uncertainRegionsAt } from '../../program/compiled';
import type { Program } from '../../program/program';
import { ownerOf } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { Assignment } from '../../swift/syntax';
import type { MaskMethod } from '../mask-methods';
import { doubtClause } from '../outcome/doubt-clause';
import { broken, holds, inDoubt, type Link } from '../outcome/links';
import { installerVerdict } from '../screens/installation';
import { connectionOf, entryPoint, isSceneDelegate } from './entry';

export const FLAWS: Readonly<Record<NonNullable<MaskMethod['flaw']>, string>> = {
  signature: 'its signature is not application(_:supportedInterfaceOrientationsFor:) -> UIInterfaceOrientationMask',
  static: 'it is not an instance method',
  nested: 'it is nested in another function',
  place: 'it is not in an app delegate',
};

export function entryLinks(program: Program): Link[] {
  const type = entryPoint(program)?.type;
  return type ? [holds('entry-point', type.name, `${type.name} is the entry point`, type)] : [];
}

/** Whether UIKit calls a mask method. */
export function delegateLink(program: Program, { node, owner, flaw }: MaskMethod): Link {
  const link = (message: string): Link => holds('app-delegate', owner.name, message, node);
  if (flaw)
    return broken(
      link(`UIKit never calls the method of ${owner.name} (${placeOf(node)}): ${FLAWS[flaw]}`),
      'is never asked for',
    );
  const connection = connectionOf(program, owner);
  if (connection.kind === 'none')
    return broken(
      link(`nothing attaches ${owner.name} (${placeOf(owner)}) to the app`),
      'its app delegate is not connected',
    );
  if (connection.kind === 'unknown')
    return inDoubt(
      link(`whether ${owner.name} is the app's delegate cannot be told`),
      'its app delegate may not be connected',
    );
  if (uncertainRegionsAt(node).length > 0)
    return inDoubt(
      link(`only some builds compile the method of ${owner.name} (${placeOf(node)})`),
      'depends on the build',
    );
  return link(`${owner.name} answers UIKit with it`);
}

/** From the assignment of a window's root up to the entry point. */
export function installerLinks(program: Program, assignment: Assignment): Link[] {
  const installer = ownerOf(program, assignment);
  if (!installer || !isSceneDelegate(program, installer)) return entryLinks(program);
  const link = (message: string): Link => holds('scene-delegate', installer.name, message, installer);
  const verdict = installerVerdict(program, assignment);
  if (verdict.kind === 'reaches') return [link(`${installer.name} builds the window`), ...entryLinks(program)];
  const weak =
    verdict.kind === 'blocked'
      ? broken(
          link(`nothing names ${installer.name}, which would build the window`),
          'its scene delegate is not connected',
        )
      : inDoubt(link(doubtClause(verdict.doubt)), 'its scene delegate may not be connected');
  return [weak, ...entryLinks(program)];
}
