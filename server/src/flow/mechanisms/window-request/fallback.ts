import type { Program } from '../../../program/program';
import type { Node } from '../../../swift/syntax';
import { calleeName, receiverOf, soleResult, statementsOf, type MemberDeclaration } from '../../../swift/walk';
import { isSingleton } from '../../singletons';
import { probes, readsStore } from './machinery';

/**
 * What a mask method or an override does while no view in the window asks: its statements, without a leading
 * `if let … = Store.mask(…) { return … }`, and with `fallback` for `Store.mask(…) ?? fallback`.
 */
export function withoutWindowRequests(program: Program, answer: MemberDeclaration): readonly Node[] {
  const statements = statementsOf(answer);
  if (probes(program).length === 0) return statements;
  const asksStore = (node: Node | undefined): boolean =>
    node?.kind === 'call' && probes(program).some((probe) => readsStore(program, node, probe));
  const rest = statements.filter((statement) => {
    const [binding, other] = statement.kind === 'choice' && statement.keyword === 'if' ? statement.conditions : [];
    const isAlone = statement.kind === 'choice' && statement.branches.length === 1 && !other;
    return !(isAlone && binding?.kind === 'variable' && asksStore(binding.value));
  });
  const result = soleResult(rest);
  const alternatives = result ? coalesced(result) : [];
  const [fallback, other] = alternatives.filter((each) => !asksStore(each));
  return fallback && !other && alternatives.length > 1 ? [fallback] : rest;
}

function coalesced(node: Node): Node[] {
  return node.kind === 'operation' && node.operator === '??' ? node.operands.flatMap(coalesced) : [node];
}

/** Whether an expression is `UIApplication`'s `supportedInterfaceOrientations(for:)`, which gives the target's list. */
export function isTargetsList(program: Program, node: Node | undefined): boolean {
  if (node?.kind !== 'call' || calleeName(node) !== 'supportedInterfaceOrientations') return false;
  const receiver = receiverOf(node);
  return receiver !== undefined && isSingleton(program, 'UIApplication', receiver, node);
}
