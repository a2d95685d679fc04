import { matchArguments } from '../../../program/arguments';
import { extendsForeignType, localBinding, resolve } from '../../../program/bindings';
import type { Found } from '../../../program/doubt';
import { constructionsOf } from '../../../program/mentions';
import { canName, canSee } from '../../../program/module-imports';
import { remembered, rememberedOnce, type Program } from '../../../program/program';
import { readsOf } from '../../../program/references';
import { membersNamed, ownerOf } from '../../../program/types';
import { usesInSight } from '../../../program/unfollowed';
import type { Call, Node, Reference, TypeDeclaration } from '../../../swift/syntax';
import {
  ancestors,
  argumentLabelled,
  calleeName,
  callOf,
  chainHead,
  enclosingMember,
  fileOf,
  isDamaged,
  isInPreview,
  isReference,
  nameOf,
  receiverOf,
  type MemberDeclaration,
} from '../../../swift/walk';
import { PROPERTY_FACTS, SCREEN_PROPERTIES, type ScreenProperty } from '../../screen-property';
import type { ScreenKey, Use } from '../../screens/preference-sites';
import { RouteFinder, type Scope } from '../../screens/route-finder';
import { stepsFrom } from '../../screens/steps';
import { screenKeys } from './keys';
import { sitesOf } from './listeners';
import { sideChannelIn } from './side-channels';
import { isSuperseded } from './superseded';

export interface KeyUses {
  readonly uses: readonly Use[];
  /** The functions and `ViewModifier`s that set the key, each with the use inside it. */
  readonly modifiers: ReadonlyMap<Scope, Use>;
}

export const allUses = rememberedOnce((program): readonly Use[] => [
  ...screenKeys(program).flatMap((key) => usesOf(program, key).uses),
  ...SCREEN_PROPERTIES.flatMap((property) => undefinedUses(program, property)),
]);

export const usesOf = remembered((program, key: ScreenKey): KeyUses => {
  const { setters, listeners } = sitesOf(program, key.type);
  const finder = new RouteFinder(program, stepsFrom, (node) => {
    const listener = listeners.find(({ call }) => call === node);
    return listener && { kind: 'listener', listener };
  });
  const modifiers = new Map<Scope, Use>();
  const uses = new Map<Node, Use>();
  const pending = setters
    .filter((setter) => !isSuperseded(program, key, setter))
    .map((node): Use => {
      const value = argumentLabelled(node, 'value');
      return { node, key, property: key.property, value, replaces: calleeName(node) === 'preference' };
    });
  for (const use of pending) {
    const scope = modifierAround(program, use.node);
    const routes = scope ? finder.routesWithin(scope, use, 'view', () => [use.node]) : [];
    const comesOut = routes.every(
      (route) =>
        route.end.kind === 'returned' && !route.boundary && !route.doubt && !route.host && route.listeners.length === 0,
    );
    if (!scope || !comesOut) {
      uses.set(use.node, uses.has(use.node) ? { ...use, value: undefined } : use);
    } else if (!modifiers.has(scope)) {
      modifiers.set(scope, use);
      const nodes = usesInSight(program, scope, applicationsOf(program, scope));
      const inScope = pending.filter((each) => ancestors(each.node).includes(scope));
      for (const node of nodes) pending.push(outerUse(node, use, scope, inScope));
    }
  }
  return { uses: [...uses.values()], modifiers };
});

export function modifierAround(program: Program, node: Node): Scope | undefined {
  const [member, owner] = [enclosingMember(node), ownerOf(program, node)];
  if (!member || !owner || member.modifiers.includes('static')) return undefined;
  if (extendsForeignType(program, member.parent)) return member;
  return isViewModifier(program, owner) ? owner : undefined;
}

function isViewModifier(program: Program, type: TypeDeclaration): boolean {
  return membersNamed(program, type, 'body').some(({ kind }) => kind === 'function');
}

export function applicationsOf(program: Program, scope: Scope): Found<Call | Reference> {
  const { nodes: found, doubt: inSearch } =
    scope.kind === 'type' ? constructionsOf(program, scope) : readsOf(program, scope);
  let doubt = inSearch;
  const nodes = found.flatMap((node) => {
    if (isInPreview(node) || !canSee(program, fileOf(node).path, fileOf(scope).path)) return [];
    if (scope.kind !== 'type' && !callsOnly(program, node, scope)) {
      doubt ??= { kind: 'lost-track', name: scope.name, node };
      return [];
    }
    const application = calleeName(node.parent) === 'modifier' && !callOf(node) ? node.parent : (callOf(node) ?? node);
    return application?.kind === 'call' || isReference(application) ? application : [];
  });
  return { nodes, doubt };
}

