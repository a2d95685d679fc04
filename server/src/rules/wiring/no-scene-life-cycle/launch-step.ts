import { localBinding } from '../../../program/bindings';
import { isAssigned } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import type { FunctionDeclaration, Node, Return } from '../../../swift/syntax';
import { ancestors, descendants, isReference } from '../../../swift/walk';
import { contains } from '../../../text/location';
import { meantBy } from './launch-code';

/** One statement of a launch method, and all that it runs. */
export interface LaunchStep {
  readonly method: FunctionDeclaration;
  readonly statement: Node;
  readonly run: readonly Node[];
}

export function usesApplication({ method, statement }: LaunchStep): boolean {
  return descendants(statement).some((node) => {
    const binding = node.kind === 'name' ? localBinding(node) : undefined;
    return binding?.kind === 'parameter' && binding.parameter === method.parameters[0];
  });
}

export function variablesWrittenBy(program: Program, { statement, run }: LaunchStep): Node[] {
  const assigned = run.flatMap((node) => (isReference(node) && isAssigned(node) ? meantBy(program, node) : []));
  const declared = statement.kind === 'choice' && statement.keyword === 'guard' ? statement.conditions : [statement];
  return [...declared.filter(({ kind }) => kind === 'variable'), ...assigned];
}

/** The launch method's variables and functions, declared outside the statement. */
export function localsUsedBy(statement: Node): Node[] {
  return descendants(statement).flatMap((node) => {
    const binding = node.kind === 'name' ? localBinding(node) : undefined;
    const isDeclaration = binding?.kind === 'variable' || binding?.kind === 'function';
    return isDeclaration && !contains(statement, binding) ? binding : [];
  });
}

/** The returns that leave the launch method itself. */
export function exitsOf({ method, statement }: LaunchStep): Return[] {
  return descendants(statement)
    .filter((node) => node.kind === 'return')
    .filter((node) => ancestors(node).find(({ kind }) => kind === 'function' || kind === 'closure') === method);
}
