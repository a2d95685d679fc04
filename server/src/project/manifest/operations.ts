import type { Node, Operation } from '../../swift/syntax';
import type { Value } from '../formats/value';
import { join } from './literals';
import { identityOf, impliedAt, isNil, scalarAt, truthIn, typesOfLocal, unknownAt } from './locals';
import type { Expressions, Locals, Types } from './locals';

/** Loosest first. */
const PRECEDENCE = [['?:'], ['||'], ['&&'], ['==', '!='], ['??'], ['+']];

export function operate(written: Operation, locals: Locals, types: Types, code: Expressions): Value | undefined {
  const node = regrouped(written);
  if (node?.kind !== 'operation') return undefined;
  const operand = (index: number, expected?: Types): Value => {
    const each = node.operands[index];
    return each ? code.evaluate(each, locals, expected) : unknownAt(node);
  };
  const holds = (index: number): boolean | undefined => truthIn(operand(index));
  switch (node.operator) {
    case '+':
      return join(operand(0, types), operand(1, types), impliedAt(node));
    case '??': {
      const left = operand(0, types);
      return isNil(left) ? operand(1, types) : left;
    }
    case '?:': {
      const condition = holds(0);
      return condition === undefined ? undefined : operand(condition ? 1 : 2, types);
    }
    case '!': {
      const condition = holds(0);
      return condition === undefined ? undefined : scalarAt(node, !condition);
    }
    case '&&':
    case '||': {
      const [decisive, sides] = [node.operator === '||', [holds(0), holds(1)]];
      if (sides.includes(decisive)) return scalarAt(node, decisive);
      return sides.includes(undefined) ? undefined : scalarAt(node, !decisive);
    }
    case '==':
    case '!=': {
      const left = identityOf(operand(0));
      const right = identityOf(operand(1, typesOfLocal(node.operands[0], locals)));
      return left && right ? scalarAt(node, (left === right) === (node.operator === '==')) : undefined;
    }
    default:
      return undefined;
  }
}

interface Sequence {
  readonly terms: Node[];
  /** Each stands after the term of the same index. */
  readonly operations: Operation[];
}

/** The grammar does not group operators as Swift does. Undefined where one is not in the table. */
function regrouped(node: Operation): Node | undefined {
  const sequence = flatten(node, { terms: [], operations: [] });
  const levels = sequence.operations.map(({ operator }) => PRECEDENCE.findIndex((level) => level.includes(operator)));
  if (levels.includes(-1)) return undefined;
  function group(first: number, last: number): Node | undefined {
    const between = levels.slice(first, last);
    const split = first + between.indexOf(Math.min(...between));
    const operation = sequence.operations[split];
    if (first === last || !operation) return sequence.terms[first];
    const [left, right] = [group(first, split), group(split + 1, last)];
    const middle = operation.operands.slice(1, -1);
    return left && right && { ...operation, start: left.start, end: right.end, operands: [left, ...middle, right] };
  }
  return group(0, levels.length);
}

function flatten(node: Node, sequence: Sequence): Sequence {
  const [first, last] = node.kind === 'operation' ? [node.operands[0], node.operands.at(-1)] : [];
  const start = sequence.terms.length;
  if (node.kind !== 'operation' || !first || !last) {
    sequence.terms.push(node);
  } else if (first === last) {
    const operands = flatten(first, sequence).terms.slice(start, start + 1);
    sequence.terms[start] = { ...node, operands };
  } else {
    flatten(first, sequence).operations.push(node);
    flatten(last, sequence);
  }
  return sequence;
}
