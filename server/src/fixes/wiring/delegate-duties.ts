import type { Program } from '../../program/program';
import { allMembers, lineageOf } from '../../program/types';
import { nameSceneDelegate } from '../../project/edit';
import { placeOf } from '../../swift/place';
import type { FunctionDeclaration, TypeDeclaration } from '../../swift/syntax';
import { descendants, fileOf, nameOf } from '../../swift/walk';
import { Refusal, refusalOf } from '../../text/refusal';
import type { Plan } from '../plan';
import { guardedAt } from '../platforms';
import { addMembers, addStatements, replace } from '../swift-edits';
import { connectingSceneDelegate, launchMethod, type DelegateDuty } from '../templates/delegates';

/** A delegate's method by the label of its second parameter, such as `configurationForConnecting`. */
export function delegateMethod(
  program: Program,
  delegate: TypeDeclaration | undefined,
  label: string,
): FunctionDeclaration | undefined {
  return (delegate ? lineageOf(program, delegate).types : [])
    .flatMap((type) => allMembers(program, type))
    .find(
      (member): member is FunctionDeclaration => member.kind === 'function' && member.parameters[1]?.label === label,
    );
}

/** The window or scene that a delegate's mask method is asked about. It is given a name if it has none. */
export function maskParameter(plan: Plan, method: FunctionDeclaration): { name: string; isWindow: boolean } {
  const parameter = method.parameters.at(-1);
  const isWindow = method.parameters.length > 1;
  if (parameter && parameter.name !== '_') return { name: parameter.name, isWindow };
  const name = isWindow ? 'window' : 'windowScene';
  if (parameter) plan.edit(replace(method, `${parameter.label} ${name}: ${parameter.type?.text}`, parameter));
  return { name, isWindow };
}

export function setsDelegateClass(method: FunctionDeclaration | undefined): boolean {
  return method !== undefined && descendants(method).some((node) => nameOf(node) === 'delegateClass');
}

/** Gives the app's own delegate more to do. With `earliest`, that comes before all of its own launch code. */
export function addDuties(
  plan: Plan,
  delegate: TypeDeclaration,
  duties: readonly DelegateDuty[],
  when?: 'earliest',
): void {
  const { app, program } = plan;
  const members = duties.flatMap((duty) => duty.members);
  const statements = duties.flatMap((duty) => duty.atLaunch);
  if (members.length === 0) return;
  requireOwnSuperclasses(program, delegate);
  const launch =
    (when && delegateMethod(program, delegate, 'willFinishLaunchingWithOptions')) ??
    delegateMethod(program, delegate, 'didFinishLaunchingWithOptions');
  if (launch && statements.length > 0) {
    if (!allMembers(program, delegate).includes(launch)) {
      throw new Refusal(
        `${delegate.name} finishes launching in a superclass (${placeOf(launch, 'path')}). Override that method in ${delegate.name}, and try again.`,
      );
    }
    plan.edit(...addStatements(launch, 'start', guardedAt(app, launch, plan.qualified(statements.join('\n')))));
  }
  const isCalledFromAfar = launch !== undefined && fileOf(launch) !== fileOf(delegate);
  const all = [...(launch || statements.length === 0 ? [] : [launchMethod(statements)]), ...members]
    .map((member) => (isCalledFromAfar ? member.replace('private func', 'func') : member))
    .sort((a, b) => Number(b.startsWith('static')) - Number(a.startsWith('static')));
  addMethods(plan, delegate, all);
}

/** Adds members for iOS alone. A public type's methods must be public to meet a protocol. */
export function addMethods(plan: Plan, delegate: TypeDeclaration, members: readonly string[]): void {
  const isPublic = delegate.modifiers.some((word) => word === 'public' || word === 'open');
  const code = members.map((member) => (isPublic ? member.replace(/^func /m, 'public func ') : member)).join('\n\n');
  plan.edit(...addMembers(delegate, 'end', [guardedAt(plan.app, delegate, plan.qualified(code))]));
}

/** A superclass whose source is absent may have the same methods, and then needs `override`. */
export function requireOwnSuperclasses(program: Program, delegate: TypeDeclaration): void {
  const base = lineageOf(program, delegate).types.findLast(({ keyword }) => keyword === 'class')?.inherits[0]?.name;
  if (base === 'NSObject' || base === 'UIResponder') return;
  throw new Refusal(
    `${delegate.name} (${placeOf(delegate, 'path')}) inherits from ${base}, whose methods cannot be seen. The snippets have the methods to add by hand.`,
  );
}

/** Names a scene delegate in the manifest, or else gives the duty that names it in code. */
export function connectSceneDelegate(
  plan: Plan,
  name: string,
  appDelegate: TypeDeclaration | undefined,
): DelegateDuty[] {
  const configuration = delegateMethod(plan.program, appDelegate, 'configurationForConnecting');
  if (configuration && setsDelegateClass(configuration)) {
    throw new Refusal(
      `${placeOf(configuration, 'path')} already chooses a scene delegate, and that wins over the manifest. Set its delegateClass to ${name}.self by hand.`,
    );
  }
  const reason = refusalOf(() => nameSceneDelegate(plan.draft, plan.program.target, name));
  if (reason === undefined) return [];
  if (configuration)
    throw new Refusal(
      `${reason}\n\nOr set delegateClass to ${name}.self on the configuration at ${placeOf(configuration, 'path')}.`,
    );
  return [connectingSceneDelegate(name)];
}
