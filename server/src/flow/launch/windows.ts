import { constructedType } from '../../program/bindings';
import { isAssigned, startOfChain } from '../../program/expressions';
import type { Program } from '../../program/program';
import { inheritsFrom, membersNamed, ownerOf } from '../../program/types';
import type { Assignment, Call } from '../../swift/syntax';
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

/** Toasts, pickers and external displays get windows of their own, outside the delegates or at a level of their own. */
export function setsRootOfOtherWindow(program: Program, assignment: Assignment): boolean {
  const owner = ownerOf(program, assignment);
  if (owner && inheritsFrom(program, owner, 'UIWindow')) return true;
  const built = descendants(enclosingMember(assignment) ?? assignment).filter(
    (node): node is Call => node.kind === 'call' && /^([A-Z]|new|make)\w*Window$/.test(calleeName(node) ?? ''),
  );
  const isFactory = (call: Call): boolean => /^[a-z]/.test(calleeName(call) ?? '');
  const isDelegate =
    owner && ['UIApplicationDelegate', 'UIWindowSceneDelegate'].some((name) => inheritsFrom(program, owner, name));
  const startsApp = isDelegate || /Coordinator|Router/.test(owner?.name ?? '');
  return (
    built.length > 0 &&
    !(
      startsApp &&
      built.some((call) => isFactory(call) || call.arguments.length === 0 || buildsMainWindow(program, call))
    )
  );
}
