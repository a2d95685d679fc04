import type {
  Branch,
  Call,
  Closure,
  FunctionDeclaration,
  Name,
  Node,
  Parameter,
  PatternBinding,
  Reference,
  TypeDeclaration,
  VariableDeclaration,
} from '../swift/syntax';
import {
  ancestors,
  calleeName,
  callOf,
  childrenOf,
  dottedPath,
  enclosing,
  enclosingMember,
  fileOf,
  isFilePrivate,
  isLocal,
  isReference,
  metatypeBase,
  nameOf,
  receiverOf,
  type MemberDeclaration,
} from '../swift/walk';
import type { Span } from '../text/location';
import { matchArguments } from './arguments';
import { ONE_ELEMENT, SAME_ELEMENTS } from './collections';
import { entryReadBy, onlyAddedProperty, typeAskedFor, typeProvidedBy } from './injections';
import { Namesakes } from './namesakes';
import { remembered, type Program } from './program';
import { annotatedType, caseNamed, membersNamed, nominalOf, ownerOf, resolveType, typeNamedBy } from './types';

export type LocalBinding =
  | MemberDeclaration
  | { readonly kind: 'parameter'; readonly parameter: Parameter; readonly owner: FunctionDeclaration }
  | { readonly kind: 'closure-parameter'; readonly closure: Closure }
  | ({ readonly kind: 'pattern'; readonly branch: Branch } & Span & PatternBinding);

/** What a name may stand for. Not `exact` where the receiver's type is unknown, and only the name matched. */
export type Resolution = { readonly declarations: readonly MemberDeclaration[]; readonly exact: true } | Namesakes;

const DEEPEST_INFERENCE = 8;
const ON_EACH_ELEMENT = ['map', 'compactMap', 'forEach', 'filter'];
/** Past this many files, a property's name says nothing about which one is meant. */
const MOST_NAMESAKE_FILES = 8;

const NO_LOCALS = new Map<string, MemberDeclaration[]>();
const locals = new WeakMap<Node, Map<string, MemberDeclaration[]>>();

/** By name, so that a long body does not cost its length for each name in it. */
function localsOf(scope: Node): ReadonlyMap<string, readonly MemberDeclaration[]> {
  const known = scope.kind === 'call' || scope.kind === 'member' ? NO_LOCALS : locals.get(scope);
  if (known) return known;
  const byName = new Map<string, MemberDeclaration[]>();
  for (const child of childrenOf(scope)) {
    for (const each of child.kind === 'choice' && child.keyword === 'guard' ? child.conditions : [child]) {
      if (each.kind === 'function' || each.kind === 'variable')
        byName.set(each.name, [...(byName.get(each.name) ?? []), each]);
    }
  }
  locals.set(scope, byName.size > 0 ? byName : NO_LOCALS);
  return byName;
}

export function localBinding(reference: Name): LocalBinding | undefined {
  const { name } = reference;
  let inner: Node = reference;
  for (let scope = inner.parent; scope && scope.kind !== 'type' && scope.kind !== 'file'; scope = scope.parent) {
    const declared = localsOf(scope)
      .get(name)
      ?.findLast((each) => each.kind === 'function' || each.end <= inner.start);
    if (declared) return declared;
    if (scope.kind === 'closure' && (scope.parameters.includes(name) || /^\$\d/.test(name))) {
      return { kind: 'closure-parameter', closure: scope };
    }
    const matched = scope.kind === 'branch' && scope.bindings?.find((each) => each.name === name);
    if (matched && scope.kind === 'branch')
      return { kind: 'pattern', branch: scope, start: scope.start, end: scope.end, ...matched };
    const parameter = scope.kind === 'function' && scope.parameters.find((each) => each.name === name);
    if (parameter && scope.kind === 'function') return { kind: 'parameter', parameter, owner: scope };
    inner = scope;
  }
  return undefined;
}

/** The app's functions and properties that a reference may stand for. A call's labels must fit. */
export const resolve = remembered((program, reference: Reference): Resolution => resolveAt(program, reference, 0));

function resolveAt(program: Program, reference: Reference, depth: number): Resolution {
  const call = callOf(reference);
  const fitting = (declarations: readonly MemberDeclaration[]): MemberDeclaration[] =>
    declarations.filter(
      (each) =>
        isVisible(program, each, reference) &&
        (!call || each.kind !== 'function' || matchArguments(call, each.parameters)),
    );
  const { name } = reference;
  if (reference.kind === 'name') {
    const local = localBinding(reference);
    if (local)
      return { declarations: local.kind === 'variable' || local.kind === 'function' ? [local] : [], exact: true };
    for (let around = enclosing(reference, 'type'); around; around = enclosing(around, 'type')) {
      const declarations = fitting(membersNamed(program, nominalOf(program, around), name));
      if (declarations.length > 0) return { declarations, exact: true };
    }
    const globals = program
      .declarations(name, 'global')
      .filter((each): each is MemberDeclaration => each.kind !== 'type' && each.parent?.kind === 'file');
    return { declarations: fitting(globals), exact: true };
  }
  const type = reference.base && inferType(program, reference.base, depth + 1);
  const members = type ? fitting(membersNamed(program, type, name)) : [];
  if (members.length > 0 || name === 'init' || depth > 0) return { declarations: members, exact: true };
  const isCommon = program.sourcesWith([name, 'variable']).length > MOST_NAMESAKE_FILES;
  const isApples = !type && !!reference.base && holdsApplesType(program, reference.base);
  const admits = (each: MemberDeclaration): boolean => {
    const { parent } = each;
    if (parent?.kind !== 'type' || fitting([each]).length === 0) return false;
    if (!type && !isApples) return true;
    return extendsForeignType(program, parent) || (isApples && nominalOf(program, parent).keyword === 'protocol');
  };
  return new Namesakes(program, name, call || isCommon ? ['function'] : ['function', 'variable'], admits);
}

