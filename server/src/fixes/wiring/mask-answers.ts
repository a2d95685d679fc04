import { DELEGATE_MASK_LABEL } from '../../flow/answers';
import { delegateMasks } from '../../flow/launch/allowances';
import { connectionOf, sceneDelegates } from '../../flow/launch/entry';
import { constantMask } from '../../flow/masks';
import { isTargetsList, withoutWindowRequests } from '../../flow/mechanisms/window-request/fallback';
import { isBuildDependent } from '../../flow/screens/conditions';
import { resolve } from '../../program/bindings';
import type { Program } from '../../program/program';
import { inheritsFrom, lineageOf, ownerOf, topLevelTypes } from '../../program/types';
import { spellMask, type Orientation } from '../../project/orientation';
import type { FunctionDeclaration, SwiftFile, TypeDeclaration } from '../../swift/syntax';
import {
  calleeName,
  descendants,
  dottedPath,
  fileOf,
  isFilePrivate,
  isReference,
  soleResult,
  sourceOf,
  statementsOf,
  type MemberDeclaration,
} from '../../swift/walk';
import { identifier, typeInCode } from '../code-names';
import type { Plan } from '../plan';
import { guardedAt, otherPlatformsAt } from '../platforms';
import { addStatements, codeOf, insertAt, replace } from '../swift-edits';
import { orientationSceneDelegate, requestFirst, requestOr, sceneMaskMethod } from '../templates/delegate-masks';
import {
  answeringOrientations,
  appDelegate,
  configuringSceneDelegate,
  connectingSceneDelegate,
  delegateExtension,
  type DelegateDuty,
} from '../templates/delegates';
import { LISTED_ORIENTATIONS } from '../templates/requests';
import { declareAdaptor } from './adaptors';
import { addDuties, addMethods, delegateMethod, maskParameter, requireOwnSuperclasses } from './delegate-duties';
import { appDelegateOf, type Start } from './start';

/** What the delegates have yet to be given, once the methods that they have consult the store. */
export interface MissingAnswers {
  readonly duties: DelegateDuty[];
  /** For a scene delegate's mask method. Undefined where the app has one, or its answer cannot be spelled there. */
  readonly sceneAnswer: string | undefined;
}

const OWN_DEFAULT = "While no view asks, the delegate's own orientations stay in force.";
const FOR_IOS_27 =
  "iOS 27 asks the scene delegate's supportedInterfaceOrientations(for:). Give the app delegate's answer there too.";

/** The files whose mask methods will name the store. */
export function maskMethodFiles(program: Program, start: Start): SwiftFile[] {
  const method = delegateMethod(program, appDelegateOf(program, start), DELEGATE_MASK_LABEL);
  return [...(method ? [method] : []), ...sceneMasks(program)].map(fileOf);
}

export function sceneMasks(program: Program): FunctionDeclaration[] {
  return delegateMasks(program).flatMap(({ node }) =>
    node.kind === 'function' && node.parameters.length === 1 ? node : [],
  );
}

/** Has the delegates answer with what the views ask, and as they did before while none does. */
export function answerFromStore(plan: Plan, start: Start, store: string, defaults?: readonly Orientation[]): void {
  const { program } = plan;
  const delegate = appDelegateOf(program, start);
  const { duties, sceneAnswer } = consultStore(plan, delegate, store, defaults);
  const beside = fileOf(delegate && program.isOwn(fileOf(delegate).path) ? delegate : start.entry);
  if (delegate && !program.isOwn(fileOf(delegate).path)) {
    if (sceneAnswer) plan.notes.push(FOR_IOS_27);
    if (duties.length === 0) return;
    requireOwnSuperclasses(program, delegate);
    plan.reliesOn(delegate);
    const declarations = [delegateExtension(typeInCode(delegate), duties)];
    plan.addSource({ name: `${delegate.name}+Orientations`, declarations, beside });
    return;
  }
  const scenes = sceneAnswer === undefined ? [] : answerInScenes(plan, start, delegate, sceneAnswer, duties);
  if (delegate) {
    addDuties(plan, delegate, duties);
    for (const { name, code } of scenes) plan.addSource({ name, declarations: [code], beside });
    return;
  }
  const name = plan.freeName('AppDelegate', 'OrientationAppDelegate');
  const declarations = [appDelegate(name, { isMain: false, duties }), ...scenes.map(({ code }) => code)];
  plan.addSource({ name, declarations, beside });
  declareAdaptor(plan, start.entry, name);
}

/** The delegates need no edit where requests go into the variable that they answer with. */
export function answerFromLock(plan: Plan, lock: string, defaults?: readonly Orientation[]): void {
  plan.notes.push(`Requests set ${lock} and put it back. Where the app sets it too, the later write holds.`);
  if (defaults) plan.notes.push(OWN_DEFAULT);
  if (sceneMasks(plan.program).length === 0) plan.notes.push(FOR_IOS_27);
}

/** The app delegate's mask, if it has one, for a new scene delegate. One that cannot be spelled there gets a note. */
export function answerForNewScene(plan: Plan, delegate: TypeDeclaration): string | undefined {
  const method = delegateMethod(plan.program, delegate, DELEGATE_MASK_LABEL);
  const answer = method && portableAnswer(plan.program, method, undefined);
  if (method && !answer) plan.notes.push(FOR_IOS_27);
  return answer;
}