/** Overloads that differ only in their types cannot be told apart, so all of them must lead to the same key. */
function callsOnly(program: Program, reference: Node, modifier: MemberDeclaration): boolean {
  const rivals = isReference(reference) ? resolve(program, reference).declarations : [];
  const mentions = (each: MemberDeclaration): boolean => {
    const text = fileOf(each).text.slice(each.braces?.start ?? each.start, each.end);
    return /[pP]reference\(/.test(text) || text.includes(modifier.name);
  };
  return rivals.every((each) => each === modifier || mentions(each));
}

function outerUse(node: Call | Reference, inner: Use, scope: Scope, inScope: readonly Use[]): Use {
  const isOnlyRequest = inScope.every((other) => other === inner);
  const isConditional = ancestors(inner.node).some(
    ({ kind }) => kind === 'branch' || kind === 'closure' || kind === 'operation',
  );
  const value = isOnlyRequest && !isConditional ? valueOutside(node, inner.value, scope) : undefined;
  const requests = inScope.map((each) => each.node);
  const sideChannel = inner.sideChannel ?? sideChannelIn(scope, inner, requests);
  return { ...inner, node, value, replaces: inner.replaces && !isConditional, inner, sideChannel };
}

/** A modifier's parameter stands for the argument that the application gives it. */
export function valueOutside(application: Node, value: Node | undefined, scope: Scope): Node | undefined {
  if (value?.kind !== 'name' || application.kind !== 'call') return value;
  if (scope.kind === 'type') {
    const construction = calleeName(application) === 'modifier' ? application.arguments[0]?.value : application;
    const isMemberwise = !scope.members.some((member) => member.kind === 'function' && member.name === 'init');
    return construction?.kind === 'call' && isMemberwise ? argumentLabelled(construction, value.name) : undefined;
  }
  const binding = localBinding(value);
  if (binding?.kind !== 'parameter') return value;
  const matches = [...(matchArguments(application, binding.owner.parameters) ?? [])];
  return matches.find(([, parameter]) => parameter === binding.parameter)?.[0].value ?? binding.parameter.defaultValue;
}

function undefinedUses(program: Program, property: ScreenProperty): Use[] {
  return PROPERTY_FACTS[property].usualModifiers.flatMap((name) => {
    const applied = new RegExp(`\\.${name}\\s*\\((?!\\s*for:)`);
    if (!program.sourcesWith([name, 'member']).some((source) => source.matches(applied))) return [];
    if (program.target.modules.length === 1 && isDeclared(program, name)) return [];
    return program.calls(name).flatMap((node) => {
      if (!receiverOf(node) || !isOnView(node) || isInPreview(node) || isDamaged(node)) return [];
      if (isDeclared(program, name, node)) return [];
      return { node, property, key: undefined, value: node.arguments[0]?.value, replaces: true };
    });
  });
}

/** For the call of an undefined modifier: its namesake in a module that the call cannot see. */
export function definitionOutOfSight(program: Program, call: Node): Node | undefined {
  return program
    .declarations(calleeName(call) ?? '', 'function')
    .find((each) => each.parent?.kind === 'type' && each.parent.name === 'View' && !canName(program, call, each));
}

/** As a function other than UIKit's `supportedInterfaceOrientations(for:)`, a case, or a closure that is stored. */
function isDeclared(program: Program, name: string, from?: Node): boolean {
  const declarations = program.declarations(name).filter((each) => !from || canName(program, from, each));
  return (
    program.mentions([name, 'case']) ||
    declarations.some((each) =>
      each.kind === 'function'
        ? each.parameters[0]?.label !== 'for'
        : each.kind === 'variable' && each.type?.isFunction,
    )
  );
}

function isOnView(call: Call): boolean {
  const [argument, ...more] = call.arguments;
  if (more.length > 0 || argument?.trailing || argument?.label === 'for') return false;
  const isInAction = ancestors(call).some(
    (above) => above.kind === 'closure' && /^(on[A-Z]|task$|Task$)/.test(calleeName(above.parent) ?? ''),
  );
  const isHosted = ancestors(call).some(
    (above) => above.kind === 'call' && above.arguments.some(({ label }) => label === 'rootView'),
  );
  const result = enclosingMember(call)?.type?.name ?? '';
  return (
    isHosted ||
    (/^(View|AnyView|Scene)$/.test(result) && !isInAction) ||
    (/^[A-Z]\w*View$/.test(nameOf(chainHead(call)) ?? '') && !isInAction)
  );
}
