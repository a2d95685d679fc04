import type { Node } from '../swift/syntax';

export type ReadingDoubt = 'unseen-module' | 'unreadable-file' | 'missing-sources' | 'syntax-error' | 'lost-track';

/** Why something cannot be told. `name` is the container, module, file or type that the kind speaks of. */
export interface DoubtOf<Kind extends string = ReadingDoubt> {
  readonly kind: Kind;
  readonly name: string;
  readonly node?: Node;
}

export interface Found<Each extends Node = Node> {
  readonly nodes: readonly Each[];
  /** Set where there may be more. */
  readonly doubt?: DoubtOf;
}

/** For a claim about all of them, or that there is none. Undefined where there may be more. */
export function allOf<Each extends Node>({ nodes, doubt }: Found<Each>): readonly Each[] | undefined {
  return doubt ? undefined : nodes;
}

/** Only for a claim that one of them proves, and that no further one could overturn. */
export function examplesOf<Each extends Node>(found: Found<Each>): readonly Each[] {
  return found.nodes;
}
