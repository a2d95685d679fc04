import type { EnumCase, Node, TypeDeclaration, VariableDeclaration } from '../../swift/syntax';
import { childrenOf, isDamaged, sourceOf } from '../../swift/walk';
import type { Construction, Value, Written } from '../formats/value';
import { textOfLiteral } from './literals';
import { scalarAt } from './locals';

/** A case of an enum, or a value of a struct, that the manifest or a helper declares. */
export interface Instance extends Construction {
  readonly type: TypeDeclaration;
}

export function typeOf(value: Value): TypeDeclaration | undefined {
  return 'type' in value ? (value as Instance).type : undefined;
}

export function instanceOf(type: TypeDeclaration, name: string, place: Written): Instance {
  return { ...place, kind: 'construction', name, entries: new Map(), type };
}

export function casesOf(type: TypeDeclaration): EnumCase[] {
  return type.members.flatMap((member) => (member.kind === 'opaque' ? (member.cases ?? []) : []));
}

/** Of a case of an enum of strings. */
export function rawValueOf(type: TypeDeclaration, name: string, asker: Node): Value | undefined {
  if (type.inherits[0]?.name !== 'String') return undefined;
  const entry = type.members.find(
    (member) => member.kind === 'opaque' && member.cases?.some((each) => each.name === name),
  );
  const nameBefore = (value: Node): string | undefined =>
    /([\p{L}\p{N}_]+)`?\s*=\s*$/u.exec(sourceOf(value, { start: entry?.start ?? 0, end: value.start }))?.[1];
  const written = entry && childrenOf(entry).find((value) => nameBefore(value) === name);
  if (!written) return scalarAt(asker, name);
  return written.kind === 'literal' ? scalarAt(asker, textOfLiteral(written)) : undefined;
}

export function storedIn(type: TypeDeclaration): VariableDeclaration[] {
  return type.members.filter(
    (member): member is VariableDeclaration =>
      member.kind === 'variable' && !member.getter && !member.modifiers.includes('static'),
  );
}

/** Whether what its source says of a value stays true: a class's variables can change through any reference. */
export function isPlainType(type: TypeDeclaration): boolean {
  if (isDamaged(type) || /^[ \t]*#if\b/m.test(sourceOf(type))) return false;
  const stored = storedIn(type);
  if (stored.some(({ observers, attributes }) => observers.length + attributes.length > 0)) return false;
  return type.keyword === 'class' ? stored.every(({ constant }) => constant) : /^(?:struct|enum)$/.test(type.keyword);
}
