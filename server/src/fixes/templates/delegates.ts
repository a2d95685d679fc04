import { identifier } from '../code-names';
import { indented, render } from '../template';
import appTemplate from './AppDelegate.swift';
import sceneTemplate from './SceneDelegate.swift';

/** A listening controller, built as `name(label: view)`. Its initializer has no label where `label` is `_`. */
export interface ControllerReference {
  readonly name: string;
  readonly label: string;
}

export interface SceneDelegateOptions {
  readonly name: string;
  readonly controller: ControllerReference;
  /** An expression, which may span lines. */
  readonly rootView: string;
  /** Needs iOS 14. */
  readonly injectsScenePhase?: boolean;
  /** Whether the app delegate hands it sessions that the SwiftUI life cycle saved. */
  readonly adoptsSessions?: boolean;
  readonly members?: readonly string[];
}

/** What an app delegate needs for one job: members, and statements for the start of its launch method. */
export interface DelegateDuty {
  readonly members: readonly string[];
  readonly atLaunch: readonly string[];
}

export function sceneDelegate(options: SceneDelegateOptions): string {
  const { name, controller, rootView, injectsScenePhase, adoptsSessions, members = [] } = options;
  return render(sceneTemplate, {
    part: 'delegate',
    sections: { 'scene-phase': injectsScenePhase, 'saved-sessions': adoptsSessions },
    slots: { content: `let content = ${rootView}`, members: members.join('\n\n') },
    names: { SceneDelegate: name, ...controllerCallNames(controller) },
  });
}

export function controllerCallNames({ name, label }: ControllerReference): Record<string, string> {
  return { 'ScreenController(rootView: ': label === '_' ? `${name}(` : `${name}(${label}: ` };
}

/** A new app delegate: the entry point, or one for an adaptor. */
export function appDelegate(name: string, options: { isMain: boolean; duties: readonly DelegateDuty[] }): string {
  const members = options.duties.flatMap((duty) => duty.members);
  const atLaunch = options.duties.flatMap((duty) => duty.atLaunch);
  const isProperty = (member: string): boolean => member.startsWith('static let');
  const ordered = [
    ...members.filter(isProperty),
    ...(atLaunch.length > 0 ? [launchMethod(atLaunch)] : []),
    ...members.filter((member) => !isProperty(member)),
  ];
  return render(appTemplate, {
    part: 'delegate',
    sections: { main: options.isMain },
    slots: { members: ordered.join('\n\n') },
    names: { AppDelegate: name },
  });
}

/** `application(_:didFinishLaunchingWithOptions:)`, for a delegate that has none. */
export function launchMethod(statements: readonly string[]): string {
  return render(appTemplate, { part: 'launch', slots: { 'launch-statements': statements.join('\n') } });
}

/** Builds a view once, at launch, and keeps it in a static property for the scene delegate to show. */
export function buildingRootView(expression: string, propertyName = 'rootView'): DelegateDuty {
  return duty('root-view', 'build-root-view', { 'ContentView()': expression, rootView: propertyName });
}

/** Names the scene delegate through `delegateClass`. */
export function connectingSceneDelegate(sceneDelegateName: string): DelegateDuty {
  return duty('configuration', undefined, { SceneDelegate: identifier(sceneDelegateName) });
}

/** The same as statements, for a method of the app's own that returns `configuration` and calls its session `session`. */
export function configuringSceneDelegate(name: string, configuration: string, session: string): string {
  const names = {
    SceneDelegate: name,
    'UISceneConfiguration(name: nil, sessionRole: session.role)': configuration,
    session,
  };
  return render(appTemplate, { part: 'configuration-body', names });
}

/** Hands a session that the SwiftUI life cycle saved to a generated `sceneDelegate`. */
export function recoveringSavedSession(sceneDelegateName: string): DelegateDuty {
  return duty('adopt-scene', 'observe-scenes', { SceneDelegate: identifier(sceneDelegateName) });
}

/** Answers `application(_:supportedInterfaceOrientationsFor:)` with an expression, which may read `window`. */
export function answeringOrientations(answer: string): DelegateDuty {
  return duty('mask', undefined, { 'OrientationRequests.mask(for: window?.windowScene) ?? .portrait': answer });
}

/** Gives another module's delegate its mask method. Objective-C finds the method wherever it is declared. */
export function delegateExtension(name: string, duties: readonly DelegateDuty[]): string {
  const selector = '@objc(application:supportedInterfaceOrientationsForWindow:)';
  const members = duties.flatMap((duty) => duty.members).map((member) => `${selector}\npublic ${member}`);
  return `extension ${name} {\n${indented(members.join('\n\n'))}\n}`;
}

function duty(member: string, statement: string | undefined, names: Record<string, string>): DelegateDuty {
  return {
    members: [render(appTemplate, { part: member, names })],
    atLaunch: statement === undefined ? [] : [render(appTemplate, { part: statement, names })],
  };
}
