import type { MemberDeclaration } from '../swift/walk';
import type { Program } from './program';

/** The members that a reference may stand for by its name alone. Dozens of files may hold one, so they are found lazily. */
export class Namesakes {
  readonly exact = false;
  private all: readonly MemberDeclaration[] | undefined;

  constructor(
    private readonly program: Program,
    private readonly name: string,
    private readonly kinds: readonly MemberDeclaration['kind'][],
    private readonly admits: (declaration: MemberDeclaration) => boolean,
  ) {}

  get declarations(): readonly MemberDeclaration[] {
    return (this.all ??= [...this]);
  }

  get isEmpty(): boolean {
    return this[Symbol.iterator]().next().done === true;
  }

  has(declaration: MemberDeclaration): boolean {
    return declaration.name === this.name && this.kinds.includes(declaration.kind) && this.admits(declaration);
  }

  *[Symbol.iterator](): Generator<MemberDeclaration> {
    for (const kind of this.kinds) {
      for (const source of this.program.sourcesWith([this.name, kind])) {
        for (const each of this.program.parse(source)?.declarations.get(this.name) ?? []) {
          if (each.kind === kind && this.admits(each)) yield each;
        }
      }
    }
  }
}
