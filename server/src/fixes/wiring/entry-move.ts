import { adaptors, sceneDelegates } from '../../flow/launch/entry';
import { hostedRoots } from '../../flow/launch/roots';
import { localBinding } from '../../program/bindings';
import type { Program } from '../../program/program';
import { allMembers, ownerOf } from '../../program/types';
import type { Orientation } from '../../project/orientation';
import { placeOf } from '../../swift/place';
import type { Call, Node, TypeDeclaration } from '../../swift/syntax';
import { callOf, chainHead, descendants, fileOf, isFilePrivate, nameOf, sourceOf } from '../../swift/walk';
import { indentAt, layoutOf, startsLine } from '../../text/layout';
import { Refusal } from '../../text/refusal';
import { identifier, typeInCode } from '../code-names';
import type { Plan } from '../plan';
import { siblingsOf } from '../siblings';
import { insertAt, replace } from '../swift-edits';
import { sceneMaskMethod } from '../templates/delegate-masks';
import {
  appDelegate,
  buildingRootView,
  connectingSceneDelegate,
  recoveringSavedSession,
  sceneDelegate,
} from '../templates/delegates';
import { freeName } from '../templates/requests';
import { turnAppIntoView } from './app-as-view';
import { wrappingContent, type ControllerCall } from './controller-call';
import { addDuties, addMethods, connectSceneDelegate, delegateMethod } from './delegate-duties';
import { consultStore } from './mask-answers';
import { requireMovable } from './move-blockers';

/** Moves an app from the SwiftUI life cycle to delegates that show it in the controller which `provideController` gives. */
export function moveEntryPoint(
  plan: Plan,
  type: TypeDeclaration,
  provideController: () => ControllerCall,
  defaults?: readonly Orientation[],
): void {
  const { program } = plan;
  const home = fileOf(type);
  const scene = requireMovable(plan.app, type);
  const delegate = adaptorDelegate(program, type);
  const delegateName = delegate?.name ?? plan.freeName('AppDelegate', 'RootAppDelegate');
  const rootProperty = freeName('rootView', delegate ? allMembers(program, delegate).map(({ name }) => name) : []);
  const rootView = [`${identifier(delegateName)}.${rootProperty}`, ...turnAppIntoView(plan, type, scene)].join(
    '\n    ',
  );
  const controller = provideController();
  const { holder } = controller;
  const answers = holder?.isNew && holder.store ? consultStore(plan, delegate, holder.store, defaults) : undefined;
  const members = answers?.sceneAnswer ? [sceneMaskMethod(answers.sceneAnswer)] : [];
  const idle = idleSceneDelegate(program);
  const sceneName = idle?.delegate.name ?? plan.freeName('SceneDelegate', 'RootSceneDelegate');
  if (idle) {
    showRootViewIn(plan, idle, rootView);
    if (members.length > 0) addMethods(plan, idle.delegate, members);
  } else {
    const code = sceneDelegate({
      name: sceneName,
      controller,
      rootView,
      injectsScenePhase: true,
      adoptsSessions: true,
      members,
    });
    plan.addSource({
      name: sceneName,
      declarations: [wrappingContent(code, controller)],
      beside: home,
      imports: controller.imports,
    });
  }
  // One manifest cannot speak for the other apps that start here, so they name the scene delegate in code.
  const isShared = siblingsOf(plan.app, home.path).length > 0;
  const duties = [
    buildingRootView(`${typeInCode(type)}()`, rootProperty),
    recoveringSavedSession(sceneName),
    ...(isShared ? [connectingSceneDelegate(sceneName)] : connectSceneDelegate(plan, sceneName, delegate)),
    ...(answers?.duties ?? []),
  ];
  plan.reliesOn(type);
  if (delegate) plan.reliesOn(delegate);
  if (idle) plan.reliesOn(idle.delegate);
  if (delegate) {
    const { text } = fileOf(delegate);
    const separator = startsLine(text, delegate.start)
      ? layoutOf(text).lineBreak + indentAt(text, delegate.start)
      : ' ';
    plan.edit(insertAt(delegate, delegate.start, `@main${separator}`));
    addDuties(plan, delegate, duties, 'earliest');
  } else {
    plan.addSource({
      name: delegateName,
      declarations: [appDelegate(delegateName, { isMain: true, duties })],
      beside: home,
    });
  }
  plan.notes.push(`${type.name} is now the root view, which ${delegateName} builds once at launch.`);
}