/** Edits the mask methods that there are. `defaults` take the place of the target's list, or of a constant answer. */
export function consultStore(
  plan: Plan,
  delegate: TypeDeclaration | undefined,
  store: string,
  defaults?: readonly Orientation[],
): MissingAnswers {
  const { program } = plan;
  const appMask = delegateMethod(program, delegate, DELEGATE_MASK_LABEL);
  const chosen = defaults && spellMask(defaults);
  for (const method of [...(appMask ? [appMask] : []), ...sceneMasks(program)]) {
    const { name, isWindow } = maskParameter(plan, method);
    putRequestFirst(plan, method, store, isWindow ? `${name}?.windowScene` : name);
    const answer = soleResult(withoutWindowRequests(program, method));
    if (chosen && answer && constantMask(program, answer)) plan.edit(replace(answer, chosen));
    else if (chosen) plan.notes.push(OWN_DEFAULT);
  }
  const fallback = chosen ?? 'application.supportedInterfaceOrientations(for: window)';
  const duties = appMask ? [] : [answeringOrientations(requestOr(store, 'window?.windowScene', fallback))];
  if (sceneMasks(program).length > 0) return { duties, sceneAnswer: undefined };
  const own = appMask ? portableAnswer(program, appMask, chosen) : (chosen ?? LISTED_ORIENTATIONS);
  if (!own) plan.notes.push(FOR_IOS_27);
  return { duties, sceneAnswer: own && requestOr(store, 'windowScene', own) };
}

/** Makes a mask method or an override return the views' request, if there is one. False where it has accessors. */
export function putRequestFirst(plan: Plan, member: MemberDeclaration, store: string, scene: string): boolean {
  const { braces } = member;
  if (!braces || (member.kind === 'variable' && (!member.getter || /^\{\s*[gs]et\b/.test(sourceOf(member, braces)))))
    return false;
  const answer = soleResult(statementsOf(member));
  const isOperand = answer?.kind === 'operation' ? answer.operator === '??' : answer?.kind !== 'choice';
  if (answer && isOperand && otherPlatformsAt(plan.app, answer).length === 0 && !/#if\b/.test(sourceOf(member)))
    plan.edit(insertAt(answer, answer.start, requestOr(store, scene, '')));
  else plan.edit(...addStatements(member, 'start', guardedAt(plan.app, member, requestFirst(store, scene))));
  return true;
}

/** The method's answer as any other file can spell it, such as `AppDelegate.orientationLock`. */
function portableAnswer(program: Program, method: FunctionDeclaration, chosen: string | undefined): string | undefined {
  if (isBuildDependent(method)) return undefined;
  const answer = soleResult(method.body);
  if (isTargetsList(program, answer)) return LISTED_ORIENTATIONS;
  const constant = constantMask(program, answer);
  if (constant && chosen) return chosen;
  const [head = '', ...rest] = dottedPath(answer) ?? [];
  const owner = ownerOf(program, method);
  const type = head === 'Self' ? owner : topLevelTypes(program, head)[0];
  const members = descendants(...(answer ? [answer] : [])).flatMap((node) =>
    isReference(node) ? resolve(program, node).declarations : [],
  );
  const isSpellable =
    answer &&
    type &&
    program.isOwn(fileOf(type).path) &&
    !/[?!]/.test(sourceOf(answer)) &&
    ![type, ...members].some(isFilePrivate);
  return isSpellable ? [typeInCode(type), ...rest.map(identifier)].join('.') : constant && spellMask(constant);
}

/** Gives the app's scene delegates the answer, or returns the one to write. That adds to the app delegate's `duties`. */
function answerInScenes(
  plan: Plan,
  { isSwiftUI }: Start,
  delegate: TypeDeclaration | undefined,
  answer: string,
  duties: DelegateDuty[],
): { name: string; code: string }[] {
  const { program } = plan;
  const all = sceneDelegates(program).filter((each) => inheritsFrom(program, each, 'UIWindowSceneDelegate'));
  const inUse = sceneDelegates(program).filter((each) => connectionOf(program, each).kind !== 'none');
  const connected = all.filter((each) => ['code', 'manifest'].includes(connectionOf(program, each).kind));
  // On the UIKit life cycle a delegate that is not known to be connected is about to be, or does no harm.
  const answering = connected.length > 0 || isSwiftUI ? connected : all;
  const isInherited = (each: TypeDeclaration): boolean =>
    lineageOf(program, each).types.some((above) => above !== each && answering.includes(above));
  const own = answering.filter((each) => program.isOwn(fileOf(each).path) && !isInherited(each));
  for (const each of own) {
    if (each === delegate) duties.push({ members: [sceneMaskMethod(answer)], atLaunch: [] });
    else addMethods(plan, each, [sceneMaskMethod(answer)]);
  }
  const isNamedElsewhere = program.target.info?.manifest?.delegates.some(
    ({ moduleName }) => moduleName !== program.target.modules[0].name,
  );
  if (own.length > 0 || (!isSwiftUI && inUse.length === 0)) return [];

  const method = delegateMethod(program, delegate, 'configurationForConnecting');
  const configuration = method && soleResult(method.body);
  const session = method?.parameters[1]?.name ?? '_';
  const isPlain = calleeName(configuration) === 'UISceneConfiguration' && session !== '_';
  if (inUse.length > 0 || isNamedElsewhere || (method && (!isPlain || otherPlatformsAt(plan.app, method).length > 0))) {
    plan.notes.push(FOR_IOS_27);
    return [];
  }
  const name = plan.freeName('OrientationSceneDelegate');
  if (!configuration) duties.push(connectingSceneDelegate(name));
  else
    plan.edit(replace(method.body[0] ?? configuration, configuringSceneDelegate(name, codeOf(configuration), session)));
  return [{ name, code: orientationSceneDelegate(name, answer) }];
}
