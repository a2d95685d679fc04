import { extendsForeignType } from '../../../program/bindings';
import { constructionsOf } from '../../../program/mentions';
import { canSee } from '../../../program/module-imports';
import { rememberedOnce, type Program } from '../../../program/program';
import { readsOf } from '../../../program/references';
import { inheritsFrom, ownerOf } from '../../../program/types';
import { usesInSight } from '../../../program/unfollowed';
import type { Call, Node, Reference } from '../../../swift/syntax';
import {
  ancestors,
  argumentLabelled,
  calleeName,
  callOf,
  enclosingMember,
  fileOf,
  isInPreview,
  isReference,
} from '../../../swift/walk';
import type { Scope } from '../../screens/route-finder';
import { valueOutside } from '../preference/uses';
import { probes, type Probe } from './machinery';

/** A view's request, which holds while the view is in a window. */
export interface WindowRequest {
  readonly node: Call | Reference;
  /** Undefined where a wrapper works it out. */
  readonly value: Node | undefined;
  readonly probe: Probe;
}

/** Modifiers whose content is in the window for as long as the view that they are applied to. */
const LAYERS = ['background', 'overlay'];

export const windowRequests = rememberedOnce((program): readonly WindowRequest[] => {
  const pending = probes(program).flatMap((probe) =>
    usesInSight(program, probe.representable, constructionsOf(program, probe.representable)).flatMap(
      (node): WindowRequest | [] => {
        if (node.kind !== 'call' || isInPreview(node)) return [];
        const value = argumentLabelled(node, probe.mask.name) ?? node.arguments[0]?.value;
        return { node, probe, value: value && withoutEmptyDefault(value) };
      },
    ),
  );
  const found = new Map<Node, WindowRequest>();
  const followed = new Set<Node>();
  for (const request of pending) {
    const scope = modifierAround(program, request.node);
    if (!scope) found.set(request.node, found.has(request.node) ? { ...request, value: undefined } : request);
    if (!scope || followed.has(request.node)) continue;
    followed.add(request.node);
    const isConditional = ancestors(request.node).some(({ kind }) => kind === 'branch');
    for (const node of applicationsOf(program, scope))
      pending.push({ ...request, node, value: isConditional ? undefined : valueOutside(node, request.value, scope) });
  }
  return [...found.values()].filter(({ node }) => !program.files.isDependency(fileOf(node).path));
});

function withoutEmptyDefault(value: Node): Node {
  const [optional, fallback] = value.kind === 'operation' && value.operator === '??' ? value.operands : [];
  return optional && fallback?.kind === 'collection' && fallback.items.length === 0 ? optional : value;
}

/** The function or `ViewModifier` that passes the request on to whichever view it is applied to. */
function modifierAround(program: Program, node: Node): Scope | undefined {
  const [member, owner] = [enclosingMember(node), ownerOf(program, node)];
  const isInOtherContent = ancestors(node).some(
    ({ kind, parent }) => kind === 'closure' && !LAYERS.includes(calleeName(parent) ?? ''),
  );
  if (!member || !owner || member.modifiers.includes('static') || isInOtherContent) return undefined;
  if (extendsForeignType(program, member.parent)) return owner.name === 'View' ? member : undefined;
  return inheritsFrom(program, owner, 'ViewModifier') ? owner : undefined;
}

function applicationsOf(program: Program, scope: Scope): (Call | Reference)[] {
  const found = scope.kind === 'type' ? constructionsOf(program, scope) : readsOf(program, scope);
  return usesInSight(program, scope, found).flatMap((node) => {
    if (isInPreview(node) || !canSee(program, fileOf(node).path, fileOf(scope).path)) return [];
    const application = calleeName(node.parent) === 'modifier' && !callOf(node) ? node.parent : (callOf(node) ?? node);
    return application?.kind === 'call' || isReference(application) ? application : [];
  });
}
