import { judgedListeners } from '../../flow/mechanisms/preference/judged-uses';
import { answersFedBy } from '../../flow/mechanisms/preference/listeners';
import { PROPERTY_FACTS } from '../../flow/screen-property';
import type { Listener, ScreenKey } from '../../flow/screens/preference-sites';
import { placeOf } from '../../swift/place';
import type { TypeDeclaration } from '../../swift/syntax';
import { Refusal } from '../../text/refusal';
import { observe } from '../observer-edits';
import type { Plan } from '../plan';
import { guardedAt } from '../platforms';
import { updateCall } from '../templates/controller';
import { asOperand } from '../templates/requests';
import { ownAnswerOf, placeOverride, type Additions } from './own-answer';

/** For a controller that stores what it hears in a property, and lacks the override and perhaps the update call. */
export function answerWithWhatIsHeard(
  plan: Plan,
  controller: TypeDeclaration,
  key: ScreenKey,
  additions: Additions,
): void {
  const { program } = plan;
  const { property } = key;
  const listeners = judgedListeners(program, key).map(({ listener }) => listener);
  const isAnswered = (listener: Listener): boolean =>
    listener.hasUnseenEffects || answersFedBy(program, listener, property).length > 0;
  if (listeners.some(isAnswered)) return;
  const { override, valueType, updateCall: update } = PROPERTY_FACTS[property];
  const stored = controller.members.find(
    (member) => member.kind === 'variable' && !member.getter && listeners.some(({ writes }) => writes.has(member.name)),
  );
  const declaredType = stored?.kind === 'variable' ? (stored.type?.text ?? key.valueType) : '';
  if (stored?.kind !== 'variable' || (stored.type?.unwrapped ?? key.plainType) !== valueType) {
    throw new Refusal(
      `Override ${override} in ${controller.name} (${placeOf(controller, 'path')}) by hand to return what its listener hears, and call ${update}() when that changes.`,
    );
  }
  const old = ownAnswerOf(program, controller, property);
  const fallback = asOperand(old?.code ?? `super.${override}`);
  const { name } = stored;
  const [plain, optional] =
    property === 'orientations'
      ? [`${name}.isEmpty ? ${fallback} : ${name}`, `${name}.flatMap { $0.isEmpty ? nil : $0 } ?? ${fallback}`]
      : [name, `${name} ?? ${fallback}`];
  const value = declaredType === valueType ? plain : optional;
  placeOverride(plan, controller, `override var ${override}: ${valueType} {\n    ${value}\n}`, old, additions);
  if (!listeners.some(({ calls }) => calls.has(update)))
    plan.edit(...observe(stored, guardedAt(plan.app, stored, updateCall(property, program.target.deploymentTarget))));
}
