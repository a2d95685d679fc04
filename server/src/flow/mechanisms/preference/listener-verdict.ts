import type { Program } from '../../../program/program';
import { membersNamed } from '../../../program/types';
import { isAnswerOf, isConstant, uiKitAnswers, type Answer } from '../../answers';
import { connectionOf, isSceneDelegate } from '../../launch/entry';
import { best, blocked, type Verdict } from '../../outcome/verdict';
import type { ScreenProperty } from '../../screen-property';
import { forwardingOf } from '../../screens/forwarding';
import { installationOf, installationOn, installerVerdict } from '../../screens/installation';
import type { Listener } from '../../screens/preference-sites';
import { isBuilt, type Route } from '../../screens/route';
import { answersFedBy } from './listeners';

export function listenerVerdict(program: Program, route: Route, listener: Listener, property: ScreenProperty): Verdict {
  const controller = route.host?.controller;
  if (!isBuilt(route)) {
    return blocked(
      controller ? { kind: 'not-installed', controller } : { kind: 'nothing-listens', elsewhere: listener },
    );
  }
  const installer = route.end.kind === 'window' ? installerVerdict(program, route.end.node, controller) : undefined;
  if (installer?.kind === 'blocked') return installer;
  const fed = answersFedBy(program, listener, property).map((answer) => ({
    verdict: answerVerdict(program, route, answer),
  }));
  if (listener.calls.has('requestGeometryUpdate') && fed.length === 0) return { kind: 'reaches' };
  const verdict = best(fed)?.verdict;
  if (verdict) return verdict;
  const isSilent =
    controller &&
    !listener.hasUnseenEffects &&
    [...listener.writes].every((name) => membersNamed(program, controller, name).length > 0) &&
    !forwardingOf(program, property) &&
    uiKitAnswers(program, property).every(
      (answer) => isConstant(answer) || (answer.kind === 'override' && !isAnswerOf(program, answer, controller)),
    );
  if (!isSilent)
    return { kind: 'unknown', doubt: { kind: 'unclear-listener', name: 'onPreferenceChange', node: listener.call } };
  const installation = installationOn(program, route, controller, property);
  return installation.kind === 'reaches' ? blocked({ kind: 'not-listening', controller, listener }) : installation;
}

function answerVerdict(program: Program, route: Route, answer: Answer): Verdict {
  if (answer.kind === 'apple-modifier') return { kind: 'reaches', answer };
  const { owner, property } = answer;
  let verdict: Verdict;
  if (answer.kind === 'delegate') {
    const connection = connectionOf(program, owner);
    const kind = isSceneDelegate(program, owner) ? 'scene-delegate-not-connected' : 'app-delegate-not-connected';
    if (connection.kind === 'none') return blocked({ kind, delegate: owner });
    verdict = connection.kind === 'unknown' ? connection : { kind: 'reaches' };
  } else if (route.host?.controller && isAnswerOf(program, answer, route.host.controller)) {
    verdict = installationOn(program, route, route.host.controller, property);
  } else {
    verdict = installationOf(program, owner, property).verdict;
  }
  return verdict.kind === 'reaches' ? { kind: 'reaches', answer } : verdict;
}
