import { entryPoint } from '../../flow/launch/entry';
import { liveRoots } from '../../flow/launch/roots';
import { screenKeys } from '../../flow/mechanisms/preference/keys';
import { PROPERTY_FACTS, type ScreenProperty } from '../../flow/screen-property';
import type { ScreenKey } from '../../flow/screens/preference-sites';
import type { Program } from '../../program/program';
import { placeOf } from '../../swift/place';
import { fileOf } from '../../swift/walk';
import { listed } from '../../text/prose';
import { Refusal } from '../../text/refusal';
import type { Plan } from '../plan';
import { isAvailable } from '../platforms';
import type { WiringRequest } from '../scaffold-options';
import {
  APP_LIFECYCLE_PROPERTIES,
  inertRootModifier,
  orientationStore,
  rootModifier,
} from '../templates/app-lifecycle';
import { delegateBuildingWindow } from './delegate-window';
import { answerFromStore } from './mask-answers';
import { defaultOrientationsFor } from './orientations';
import { brokenUses, isUnwired, usedProperties, vocabularyFor } from './request';
import { applyToScenes, swiftUIAppOf } from './scene-contents';

/** Keeps the `App`, and listens at the root of each scene. */
export function wireAppLifecycle(plan: Plan, request: WiringRequest): void {
  const { program } = plan;
  const app = swiftUIAppOf(program);
  if (!app) {
    const start =
      entryPoint(program)?.kind === 'app-delegate' ? 'is on the UIKit life cycle, with no' : 'does not start from one';
    throw new Refusal(`${program.target.name} ${start} SwiftUI App. Use the root-controller strategy.`);
  }
  const root = liveRoots(program)[0]?.node ?? delegateBuildingWindow(program);
  if (root)
    throw new Refusal(`${placeOf(root, 'path')} takes the place of SwiftUI's root. Use the root-controller strategy.`);
  const home = fileOf(app);
  const properties = servedProperties(plan, request);
  const { keys, imports } = vocabularyFor(plan, { ...request, properties }, home, (key) => needsListener(program, key));
  if (keys.length === 0) return;

  const { deploymentTarget } = program.target;
  const name = plan.freeName('appliesScreenPreferences', 'appliesMoreScreenPreferences');
  const storeName = plan.freeName('SceneOrientations', 'RequestedSceneOrientations');
  const declarations = [rootModifier(name, { keys, storeName, deploymentTarget })];
  if (keys.some(({ property }) => property === 'orientations')) {
    const defaultOrientations = defaultOrientationsFor(plan, request, home);
    const sharesAnswer = answerFromStore(plan, app, storeName);
    declarations.push(orientationStore(storeName, { keys, defaultOrientations, deploymentTarget }, sharesAnswer));
    if (sharesAnswer) plan.notes.push("While no view asks, the app delegate's own orientations stay in force.");
  }
  const late = keys.filter(({ property }) => property === 'home-indicator' || property === 'deferred-edges');
  if (!isAvailable(plan.app, 16) && late.length > 0) {
    plan.notes.push(
      `Requests about ${listed([...new Set(late.map(({ property }) => PROPERTY_FACTS[property].noun))])} act from iOS 16 on.`,
    );
  }
  plan.addSource({
    name: 'ScreenPreferencesListener',
    otherName: 'MoreScreenPreferencesListener',
    declarations,
    beside: home,
    imports,
    elsewhere: [inertRootModifier(name)],
  });
  applyToScenes(plan, app, `.${name}()`);
}

/** A finding's fix serves what the app has a key or a use for. The scaffold serves all that it can. */
function servedProperties(plan: Plan, { required, properties }: WiringRequest): ScreenProperty[] {
  const { program } = plan;
  const known = [...usedProperties(program), ...screenKeys(program).map(({ property }) => property)];
  const asked = properties ?? (required ? known : [...APP_LIFECYCLE_PROPERTIES, ...known]);
  const served = APP_LIFECYCLE_PROPERTIES.filter((property) => asked.includes(property));
  const unserved = (properties ?? usedProperties(program)).find((property) => !served.includes(property));
  if (!unserved) return served;
  const excuse = `SwiftUI has no modifier for ${PROPERTY_FACTS[unserved].noun}: only the root-controller strategy serves that.`;
  if (unserved === required || served.length === 0) throw new Refusal(excuse);
  plan.notes.push(excuse);
  return served;
}

/**
 * A key that only a presented controller hears still needs a listener at the root. Not so for orientations: the
 * delegate's mask would then bind that controller too, and could leave it none.
 */
function needsListener(program: Program, key: ScreenKey): boolean {
  return (
    isUnwired(program, key) || (key.property !== 'orientations' && brokenUses(program).some((use) => use.key === key))
  );
}
