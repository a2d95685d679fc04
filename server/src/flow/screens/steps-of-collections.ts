import { localBinding, resolve } from '../../program/bindings';
import { ONE_ELEMENT, SAME_ELEMENTS } from '../../program/collections';
import { variableNamedBy } from '../../program/expressions';
import type { Program } from '../../program/program';
import type { Call, Closure, Node, VariableDeclaration } from '../../swift/syntax';
import { calleeName, callOf, descendants, receiverOf } from '../../swift/walk';
import { ending, lostIn, onTo } from './route-finder';
import type { Place, Step } from './route-table';

const TRANSFORMS = /^(map|compactMap|flatMap|forEach)$/;
const SIZES = ['count', 'isEmpty', 'indices'];
const QUESTIONS = /^(contains|firstIndex|lastIndex|index|remove\w*)$/;

/** An array of views or controllers is followed as if it were each of them. Undefined where no array is involved. */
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
      if (SIZES.includes(parent.name)) return [];
      if (access.kind !== 'call') return undefined;
      if (parent.name === 'remove' && access.arguments[0]?.label === 'at') return [onTo(access, cargo)];
      if (!arrayNamedBy(program, node) && resolve(program, parent).declarations.length > 0) return undefined;
      if (isAdding(access) || QUESTIONS.test(parent.name)) return [];
      if (!TRANSFORMS.test(parent.name)) return undefined;
      const transform = access.arguments[0]?.value;
      if (transform?.kind !== 'closure') return [ending(lostIn(access))];
      return readsOfItem(transform).map((read) => onTo(read, cargo));
    }
    case 'call': {
      if (parent.callee === node) return undefined;
      const isResult = node.kind === 'closure' && /^(map|compactMap|flatMap)$/.test(calleeName(parent) ?? '');
      if (isResult || calleeName(parent) === 'Array') return [onTo(parent, cargo)];
      const each = parent.arguments.at(-1)?.value;
      const fed = program.framework.feeds(parent);
      if (fed?.isElement && fed.source === node)
        return each?.kind === 'closure' ? readsOfItem(each).map((read) => onTo(read, cargo)) : [ending(lostIn(parent))];
      const array = arrayNamedBy(program, receiverOf(parent));
      if (array && isAdding(parent)) return [onTo(array, cargo)];
      return array && QUESTIONS.test(calleeName(parent) ?? '') ? [] : undefined;
    }
    default:
      return undefined;
  }
}

function arrayNamedBy(program: Program, node: Node | undefined): VariableDeclaration | undefined {
  const variable = variableNamedBy(program, node);
  const start = variable?.value?.kind === 'call' ? variable.value.callee : variable?.value;
  return variable?.type?.isCollection || start?.kind === 'collection' ? variable : undefined;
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
