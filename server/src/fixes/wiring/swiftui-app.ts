import { entryPoint } from '../../flow/launch/entry';
import type { Program } from '../../program/program';
import { partsOf, typeNamedBy, typesInheriting } from '../../program/types';
import type { TypeDeclaration } from '../../swift/syntax';
import { descendants } from '../../swift/walk';

/** The `App` that starts the app: the entry point, or behind a `main()` of the app's own, the one that is no stand-in for tests. */
export function swiftUIAppOf(program: Program): TypeDeclaration | undefined {
  const entry = entryPoint(program);
  if (entry?.kind !== 'custom') return entry?.kind === 'swiftui-app' ? entry.type : undefined;
  const apps = typesInheriting(program, 'App');
  const showsOwnCode = (app: TypeDeclaration): boolean =>
    descendants(...partsOf(program, app)).some((node) => typeNamedBy(program, node));
  const [only, other] = apps.length > 1 ? apps.filter(showsOwnCode) : apps;
  return other ? undefined : only;
}
