import { localBinding, resolve } from '../../../program/bindings';
import { callbacksFor } from '../../../program/callbacks';
import { metatypesOf } from '../../../program/mentions';
import { remembered, type Program } from '../../../program/program';
import { usesInSight } from '../../../program/unfollowed';
import type { Call, Node, TypeDeclaration } from '../../../swift/syntax';
import {
  argumentLabelled,
  calleeName,
  descendants,
  enclosing,
  isInPreview,
  isLocal,
  isReference,
  nameOf,
  receiverOf,
  statementsOf,
} from '../../../swift/walk';
import { appleModifiersNear, namesReadBy, uiKitAnswers, type Answer } from '../../answers';
import type { ScreenProperty } from '../../screen-property';
import type { Listener } from '../../screens/preference-sites';

/** Everything that names a key. */
export interface KeySites {
  readonly setters: readonly Call[];
  readonly listeners: readonly Listener[];
  /** `Key.self` handed to anything else, which may set it or listen. */
  readonly others: readonly Node[];
}

export const SETTERS = ['preference', 'transformPreference', 'anchorPreference', 'transformAnchorPreference'];
export const LISTENERS = ['onPreferenceChange', 'overlayPreferenceValue', 'backgroundPreferenceValue'];
const MUTATORS = /^(send|form\w+|insert|remove|update|updateValue|setObject|accept|toggle)$/;
const HARMLESS_CALLS = /^(print|debugPrint|setNeeds\w+|assumeIsolated|Task|async|withAnimation|attemptRotation\w+)$/;
const DEEPEST_CALLS = 4;

export const sitesOf = remembered((program, key: TypeDeclaration): KeySites => {
  const sites = { setters: [] as Call[], listeners: [] as Listener[], others: [] as Node[] };
  for (const metatype of usesInSight(program, key, metatypesOf(program, key))) {
    if (isInPreview(metatype)) continue;
    const call = metatype.parent?.kind === 'call' ? metatype.parent : undefined;
    const name = calleeName(call) ?? '';
    if (call && SETTERS.includes(name)) sites.setters.push(call);
    else if (call && LISTENERS.includes(name)) sites.listeners.push(listenerAt(program, call));
    else sites.others.push(metatype);
  }
  return sites;
});

function listenerAt(program: Program, call: Call): Listener {
  const [writes, calls, seen] = [new Set<string>(), new Set<string>(), new Set<Node>()];
  let hasUnseenEffects = calleeName(call) !== 'onPreferenceChange';

  const follow = (reference: Node, depth: number): boolean => {
    const declarations = isReference(reference) ? resolve(program, reference).declarations : [];
    for (const declaration of declarations) {
      if (seen.has(declaration)) continue;
      seen.add(declaration);
      visit(declaration.kind === 'function' ? statementsOf(declaration) : declaration.observers, depth + 1);
    }
    const callbacks = isReference(reference) ? callbacksFor(program, reference) : [];
    for (const callback of callbacks) if (!seen.has(callback) && seen.add(callback)) visit([callback], depth + 1);
    return declarations.some(({ kind }) => kind === 'function');
  };
  const write = (target: Node | undefined, depth: number): void => {
    const stored = storageOf(target);
    const local = stored?.kind === 'name' ? localBinding(stored) : undefined;
    if (!isReference(stored) || (local?.kind === 'variable' && isLocal(local))) return;
    writes.add(stored.name);
    follow(stored, depth);
    const declarations = resolve(program, stored).declarations;
    // A binding or a published value changes things elsewhere.
    if (local || declarations.some(({ attributes }) => attributes.some(({ name }) => name !== 'State')))
      hasUnseenEffects = true;
    for (const relay of relaysOf(stored)) if (!seen.has(relay) && seen.add(relay)) visit([relay], depth + 1);
  };
  function visit(roots: readonly Node[], depth: number): void {
    if (depth > DEEPEST_CALLS) hasUnseenEffects = true;
    for (const node of depth > DEEPEST_CALLS ? [] : descendants(...roots)) {
      if (node.kind === 'assignment') write(node.target, depth);
      if (node.kind !== 'call') continue;
      const name = calleeName(node) ?? '';
      calls.add(name);
      if (MUTATORS.test(name)) write(receiverOf(node), depth);
      if (!follow(node.callee, depth) && !HARMLESS_CALLS.test(name)) hasUnseenEffects = true;
    }
  }

  const action = call.arguments.at(-1)?.value;
  if (action?.kind === 'closure') visit([action], 0);
  else if (!action || !follow(action, 0)) hasUnseenEffects = true;
  return { call, writes, calls, hasUnseenEffects };
}

/** `masks` for `masks[id]`, `mask` for `mask.wrappedValue`. */
function storageOf(target: Node | undefined): Node | undefined {
  if (target?.kind === 'opaque' && target.type === 'subscript') return storageOf(target.children[0]);
  return target?.kind === 'member' && target.name === 'wrappedValue' ? storageOf(target.base) : target;
}

/** The closures of `onChange(of: name)` and `$name.sink` in the same file. */
function relaysOf(stored: Node): Node[] {
  const name = nameOf(stored) ?? '';
  const references = enclosing(stored, 'file')?.references;
  return ['onChange', 'onReceive', 'sink']
    .flatMap((relay) => references?.get(relay) ?? [])
    .flatMap(({ parent: call }) => {
      if (call?.kind !== 'call') return [];
      const source =
        argumentLabelled(call, 'of') ?? (calleeName(call) === 'sink' ? receiverOf(call) : call.arguments[0]?.value);
      const isRelay = source && descendants(source).some((node) => nameOf(node)?.replace(/^\$/, '') === name);
      return isRelay ? (call.arguments.at(-1)?.value ?? []) : [];
    });
}

/** The answers for `property` that depend on what the listener hears. */
export function answersFedBy(program: Program, listener: Listener, property: ScreenProperty): Answer[] {
  if (listener.writes.size === 0) return [];
  return [...uiKitAnswers(program, property), ...appleModifiersNear(program, property, listener.call)].filter(
    (answer) => [...listener.writes].some((name) => namesReadBy(program, answer.node).has(name)),
  );
}
