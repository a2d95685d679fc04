import { DELEGATE_MASK_LABEL } from '../../flow/answers';
import { gates } from '../../flow/mechanisms/window-request/gates';
import { PROPERTY_FACTS } from '../../flow/screen-property';
import { resolve } from '../../program/bindings';
import type { Program } from '../../program/program';
import { ownerOf, topLevelTypes } from '../../program/types';
import type {
  Declaration,
  FunctionDeclaration,
  Node,
  SwiftFile,
  TypeDeclaration,
  VariableDeclaration,
} from '../../swift/syntax';
import { dottedPath, fileOf, isFilePrivate, isReference, nameOf, soleResult, sourceOf } from '../../swift/walk';
import { identifier, typeInCode } from '../code-names';
import type { Plan } from '../plan';
import { delegateMethod } from './delegate-duties';
import { sceneMasks } from './mask-answers';
import { appDelegateOf, type Start } from './start';

/** The variable that the app's delegates answer with. */
export interface OwnLock {
  readonly variable: VariableDeclaration;
  /** What another file starts from in order to name it: a type, or the variable itself. */
  readonly head: Declaration;
  /** Such as `AppDelegate.orientationLock`. */
  readonly code: string;
}

/** The app's lock, where new code beside `home` can set it, and setting it is all that a request takes. */
export function lockToFeed(plan: Plan, start: Start, home: SwiftFile): OwnLock | undefined {
  const { app, program } = plan;
  const method = delegateMethod(program, appDelegateOf(program, start), DELEGATE_MASK_LABEL);
  const lock = method && lockReturnedBy(program, method);
  // A controller with a mask of its own has to tell a request from the default, which the lock cannot.
  if (!lock || gates(program).some(({ node }) => !plan.removes(node))) return undefined;
  if (sceneMasks(program).some((each) => lockReturnedBy(program, each)?.variable !== lock.variable)) return undefined;
  const targetsOf = (path: string): string[] =>
    app.projects.consumersOf(path).flatMap(({ name, platforms }) => (platforms.includes('iOS') ? name : []));
  const isSeen = (declaration: Declaration): boolean => {
    const { path } = fileOf(declaration);
    return program.shareModule(path, home.path) && targetsOf(home.path).every((name) => targetsOf(path).includes(name));
  };
  return isSeen(lock.head) && isSeen(lock.variable) ? lock : undefined;
}

/** For a method that returns just `lock`, `Type.lock` or `Type.shared.lock`. */
function lockReturnedBy(program: Program, method: FunctionDeclaration): OwnLock | undefined {
  const answer = soleResult(method.body);
  const [first = '', ...rest] = dottedPath(answer) ?? [];
  if (!isReference(answer) || /[?!]/.test(sourceOf(answer))) return undefined;
  const { declarations, exact } = resolve(program, answer);
  const [variable] = declarations;
  if (!exact || declarations.length > 1 || variable?.kind !== 'variable' || !isPlainMask(variable)) return undefined;
  if (rest.length === 0)
    return variable.parent?.kind === 'file' ? { variable, head: variable, code: identifier(first) } : undefined;
  const head = first === 'Self' ? ownerOf(program, method) : topLevelTypes(program, first)[0];
  if (!head || isFilePrivate(head)) return undefined;
  const isSettable =
    rest.length === 1 ||
    (rest.length === 2 && answer.kind === 'member' && isOpenInstance(program, answer.base, ownerOf(program, variable)));
  return isSettable ? { variable, head, code: [typeInCode(head), ...rest.map(identifier)].join('.') } : undefined;
}

function isOpenInstance(program: Program, node: Node | undefined, type: TypeDeclaration | undefined): boolean {
  const declarations = isReference(node) ? resolve(program, node).declarations : [];
  return type?.keyword === 'class' && declarations.length === 1 && !declarations.some(isFilePrivate);
}

/** A lock that is saved is the user's setting, which a screen must not change. */
function isPlainMask(variable: VariableDeclaration): boolean {
  const { type, value, constant, getter, modifiers, attributes, observers } = variable;
  const written = type ? type.text : value?.kind === 'member' && nameOf(value.base);
  return (
    written === PROPERTY_FACTS.orientations.valueType &&
    !constant &&
    !getter &&
    !isFilePrivate(variable) &&
    !modifiers.some((word) => word.includes('private')) &&
    attributes.every(({ name }) => ['Published', 'MainActor', 'objc'].includes(name)) &&
    !observers.some((statement) => /defaults|save|store|persist/i.test(sourceOf(statement)))
  );
}
