import { constructedType, localBinding, resolve } from '../../program/bindings';
import { withoutParentheses } from '../../program/expressions';
import type { Program } from '../../program/program';
import { annotatedType, inheritsFrom } from '../../program/types';
import type { Node, TypeDeclaration, TypeName } from '../../swift/syntax';
import { calleeName, isReference, soleResult, statementsOf } from '../../swift/walk';

const APPLE_LAYOUTS = /^(Any|[HVZ]Stack|Grid)?Layout$/;
const LONGEST_CHAIN = 4;

/** Whether an expression is a `Layout`, or builds one. Called with content, a layout is a container like any stack. */
export function isLayout(program: Program, expression: Node | undefined, depth = 0): boolean {
  const node = expression && withoutParentheses(expression);
  if (!node || depth > LONGEST_CHAIN) return false;
  const names = (name: string | undefined, own: TypeDeclaration | undefined): boolean =>
    own ? inheritsFrom(program, own, 'Layout') : APPLE_LAYOUTS.test(name ?? '');
  const isWritten = (type: TypeName | undefined, from: Node): boolean =>
    type !== undefined && names(type.name, annotatedType(program, type, from));
  if (node.kind === 'operation') return node.operator === '?:' && isLayout(program, node.operands[1], depth + 1);
  if (node.kind === 'call')
    return names(calleeName(node), constructedType(program, node)) || isLayout(program, node.callee, depth + 1);
  if (!isReference(node)) return false;
  const local = node.kind === 'name' ? localBinding(node) : undefined;
  if (local?.kind === 'parameter') return isWritten(local.parameter.type, node);
  const { declarations, exact } = resolve(program, node);
  const [first] = exact ? declarations : [];
  if (!first) return false;
  return first.type ? isWritten(first.type, first) : isLayout(program, soleResult(statementsOf(first)), depth + 1);
}
