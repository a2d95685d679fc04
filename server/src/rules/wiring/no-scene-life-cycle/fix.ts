import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { planFix, type Plan } from '../../../fixes/plan';
import { otherPlatformsOf } from '../../../fixes/platforms';
import { siblingsOf } from '../../../fixes/siblings';
import { answerForNewScene } from '../../../fixes/wiring/mask-answers';
import { sceneDelegates } from '../../../flow/launch/entry';
import type { Program } from '../../../program/program';
import { readsOf } from '../../../program/references';
import { partsOf, qualifiedName } from '../../../program/types';
import { addSource, declareSingleScene, nameSceneDelegate } from '../../../project/edit';
import type { AppTarget } from '../../../project/target';
import { placeOf } from '../../../swift/place';
import type { Node, TypeDeclaration } from '../../../swift/syntax';
import { calleeName, fileOf, isFilePrivate } from '../../../swift/walk';
import { conform, layoutOf } from '../../../text/layout';
import { listed } from '../../../text/prose';
import { Refusal } from '../../../text/refusal';
import { backgroundMethods, callbacksToForward, doesWorkIn, launchMethods } from './callbacks';
import { lacksScenes, type ScenelessApp } from './find';
import { eagerValuesOf, runBy } from './launch-code';
import { leaveShowingToScene, moveToMethod } from './launch-edits';
import { librariesGivenOptions, requireNoForcedRead, requireNoStateTest } from './launch-state';
import { variablesWrittenBy, type LaunchStep } from './launch-step';
import { mainWindowOf } from './main-window';
import { forwardingSceneDelegate } from './scene-delegate';
import { stepsThatWait } from './waiting-statements';

const FIRST_WITH_SCENES = 13;

export function adoptScenes(app: App, found: ScenelessApp): FixOutcome {
  const idle = idleSceneDelegate(app.program, found);
  if (!idle) return planFix(app, { title: 'Move the app to scenes', safety: 'unsafe' }, (plan) => move(plan, found));
  return planFix(app, { title: `Name ${idle.name} in the scene manifest`, safety: 'unsafe' }, (plan) => {
    nameSceneDelegate(plan.draft, app.program.target, idle.name);
  });
}

/** The app's own, where it was written for scenes and only the manifest is wanting. */
function idleSceneDelegate(program: Program, { delegate, manifest }: ScenelessApp): TypeDeclaration | undefined {
  const own = sceneDelegates(program).filter(
    (type) => type !== delegate && type.keyword === 'class' && program.isOwn(fileOf(type).path) && !isFilePrivate(type),
  );
  const erased = own.find(({ name }) => name === manifest.erased?.delegates[0]?.className);
  const hasWindow =
    program.target.info?.storyboard !== undefined ||
    partsOf(program, delegate).some((part) => fileOf(part).references.has('UIWindow'));
  const [only, other] = own;
  const buildsWindow = only && !other && fileOf(only).references.has('rootViewController');
  return erased ?? (buildsWindow && !hasWindow ? only : undefined);
}

/**
 * Launch stays in the app delegate, in its order, and the window stays in its property. The scene delegate puts that
 * window on the scene, so a background launch and a scene that connects again find everything as they did.
 */
