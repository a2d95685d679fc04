import { matchArguments } from '../../../program/arguments';
import { constructedType, extendsForeignType, localBinding, resolve } from '../../../program/bindings';
import { callbacksFor } from '../../../program/callbacks';
import { examplesOf } from '../../../program/doubt';
import { withoutParentheses } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { isView, readsOf } from '../../../program/references';
import { membersNamed } from '../../../program/types';
import type { Call, Node, Reference, TypeDeclaration } from '../../../swift/syntax';
import {
  calleeName,
  callOf,
  isInPreview,
  isReference,
  nameOf,
  statementsOf,
  type MemberDeclaration,
} from '../../../swift/walk';
import { isRepresentable } from '../steps-into-hosts';

/** One of the views that can fill a scene, tab, destination or cover. */
export interface Content {
  /** Undefined where it is written in place from SwiftUI's own views. */
  readonly type: TypeDeclaration | undefined;
  readonly node: Node;
  /** The expressions whose value is the whole of it, outermost first. */
  readonly spine: readonly Node[];
  /** The call of the app's own wrapper that brought it in. */
  readonly handedBy?: Node;
}

/** Each fills the window with its one child. */
const WRAPPERS =
  /^(AnyView|Group|Navigation(Stack|View|SplitView|StackStore)|Tab|GeometryReader|[VHZ]Stack|With(ViewStore|PerceptionTracking)|IfLetStore|SwitchStore|CaseLet)$/;
/** Among tabs, each of their children is one. */
const LISTS = /^(ForEach|Group|TabSection)$/;
const DEEPEST = 14;

interface Descent {
  readonly program: Program;
  readonly spine: readonly Node[];
  readonly depth: number;
  /** Whether siblings are screens of their own, as tabs are. */
  readonly lists: boolean;
  readonly handedBy?: Node;
}

export function contentsOf(program: Program, node: Node, lists = false): Content[] {
  return descend({ program, spine: [], depth: 0, lists }, node);
}

function descend(from: Descent, written: Node): Content[] {
  const node = withoutParentheses(written);
  if (from.depth > DEEPEST || from.spine.includes(node)) return [];
  const here = { ...from, spine: [...from.spine, node], depth: from.depth + 1 };
  switch (node.kind) {
    case 'closure':
      return amongStatements(here, node.body, node);
    case 'return':
      return node.value ? descend(here, node.value) : [];
    case 'cast':
      return descend(here, node.value);
    case 'choice':
      return named(
        from,
        node.branches.flatMap((branch) => amongStatements(here, branch.body, branch)),
      );
    case 'operation':
      return (node.operator === '?:' ? node.operands.slice(1) : []).flatMap((arm) => descend(here, arm));
    case 'call':
    case 'name':
    case 'member':
      return alongChain({ ...here, spine: from.spine }, node);
    default:
      return [];
  }
}

/** A placeholder in one branch, such as a spinner, is no screen. */
function named({ lists }: Descent, contents: readonly Content[]): Content[] {
  const typed = contents.filter(({ type }) => type);
  return lists ? [...contents] : typed.length > 0 ? typed : contents.slice(0, 1);
}

function amongStatements(from: Descent, statements: readonly Node[], whole: Node): Content[] {
  const views = statements.filter(({ kind }) => kind !== 'variable' && kind !== 'assignment' && kind !== 'function');
  const returns = views.filter(({ kind }) => kind === 'return' || kind === 'choice');
  if (views.at(-1)?.kind === 'return') return returns.flatMap((each) => descend(from, each));
  if (from.lists || views.length < 2) return views.flatMap((view) => descend(from, view));
  // Backgrounds and conditional overlays lie around the view that names the screen.
  const steady = views.filter((view) => view.kind !== 'choice' && nameOf(linksOf(view).at(-1)) !== 'Color');
  const [main, other] = steady.length > 0 ? steady : returns;
  const inside = main && !other ? descend(from, main).filter(({ type }) => type) : [];
  return inside.length > 0 ? inside : [inPlace(from, whole)];
}

function inPlace({ spine, handedBy }: Descent, node: Node): Content {
  return { type: undefined, node, spine, handedBy };
}

/** `a.b().c()`, `a.b()` and `a`. */
function linksOf(node: Node): Node[] {
  const reference = node.kind === 'call' ? node.callee : node;
  const inner = reference.kind === 'member' && reference.base;
  return inner ? [node, ...linksOf(withoutParentheses(inner))] : [node];
}

