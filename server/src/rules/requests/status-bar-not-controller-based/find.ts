import { applicationSetters, statusBarInPlist, type ApplicationSetter } from '../../../flow/application-status-bar';
import { inheritedValue } from '../../../flow/device-values';
import { answersFedBy, sitesOf } from '../../../flow/mechanisms/preference/listeners';
import type { ScreenKey } from '../../../flow/screens/preference-sites';
import type { Program } from '../../../program/program';
import { mayRun } from '../../../program/reachability';
import { controllerRequests, type ControllerRequest } from '../status-bar-requests';

export function runningSetters(program: Program): ApplicationSetter[] {
  return applicationSetters(program).filter(({ node }) => mayRun(program, node));
}

/** Those that Info.plist keeps from UIKit. One for the system's default, which Info.plist gives too, asks for nothing. */
export function unaskedRequests(program: Program): ControllerRequest[] {
  return controllerRequests(program).filter(
    ({ property, value, key }) =>
      !(key && maySetApplication(program, key)) &&
      !(value === inheritedValue(property, 'iphone') && value === statusBarInPlist(program, property)),
  );
}

function maySetApplication(program: Program, key: ScreenKey): boolean {
  const { listeners, others } = sitesOf(program, key.type);
  const isOnlyAnswered =
    others.length === 0 &&
    listeners.every(
      (listener) =>
        answersFedBy(program, listener, key.property).length > 0 &&
        ![...listener.calls].some((name) => name.startsWith('setStatusBar')),
    );
  return applicationSetters(program).length > 0 && !isOnlyAnswered;
}
