import { DELEGATE_MASK_LABEL } from '../../flow/answers';
import { delegateMasks } from '../../flow/launch/allowances';
import { adaptors, connectionOf, sceneDelegates } from '../../flow/launch/entry';
import { constantMask } from '../../flow/masks';
import { resolve } from '../../program/bindings';
import type { Program } from '../../program/program';
import { allMembers, lineageOf, ownerOf, qualifiedName, topLevelTypes } from '../../program/types';
import { placeOf } from '../../swift/place';
import type { FunctionDeclaration, TypeDeclaration } from '../../swift/syntax';
import {
  calleeName,
  descendants,
  dottedPath,
  fileOf,
  isFilePrivate,
  isReference,
  soleResult,
  sourceOf,
} from '../../swift/walk';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import { guardedAt, otherPlatformsAt } from '../platforms';
import { addStatements, addToBlock, codeOf, replace } from '../swift-edits';
import {
  adaptorProperty,
  orientationSceneDelegate,
  requestBeforeOwnMask,
  sceneMaskMethod,
} from '../templates/app-lifecycle';
import {
  answeringOrientations,
  appDelegate,
  configuringSceneDelegate,
  connectingSceneDelegate,
  type DelegateDuty,
} from '../templates/delegates';
import { freeName } from '../templates/requests';
import { addDuties, addMethods, delegateMethod, maskParameter } from './delegate-duties';

/** What the delegates gain, beyond edits to the methods that they have. */
interface Gains {
  readonly duties: DelegateDuty[];
  readonly sceneDelegates: { name: string; code: string }[];
}

/** Has the delegates answer from the store. True where the app delegate's own answer stays in force while no view asks. */
export function answerFromStore(plan: Plan, app: TypeDeclaration, storeName: string): boolean {
  const { program } = plan;
  const delegate = adaptedDelegate(program, app);
  const appMask = delegateMethod(program, delegate, DELEGATE_MASK_LABEL);
  const sceneMasks = delegateMasks(program).flatMap(({ node }) =>
    node.kind === 'function' && node.parameters.length === 1 ? node : [],
  );
  const masks = [...(appMask ? [appMask] : []), ...sceneMasks];
  const keepsOwn = masks.length > 1 || masks.some(({ body }) => !constantMask(program, soleResult(body)));
  for (const method of masks) consultStore(plan, method, storeName, keepsOwn);

  const gains: Gains = { duties: appMask ? [] : [answeringOrientations(storeName)], sceneDelegates: [] };
  const sharesAnswer = keepsOwn && appMask !== undefined;
  if (sceneMasks.length === 0) {
    const own = sharesAnswer ? portableAnswer(program, appMask) : undefined;
    const answer = sharesAnswer
      ? own && `${storeName}.request(for: windowScene) ?? ${own}`
      : `${storeName}.mask(for: windowScene)`;
    if (!answer || !answerInScenes(plan, delegate, answer, gains)) {
      plan.notes.push(
        "iOS 27 asks the scene delegate's supportedInterfaceOrientations(for:). Give the app delegate's answer there too.",
      );
    }
  }
  const declarations = gains.sceneDelegates.map(({ code }) => code);
  const name = delegate ? gains.sceneDelegates[0]?.name : plan.freeName('AppDelegate', 'OrientationAppDelegate');
  if (delegate) addDuties(plan, delegate, gains.duties);
  if (name === undefined) return sharesAnswer;
  if (!delegate) {
    declarations.unshift(appDelegate(name, { isMain: false, duties: gains.duties }));
    addAdaptor(plan, app, name);
  }
  plan.addSource({ name, declarations, beside: fileOf(app) });
  return sharesAnswer;
}

/** An app has one adaptor, so its delegate is the one to extend. */
function adaptedDelegate(program: Program, app: TypeDeclaration): TypeDeclaration | undefined {
  const adaptor = adaptors(program).find(({ owner }) => owner === app) ?? adaptors(program)[0];
  if (!adaptor) return undefined;
  const where = placeOf(adaptor.property, 'path');
  if (adaptor.owner !== app)
    throw new Refusal(`The adaptor at ${where} belongs in ${app.name}. Move it there, and try again.`);
  if (adaptor.delegate && program.isOwn(fileOf(adaptor.delegate).path)) return adaptor.delegate;
  throw new Refusal(
    `The delegate of the adaptor at ${where} is not in the app's own module, so it cannot be extended. Subclass it there, and try again.`,
  );
}

