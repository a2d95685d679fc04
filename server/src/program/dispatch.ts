import { isLocal, type MemberDeclaration } from '../swift/walk';
import { remembered, type Program } from './program';
import { isOpenToSubclasses, lineageOf, membersNamed, ownerOf, typesInheriting } from './types';

/** What else a call of this may run: the conformers' members for a protocol's, and the overrides for a class's. */
export const implementationsOf = remembered((program, declaration: MemberDeclaration): readonly MemberDeclaration[] => {
  const owner = isLocal(declaration) ? undefined : ownerOf(program, declaration);
  if (!owner || (owner.keyword !== 'protocol' && !isOpenToSubclasses(owner))) return [];
  if (owner.keyword === 'class' && !program.sourcesWith([declaration.name, declaration.kind], 'override')[0]) return [];
  const members = typesInheriting(program, owner.name).flatMap((type) => membersNamed(program, type, declaration.name));
  return [...new Set(members)].filter((each) => each !== declaration && haveSameLabels(each, declaration));
});

export function isDispatchedTo(program: Program, called: MemberDeclaration, candidate: MemberDeclaration): boolean {
  const [above, below] = [ownerOf(program, called), ownerOf(program, candidate)];
  return (
    !isLocal(called) &&
    !!above &&
    !!below &&
    above !== below &&
    haveSameLabels(called, candidate) &&
    lineageOf(program, below).types.includes(above)
  );
}

function haveSameLabels(a: MemberDeclaration, b: MemberDeclaration): boolean {
  const labelsOf = (member: MemberDeclaration): string =>
    member.kind === 'function' ? `(${member.parameters.map(({ label }) => label).join()})` : '';
  return labelsOf(a) === labelsOf(b);
}
