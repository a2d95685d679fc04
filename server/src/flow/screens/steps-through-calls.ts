import {
  fittestFor,
  matchArguments,
  mayBeFunction,
  memberwiseParameters,
  propertyFilledBy,
} from '../../program/arguments';
import { constructedType, localBinding, resolve, typeOf } from '../../program/bindings';
import { implementationsOf } from '../../program/dispatch';
import type { Program } from '../../program/program';
import { areAlike, isView, readsOfParameter } from '../../program/references';
import { inheritsFrom, lineageOf, membersNamed, ownerOf, partsOf, topLevelTypes } from '../../program/types';
import type { Argument, Call, FunctionDeclaration, Node, Reference, TypeDeclaration } from '../../swift/syntax';
import {
  argumentLabelled,
  calleeName,
  enclosingMember,
  fileOf,
  isReference,
  nameOf,
  receiverOf,
} from '../../swift/walk';
import { passageThrough } from './containers';
import { isLayout } from './layouts';
import { modifierDefinitions, readsOfSelf } from './modifier-bodies';
import type { Route } from './route';
import { ending, lostIn, onTo, resumeAt, unknown, type RouteSearch } from './route-finder';
import type { Cargo, Step } from './route-table';
import { isRepresentable, stepIntoRepresentable, HOSTING_CONTROLLER } from './steps-into-hosts';
import { stepsOutOfMethod, stepsToReceivers } from './steps-of-controllers';
import { INSTANTIATING } from './uikit/storyboards';

const MOST_CALLEES = 8;

const isFollowed = ({ end }: Route): boolean => end.kind !== 'unknown';

/** The steps from a receiver, through `receiver.name(…)` or `receiver.name`. */
export function stepsThroughModifier(search: RouteSearch, access: Call | Reference, cargo: Cargo): Step[] {
  const { program } = search;
  const reference = access.kind === 'call' ? access.callee : access;
  if (!isReference(reference)) return [];
  const definitions = modifierDefinitions(program, reference).filter(
    ({ type }) => access.kind === 'call' || cargo === 'controller' || type?.name.endsWith('Controller'),
  );
  const inside = definitions.flatMap((definition) =>
    search.routesWithin(definition, definition, cargo, () => readsOfSelf(definition)),
  );
  if (cargo === 'controller') {
    const followed = resumeAt(access, cargo, inside.filter(isFollowed));
    return followed.length === 0 && access.kind === 'call' ? stepsOutOfMethod(search, access) : followed;
  }
  const hop = search.hopAt(access);
  if (hop) return [onTo(access, cargo, hop)];
  const telling = clearest([...inside, ...routesThroughViewModifier(search, access)]);
  return telling.length > 0 ? resumeAt(access, cargo, telling) : [onTo(access, cargo)];
}

/** A modifier also mentions `self` where no view flows, and those routes only blur what it does. */
function clearest(routes: readonly Route[]): Route[] {
  const followed = routes.filter(isFollowed);
  return followed.some(({ doubt }) => !doubt) ? followed.filter(({ doubt }) => !doubt) : followed;
}

function routesThroughViewModifier(search: RouteSearch, access: Node): readonly Route[] {
  const [argument] = access.kind === 'call' && calleeName(access) === 'modifier' ? access.arguments : [];
  const type = argument && typeOf(search.program, argument.value);
  const [body] = type ? membersNamed(search.program, type, 'body') : [];
  const [content] = body?.kind === 'function' ? body.parameters : [];
  if (!type || !content || body?.kind !== 'function') return [];
  return search.routesWithin(type, content, 'view', () => readsOfParameter(body, content));
}

