import { constructedType } from '../../program/bindings';
import { isAssigned, startOfChain } from '../../program/expressions';
import type { Program } from '../../program/program';
import { inheritsFrom, membersNamed } from '../../program/types';
import type { Call, Node } from '../../swift/syntax';
import { calleeName, descendants, enclosingMember, nameOf } from '../../swift/walk';

export const OTHER_SCREEN = /externalDisplay|carTemplate|CarPlay/i;

/** A window that is never made key, has a level of its own or lets touches through is meant to lie over the other. */
export function buildsMainWindow(program: Program, call: Call): boolean {
  const label = call.arguments[0]?.label;
  if (label !== 'windowScene' && label !== 'frame') return false;
  const type = constructedType(program, call);
  const isPlain = calleeName(call) === 'UIWindow' || (calleeName(call) === 'init' && label === 'windowScene');
  if (type ? !inheritsFrom(program, type, 'UIWindow') : !isPlain) return false;
  if (type && ['hitTest', 'point'].some((name) => membersNamed(program, type, name).length > 0)) return false;
  const nearby = descendants(enclosingMember(call) ?? call);
  const names = nearby.flatMap((node) => nameOf(node) ?? []);
  const isDelegatesOwn = nearby.some((node) => isAssigned(node) && nameOf(node) === 'window');
  return (
    (isDelegatesOwn || names.some((name) => name.startsWith('makeKey'))) &&
    !names.some((name) => name === 'windowLevel' || OTHER_SCREEN.test(name))
  );
}

export function hasContent(group: Call): boolean {
  const content = group.arguments.find(({ value }) => value.kind === 'closure')?.value;
  if (content?.kind !== 'closure') return group.arguments.length > 0;
  return content.body.some((view) => {
    const start = startOfChain(view);
    return calleeName(start) !== 'EmptyView' && nameOf(start) !== 'Color';
  });
}

/** Whether code builds a window, and none that is the app's main one. */
export function buildsOtherWindow(program: Program, code: Node): boolean {
  const windows = descendants(code).filter(
    (node): node is Call =>
      node.kind === 'call' && /Window$/.test(calleeName(node) ?? '') && /^[A-Z]/.test(calleeName(node) ?? ''),
  );
  return windows.some((call) => call.arguments.length > 0) && !windows.some((call) => buildsMainWindow(program, call));
}
