import { resolve } from '../../program/bindings';
import type { Call, Node } from '../../swift/syntax';
import { calleeName, descendants, isReference, nameOf, receiverOf } from '../../swift/walk';
import { unknown, type RouteSearch } from './route-finder';
import type { Step } from './route-table';

/** UIKit's methods that do not show the controller which they are called on. */
const INERT_METHODS =
  /^(set[A-Z]\w+|(did|will)Move|removeFromParent\w*|loadView\w*|dismiss|addChild\w*|present|(push|pop)\w*ViewController|(begin|end)AppearanceTransition|(become|resign)FirstResponder|performSegue|sizeThatFits|isKind|addAction|addTextField)$/;

/** A method that is called on a controller may show it, or hand it on, in a way that is not followed. */
export function stepsOutOfMethod({ program }: RouteSearch, call: Call): Step[] {
  const name = calleeName(call) ?? '';
  const methods = isReference(call.callee) ? resolve(program, call.callee).declarations : [];
  const mayHandOn =
    methods.length === 0
      ? !INERT_METHODS.test(name)
      : methods.some((method) => method.kind === 'function' && descendants(method).some(isSelfHandedOn));
  return mayHandOn && nameOf(receiverOf(call)) !== 'super' ? [unknown({ kind: 'lost-track', name, node: call })] : [];
}

function isSelfHandedOn(node: Node): boolean {
  const { parent } = node;
  if (node.kind !== 'name' || node.name !== 'self' || parent?.kind === 'member') return false;
  if (parent?.kind === 'assignment') return nameOf(parent.target) !== 'rootViewController';
  return parent?.kind === 'call'
    ? calleeName(parent) !== 'present'
    : parent?.kind !== 'choice' && parent?.kind !== 'variable';
}
