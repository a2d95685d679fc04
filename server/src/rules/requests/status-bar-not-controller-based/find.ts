import { appleModifiers } from '../../../flow/apple-modifiers';
import { relayedAnswers } from '../../../flow/mechanisms/preference/keys';
import { answersFedBy, sitesOf } from '../../../flow/mechanisms/preference/listeners';
import { plainFinder } from '../../../flow/screens/installation';
import type { ScreenKey } from '../../../flow/screens/preference-sites';
import { isBuilt } from '../../../flow/screens/route';
import type { Program } from '../../../program/program';
import type { Call } from '../../../swift/syntax';
import { calleeName, sourceOf } from '../../../swift/walk';

const APPLICATION_SETTERS = /\b(statusBarStyle|isStatusBarHidden)\s*=[^=]|\bsetStatusBar(Style|Hidden)\(/;

export function maySetApplication(program: Program, key: ScreenKey): boolean {
  const { listeners, others } = sitesOf(program, key.type);
  const isSetSomewhere = program.sourcesWith('UIApplication').some(({ text }) => APPLICATION_SETTERS.test(text));
  const isOnlyAnswered =
    others.length === 0 &&
    listeners.every(
      (listener) =>
        answersFedBy(program, listener, key.property).length > 0 &&
        ![...listener.calls].some((name) => name.startsWith('setStatusBar')),
    );
  return isSetSomewhere && !isOnlyAnswered;
}

/** SwiftUI's own, except where they only pass on what a listener hears: that is reported at the key's uses. */
export function hidingModifiers(program: Program): Call[] {
  const relays = relayedAnswers(program, 'status-bar-hidden').map(({ node }) => node);
  return appleModifiers(program, 'status-bar-hidden').filter((call) => {
    const [argument] = call.arguments;
    const isModifier =
      call.callee.kind === 'member' && argument?.label === (calleeName(call) === 'statusBar' ? 'hidden' : undefined);
    const hides = !argument || sourceOf(argument.value) !== 'false';
    return isModifier && hides && !relays.includes(call) && plainFinder(program).routesFrom(call).some(isBuilt);
  });
}