const APPLES_TYPE = /^(NS|AV|CG|CA|CL|MK|WK|OS|URL|Dispatch)[A-Z]/;

/** `lock.lock()` on an `NSLock` is no call of the app's own `lock()`. */
function holdsApplesType(program: Program, base: Node): boolean {
  const [variable, other] = isReference(base) ? resolveAt(program, base, 1).declarations : [];
  const name =
    variable?.kind === 'variable' && !other ? (variable.type?.name ?? calleeName(variable.value)) : undefined;
  return !!name && APPLES_TYPE.test(name) && !program.mentions([name, 'type']);
}

/** Whether `type` is an extension of something that the app does not declare, such as `View`. */
export function extendsForeignType(program: Program, type: Node | undefined): boolean {
  return type?.kind === 'type' && nominalOf(program, type).keyword === 'extension';
}

function isVisible(program: Program, declaration: MemberDeclaration, from: Node): boolean {
  const [there, here] = [fileOf(declaration), fileOf(from)];
  if (there === here) return true;
  if (isFilePrivate(declaration)) return false;
  if (program.shareModule(there.path, here.path)) return true;
  const { parent } = declaration;
  const words = [...declaration.modifiers, ...(parent?.kind === 'type' ? parent.modifiers : [])];
  return words.some((word) => word === 'public' || word === 'open' || word === 'package');
}

/** The app's type of an expression, where it is written down nearby. A type's name stands for the type. */
export function typeOf(program: Program, node: Node): TypeDeclaration | undefined {
  return inferType(program, node, 1);
}

function inferType(program: Program, node: Node, depth: number): TypeDeclaration | undefined {
  if (depth > DEEPEST_INFERENCE) return undefined;
  if (node.kind === 'cast') return annotatedType(program, node.type, node);
  if (node.kind === 'collection' && node.type === 'tuple' && node.items.length === 1 && node.items[0]) {
    return inferType(program, node.items[0], depth + 1);
  }
  if (node.kind === 'operation' && node.operator === '??' && node.operands[0])
    return inferType(program, node.operands[0], depth + 1);
  const result = resultOfClosureCalledAtOnce(node);
  if (result) return inferType(program, result, depth + 1);
  const collection = collectionOf(node);
  const element = collection && elementType(program, collection, depth + 1);
  if (element) return element;
  const reference = unprojected(node.kind === 'call' ? node.callee : node);
  if (!isReference(reference)) return undefined;
  const named = node.kind === 'call' ? constructedType(program, node, depth) : typeNamedBy(program, node);
  if (named) return named;
  const holder = reference.kind === 'member' ? typeNamedBy(program, reference.base) : undefined;
  if (holder && caseNamed(holder, reference.name)) return holder;
  const maker = program.framework.makerOf(reference);
  const around = maker && ownerOf(program, node);
  const [making] = maker && around ? membersNamed(program, around, maker) : [];
  if (making) return annotatedType(program, making.type, making);
  if (reference.kind === 'name') {
    if (reference.name === 'self') return ownerOf(program, node);
    if (reference.name === 'super') return superclassOf(program, node);
    const local = localBinding(reference);
    if (local?.kind === 'parameter') return annotatedType(program, local.parameter.type, node);
    if (local?.kind === 'closure-parameter') return parameterType(program, local.closure, reference.name, depth + 1);
    if (local?.kind === 'pattern') return payloadType(program, local, depth + 1);
  }
  const declaration = resolveAt(program, reference, depth).declarations[0] ?? addedToForeignType(program, reference);
  if (holder && declaration?.type?.name === 'Self') return holder;
  if (declaration?.kind !== 'variable')
    return (declaration && annotatedType(program, declaration.type, declaration)) ?? typeAskedFor(program, node);
  const entry = declaration.type ? declaration : (entryReadBy(program, declaration) ?? declaration);
  if (entry.type) return typeProvidedBy(program, entry);
  const value = entry.value ?? metatypeBase(declaration.attributes[0]?.arguments[0]?.value);
  return value && inferType(program, value, depth + 1);
}

