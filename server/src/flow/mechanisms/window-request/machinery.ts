import { resolve } from '../../../program/bindings';
import { examplesOf } from '../../../program/doubt';
import { constructionsOf } from '../../../program/mentions';
import { remembered, rememberedOnce, type Program } from '../../../program/program';
import { readsOf } from '../../../program/references';
import { allMembers, inheritsFrom, ownerOf, partsOf } from '../../../program/types';
import type { Call, Node, TypeDeclaration, VariableDeclaration } from '../../../swift/syntax';
import {
  ancestors,
  calleeName,
  descendants,
  isLocal,
  isReference,
  nameOf,
  receiverOf,
  statementsOf,
  type MemberDeclaration,
} from '../../../swift/walk';
import { PROPERTY_FACTS } from '../../screen-property';

/** A UIKit view that is given a mask by SwiftUI, and records it as it enters and leaves a window. */
export interface Probe {
  readonly view: TypeDeclaration;
  readonly representable: TypeDeclaration;
  /** The representable's property that takes the request. */
  readonly mask: VariableDeclaration;
  /** `didMoveToWindow`, and what that calls. */
  readonly code: readonly MemberDeclaration[];
  /** The properties outside the view that this code changes. */
  readonly store: readonly MemberDeclaration[];
  /** Where it makes UIKit ask again. */
  readonly update: Call | undefined;
}

const CALLBACK = 'didMoveToWindow';
const MUTATORS = /^(append|insert|remove\w*|updateValue|setObject|add)$/;
const DEEPEST_CALLS = 4;
const { valueType, updateCall } = PROPERTY_FACTS.orientations;

export const probes = rememberedOnce((program): readonly Probe[] =>
  program
    .filesWith([CALLBACK, 'function'], valueType)
    .flatMap((file) => file.declarations.get(CALLBACK) ?? [])
    .flatMap((callback) => (callback.kind === 'function' ? probesWith(program, callback) : [])),
);

function probesWith(program: Program, callback: MemberDeclaration): Probe[] {
  const view = ownerOf(program, callback);
  if (!view || !maskProperty(program, view)) return [];
  const code = [callback, ...reachedFrom(program, callback)].filter(runsCode);
  const nodes = descendants(...code);
  const store = [...new Set(nodes.flatMap((node) => changedBy(program, node)))].filter(
    (property) => !isLocal(property) && ownerOf(program, property) !== view,
  );
  if (store.length === 0 || !nodes.some((node) => nameOf(node) === 'window')) return [];
  const update = nodes.find((node): node is Call => calleeName(node) === updateCall);
  const makers = new Set(examplesOf(constructionsOf(program, view)).flatMap((node) => ownerOf(program, node) ?? []));
  return [...makers].flatMap((representable) => {
    const mask = inheritsFrom(program, representable, 'UIViewRepresentable') && maskProperty(program, representable);
    return mask ? { view, representable, mask, code, store, update } : [];
  });
}

function maskProperty(program: Program, type: TypeDeclaration): VariableDeclaration | undefined {
  return allMembers(program, type).find(
    (member): member is VariableDeclaration =>
      member.kind === 'variable' && !member.getter && (member.type?.name ?? typeOfValue(member.value)) === valueType,
  );
}

function typeOfValue(value: Node | undefined): string | undefined {
  return value?.kind === 'member' ? nameOf(value.base) : calleeName(value);
}

function runsCode(declaration: MemberDeclaration): boolean {
  return declaration.kind === 'function' || declaration.getter !== undefined || declaration.observers.length > 0;
}

function changedBy(program: Program, node: Node): readonly MemberDeclaration[] {
  const isMutation = node.kind === 'call' && MUTATORS.test(calleeName(node) ?? '');
  const target = node.kind === 'assignment' ? node.target : isMutation ? receiverOf(node) : undefined;
  const stored = target?.kind === 'opaque' && target.type === 'subscript' ? target.children[0] : target;
  const resolution = isReference(stored) ? resolve(program, stored) : undefined;
  return resolution?.exact ? resolution.declarations : [];
}

/** The app's functions and properties that `start` names, directly or through them. */
const reachedFrom = remembered((program, start: Node): readonly MemberDeclaration[] => {
  const reached = new Set<MemberDeclaration>();
  const visit = (roots: readonly Node[], depth: number): void => {
    for (const reference of descendants(...roots).filter(isReference)) {
      const { declarations, exact } = resolve(program, reference);
      for (const each of exact ? declarations : []) {
        if (reached.has(each) || isLocal(each)) continue;
        reached.add(each);
        if (depth < DEEPEST_CALLS && runsCode(each)) visit([each], depth + 1);
      }
    }
  };
  visit([start], 0);
  return [...reached];
});

/** Whether an expression, or a method that UIKit calls, depends on what the probe records. */
export function readsStore(program: Program, node: Node, probe: Probe): boolean {
  return reachedFrom(program, node).some((each) => probe.store.includes(each));
}

/** True inside a probe, its representable, and the functions that only they call. Nothing there is a request. */
export function isWindowRequestMachinery(program: Program, node: Node): boolean {
  const own = ownCode(program);
  return own.size > 0 && [node, ...ancestors(node)].some((each) => own.has(each));
}

const ownCode = rememberedOnce((program): ReadonlySet<Node> => {
  const own = probes(program).flatMap(({ view, representable, code }) => {
    const types = [view, representable].flatMap((type) => partsOf(program, type));
    const all: readonly Node[] = [...types, ...code];
    const isInside = (read: Node): boolean => ancestors(read).some((each) => all.includes(each));
    return [...types, ...code.filter((each) => examplesOf(readsOf(program, each)).every(isInside))];
  });
  return new Set(own);
});

/** Whether a modifier's call puts a probe behind its view, itself or through one function. */
export function holdsInWindow(program: Program, call: Call): boolean {
  const names = probes(program).map(({ representable }) => representable.name);
  if (names.length === 0) return false;
  const callees = isReference(call.callee) ? resolve(program, call.callee).declarations : [];
  return descendants(...call.arguments.map(({ value }) => value), ...callees.flatMap(statementsOf)).some((node) =>
    names.includes(calleeName(node) ?? ''),
  );
}