export function stepsIntoArgument(search: RouteSearch, call: Call, argument: Argument, cargo: Cargo): Step[] {
  const { program } = search;
  const name = calleeName(call) ?? '';
  if (name === '#Preview') return [ending({ kind: 'preview' })];
  if (name === 'init' && ['self', 'super'].includes(nameOf(receiverOf(call)) ?? ''))
    return stepsIntoOwnInitialiser(search, call, argument, cargo);
  if (cargo === 'controller' && name === 'present' && argument === call.arguments[0])
    return [ending({ kind: 'presented', node: call })];
  // A storyboard gives back the controller that its `creator` builds.
  if (cargo === 'controller' && argument.value.kind === 'closure' && INSTANTIATING.includes(name))
    return [onTo(call, cargo)];
  const passage = cargo === 'view' ? passageThrough(call, argument, program.framework.presenters) : undefined;
  if (cargo === 'view' && argument.value.kind === 'closure' && isLayout(program, call)) return [onTo(call, cargo)];
  const built = constructedType(program, call);
  // A model named `List` does not hide SwiftUI's from a call that only fits the view.
  const type =
    built && passage && !isViewType(program, built) && !fitsInitialiser(program, built, call) ? undefined : built;
  const functions =
    type || !isReference(call.callee) ? [] : calledFunctions(program, call.callee, passage !== undefined);
  const isOverruled = (declaration: Node): boolean =>
    passage !== undefined &&
    (program.framework.presenters.includes(name) || program.files.isDependency(fileOf(declaration).path));
  if (type && !isOverruled(type)) {
    const steps = stepsIntoType(search, call, argument, type, cargo);
    return cargo === 'view' ? withLossesEmbedded(program, call, type, steps) : steps;
  }
  if (functions.length > 0 && !functions.some(isOverruled)) {
    // A mock's empty method shows nothing.
    const callees = overloadsTaking(cargo, call, argument, functions).filter(({ braces, body }) => !braces || body[0]);
    return callees.flatMap((each) =>
      resumeAt(call, cargo, routesFromParameter(search, each, each, call, argument, cargo)),
    );
  }
  if (cargo === 'controller')
    return [...stepsToReceivers(program, call, argument), unknown({ kind: 'child-controller', name, node: call })];
  switch (passage) {
    case 'passes':
      return [onTo(call, cargo)];
    case 'presents':
      return [onTo(call, cargo, { kind: 'boundary', name, node: call })];
    case 'conflicting':
      return [onTo(call, cargo, { kind: 'doubt', doubt: { kind: 'conflicting-reports', name, node: call } })];
    case 'scene':
      return [ending({ kind: 'scene', node: call })];
    case 'offscreen':
      return [ending({ kind: 'unused' })];
    case 'action':
      return [ending(lostIn(call))];
    case undefined:
      return stepsIntoUnseen(program, call, argument);
  }
}

/** Routers often have one `push` for views and one for controllers. */
function overloadsTaking(
  cargo: Cargo,
  call: Call,
  argument: Argument,
  functions: readonly FunctionDeclaration[],
): readonly FunctionDeclaration[] {
  const takesOther = cargo === 'view' ? /^\w*Controller[?!]?$/ : /^(some View|any View|AnyView)$/;
  const taking = functions.filter(({ parameters, genericParameters }) => {
    const { text = '' } = matchArguments(call, parameters)?.get(argument)?.type ?? {};
    const isForViews = cargo === 'controller' && genericParameters.includes(text) && /^(V|\w*View|Content)$/.test(text);
    return !isForViews && !takesOther.test(text);
  });
  return taking.length > 0 ? taking : functions;
}

function isViewType(program: Program, type: TypeDeclaration): boolean {
  return isView(program, type) || isRepresentable(program, type);
}

function fitsInitialiser(program: Program, type: TypeDeclaration, call: Call): boolean {
  const isMemberwise = type.keyword === 'struct' && !!matchArguments(call, [...memberwiseParameters(type).keys()]);
  const written = initialisers(program, type, call).filter(({ parameters }) => parameters.some(mayBeFunction));
  return written.length > 0 || isMemberwise;
}

/** Content also gets into a representable inside a list of plain values, as a tab bar's items are. */
function withLossesEmbedded(program: Program, call: Call, type: TypeDeclaration, steps: Step[]): Step[] {
  const followed = steps.filter((step) => !('end' in step) || step.end.kind !== 'unknown');
  if (followed.length === steps.length) return steps;
  const list = !isViewType(program, type) && call.parent?.kind === 'collection' ? call.parent : undefined;
  const outer = list?.parent?.kind === 'call' ? list.parent : undefined;
  const embedded = stepIntoRepresentable(program, outer ?? call, outer ? constructedType(program, outer) : type);
  return embedded ? (followed.length > 0 ? followed : [embedded]) : steps;
}

function calledFunctions(program: Program, callee: Reference, isKnownName: boolean): FunctionDeclaration[] {
  const { declarations, exact } = resolve(program, callee);
  const candidates = isKnownName && !exact ? modifierDefinitions(program, callee) : declarations;
  const functions = candidates
    .filter((each) => each.kind === 'function')
    .filter((each) => each !== enclosingMember(callee));
  if (!exact && !areAlike(program, functions)) return [];
  // A router is often called through its protocol.
  const run = functions.flatMap((each) => [each, ...implementationsOf(program, each)]);
  const written = [...new Set(run)].filter((each) => each.kind === 'function').filter(({ braces }) => braces);
  return written.length > 0 && written.length <= MOST_CALLEES ? written : functions;
}

