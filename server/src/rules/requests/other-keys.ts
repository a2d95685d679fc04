import { screenKeys } from '../../flow/mechanisms/preference/keys';
import { LISTENERS, SETTERS } from '../../flow/mechanisms/preference/listeners';
import { RouteFinder, type RouteSearch } from '../../flow/screens/route-finder';
import { stepsFrom } from '../../flow/screens/steps';
import { isGenericArgument, metatypesOf } from '../../program/mentions';
import { remembered, rememberedOnce, type Program } from '../../program/program';
import { typesInheriting } from '../../program/types';
import type { Call, TypeDeclaration } from '../../swift/syntax';
import { calleeName, fileOf, isDamaged, isInPreview } from '../../swift/walk';

/** A `PreferenceKey` that says nothing about the screen, with every place that names it. */
export interface OtherKey {
  readonly type: TypeDeclaration;
  readonly setters: readonly Call[];
  readonly readers: readonly Call[];
  /** For steps that name the key's readers as they pass them. */
  readonly search: RouteSearch;
}

export const otherKeyTypes = rememberedOnce((program): readonly TypeDeclaration[] =>
  typesInheriting(program, 'PreferenceKey').filter(
    (type) => !program.files.isDependency(fileOf(type).path) && !screenKeys(program).some((key) => key.type === type),
  ),
);

/** Undefined where code that cannot be followed may set or read the key. */
export const otherKey = remembered((program: Program, type: TypeDeclaration): OtherKey | undefined => {
  if (isGenericArgument(program, type)) return undefined;
  const { nodes, doubt } = metatypesOf(program, type);
  const named = nodes.filter((node) => !isInPreview(node));
  const callsOf = (names: readonly string[]): Call[] =>
    named.flatMap(({ parent }) => (parent?.kind === 'call' && names.includes(calleeName(parent) ?? '') ? parent : []));
  const [setters, readers] = [callsOf(SETTERS), callsOf(LISTENERS)];
  if (doubt || named.some(isDamaged) || setters.length + readers.length < named.length) return undefined;
  const listeners = readers.map((call) => ({ call, writes: NONE, calls: NONE, hasUnseenEffects: true }));
  const finder = new RouteFinder(program, stepsFrom, (node) => {
    const listener = listeners.find(({ call }) => call === node);
    return listener && { kind: 'listener', listener };
  });
  return { type, setters, readers, search: finder.searchIn(undefined) };
});

const NONE: ReadonlySet<string> = new Set();