function move(plan: Plan, found: ScenelessApp): void {
  const { program } = plan;
  const { delegate } = found;
  requireWholeDelegate(plan, found);
  const targets = targetsSharing(plan, delegate);
  const servesOldSystems = targets.some(({ deploymentTarget = Infinity }) => deploymentTarget < FIRST_WITH_SCENES);
  const callbacks = callbacksToForward(program, delegate);
  const methods = launchMethods(program, delegate);
  const stepsWith = (loadsViews: boolean): LaunchStep[] =>
    methods.flatMap((method) =>
      method.body.map((statement) => ({ method, statement, run: runBy(program, statement, { loadsViews }) })),
    );
  const steps = stepsWith(false);
  const atLaunch = [
    ...eagerValuesOf(program, delegate).flatMap((value) => runBy(program, value)),
    ...steps.flatMap(({ run }) => run),
  ];
  requireNoStateTest(atLaunch);
  const libraries = librariesGivenOptions(program, methods);
  const window = mainWindowOf(program, delegate, atLaunch);
  if (!window.construction && targets.some(({ info }) => !info?.storyboard)) {
    throw new Refusal(
      `${delegate.name} (${placeOf(delegate, 'path')}) builds no window at launch in a way that can be followed, and the app has no main storyboard.`,
    );
  }

  const showings = window.construction ? [...new Set(atLaunch.filter(isShowing))] : [];
  const removable = showings.filter((call) => servesOnlyLaunch(program, call, atLaunch));
  // A window that is still shown at launch loads its controllers' views then, before it has a scene.
  const waiting = stepsThatWait(program, window, removable.length < showings.length ? stepsWith(true) : steps);
  requireNoForcedRead(program, backgroundMethods(program, delegate), [
    ...(window.construction || !window.property ? [] : [window.property]),
    ...waiting.flatMap((step) => variablesWrittenBy(program, step)),
  ]);
  const finishMethod = waiting.length > 0 ? plan.freeName('finishLaunchInScene') : undefined;
  if (finishMethod) plan.edit(...moveToMethod(waiting, window, finishMethod, servesOldSystems));
  for (const call of removable) {
    if (!waiting.some(({ run }) => run.includes(call))) plan.edit(...leaveShowingToScene(call, servesOldSystems));
  }

  const name = plan.freeName('SceneDelegate', 'AppSceneDelegate');
  const code = forwardingSceneDelegate({
    name,
    appDelegate: qualifiedName(delegate),
    isWindowBuilt: window.construction !== undefined,
    windowProperty: window.property?.name,
    finishMethod,
    callbacks,
    mask: answerForNewScene(plan, delegate),
    servesOldSystems,
  });
  const { path, text } = fileOf(delegate);
  addSource(plan.draft, program.target, {
    fileName: `${name}.swift`,
    text: conform(code, layoutOf(text)),
    beside: path,
  });
  for (const target of targets) {
    declareSingleScene(plan.draft, target, name, window.construction ? undefined : target.info?.storyboard?.name);
  }

  if (finishMethod) plan.notes.push(`${finishMethod}() runs when the scene connects, so not on a background launch.`);
  if (doesWorkIn(program, delegate, 'applicationWillEnterForeground')) {
    plan.notes.push(
      'applicationWillEnterForeground is called from the first return to the app on, never at its launch.',
    );
  }
  if (libraries.length > 0) {
    const places = listed(libraries.map((call) => placeOf(call)));
    plan.notes.push(`With scenes, the launch options are nil. Check that what gets them at ${places} supports scenes.`);
  }
}

function requireWholeDelegate({ app, program }: Plan, { delegate, unseenBase }: ScenelessApp): void {
  const where = `${delegate.name} (${placeOf(delegate, 'path')})`;
  if (unseenBase) throw new Refusal(`${where} inherits from ${unseenBase}. Follow its makers' guide to scenes.`);
  if (isFilePrivate(delegate)) throw new Refusal(`${where} is private. Make it internal, and try again.`);
  const platforms = otherPlatformsOf(app, fileOf(delegate).path);
  if (platforms.length > 0) throw new Refusal(`${where} is also built for ${listed(platforms)}. Move it by hand.`);
  const damaged = partsOf(program, delegate).find((part) =>
    fileOf(part).damage.some(({ start, end }) => start < part.end && part.start < end),
  );
  if (damaged) throw new Refusal(`Part of ${delegate.name} (${placeOf(damaged, 'path')}) cannot be parsed.`);
  const foreign = launchMethods(program, delegate).find((method) => !program.isOwn(fileOf(method).path));
  if (foreign) throw new Refusal(`${where} launches in another module (${placeOf(foreign, 'path')}). Move it by hand.`);
}

/** Apps that share the delegate move together, since it no longer shows the window by itself. */
function targetsSharing({ app, program }: Plan, delegate: TypeDeclaration): AppTarget[] {
  const siblings = siblingsOf(app, fileOf(delegate).path);
  const different = siblings.find(({ info }) => !lacksScenes(info?.manifest));
  if (!different) return [program.target, ...siblings];
  throw new Refusal(
    `${different.name} also builds ${placeOf(delegate, 'path')}, and may have scenes already. Give ${program.target.name} the same scene manifest by hand.`,
  );
}

function isShowing(node: Node): boolean {
  return calleeName(node) === 'makeKeyAndVisible';
}

/** Whether the call is a statement of a function that nothing but launch calls. */
function servesOnlyLaunch(program: Program, { parent }: Node, atLaunch: readonly Node[]): boolean {
  if (parent?.kind !== 'function') return false;
  if (parent.name.startsWith('application')) return true;
  const { nodes, doubt } = readsOf(program, parent);
  return !doubt && parent.body.length > 1 && nodes.every((read) => atLaunch.includes(read));
}