function stepsIntoUnseen(program: Program, call: Call, argument: Argument): Step[] {
  const built = calleeName(call) === 'init' ? receiverOf(call) : call.callee;
  const name = nameOf(built) ?? '';
  if (
    argument.label === 'rootView' &&
    [name, topLevelTypes(program, name)[0]?.inherits[0]?.name].includes(HOSTING_CONTROLLER)
  ) {
    return [onTo(call, 'controller', { kind: 'hosting', controller: undefined, node: call })];
  }
  if (isErasedAsRoot(call, argument)) return [onTo(call, 'view')];
  // `transform(self)`: a closure that the caller gave, which nearly always adds modifiers.
  if (call.callee.kind === 'name' && localBinding(call.callee)?.kind === 'parameter') return [onTo(call, 'view')];
  const receiver = receiverOf(call);
  const isOnView = receiver?.kind === 'call' || ['content', 'self'].includes(nameOf(receiver) ?? '');
  const isStored = isReference(call.callee) && resolve(program, call.callee).declarations.length > 0;
  if (isStored || (!isOnView && !/^[A-Z]/.test(name)) || name.endsWith('Controller')) return [ending(lostIn(call))];
  return [onTo(call, 'view', { kind: 'doubt', doubt: { kind: 'unseen-container', name, node: call } })];
}

/** `rootView: .init(view)`, where the root's type is `AnyView`. */
function isErasedAsRoot(call: Call, { label }: Argument): boolean {
  const { parent } = call;
  const isRoot =
    parent?.kind === 'call'
      ? argumentLabelled(parent, 'rootView') === call
      : parent?.kind === 'assignment' && nameOf(parent.target) === 'rootView';
  return isRoot && label === undefined && calleeName(call) === 'init' && !receiverOf(call);
}

function stepsIntoType(
  search: RouteSearch,
  call: Call,
  argument: Argument,
  type: TypeDeclaration,
  cargo: Cargo,
): Step[] {
  const { program } = search;
  const isHost = inheritsFrom(program, type, HOSTING_CONTROLLER);
  const written = overloadsTaking(cargo, call, argument, initialisers(program, type, call));
  if (cargo === 'controller' && !isView(program, type)) {
    // A coordinator or a container keeps the controller, and shows it from wherever it reads it again.
    const holders = argument.label === 'rootViewController' ? undefined : holdersOf(type, written, call, argument);
    return (
      holders?.map((each) => onTo(each, cargo)) ?? [unknown({ kind: 'child-controller', name: type.name, node: call })]
    );
  }
  if (written.length > 0) {
    return written.flatMap((each) =>
      resumeAt(call, cargo, routesFromParameter(search, type, each, call, argument, cargo), isHost ? type : undefined),
    );
  }
  if (isHost && argument.label === 'rootView')
    return [onTo(call, 'controller', { kind: 'hosting', controller: type, node: call })];
  const property = type.keyword === 'struct' ? propertyFilledBy(type, call, argument) : undefined;
  if (!property) return [ending(lostIn(call))];
  const routes = search.routesWithin(type, property, cargo, () => [property]);
  return resumeAt(call, cargo, routes);
}

/** Where an initialiser reads an argument, or the property that it fills. Undefined where it is not the app's. */
function holdersOf(
  type: TypeDeclaration | undefined,
  written: readonly FunctionDeclaration[],
  call: Call,
  argument: Argument,
): Node[] | undefined {
  if (written.length === 0) {
    const property = type?.keyword === 'struct' ? propertyFilledBy(type, call, argument) : undefined;
    return property && [property];
  }
  return written.flatMap((each) => {
    const parameter = matchArguments(call, each.parameters)?.get(argument);
    return parameter ? readsOfParameter(each, parameter) : [];
  });
}

/** `self.init(…)` and `super.init(…)` fill the same instance, so the search stays in its scope. */
function stepsIntoOwnInitialiser({ program }: RouteSearch, call: Call, argument: Argument, cargo: Cargo): Step[] {
  const owner = ownerOf(program, call);
  const callee = typeOf(program, receiverOf(call) ?? call);
  const written = callee ? initialisers(program, callee, call).filter((each) => each !== enclosingMember(call)) : [];
  const holders = holdersOf(callee, written, call, argument) ?? [];
  if (holders.length > 0) return holders.map((each) => onTo(each, cargo));
  if (!owner || argument.label !== 'rootView' || !inheritsFrom(program, owner, HOSTING_CONTROLLER))
    return [ending(lostIn(call))];
  return [onTo(owner, 'controller', { kind: 'hosting', controller: owner, node: call })];
}

function initialisers(program: Program, type: TypeDeclaration, call: Call): FunctionDeclaration[] {
  const fitting = (each: TypeDeclaration): FunctionDeclaration[] =>
    fittestFor(
      call,
      partsOf(program, each)
        .flatMap((part) => fileOf(part).declaredIn(part, 'init'))
        .filter((member) => member.kind === 'function'),
    );
  const levels = lineageOf(program, type).types.map(fitting);
  return levels.find((found) => found.length > 0) ?? [];
}

function routesFromParameter(
  search: RouteSearch,
  scope: FunctionDeclaration | TypeDeclaration,
  callee: FunctionDeclaration,
  call: Call,
  argument: Argument,
  cargo: Cargo,
): readonly Route[] {
  const parameter = matchArguments(call, callee.parameters)?.get(argument);
  return parameter ? search.routesWithin(scope, parameter, cargo, () => readsOfParameter(callee, parameter)) : [];
}
