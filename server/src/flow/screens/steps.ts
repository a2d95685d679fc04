import { localBinding, resolve } from '../../program/bindings';
import type { Assignment, Node } from '../../swift/syntax';
import { ancestors, callOf, fileOf, isDamaged, isReference } from '../../swift/walk';
import { ending, lostIn, onTo, unknown, type RouteSearch } from './route-finder';
import type { Cargo, Place, Step } from './route-table';
import { stepsIntoRootView } from './steps-into-hosts';
import { stepsThroughArray } from './steps-of-collections';
import { stepsIntoArgument, stepsThroughModifier } from './steps-through-calls';
import { stepsFromMember, stepsFromType } from './steps-through-declarations';

/** The frameworks' properties that only call back what they are given. */
const OBSERVER = /^(\w*[dD]elegate|\w*[dD]ataSource|presentationContextProvider|searchResultsUpdater)$/;
const TESTING_OPERATORS = ['==', '!=', '===', '!==', '?:', '!', '&&', '||'];

/** Where the value at a place goes next. */
export function stepsFrom(search: RouteSearch, { node, cargo }: Place): Step[] {
  if (node.kind === 'type') return stepsFromType(search, node, cargo);
  if (isDamaged(node)) return [unknown({ kind: 'syntax-error', name: fileOf(node).path, node })];
  if (node.kind === 'function' || node.kind === 'variable') return stepsFromMember(search, node, cargo);
  const throughArray = stepsThroughArray(search.program, { node, cargo });
  if (throughArray) return throughArray;
  const { parent } = node;
  switch (parent?.kind) {
    case 'member':
      return stepsThroughModifier(search, callOf(parent) ?? parent, cargo);
    case 'call': {
      const argument = parent.arguments.find(({ value }) => value === node);
      if (argument) return stepsIntoArgument(search, parent, argument, cargo);
      return isOnImplicitSelf(search, node) ? stepsThroughModifier(search, parent, cargo) : [onTo(parent, cargo)];
    }
    case 'closure':
    case 'branch':
    case 'cast':
      return [onTo(parent, cargo)];
    case 'choice':
      if (node.kind === 'branch') return [onTo(parent, cargo)];
      // A pattern may bind the value to another name.
      return parent.keyword === 'switch' ? [ending(lostIn(node))] : [];
    case 'return': {
      const from = ancestors(parent).find(
        ({ kind }) => kind === 'closure' || kind === 'function' || kind === 'variable',
      );
      return from ? [onTo(from, cargo)] : [];
    }
    case 'function':
      if (!parent.body.includes(node)) return [ending(lostIn(parent))];
      return parent.type ? [onTo(parent, cargo)] : [];
    case 'variable':
      return parent.observers.includes(node) ? [] : [onTo(parent, cargo)];
    case 'operation':
      if (parent.operator === '??' || (parent.operator === '?:' && parent.operands[0] !== node))
        return [onTo(parent, cargo)];
      return TESTING_OPERATORS.includes(parent.operator) ? [] : [ending(lostIn(parent))];
    case 'assignment':
      return parent.value === node ? stepsThroughAssignment(search, parent, cargo) : [];
    case 'collection':
      return parent.type === 'tuple' ? [onTo(parent, cargo)] : [escaping(parent, cargo, 'a collection')];
    case 'opaque':
      return parent.type === 'do_statement' ? [onTo(parent, cargo)] : [ending(lostIn(parent))];
    default:
      return [ending(lostIn(node))];
  }
}

/** In a modifier that is followed by itself, the bare name in `padding()` stands for the view that it is applied to. */
function isOnImplicitSelf({ scope }: RouteSearch, callee: Node): boolean {
  if (!scope || scope.kind === 'type') return false;
  return callee.kind === 'name' && callee.name !== 'self' && !localBinding(callee);
}

function escaping(node: Node, cargo: Cargo, name: string): Step {
  return unknown({ kind: cargo === 'controller' ? 'child-controller' : 'lost-track', name, node });
}

function stepsThroughAssignment({ program }: RouteSearch, assignment: Assignment, cargo: Cargo): Step[] {
  const { target } = assignment;
  if (!isReference(target)) return [ending(lostIn(assignment))];
  if (target.name === '_') return [];
  const { declarations, exact } = resolve(program, target);
  if (exact && declarations.length > 0) return declarations.map((declaration) => onTo(declaration, cargo));
  if (cargo === 'controller' && OBSERVER.test(target.name)) return [];
  if (target.name === 'rootViewController') return [ending({ kind: 'window', node: assignment })];
  if (target.name !== 'rootView') return [escaping(target, cargo, target.name)];
  return stepsIntoRootView(program, assignment, target);
}
