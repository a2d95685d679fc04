import type { Program } from '../../../program/program';
import { placeOf } from '../../../swift/place';
import type { FunctionDeclaration, TypeDeclaration } from '../../../swift/syntax';
import { soleResult, sourceOf } from '../../../swift/walk';
import { Refusal } from '../../../text/refusal';
import { methodsOf } from './launch-code';

// A callback goes by its name, or for `application(_:…)` by its second label.

const LAUNCH_CALLBACKS = [
  'willFinishLaunchingWithOptions',
  'didFinishLaunchingWithOptions',
  'applicationDidFinishLaunching',
];

/** Those for which the system launches the app with no scene. */
const BACKGROUND_CALLBACKS = [
  'didReceiveRemoteNotification',
  'performFetchWithCompletionHandler',
  'handleEventsForBackgroundURLSession',
];

export const FORWARDED_CALLBACKS = [
  'applicationDidBecomeActive',
  'applicationWillResignActive',
  'applicationWillEnterForeground',
  'applicationDidEnterBackground',
  'open',
  'willContinueUserActivityWithType',
  'continue',
  'didFailToContinueUserActivityWithType',
  'didUpdate',
  'performActionFor',
] as const;
export type ForwardedCallback = (typeof FORWARDED_CALLBACKS)[number];

const RESTORATION = "stateRestorationActivity(for:) in the scene's delegate";
const GEOMETRY = 'viewWillTransition(to:with:) in the root controller';
const URLS = 'application(_:open:options:), which can be forwarded';

/** Those that stop under scenes and are not forwarded, with what takes their place. */
const LOST_CALLBACKS: ReadonlyMap<string, string> = new Map([
  ['shouldSaveApplicationState', RESTORATION],
  ['shouldSaveSecureApplicationState', RESTORATION],
  ['willChangeStatusBarOrientation', GEOMETRY],
  ['didChangeStatusBarOrientation', GEOMETRY],
  ['willChangeStatusBarFrame', GEOMETRY],
  ['didChangeStatusBarFrame', GEOMETRY],
  ['handleOpen', URLS],
  ['sourceApplication', URLS],
  ['userDidAcceptCloudKitShareWith', "windowScene(_:userDidAcceptCloudKitShareWith:) in the scene's delegate"],
]);

/** In the order in which UIKit calls them, an override before what it overrides. */
export function launchMethods(program: Program, delegate: TypeDeclaration): FunctionDeclaration[] {
  const methods = methodsOf(program, delegate);
  return LAUNCH_CALLBACKS.flatMap((callback) => methods.find((method) => callbackOf(method) === callback) ?? []);
}

export function backgroundMethods(program: Program, delegate: TypeDeclaration): FunctionDeclaration[] {
  return methodsOf(program, delegate).filter((method) => BACKGROUND_CALLBACKS.includes(callbackOf(method)));
}

export function doesWorkIn(program: Program, delegate: TypeDeclaration, callback: ForwardedCallback): boolean {
  return methodsOf(program, delegate).some((method) => callbackOf(method) === callback && !isIdle(method));
}

/** Empty ones too, so that code that is put in them later runs. Throws a `Refusal` for one that would be lost. */
export function callbacksToForward(program: Program, delegate: TypeDeclaration): ForwardedCallback[] {
  const methods = methodsOf(program, delegate);
  const implemented = methods.map(callbackOf);
  for (const method of methods) {
    const successor = LOST_CALLBACKS.get(callbackOf(method));
    if (successor === undefined || isIdle(method) || (successor === URLS && implemented.includes('open'))) continue;
    const labels = method.parameters.map(({ label }) => `${label ?? '_'}:`).join('');
    throw new Refusal(
      `With scenes, UIKit no longer calls ${method.name}(${labels}) (${placeOf(method, 'path')}). Its work belongs in ${successor}.`,
    );
  }
  const dated = methods.find((method) => ['open', 'continue'].includes(callbackOf(method)) && isSwift4(method));
  if (dated) {
    throw new Refusal(
      `${placeOf(dated, 'path')} has the signature of Swift 4.0, which the scene delegate could not call. Move to Swift 4.2 or later, and try again.`,
    );
  }
  return FORWARDED_CALLBACKS.filter((callback) => implemented.includes(callback));
}

function callbackOf({ name, parameters: [, second, third] }: FunctionDeclaration): string {
  if (name !== 'application') return name.startsWith('application') ? name : '';
  return third?.label === 'sourceApplication' ? third.label : (second?.label ?? '');
}

function isSwift4({ parameters: [, , third] }: FunctionDeclaration): boolean {
  return /UIApplicationOpenURLOptionsKey|\[Any\]/.test(third?.type?.text ?? '');
}

function isIdle({ body }: FunctionDeclaration): boolean {
  const result = soleResult(body);
  return body.length === 0 || (result !== undefined && sourceOf(result) === 'false');
}
