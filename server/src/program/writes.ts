import type { Source } from '../swift/sources';
import type { Assignment, Reference, VariableDeclaration } from '../swift/syntax';
import { fileOf, isFilePrivate, isLocal } from '../swift/walk';
import { resolve } from './bindings';
import { isDispatchedTo } from './dispatch';
import { isAssigned } from './expressions';
import { patternOf, remembered, type Program } from './program';

/** The references that may stand for a variable, in the files whose text `matters` does not rule out. */
export function referencesTo(
  program: Program,
  variable: VariableDeclaration,
  matters: (source: Source) => boolean = () => true,
): Reference[] {
  const { name } = variable;
  const files =
    isLocal(variable) || isFilePrivate(variable)
      ? [fileOf(variable)]
      : program.sourcesWith(name).flatMap((source) => (matters(source) && program.parse(source)) || []);
  return files
    .flatMap((file) => file.references.get(name) ?? [])
    .filter((reference) => {
      const { declarations, exact } = resolve(program, reference);
      // `.name` with no base is a case or a static member of the type that the context asks for.
      const isBare = reference.kind === 'member' && !reference.base;
      if (isBare) return false;
      if (!exact) return declarations.length === 1 && declarations.includes(variable);
      return declarations.some((each) => each === variable || isDispatchedTo(program, each, variable));
    });
}

/** The assignments to a variable. It can also change through a binding, `inout` or a mutating method. */
export const writesOf = remembered((program, variable: VariableDeclaration): readonly Assignment[] => {
  const assigning = new RegExp(`\\b${patternOf(variable.name)}\\s*=[^=]`);
  return referencesTo(program, variable, (source) => source.matches(assigning))
    .filter(isAssigned)
    .flatMap(({ parent }) => (parent?.kind === 'assignment' ? parent : []));
});

/** Whether the variable may change other than by an assignment that `writesOf` finds. */
export const mayChangeUnseen = remembered((program, variable: VariableDeclaration): boolean => {
  if (variable.constant) return false;
  const name = patternOf(variable.name);
  const indirect = new RegExp(
    `(?:[$&\\\\](?:\\w*\\.)*|"|\\b_)${name}|\\b${name}\\s*\\.(?:toggle|insert|remove|form\\w+|subtract|send|accept)\\(`,
  );
  const assigning = new RegExp(`\\.${name}\\s*=[^=]`);
  const isWrapped = variable.attributes.some(
    (attribute) => !/^(Published|MainActor|Observation\w+|State)$/.test(attribute.name),
  );
  const isIndirect = (): boolean =>
    isLocal(variable) || isFilePrivate(variable)
      ? indirect.test(fileOf(variable).text)
      : program.sourcesWith(variable.name).some((source) => source.matches(indirect));
  const isUnresolved = (reference: Reference): boolean => {
    const { declarations, exact } = resolve(program, reference);
    return (
      isAssigned(reference) &&
      !exact &&
      (declarations.length === 0 || (declarations.length > 1 && declarations.includes(variable)))
    );
  };
  return (
    isWrapped ||
    isIndirect() ||
    (!isLocal(variable) &&
      !isFilePrivate(variable) &&
      (program.blindSpotAmong([], variable.name) !== undefined ||
        (!variable.modifiers.includes('static') &&
          program
            .sourcesWith(variable.name)
            .flatMap(
              (source) => (source.matches(assigning) && program.parse(source)?.references.get(variable.name)) || [],
            )
            .some(isUnresolved))))
  );
});
