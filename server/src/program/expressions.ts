import type { Node, VariableDeclaration } from '../swift/syntax';
import { isReference } from '../swift/walk';
import { resolve } from './bindings';
import type { Program } from './program';

const LONGEST_CONSTANT_CHAIN = 4;

export function withoutParentheses(node: Node): Node {
  const [only, other] = node.kind === 'collection' && node.type === 'tuple' ? node.items : [];
  return only && !other ? withoutParentheses(only) : node;
}

/** What a chain of members and calls starts from: `Text("A")` of `Text("A").bold()`. */
export function startOfChain(node: Node): Node {
  const link = node.kind === 'call' ? node.callee : node;
  const inner = link.kind === 'member' ? link.base : undefined;
  return inner ? startOfChain(withoutParentheses(inner)) : node;
}

/** The one variable that a reference is known to stand for. */
export function variableNamedBy(program: Program, node: Node | undefined): VariableDeclaration | undefined {
  if (!isReference(node)) return undefined;
  const { declarations, exact } = resolve(program, node);
  const [only, other] = declarations;
  return exact && !other && only?.kind === 'variable' ? only : undefined;
}

/** The expression itself, or the value of the `let` that it names. */
export function throughConstants(program: Program, node: Node, depth = 0): Node {
  const plain = withoutParentheses(node);
  const variable = depth < LONGEST_CONSTANT_CHAIN ? variableNamedBy(program, plain) : undefined;
  return variable?.constant && variable.value ? throughConstants(program, variable.value, depth + 1) : plain;
}

export function isAssigned(node: Node): boolean {
  return node.parent?.kind === 'assignment' && node.parent.target === node;
}
