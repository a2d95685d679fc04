import { isAnswerOf, type Override } from '../../../flow/answers';
import { judgedListeners } from '../../../flow/mechanisms/preference/judged-uses';
import { screenKeys } from '../../../flow/mechanisms/preference/keys';
import { answersFedBy } from '../../../flow/mechanisms/preference/listeners';
import { usesOf } from '../../../flow/mechanisms/preference/uses';
import { PROPERTY_FACTS } from '../../../flow/screen-property';
import type { Listener, ScreenKey } from '../../../flow/screens/preference-sites';
import { resolve } from '../../../program/bindings';
import type { Program } from '../../../program/program';
import { areRelated, foreignSuperclasses, ownerOf } from '../../../program/types';
import type { Node, TypeDeclaration, VariableDeclaration } from '../../../swift/syntax';
import { descendants, fileOf, isLocal, isReference, nameOf, statementsOf } from '../../../swift/walk';

/** An override that follows a listener, with nothing to tell UIKit when it changes. */
export interface SilentAnswer {
  readonly answer: Override;
  readonly key: ScreenKey;
  readonly listener: Listener;
  /** The stored properties through which it gets the value. Empty where they cannot be told. */
  readonly storage: readonly VariableDeclaration[];
  /** A call that does part of the job. */
  readonly substitute: 'attemptRotationToDeviceOrientation' | 'requestGeometryUpdate' | undefined;
}

const DEEPEST_CALLS = 4;

export function silentAnswers(program: Program): SilentAnswer[] {
  const found = screenKeys(program)
    .filter((key) => usesOf(program, key).uses.length > 0)
    .flatMap((key) =>
      judgedListeners(program, key).flatMap(({ listener, route, verdict }) => {
        if (verdict.kind === 'blocked') return [];
        return answersFedBy(program, listener, key.property).flatMap((answer) => {
          if (answer.kind !== 'override' || mayUpdate(program, answer, listener)) return [];
          const storage = storageBetween(program, listener, answer);
          const controllers = [route.host?.controller, ownerOf(program, listener.call)];
          // Listeners are matched to answers by name, which another controller may share by chance.
          if (storage.length === 0 && !controllers.some((each) => each && isAnswerOf(program, answer, each))) return [];
          return { answer, key, listener, storage, substitute: substituteFor(program, key, listener) };
        });
      }),
    );
  return found.filter(({ answer }, index) => found.findIndex((each) => each.answer === answer) === index);
}

function mayUpdate(program: Program, { owner, property, node }: Override, listener: Listener): boolean {
  const { updateCall } = PROPERTY_FACTS[property];
  const hasUnseenSuperclass = foreignSuperclasses(program, owner).some((name) => !/^(UI|AV)\w*Controller$/.test(name));
  const isNamedInString = [node, listener.call].some((each) => fileOf(each).text.includes(`"${updateCall}`));
  if (hasUnseenSuperclass || isNamedInString || listener.calls.has(updateCall)) return true;
  if (program.blindSpot(updateCall)) return true;
  return program
    .references(updateCall)
    .some((call) => listener.hasUnseenEffects || !isOnAnotherController(program, call, owner));
}

function isOnAnotherController(program: Program, call: Node, controller: TypeDeclaration): boolean {
  const caller = ownerOf(program, call);
  if (caller?.keyword !== 'class' || (call.kind === 'member' && nameOf(call.base) !== 'self')) return false;
  return !areRelated(program, caller, controller);
}

function substituteFor(program: Program, { property }: ScreenKey, { calls }: Listener): SilentAnswer['substitute'] {
  if (property !== 'orientations') return undefined;
  if (calls.has('requestGeometryUpdate')) return 'requestGeometryUpdate';
  const older = 'attemptRotationToDeviceOrientation';
  return program.mentions(older) ? older : undefined;
}

function storageBetween(program: Program, listener: Listener, answer: Override): VariableDeclaration[] {
  const storage = new Set<VariableDeclaration>();
  const seen = new Set<Node>([answer.node]);
  const visit = (roots: readonly Node[], depth: number): void => {
    for (const reference of descendants(...roots).filter(isReference)) {
      const { declarations, exact } = resolve(program, reference);
      for (const each of exact || declarations.length === 1 ? declarations : []) {
        if (seen.has(each) || !seen.add(each)) continue;
        if (each.kind === 'function' || each.getter || isLocal(each)) {
          if (depth < DEEPEST_CALLS) visit(statementsOf(each), depth + 1);
        } else if (listener.writes.has(each.name) && isWrittenBy(program, listener, each)) storage.add(each);
      }
    }
  };
  visit(statementsOf(answer.node), 0);
  return [...storage];
}

/** False only where the listener's own assignments to that name are known to go elsewhere. */
function isWrittenBy(program: Program, { call }: Listener, property: VariableDeclaration): boolean {
  const targets = descendants(...call.arguments.map(({ value }) => value)).flatMap((node) =>
    node.kind === 'assignment' && isReference(node.target) && node.target.name === property.name ? node.target : [],
  );
  if (targets.length === 0) return !property.constant;
  return targets.some((target) => resolve(program, target).declarations.includes(property));
}