function alongChain(from: Descent, chain: Node): Content[] {
  const links = linksOf(chain);
  for (let index = links.length - 1; index >= 0; index--) {
    const found = behindLink({ ...from, spine: [...from.spine, ...links.slice(0, index + 1)] }, links[index] as Node);
    if (found) return found;
  }
  return [inPlace({ ...from, spine: [...from.spine, ...links] }, links.at(-1) ?? chain)];
}

/** Undefined where the link makes no view that can be told, as `router` in `router.view(for: route)` does not. */
function behindLink(from: Descent, link: Node): Content[] | undefined {
  const { program } = from;
  const type = link.kind === 'call' ? constructedType(program, link) : undefined;
  if (type && link.kind === 'call')
    return isView(program, type) || isRepresentable(program, type) ? ofOwnView(from, link, type) : undefined;
  const name = calleeName(link) ?? '';
  if (name === 'EmptyView') return [];
  if (link.kind === 'call' && (WRAPPERS.test(name) || LISTS.test(name))) {
    const closure = link.arguments.find(({ value, label }) => value.kind === 'closure' && label !== 'label');
    const child = (closure ?? link.arguments[0])?.value;
    const inside = child ? descend({ ...from, lists: from.lists && LISTS.test(name) }, child) : [];
    return inside.length > 0 ? inside : [inPlace(from, link)];
  }
  const reference = link.kind === 'call' ? link.callee : link;
  const inside = isReference(reference) ? behindReference(from, reference) : [];
  return inside.length > 0 ? inside : undefined;
}

function ofOwnView(from: Descent, call: Call, type: TypeDeclaration): Content[] {
  const { program, spine, handedBy } = from;
  const alone = { ...from, lists: false };
  const [child, other] =
    type.genericParameters.length > 0
      ? call.arguments.filter(({ label }) => label === undefined || label === 'content')
      : [];
  const wrapped = child && !other ? descend(alone, child.value).filter((each) => each.type) : [];
  if (wrapped.length > 0) return wrapped;
  const [body] = membersNamed(program, type, 'body');
  const alternatives =
    body && isSwitchboard(statementsOf(body)) ? amongStatements(alone, statementsOf(body), body) : [];
  const types = new Set(alternatives.flatMap((each) => each.type ?? []));
  return types.size > 1 ? alternatives : [{ type, node: call, spine, handedBy }];
}

/** A body that only chooses which of the app's views to show. */
function isSwitchboard(statements: readonly Node[]): boolean {
  const [only, other] = statements.filter(({ kind }) => kind !== 'variable');
  if (!only || other) return false;
  if (only.kind === 'choice') return only.branches.length > 1 && only.branches.every(({ body }) => body.length === 1);
  const head = linksOf(only.kind === 'return' ? (only.value ?? only) : only).at(-1);
  const child =
    head?.kind === 'call' && WRAPPERS.test(calleeName(head) ?? '') ? head.arguments.at(-1)?.value : undefined;
  return child?.kind === 'closure' && isSwitchboard(child.body);
}

function behindReference(from: Descent, reference: Reference): Content[] {
  const { program } = from;
  const handed = handedTo(program, reference).filter((value) => !isInPreview(value));
  if (handed.length > 0) return handed.flatMap((value) => descend({ ...from, handedBy: value.parent }, value));
  const { declarations, exact } = resolve(program, reference);
  const makesView = (each: MemberDeclaration): boolean =>
    each.type ? each.type.name.endsWith('View') : each.kind === 'variable';
  return (exact || declarations.length === 1 ? declarations : [])
    .filter((each) => !extendsForeignType(program, each.parent) && makesView(each))
    .flatMap((each) => amongStatements(from, statementsOf(each), each).filter(({ type }) => type ?? each.type));
}

/** What callers pass for a parameter, or for a closure that a view stores. */
function handedTo(program: Program, reference: Reference): readonly Node[] {
  const binding = reference.kind === 'name' ? localBinding(reference) : undefined;
  if (binding?.kind !== 'parameter' || binding.owner.name === 'init' || binding.parameter.type?.isFunction)
    return callbacksFor(program, reference);
  const { owner, parameter } = binding;
  if (!/View$/.test(parameter.type?.name ?? '') && !owner.genericParameters.includes(parameter.type?.name ?? ''))
    return [];
  return examplesOf(readsOf(program, owner))
    .flatMap((read) => callOf(read) ?? [])
    .flatMap((call) => [...(matchArguments(call, owner.parameters) ?? [])])
    .flatMap(([{ value }, taker]) => (taker === parameter ? value : []));
}
