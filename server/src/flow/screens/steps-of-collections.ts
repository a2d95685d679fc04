import { localBinding, resolve } from '../../program/bindings';
import { ONE_ELEMENT, SAME_ELEMENTS } from '../../program/collections';
import type { Program } from '../../program/program';
import type { Call, Closure, Node } from '../../swift/syntax';
import { calleeName, callOf, descendants, isReference, receiverOf } from '../../swift/walk';
import { ending, lostIn, onTo } from './route-finder';
import type { Place, Step } from './route-table';

const TRANSFORMS = /^(map|compactMap|flatMap|forEach)$/;
const QUESTIONS = /^(contains|firstIndex|lastIndex|index|remove\w*)$/;

/** An array of controllers is followed as if it were each of them. Undefined where no array is involved. */
export function stepsThroughArray(program: Program, { node, cargo }: Place): Step[] | undefined {
  const { parent } = node;
  switch (parent?.kind) {
    case 'collection':
      return parent.type === 'array' ? [onTo(parent, cargo)] : undefined;
    case 'operation':
      return parent.operator === '+' ? [onTo(parent, cargo)] : undefined;
    case 'opaque':
      return parent.type === 'subscript' && parent.children[0] === node ? [onTo(parent, cargo)] : undefined;
    case 'member': {
      const access = callOf(parent) ?? parent;
      if ([...ONE_ELEMENT, ...SAME_ELEMENTS].includes(parent.name)) return [onTo(access, cargo)];
      if (access.kind !== 'call') return undefined;
      if (parent.name === 'remove' && access.arguments[0]?.label === 'at') return [onTo(access, cargo)];
      if (resolve(program, parent).declarations.length > 0) return undefined;
      if (isAdding(access) || QUESTIONS.test(parent.name)) return [];
      if (!TRANSFORMS.test(parent.name)) return undefined;
      const transform = access.arguments[0]?.value;
      if (transform?.kind !== 'closure') return [ending(lostIn(access))];
      return readsOfItem(transform).map((read) => onTo(read, cargo));
    }
    case 'call': {
      if (parent.callee === node) return undefined;
      const isResult = node.kind === 'closure' && /^(map|compactMap|flatMap)$/.test(calleeName(parent) ?? '');
      if (isResult) return [onTo(parent, cargo)];
      const array = receiverOf(parent);
      if (!isReference(array) || !isReference(parent.callee) || resolve(program, parent.callee).declarations.length > 0)
        return undefined;
      if (QUESTIONS.test(parent.callee.name)) return [];
      const { declarations, exact } = resolve(program, array);
      const isKept = isAdding(parent) && exact && declarations.length > 0;
      return isKept ? declarations.map((each) => onTo(each, cargo)) : undefined;
    }
    default:
      return undefined;
  }
}

function isAdding(call: Call): boolean {
  return /^(append|insert)$/.test(calleeName(call) ?? '');
}

/** Where a closure reads what it is given. */
export function readsOfItem(closure: Closure): Node[] {
  return descendants(closure).filter((node) => {
    const binding = node.kind === 'name' ? localBinding(node) : undefined;
    return binding?.kind === 'closure-parameter' && binding.closure === closure;
  });
}
