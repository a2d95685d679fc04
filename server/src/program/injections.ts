import type { Node, TypeDeclaration, VariableDeclaration } from '../swift/syntax';
import { calleeName, metatypeBase, sourceOf } from '../swift/walk';
import type { Program } from './program';
import { annotatedType, nominalOf, typeNamedBy } from './types';

/** A name that more files declare is not worth their parses. */
const MOST_FILES = 40;

/** `container.resolve(Router.self)`, as the libraries that inject dependencies spell it. */
export function typeAskedFor(program: Program, node: Node): TypeDeclaration | undefined {
  const asked = node.kind === 'call' && calleeName(node) === 'resolve' ? node.arguments[0]?.value : undefined;
  return typeNamedBy(program, metatypeBase(asked));
}

/** `Router` of a container's `Factory<Router>`. */
export function typeProvidedBy(program: Program, entry: VariableDeclaration): TypeDeclaration | undefined {
  const { type } = entry;
  return annotatedType(program, type?.name === 'Factory' ? type.arguments[0] : type, entry);
}

/** The property that `@Environment(\.router)` and its like name. */
export function entryReadBy(
  program: Program,
  { attributes: [wrapper] }: VariableDeclaration,
): VariableDeclaration | undefined {
  const path = wrapper?.arguments[0]?.value;
  const name = path && /^\\(?:\w+)?\.(\w+)$/.exec(sourceOf(path))?.[1];
  return name ? onlyAddedProperty(program, name) : undefined;
}

/** The property of this name that the app adds to a type that is not its own, where there is just one. */
export function onlyAddedProperty(
  program: Program,
  name: string,
  head = /extension\s/,
): VariableDeclaration | undefined {
  const sources = program.sourcesWith([name, 'variable']).filter((source) => source.matches(head));
  const [only, other] = (sources.length > MOST_FILES ? [] : sources)
    .flatMap((source) => program.parse(source)?.declarations.get(name) ?? [])
    .filter((each) => each.kind === 'variable')
    .filter(({ parent }) => parent?.kind === 'type' && nominalOf(program, parent).keyword === 'extension');
  return other ? undefined : only;
}
