import { attributeOf } from '../../../flow/launch/adaptors';
import { adaptors, type Adaptor } from '../../../flow/launch/entry';
import { areCompiledTogether, uncertainRegionsAt } from '../../../program/compiled';
import type { Program } from '../../../program/program';
import { inheritsFrom, membersNamed } from '../../../program/types';
import type { ConditionalRegion, TypeDeclaration } from '../../../swift/syntax';
import { hasAttribute } from '../../../swift/walk';

export interface MisplacedAdaptor {
  readonly adaptor: Adaptor;
  /** The one before it in the same `App`. Undefined where it is in no `App`. */
  readonly first?: Adaptor;
}

export function misplacedAdaptors(program: Program): MisplacedAdaptor[] {
  const regionsOf = (each: Adaptor): ConditionalRegion[] => uncertainRegionsAt(each.property, attributeOf(each));
  return adaptors(program).flatMap((adaptor, index): MisplacedAdaptor | [] => {
    if (!adaptor.owner) return [];
    if (!mayBeApp(program, adaptor.owner)) return { adaptor };
    const first = adaptors(program)
      .slice(0, index)
      .find((each) => each.owner === adaptor.owner && areCompiledTogether(regionsOf(each), regionsOf(adaptor)));
    return first ? { adaptor, first } : [];
  });
}

/** The conformance may come through a protocol whose source is absent. */
function mayBeApp(program: Program, type: TypeDeclaration): boolean {
  if (inheritsFrom(program, type, 'App') || hasAttribute(type, 'main')) return true;
  const hasScenes = membersNamed(program, type, 'body').some((body) => body.type?.name === 'Scene');
  return hasScenes && !inheritsFrom(program, type, 'Scene');
}