function adaptorDelegate(program: Program, app: TypeDeclaration): TypeDeclaration | undefined {
  const [adaptor, second] = adaptors(program);
  if (!adaptor) return undefined;
  const { delegate, owner, property } = adaptor;
  if (second || owner !== app)
    throw new Refusal(
      `The adaptor at ${placeOf((second ?? adaptor).property, 'path')} works only under the SwiftUI life cycle.`,
    );
  const isProjected = fileOf(property).references.has(`$${property.name}`);
  if (
    !delegate ||
    isProjected ||
    isFilePrivate(delegate) ||
    delegate.parent?.kind !== 'file' ||
    !program.isOwn(fileOf(delegate).path)
  ) {
    throw new Refusal(
      `The delegate of the adaptor at ${placeOf(property, 'path')} cannot become the entry point as it is declared or used. The app-lifecycle strategy keeps the adaptor.`,
    );
  }
  return delegate;
}

interface IdleSceneDelegate {
  readonly delegate: TypeDeclaration;
  /** Its `rootViewController = …`. */
  readonly assignment: Node & { readonly value: Node };
}

/** One that the app wrote to install its controller, and never connected. */
export function idleSceneDelegate(program: Program): IdleSceneDelegate | undefined {
  for (const {
    route: { end },
  } of hostedRoots(program)) {
    const delegate = end.kind === 'window' ? ownerOf(program, end.node) : undefined;
    if (delegate && end.kind === 'window' && sceneDelegates(program).includes(delegate))
      return { delegate, assignment: end.node };
  }
  return undefined;
}

/** Has the app's own scene delegate show what the `App` showed, in a method that a restored session can call too. */
function showRootViewIn(plan: Plan, { delegate, assignment }: IdleSceneDelegate, rootView: string): void {
  const { program } = plan;
  const refusal = (why: string): Refusal =>
    new Refusal(
      `${delegate.name} (${placeOf(delegate, 'path')}) ${why}. Delete it and try again, or use the app-lifecycle strategy.`,
    );
  if (program.mentions('scenePhase')) throw refusal('would not keep scenePhase up to date');
  const connect = delegateMethod(program, delegate, 'willConnectTo');
  const [scene, ...others] = connect?.parameters ?? [];
  const code = connect ? descendants(connect) : [];
  const isTaken = allMembers(program, delegate).some(({ name }) => name === 'showWindow' || name === 'init');
  if (
    !connect?.braces ||
    !scene ||
    scene.name === '_' ||
    isTaken ||
    isFilePrivate(delegate) ||
    !code.includes(assignment) ||
    code.some((node) => others.some(({ name }) => nameOf(node) === name))
  ) {
    throw refusal('could not take over a session that the old build saved');
  }
  const construction = throughLocals(assignment.value);
  const view =
    construction.kind === 'call' && construction.arguments[0] ? shownView(construction.arguments[0].value) : undefined;
  if (!view || view.arguments.length > 0) throw refusal('sets up a root view of its own');
  const split = replace(
    connect,
    `{\n    showWindow(in: ${scene.name})\n}\n\n/// A session saved under the SwiftUI life cycle comes straight here.\nfunc showWindow(in ${scene.name}: UIScene) {`,
  );
  plan.edit({ ...split, start: connect.braces.start, end: connect.braces.start + 1 }, replace(view, rootView));
  plan.notes.push(`${delegate.name} shows the app's root view in place of ${sourceOf(view)}.`);
}

function throughLocals(node: Node): Node {
  const local = node.kind === 'name' ? localBinding(node) : undefined;
  return local?.kind === 'variable' && local.value ? throughLocals(local.value) : node;
}

/** The call that builds the view which `node` modifies. */
function shownView(node: Node): Call | undefined {
  const head = chainHead(node);
  const inner = head.kind === 'closure' ? head.body[0] : throughLocals(head);
  return inner && inner !== head ? shownView(inner) : callOf(head);
}
