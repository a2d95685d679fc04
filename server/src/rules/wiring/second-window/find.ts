import { connectionOf, entryPoint, sceneDelegates } from '../../../flow/launch/entry';
import { buildsMainWindow, hasContent, OTHER_SCREEN } from '../../../flow/launch/windows';
import type { Program } from '../../../program/program';
import { partsOf } from '../../../program/types';
import type { Call, Node, TypeDeclaration } from '../../../swift/syntax';
import { ancestors, descendants, sourceOf } from '../../../swift/walk';

export interface SecondWindow {
  readonly delegate: TypeDeclaration;
  readonly construction: Call;
  readonly group: Call;
}

/** Windows that a scene delegate builds in a scene that SwiftUI has already filled. */
export function secondWindows(program: Program): SecondWindow[] {
  if (!program.mentions('willConnectTo') || entryPoint(program)?.kind !== 'swiftui-app') return [];
  const windows = sceneDelegates(program).flatMap((delegate) =>
    descendants(...partsOf(program, delegate))
      .filter((node) => node.kind === 'call')
      .filter((call) => buildsMainWindow(program, call) && servesAppScenes(program, delegate))
      .map((construction) => ({ delegate, construction })),
  );
  if (windows.length === 0) return [];
  const group = program.calls('WindowGroup').find(hasContent);
  return group ? windows.map((window) => ({ ...window, group })) : [];
}

function servesAppScenes(program: Program, delegate: TypeDeclaration): boolean {
  const connection = connectionOf(program, delegate);
  if (connection.kind !== 'code') return connection.kind === 'manifest';
  return !ancestors(connection.node).some((above) => above.kind === 'branch' && isForOtherScreen(above));
}

function isForOtherScreen(branch: Node): boolean {
  const choice = branch.parent;
  if (choice?.kind !== 'choice') return false;
  if (choice.keyword === 'switch') return OTHER_SCREEN.test(sourceOf(branch).split(':')[0] ?? '');
  return choice.branches[0] === branch && choice.conditions.some((each) => OTHER_SCREEN.test(sourceOf(each)));
}