/** `UIApplication.shared.router`, where the app's extension adds `router`. */
function addedToForeignType(program: Program, reference: Reference): VariableDeclaration | undefined {
  const root = reference.kind === 'member' ? dottedPath(reference.base)?.[0] : undefined;
  const isForeign = root && /^[A-Z]/.test(root) && root !== 'Self' && !resolveType(program, [root], reference);
  return isForeign ? onlyAddedProperty(program, reference.name) : undefined;
}

/** `view` of `{ let view = …; return view }()`. */
function resultOfClosureCalledAtOnce(node: Node): Node | undefined {
  const body = node.kind === 'call' && node.callee.kind === 'closure' ? node.callee.body : [];
  const last = body.at(-1);
  return last?.kind === 'return' ? last.value : body.length === 1 ? last : undefined;
}

/** `route` for `$route`, through which the same members are reached. */
function unprojected(node: Node): Node {
  return node.kind === 'name' && /^\$\D/.test(node.name) ? { ...node, name: node.name.slice(1) } : node;
}

/** `items` of `items[0]` and `items.last`. */
function collectionOf(node: Node): Node | undefined {
  if (node.kind === 'opaque') return node.type === 'subscript' ? node.children[0] : undefined;
  const access = node.kind === 'call' ? node.callee : node;
  return access.kind === 'member' && ONE_ELEMENT.includes(access.name) ? access.base : undefined;
}

function elementType(program: Program, node: Node, depth: number): TypeDeclaration | undefined {
  const reference = unprojected(node.kind === 'call' ? node.callee : node);
  if (depth > DEEPEST_INFERENCE || !isReference(reference)) return undefined;
  if (reference.kind === 'member' && reference.base) {
    if (reference.name === 'allCases') return typeNamedBy(program, reference.base);
    if (SAME_ELEMENTS.includes(reference.name)) return elementType(program, reference.base, depth + 1);
  }
  const local = reference.kind === 'name' ? localBinding(reference) : undefined;
  if (local?.kind === 'parameter') return annotatedType(program, local.parameter.type?.element, node);
  const [declaration] = resolveAt(program, reference, depth).declarations;
  return declaration && annotatedType(program, declaration.type?.element, declaration);
}

function parameterType(program: Program, closure: Closure, name: string, depth: number): TypeDeclaration | undefined {
  const written = closure.annotations?.find(([parameter]) => parameter === name)?.[1];
  if (written) return annotatedType(program, written, closure);
  const call = closure.parent;
  if (call?.kind !== 'call' || name !== (closure.parameters[0] ?? '$0') || closure.parameters.length > 1)
    return undefined;
  const receiver = ON_EACH_ELEMENT.includes(calleeName(call) ?? '') ? receiverOf(call) : undefined;
  const fed = receiver ? { source: receiver, isElement: true } : program.framework.feeds(call);
  return fed && (fed.isElement ? elementType : inferType)(program, fed.source, depth);
}

function payloadType(
  program: Program,
  { branch, subject, payload }: PatternBinding & { branch: Branch },
  depth: number,
): TypeDeclaration | undefined {
  const matched = branch.parent?.kind === 'choice' && branch.parent.conditions.find(({ start }) => start === subject);
  const type = matched && payload ? inferType(program, matched, depth) : undefined;
  return (
    type &&
    payload &&
    annotatedType(program, caseNamed(type, payload.of)?.payload[payload.index], type.members[0] ?? type)
  );
}

function superclassOf(program: Program, node: Node): TypeDeclaration | undefined {
  const owner = ownerOf(program, node);
  return owner && annotatedType(program, owner.inherits[0], owner.parent ?? owner);
}

/** The superclass's generic argument, or what a `where` clause makes that. */
function contentType(program: Program, node: Node): TypeDeclaration | undefined {
  const [argument] = ownerOf(program, node)?.inherits[0]?.arguments ?? [];
  const constraints = ancestors(node).flatMap((above) => ('sameTypes' in above ? above.sameTypes : []));
  const constraint = constraints.find(([name]) => name === argument?.name)?.[1];
  return annotatedType(program, constraint ?? argument, node);
}

/** The app's type that a call builds: `T(…)`, `T.init(…)`, or `.init(…)` where the context names the type. */
export function constructedType(program: Program, call: Call, depth = 1): TypeDeclaration | undefined {
  if (calleeName(call) !== 'init') return typeNamedBy(program, call.callee);
  const base = receiverOf(call);
  if (base) return typeNamedBy(program, base);
  const { parent } = call;
  if (parent?.kind === 'assignment') return inferType(program, parent.target, depth + 1);
  if (parent?.kind === 'call') {
    const isContent =
      ['super', 'self'].includes(nameOf(receiverOf(parent)) ?? '') &&
      parent.arguments[0]?.label === program.framework.contentLabel;
    return isContent ? contentType(program, call) : undefined;
  }
  const declaration = parent?.kind === 'variable' && isLocal(parent) ? parent : enclosingMember(call);
  const isResult = parent === declaration || parent?.kind === 'return';
  return isResult ? annotatedType(program, declaration?.type, call) : undefined;
}
