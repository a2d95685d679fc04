import { replacesApplicationDelegate, runningApp } from './adaptors';
import { ADAPTOR, adaptors, type Adaptor } from './entry';
import { isSingletonProperty } from '../singletons';
import { throughConstants, variableNamedBy, withoutParentheses } from '../../program/expressions';
import { rememberedOnce, type Program } from '../../program/program';
import { annotatedType, lineageOf } from '../../program/types';
import type { Cast, Node, TypeDeclaration } from '../../swift/syntax';
import { ancestors, descendants, isInPreview, nameOf } from '../../swift/walk';

export interface DelegateCast {
  readonly cast: Cast;
  readonly adaptor: Adaptor;
  readonly delegate: TypeDeclaration;
}

/** Casts of the application's delegate to the class that the adaptor attaches, or to a superclass of the app's. */
export const delegateCasts = rememberedOnce((program): readonly DelegateCast[] => {
  const app = program.mentions([ADAPTOR, 'attribute']) ? runningApp(program) : undefined;
  const casts = adaptors(program).flatMap((adaptor) => {
    const { owner, delegate } = adaptor;
    if (!app || owner !== app || !delegate) return [];
    const classes = lineageOf(program, delegate).types.filter(({ keyword }) => keyword === 'class');
    const names = ['Self', ...classes.map(({ name }) => name)].join('|');
    const toClass = new RegExp(`\\bas[?!]\\s*(?:\\w+\\.)*(?:${names})\\b|\\bshared\\.delegate!?\\s+as[?!]`);
    return program
      .sourcesWith('UIApplication', 'delegate')
      .filter((source) => source.matches(toClass))
      .flatMap((source) => descendants(...(program.parse(source)?.body ?? [])))
      .filter((node) => node.kind === 'cast')
      .filter((cast) => classes.some((each) => each === annotatedType(program, cast.type, cast)) && !isInPreview(cast))
      .filter(({ value }) =>
        isSingletonProperty(program, 'UIApplication', 'delegate', throughConstants(program, value)),
      )
      .filter((cast) => !hasAlternative(cast, delegate))
      .map((cast) => ({ cast, adaptor, delegate }));
  });
  return casts.length > 0 && replacesApplicationDelegate(program) ? [] : casts;
});

/** The cast, always nil, through which an assignment or a call gets at the delegate. */
export function nilCastIn(program: Program, statement: Node): Cast | undefined {
  const access =
    statement.kind === 'assignment' ? statement.target : statement.kind === 'call' ? statement.callee : undefined;
  const base = access?.kind === 'member' && access.base ? withoutParentheses(access.base) : undefined;
  const value = base && withoutParentheses(variableNamedBy(program, base)?.value ?? base);
  return value?.kind === 'cast' ? delegateCasts(program).find(({ cast }) => cast === value)?.cast : undefined;
}

/** Code that also tries a static property of the delegate knows of the trap, and keeps the cast for another life cycle. */
function hasAlternative(cast: Cast, delegate: TypeDeclaration): boolean {
  const readsStatic = (roots: readonly Node[]): boolean =>
    descendants(...roots).some((node) => node.kind === 'member' && nameOf(node.base) === delegate.name);
  return ancestors(cast).some((above) => {
    if (above.kind === 'operation') return above.operator === '??' && readsStatic(above.operands);
    const choice = above.kind === 'branch' && above.parent?.kind === 'choice' ? above.parent : undefined;
    const isOtherwise = choice?.keyword === 'guard' || (choice?.keyword === 'if' && choice.branches[1] === above);
    return isOtherwise && readsStatic(choice.conditions.filter(({ kind }) => kind === 'variable'));
  });
}
