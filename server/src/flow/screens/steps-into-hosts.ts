import { resolve, typeOf } from '../../program/bindings';
import type { Program } from '../../program/program';
import { inheritsFrom, ownerOf, partsOf } from '../../program/types';
import type { Assignment, Node, Reference, TypeDeclaration } from '../../swift/syntax';
import { calleeName, descendants, enclosingMember, isReference, nameOf } from '../../swift/walk';
import type { RouteHop } from './route';
import { ending, lostIn, onTo } from './route-finder';
import type { Step } from './route-table';

export const HOSTING_CONTROLLER = 'UIHostingController';

/** `host.rootView = view`. */
export function stepsIntoRootView(program: Program, assignment: Assignment, target: Reference): Step[] {
  const base = target.kind === 'member' && nameOf(target.base) !== 'self' ? target.base : undefined;
  const owner = ownerOf(program, assignment);
  const controller = base ? typeOf(program, base) : owner;
  const hosting: RouteHop = { kind: 'hosting', controller, node: assignment };
  // A representable refreshes the controller that it made.
  const isUpdate = base !== undefined && /^updateUIView/.test(enclosingMember(assignment)?.name ?? '');
  if (isUpdate && owner && isRepresentable(program, owner) && !mayPresent(program, owner))
    return [onTo(owner, 'view', hosting, { kind: 'embedding', representable: owner })];
  const [holder] = isReference(base) ? resolve(program, base).declarations : [];
  const isPlain = holder?.kind === 'variable' && (holder.type?.name ?? calleeName(holder.value)) === HOSTING_CONTROLLER;
  const isHost = controller ? inheritsFrom(program, controller, HOSTING_CONTROLLER) : isPlain;
  const next = base ? holder : controller;
  if (!isHost || !next) return [ending(lostIn(target))];
  return [onTo(next, 'controller', hosting)];
}

/**
 * Content that is lost inside a representable is still somewhere in it, under a controller of its own, unless the
 * representable can present. Undefined for any other type.
 */
export function stepIntoRepresentable(
  program: Program,
  call: Node,
  type: TypeDeclaration | undefined,
): Step | undefined {
  if (!type || !isRepresentable(program, type) || mayPresent(program, type)) return undefined;
  const hosting: RouteHop = { kind: 'hosting', controller: undefined, node: call };
  return onTo(call, 'view', hosting, { kind: 'embedding', representable: type });
}

export function isRepresentable(program: Program, type: TypeDeclaration): boolean {
  return ['UIViewRepresentable', 'UIViewControllerRepresentable'].some((name) => inheritsFrom(program, type, name));
}

function mayPresent(program: Program, type: TypeDeclaration): boolean {
  return descendants(...partsOf(program, type)).some((node) =>
    /^(present|show|UIWindow$)/.test(calleeName(node) ?? ''),
  );
}
