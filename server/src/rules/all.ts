import { unusedSuppression } from './comments/unused-suppression';
import { behindPresentation } from './flow/behind-presentation/rule';
import { controllerNotInstalled } from './flow/controller-not-installed';
import { controllerNotListening } from './flow/controller-not-listening';
import { noRootController } from './flow/no-root-controller';
import { sceneDelegateNotConnected } from './flow/scene-delegate-not-connected';
import { uncertainPath } from './flow/uncertain-path';
import { undefinedModifier } from './flow/undefined-modifier';
import { conflictingOrientations } from './requests/conflicting-orientations/rule';
import { coverEscapesRoot } from './requests/cover-escapes-root/rule';
import { hidingDefeatsDeferral } from './requests/hiding-defeats-deferral/rule';
import { ipadIgnoresLock } from './requests/ipad-ignores-lock';
import { lockNotRead } from './requests/lock-not-read/rule';
import { lockNotReleased } from './requests/lock-not-released/rule';
import { lockReleasedLate } from './requests/lock-released-late/rule';
import { missingUpdateCall } from './requests/missing-update-call/rule';
import { orientationNotAllowed } from './requests/orientation-not-allowed/rule';
import { overriddenByAncestor } from './requests/overridden-by-ancestor/rule';
import { overrideInRepresentable } from './requests/override-in-representable/rule';
import { overrideNotAsked } from './requests/override-not-asked/rule';
import { rotationNotHeld } from './requests/rotation-not-held/rule';
import { retiredScreenApi } from './requests/retired-screen-api/rule';
import { statusBarNotControllerBased } from './requests/status-bar-not-controller-based/rule';
import { unheardPreference } from './requests/unheard-preference/rule';
import { unsoundPreferenceKey } from './requests/unsound-preference-key/rule';
import { deviceOrientationForLayout } from './rotation/device-orientation-for-layout/rule';
import { forcedDeviceOrientation } from './rotation/forced-device-orientation/rule';
import { insetOnNavigationContainer } from './rotation/inset-on-navigation-container/rule';
import { staleScreenSize } from './rotation/stale-screen-size/rule';
import type { Rule } from './rule';
import { appDelegateNotConnected } from './wiring/app-delegate-not-connected/rule';
import { delegateCastUnderAdaptor } from './wiring/delegate-cast-under-adaptor/rule';
import { delegateWindowIsNil } from './wiring/delegate-window-is-nil/rule';
import { duplicateEntryPoint } from './wiring/duplicate-entry-point/rule';
import { manifestNamesMissingClass } from './wiring/manifest-names-missing-class/rule';
import { misplacedAdaptor } from './wiring/misplaced-adaptor/rule';
import { noSceneLifeCycle } from './wiring/no-scene-life-cycle/rule';
import { overlayWindowAnswers } from './wiring/overlay-window-answers/rule';
import { secondWindow } from './wiring/second-window/rule';
import { stateChangedOnViewCopy } from './wiring/state-changed-on-view-copy/rule';

/** How the app starts, and how it gets at its delegates. */
export const WIRING_RULES: readonly Rule[] = [
  duplicateEntryPoint,
  appDelegateNotConnected,
  misplacedAdaptor,
  manifestNamesMissingClass,
  delegateCastUnderAdaptor,
  noSceneLifeCycle,
  delegateWindowIsNil,
  secondWindow,
  overlayWindowAnswers,
  stateChangedOnViewCopy,
];

/** Turning the screen, and laying views out once it has turned. */
export const ROTATION_RULES: readonly Rule[] = [
  forcedDeviceOrientation,
  staleScreenSize,
  deviceOrientationForLayout,
  insetOnNavigationContainer,
];

/** Why a request that has a route to UIKit still does nothing. */
export const REQUEST_RULES: readonly Rule[] = [
  overriddenByAncestor,
  conflictingOrientations,
  orientationNotAllowed,
  unsoundPreferenceKey,
  unheardPreference,
  lockNotRead,
  missingUpdateCall,
  lockNotReleased,
  lockReleasedLate,
  rotationNotHeld,
  overrideNotAsked,
  overrideInRepresentable,
  coverEscapesRoot,
  statusBarNotControllerBased,
  retiredScreenApi,
  ipadIgnoresLock,
  hidingDefeatsDeferral,
];

const SOURCE_RULES: readonly Rule[] = [
  undefinedModifier,
  noRootController,
  controllerNotInstalled,
  controllerNotListening,
  sceneDelegateNotConnected,
  behindPresentation,
  uncertainPath,
  ...WIRING_RULES,
  ...ROTATION_RULES,
  ...REQUEST_RULES,
];

export const SUPPRESSION_RULE = unusedSuppression(SOURCE_RULES);

/** Findings at one place are listed, and fixed, in this order. */
export const RULES: readonly Rule[] = [...SOURCE_RULES, SUPPRESSION_RULE];
