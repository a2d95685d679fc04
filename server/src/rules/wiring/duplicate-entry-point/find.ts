import { ENTRY_ATTRIBUTES, entryPoints, type EntryPoint } from '../../../flow/launch/entry';
import { areCompiledTogether, uncertainRegionsAt } from '../../../program/compiled';
import type { Program } from '../../../program/program';
import { partsOf } from '../../../program/types';
import type { Attribute, TypeDeclaration } from '../../../swift/syntax';

export interface MarkedEntry extends EntryPoint {
  /** The declaration, or the extension, that has the attribute. */
  readonly part: TypeDeclaration;
  readonly attribute: Attribute;
}

/** Each entry point that is compiled together with others. Loose sources may belong to several targets. */
export function rivalEntries(program: Program): { entry: MarkedEntry; rivals: MarkedEntry[] }[] {
  if (program.target.kind === 'loose' || entryPoints(program).length < 2) return [];
  const marked = entryPoints(program).flatMap((entry) =>
    partsOf(program, entry.type).flatMap((part) =>
      part.attributes
        .filter(({ name }) => ENTRY_ATTRIBUTES.includes(name))
        .map((attribute) => ({ ...entry, part, attribute, regions: uncertainRegionsAt(part, attribute) })),
    ),
  );
  return marked.flatMap((entry) => {
    const rivals = marked.filter(
      ({ type, regions }) => type !== entry.type && areCompiledTogether(regions, entry.regions),
    );
    return rivals.length > 0 ? { entry, rivals } : [];
  });
}
