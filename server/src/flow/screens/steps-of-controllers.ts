import { resolve } from '../../program/bindings';
import { callbacksFor } from '../../program/callbacks';
import type { Program } from '../../program/program';
import type { Argument, Call, Node } from '../../swift/syntax';
import { calleeName, descendants, isReference, metatypeBase, nameOf, receiverOf } from '../../swift/walk';
import { onTo, unknown, type RouteSearch } from './route-finder';
import type { Step } from './route-table';
import { readsOfItem } from './steps-of-collections';

/** UIKit's methods that do not show the controller which they are called on. */
const INERT_METHODS =
  /^(set[A-Z]\w+|(did|will)Move|removeFromParent\w*|loadView\w*|dismiss|addChild\w*|present|(push|pop)\w*ViewController|(begin|end)AppearanceTransition|(become|resign)FirstResponder|performSegue|sizeThatFits|isKind|addAction|addTextField)$/;

/** The usual names for a method that hands its receiver to a closure, and then gives it back, or nothing. */
const SETTING_UP = /^(then|with|apply|also|do)$/;

/** A method that is called on a controller may show it, or hand it on, in a way that is not followed. */
export function stepsOutOfMethod({ program }: RouteSearch, call: Call): Step[] {
  const name = calleeName(call) ?? '';
  const methods = isReference(call.callee) ? resolve(program, call.callee).declarations : [];
  const setUp = call.arguments[0]?.value;
  if (SETTING_UP.test(name) && setUp?.kind === 'closure')
    return [call, ...readsOfItem(setUp)].map((node) => onTo(node, 'controller'));
  const mayHandOn =
    methods.length === 0
      ? !INERT_METHODS.test(name)
      : methods.some((method) => method.kind === 'function' && descendants(method).some(isSelfHandedOn));
  return mayHandOn && nameOf(receiverOf(call)) !== 'super' ? [unknown({ kind: 'lost-track', name, node: call })] : [];
}

/** Some of the places that get a controller from a callback, or from a container of dependencies. */
export function stepsToReceivers(program: Program, call: Call, argument: Argument): Step[] {
  const [first] = call.arguments;
  const key = calleeName(call) === 'register' ? nameOf(metatypeBase(first?.value)) : undefined;
  const resolved = (key ? program.calls('resolve', key) : []).filter(
    (each) => nameOf(metatypeBase(each.arguments[0]?.value)) === key,
  );
  const callbacks = call.callee.kind === 'name' && argument === first ? callbacksFor(program, call.callee) : [];
  const given = callbacks.filter(({ parameters }) => parameters.length <= 1).flatMap(readsOfItem);
  return [...resolved, ...given].map((node) => onTo(node, 'controller'));
}

function isSelfHandedOn(node: Node): boolean {
  const { parent } = node;
  if (node.kind !== 'name' || node.name !== 'self' || parent?.kind === 'member') return false;
  if (parent?.kind === 'assignment') return nameOf(parent.target) !== 'rootViewController';
  return parent?.kind === 'call'
    ? calleeName(parent) !== 'present'
    : parent?.kind !== 'choice' && parent?.kind !== 'variable';
}
