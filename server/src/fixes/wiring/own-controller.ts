import { constantMask } from '../../flow/masks';
import { screenKeys } from '../../flow/mechanisms/preference/keys';
import { PROPERTY_FACTS, SCREEN_PROPERTIES, type ScreenProperty } from '../../flow/screen-property';
import type { ScreenKey } from '../../flow/screens/preference-sites';
import type { Program } from '../../program/program';
import { allMembers, lineageOf } from '../../program/types';
import { intersect } from '../../project/orientation';
import type { TypeDeclaration } from '../../swift/syntax';
import { fileOf, sourceOf } from '../../swift/walk';
import { Refusal, refusalOf } from '../../text/refusal';
import type { Plan } from '../plan';
import { guardedAt } from '../platforms';
import type { WiringRequest } from '../scaffold-options';
import { addImport, addMembers } from '../swift-edits';
import { controllerMembers } from '../templates/controller';
import type { DefaultOrientations } from '../templates/requests';
import { controllersHearing, listeningControllers } from './controller-call';
import { answerWithWhatIsHeard } from './missing-override';
import {
  allowRequestedOrientations,
  defaultOrientationsFor,
  delegatesWithMasks,
  todaysOrientations,
  wideningFor,
} from './orientations';
import { ownAnswerOf, placeOverride, type Additions, type OwnAnswer } from './own-answer';
import { attachListeners } from './own-controller-listeners';
import { usedProperties, vocabularyFor } from './request';

/** Unasked, a controller that listens already gains only what the app's views use. */
export function wantedFrom(program: Program, installed: TypeDeclaration, request: WiringRequest): ScreenProperty[] {
  const isListening = listeningControllers(program).some((each) => lineageOf(program, installed).types.includes(each));
  return [...(request.properties ?? (request.required || isListening ? usedProperties(program) : SCREEN_PROPERTIES))];
}

/** Adds to the app's own hosting controller each listener, override and update call that it lacks. */
export function completeController(plan: Plan, installed: TypeDeclaration, request: WiringRequest): void {
  const { program } = plan;
  const lineage = lineageOf(program, installed).types;
  const controller = lineage.find(({ inherits }) => inherits[0]?.name === 'UIHostingController') ?? installed;
  // Orientations get no new key here, since a holder serves them with no listener.
  const wanted = wantedFrom(program, installed, request).filter(
    (property) => property !== 'orientations' || screenKeys(program).some((key) => key.property === property),
  );
  const hears = (key: ScreenKey): boolean => controllersHearing(program, key).some((each) => lineage.includes(each));
  const additions: Additions = { properties: [], methods: [] };
  const properties = wanted.filter((property) => {
    const heard = screenKeys(program).filter((key) => key.property === property && hears(key));
    const reason = refusalOf(() => {
      for (const key of heard) answerWithWhatIsHeard(plan, controller, key, additions);
      if (heard.length === 0) ownAnswerOf(program, controller, property);
    });
    if (reason && property === request.required) throw new Refusal(reason);
    if (reason && usedProperties(program).includes(property)) plan.notes.push(reason);
    return !reason && heard.length === 0;
  });
  const { keys, imports } = vocabularyFor(plan, { ...request, properties }, fileOf(controller));
  const takenNames = lineage.flatMap((type) => allMembers(program, type).map(({ name }) => name));
  const listeners = [...new Set(keys.map(({ property }) => property))].flatMap((property) => {
    const old = ownAnswerOf(program, controller, property);
    const defaultOrientations =
      old && property === 'orientations' && !request.defaultOrientations
        ? defaultsKeeping(program, old)
        : defaultOrientationsFor(plan, request, fileOf(controller));
    const members = controllerMembers(property, {
      keys,
      takenNames,
      defaultOrientations,
      ownAnswer: old?.code,
      deploymentTarget: program.target.deploymentTarget,
      ...delegatesWithMasks(plan),
    });
    additions.properties.push(...members.properties);
    placeOverride(plan, controller, members.answer, old, additions);
    if (members.childAnswer && !takenNames.includes(PROPERTY_FACTS[property].childOverride ?? ''))
      placeOverride(plan, controller, members.childAnswer, undefined, additions);
    additions.methods.push(...members.methods);
    if (property === 'orientations') allowRequestedOrientations(plan, defaultOrientations);
    return members.listeners;
  });
  if (listeners.length > 0) {
    attachListeners(plan, controller, listeners, additions);
    plan.edit(...imports.flatMap((module) => addImport(fileOf(controller), module)));
  }
  const guarded = (members: readonly string[]): string[] =>
    members.length > 0 ? [guardedAt(plan.app, controller, members.join('\n\n'))] : [];
  const isOneLine = !/[\r\n]/.test(sourceOf(controller, controller.braces));
  const [atStart, atEnd] =
    isOneLine || controller.members.length === 0
      ? [[], [...additions.properties, ...additions.methods]]
      : [additions.properties, additions.methods];
  plan.edit(...addMembers(controller, 'start', guarded(atStart)), ...addMembers(controller, 'end', guarded(atEnd)));
}

/** The old answer as it is written, unless the target's list, which has held it back so far, is about to widen. */
function defaultsKeeping(program: Program, { value, code }: OwnAnswer): DefaultOrientations {
  if (Object.keys(wideningFor(program)).length === 0) return code;
  const today = todaysOrientations(program);
  if (code === `super.${PROPERTY_FACTS.orientations.override}`) return today;
  const mask = constantMask(program, value) ?? [];
  const [iphone, ipad] = [intersect(mask, today.iphone), intersect(mask, today.ipad)];
  return iphone.length > 0 && ipad.length > 0 ? { iphone, ipad } : code;
}