function addAdaptor(plan: Plan, app: TypeDeclaration, delegateName: string): void {
  const property = freeName(
    /\bappDelegate\b/.test(sourceOf(app)) ? 'orientationDelegate' : 'appDelegate',
    allMembers(plan.program, app).map(({ name }) => name),
  );
  const code = guardedAt(plan.app, app, adaptorProperty(delegateName, property));
  const joinsOthers = /^\{\s*@\w+.*\bvar\s+(?!body\b)/.test(sourceOf(app, app.braces)) && !code.startsWith('#');
  plan.edit(...addToBlock(app, app.braces, 'start', code, !joinsOthers));
}

/** A constant answer becomes the store's default. Any other stays, behind the views' request. */
function consultStore(plan: Plan, method: FunctionDeclaration, storeName: string, keepsOwn: boolean): void {
  const { name, isWindow } = maskParameter(plan, method);
  const scene = isWindow ? `${name}?.windowScene` : name;
  const answer = soleResult(method.body);
  if (keepsOwn || !answer || otherPlatformsAt(plan.app, answer).length > 0)
    plan.edit(...addStatements(method, 'start', guardedAt(plan.app, method, requestBeforeOwnMask(storeName, scene))));
  else plan.edit(replace(answer, `${storeName}.mask(for: ${scene})`));
}

/** The method's answer as any other file can spell it, such as `AppDelegate.orientationLock`. */
function portableAnswer(program: Program, method: FunctionDeclaration): string | undefined {
  const answer = soleResult(method.body);
  const [head = '', ...rest] = dottedPath(answer) ?? [];
  const owner = ownerOf(program, method);
  const type = head === 'Self' ? owner : topLevelTypes(program, head)[0];
  if (!answer || !type || isFilePrivate(type) || !program.isOwn(fileOf(type).path) || /[?!]/.test(sourceOf(answer)))
    return undefined;
  const members = descendants(answer).flatMap((node) => (isReference(node) ? resolve(program, node).declarations : []));
  return members.some(isFilePrivate) ? undefined : [qualifiedName(type), ...rest].join('.');
}

/** False where the scene's delegate is out of reach. */
function answerInScenes(plan: Plan, delegate: TypeDeclaration | undefined, answer: string, gains: Gains): boolean {
  const { program } = plan;
  const inUse = sceneDelegates(program).filter((each) => connectionOf(program, each).kind !== 'none');
  const connected = inUse.filter((each) => connectionOf(program, each).kind !== 'unknown');
  const isInherited = (each: TypeDeclaration): boolean =>
    lineageOf(program, each).types.some((above) => above !== each && connected.includes(above));
  const own = connected.filter((each) => program.isOwn(fileOf(each).path) && !isInherited(each));
  for (const each of own) {
    if (each === delegate) gains.duties.push({ members: [sceneMaskMethod(answer)], atLaunch: [] });
    else addMethods(plan, each, [sceneMaskMethod(answer)]);
  }
  const isNamedElsewhere = program.target.info?.manifest?.delegates.some(
    ({ moduleName }) => moduleName !== program.target.modules[0].name,
  );
  if (inUse.length > 0 || isNamedElsewhere) return own.length > 0;

  const method = delegateMethod(program, delegate, 'configurationForConnecting');
  const configuration = method && soleResult(method.body);
  const session = method?.parameters[1]?.name ?? '_';
  const isPlain = calleeName(configuration) === 'UISceneConfiguration' && session !== '_';
  if (method && (!isPlain || otherPlatformsAt(plan.app, method).length > 0)) return false;
  const name = plan.freeName('OrientationSceneDelegate');
  gains.sceneDelegates.push({ name, code: orientationSceneDelegate(name, answer) });
  if (!configuration) gains.duties.push(connectingSceneDelegate(name));
  else
    plan.edit(replace(method.body[0] ?? configuration, configuringSceneDelegate(name, codeOf(configuration), session)));
  return true;
}
