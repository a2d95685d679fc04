import type { SourceModule } from '../project/target';
import type { Declaration, Node } from '../swift/syntax';
import { fileOf } from '../swift/walk';
import { remembered, type Program } from './program';

const importersOf = remembered((program, { name }: SourceModule): ReadonlySet<SourceModule> => {
  const sources = program.sourcesWith(name).filter(({ imports }) => imports.includes(name));
  return new Set(sources.flatMap(({ path }) => program.modulesOf(path)));
});

/** The app's modules that some file of `module` imports. */
export const importedBy = remembered((program, module: SourceModule): readonly SourceModule[] =>
  program.target.modules.filter((other) => other !== module && importersOf(program, other).has(module)),
);

/** The module, and all that it imports, directly or not. */
export const modulesSeenFrom = remembered((program, module: SourceModule): ReadonlySet<SourceModule> => {
  const seen = new Set([module]);
  for (const each of seen) for (const imported of importedBy(program, each)) seen.add(imported);
  return seen;
});

/** False only where code in the file `from` is known to have no way to what is public in the file `to`. */
export function canSee(program: Program, from: string, to: string): boolean {
  const [users, homes] = [program.modulesOf(from), program.modulesOf(to)];
  if (users.length === 0 || homes.length === 0) return true;
  if (users.some((user) => homes.some((home) => modulesSeenFrom(program, user).has(home)))) return true;
  // A module that nothing imports by its name may be built under another.
  return !program.isOwn(to) && homes.some(({ name }) => !program.importsModule(name));
}

/** False where a declaration is in another module than `from`, and is internal to it or that module is not seen. */
export function canName(program: Program, from: Node, declaration: Declaration): boolean {
  const [here, there] = [fileOf(from).path, fileOf(declaration).path];
  if (program.shareModule(here, there)) return true;
  const { modifiers, parent } = declaration;
  const words = [...modifiers, ...(parent?.kind === 'type' ? parent.modifiers : [])];
  return words.some((word) => ['public', 'open', 'package'].includes(word)) && canSee(program, here, there);
}
