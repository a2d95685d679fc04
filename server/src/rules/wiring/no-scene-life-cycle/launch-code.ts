import { constructedType, resolve, typeOf } from '../../../program/bindings';
import { isAssigned } from '../../../program/expressions';
import type { Program } from '../../../program/program';
import { allMembers, inheritsFrom, lineageOf } from '../../../program/types';
import type {
  Closure,
  FunctionDeclaration,
  Node,
  Reference,
  TypeDeclaration,
  VariableDeclaration,
} from '../../../swift/syntax';
import {
  calleeName,
  callOf,
  childrenOf,
  fileOf,
  isLocal,
  isReference,
  ownMembers,
  type MemberDeclaration,
} from '../../../swift/walk';

/** The standard library's and UIKit's methods that run their closure before they return. */
const RUNS_CLOSURE_AT_ONCE = new Set([
  ...['forEach', 'map', 'flatMap', 'compactMap', 'filter', 'first', 'last', 'contains', 'sync', 'assumeIsolated'],
  ...['animate', 'transition', 'performWithoutAnimation'],
]);
const VIEW_LOADING = ['loadView', 'viewDidLoad', 'viewWillAppear'];

export interface RunOptions {
  /** Whether a controller that is built also loads its view. A tab bar controller always does. */
  readonly loadsViews?: boolean;
}

/** Every node that has run by the time that `start` ends, through the app's own functions, in the order of the text. */
export function runBy(program: Program, start: Node, { loadsViews }: RunOptions = {}): Node[] {
  const run = new Set<Node>();
  const visit = (node: Node): void => {
    if (run.has(node) || node.kind === 'type' || node.kind === 'function') return;
    if (node.kind === 'closure' && !runsAtOnce(program, node)) return;
    run.add(node);
    childrenOf(node).forEach(visit);
    if (isReference(node)) for (const meant of meantBy(program, node)) codeBehind(node, meant).forEach(visit);
    const built = node.kind === 'call' ? constructedType(program, node) : undefined;
    if (built) constructionCode(program, built).forEach(visit);
    const isLoadedAtOnce = built && (loadsViews || inheritsFrom(program, built, 'UITabBarController'));
    const loaded = isLoadedAtOnce ? built : controllerLoadedBy(program, node);
    if (loaded)
      for (const { name, body } of methodsOf(program, loaded)) if (VIEW_LOADING.includes(name)) body.forEach(visit);
  };
  visit(start);
  return [...run];
}

/** Where only the name matches, it counts if the app has just one such member. */
export function meantBy(program: Program, reference: Reference): readonly MemberDeclaration[] {
  const { declarations, exact } = resolve(program, reference);
  const own = declarations.filter((each) => !program.files.isDependency(fileOf(each).path));
  return exact || own.length === 1 ? own : [];
}

/** The initial values that an instance works out as it is made. */
export function eagerValuesOf(program: Program, type: TypeDeclaration): Node[] {
  return lineageOf(program, type)
    .types.flatMap(ownMembers)
    .flatMap((member) => (member.kind === 'variable' && !isLazy(member) && member.value) || []);
}

function codeBehind(reference: Reference, declaration: MemberDeclaration): readonly Node[] {
  if (declaration.kind === 'function') return callOf(reference) ? declaration.body : [];
  if (isAssigned(reference)) return declaration.observers;
  return declaration.getter ?? (declaration.value && isLazy(declaration) ? [declaration.value] : []);
}

function isLazy(variable: VariableDeclaration): boolean {
  if (isLocal(variable)) return false;
  return variable.parent?.kind === 'file' || variable.modifiers.some((word) => word === 'lazy' || word === 'static');
}

function constructionCode(program: Program, type: TypeDeclaration): Node[] {
  if (program.files.isDependency(fileOf(type).path)) return [];
  const initialisers = methodsOf(program, type).filter(
    ({ name, parameters }) => name === 'init' && parameters[0]?.label !== 'coder',
  );
  return [...eagerValuesOf(program, type), ...initialisers.flatMap(({ body }) => body)];
}

function controllerLoadedBy(program: Program, node: Node): TypeDeclaration | undefined {
  const loads = node.kind === 'member' && (node.name === 'view' || node.name === 'loadViewIfNeeded');
  return loads && node.base ? typeOf(program, node.base) : undefined;
}

/** Its own and those that it inherits from the app's types, the nearest first. */
export function methodsOf(program: Program, type: TypeDeclaration): FunctionDeclaration[] {
  return lineageOf(program, type)
    .types.flatMap((each) => allMembers(program, each))
    .filter((member) => member.kind === 'function');
}

function runsAtOnce(program: Program, closure: Closure): boolean {
  const call = closure.parent;
  if (call?.kind !== 'call') return false;
  if (call.callee === closure) return true;
  const isOwn = isReference(call.callee) && resolve(program, call.callee).declarations.length > 0;
  const label = call.arguments.find(({ value }) => value === closure)?.label;
  return !isOwn && label !== 'completion' && RUNS_CLOSURE_AT_ONCE.has(calleeName(call) ?? '');
}
