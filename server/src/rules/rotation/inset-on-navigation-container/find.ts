import { constructedType } from '../../../program/bindings';
import { startOfChain, variableNamedBy, withoutParentheses } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { membersNamed } from '../../../program/types';
import type { Call, Node } from '../../../swift/syntax';
import { calleeName, callOf, isInPreview, nameOf, receiverOf, soleResult, statementsOf } from '../../../swift/walk';

export interface NavigationInset {
  readonly inset: Call;
  readonly container: Call;
}

const [MODIFIER, CONTAINER] = ['safeAreaInset', 'NavigationView'];
const WRAPPING_VIEW =
  /\bstruct\s+(\w+)(?:(?!\bstruct\b)[^])*?\bbody\s*:\s*some View\s*\{\s*(?:return\s+)?NavigationView\b/g;
const DEEPEST_WRAPPING = 3;

/** `safeAreaInset` on a `NavigationView`, or on a property or view that is nothing but one. */
export function navigationInsets(program: Program): NavigationInset[] {
  if (!program.mentions(MODIFIER)) return [];
  const wrappers = program
    .sourcesWith(CONTAINER)
    .flatMap(({ text }) => [...text.matchAll(WRAPPING_VIEW)].flatMap(([, name]) => name ?? []));
  const sources = new Set([CONTAINER, ...wrappers].flatMap((name) => program.sourcesWith(MODIFIER, name)));
  return [...sources]
    .flatMap((source) => program.parse(source)?.references.get(MODIFIER) ?? [])
    .flatMap((reference) => {
      const inset = isInPreview(reference) ? undefined : callOf(reference);
      const container = inset && containerIn(program, wrappers, receiverOf(inset), 0);
      return inset && container ? { inset, container } : [];
    });
}

function containerIn(program: Program, wrappers: string[], view: Node | undefined, depth: number): Call | undefined {
  if (!view || depth > DEEPEST_WRAPPING) return undefined;
  const start = startOfChain(withoutParentheses(view));
  if (start.kind === 'call' && calleeName(start) === CONTAINER && !constructedType(program, start)) return start;
  const qualified = nameOf(start) === 'SwiftUI' && start.parent && callOf(start.parent);
  if (qualified && calleeName(qualified) === CONTAINER) return qualified;
  const wrapper =
    start.kind === 'call' && wrappers.includes(calleeName(start) ?? '') && constructedType(program, start);
  const named = nameOf(start) === 'self' ? start.parent : start;
  const definition = wrapper ? membersNamed(program, wrapper, 'body')[0] : variableNamedBy(program, named);
  return definition && containerIn(program, wrappers, soleResult(statementsOf(definition)), depth + 1);
}
