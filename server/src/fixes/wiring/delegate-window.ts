import { connectionOf, entryPoint, sceneDelegates } from '../../flow/launch/entry';
import { buildsMainWindow, hasContent } from '../../flow/launch/windows';
import { plainFinder } from '../../flow/screens/installation';
import type { Program } from '../../program/program';
import { ownerOf, partsOf } from '../../program/types';
import type { Call, TypeDeclaration } from '../../swift/syntax';
import { calleeName, descendants } from '../../swift/walk';

/** Some `App`s leave their `WindowGroup` empty, and have a scene delegate build the window that is seen. */
export function delegateBuildingWindow(program: Program): TypeDeclaration | undefined {
  if (entryPoint(program)?.kind !== 'swiftui-app' || !program.mentions('willConnectTo')) return undefined;
  const groups = program.calls('WindowGroup');
  if (groups.some(hasContent)) return undefined;
  return sceneDelegates(program).find(
    (delegate) =>
      ['code', 'manifest'].includes(connectionOf(program, delegate).kind) &&
      callsIn(program, delegate).some((call) => buildsMainWindow(program, call)),
  );
}

/** The plain hosting controllers that the delegate makes its window's root. */
export function plainRootsOf(program: Program, delegate: TypeDeclaration): Call[] {
  return callsIn(program, delegate).filter(
    (call) =>
      calleeName(call) === 'UIHostingController' &&
      plainFinder(program)
        .routesFrom(call, 'controller')
        .some(({ end }) => end.kind === 'window' && ownerOf(program, end.node) === delegate),
  );
}

function callsIn(program: Program, type: TypeDeclaration): Call[] {
  return descendants(...partsOf(program, type)).filter((node) => node.kind === 'call');
}
