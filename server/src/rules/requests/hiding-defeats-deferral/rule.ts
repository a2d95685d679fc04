import { labelOf } from '../../../flow/label';
import { judgedUsesOf } from '../../../flow/mechanisms/preference/judged-uses';
import { placeOf } from '../../../swift/place';
import type { Node } from '../../../swift/syntax';
import { focusOf } from '../../../swift/walk';
import { homeView, swift } from '../../example';
import type { Rule, Violation } from '../../rule';
import { viewFile } from '../example-parts';
import { hiddenDeferrals } from './find';

const CONTROLLER = swift`
  import UIKit

  final class GameController: UIViewController {
      override var ↓prefersHomeIndicatorAutoHidden: Bool { true }
      override var ↓preferredScreenEdgesDeferringSystemGestures: UIRectEdge { .all }
  }`;

export const hidingDefeatsDeferral: Rule = {
  id: 'hiding-defeats-deferral',
  severity: 'info',
  summary: 'One screen hides the home indicator and defers the bottom edge.',
  documentation: {
    what: "A screen that always hides the home indicator and also defers the system's gestures on the bottom edge, through keys, SwiftUI's own modifiers or a controller's overrides. Both places are reported.",
    why: 'While the indicator hides itself, the first swipe up goes home at once. Deferring the edge alone dims the indicator and asks for a second swipe.',
    fix: 'None, since it is a choice. Games usually keep the deferral, and video players the hiding.',
    limits: 'Requests that depend on state are not reported, since they may never be on together.',
  },
  triggering: [
    homeView(
      'swiftui-app',
      swift`
        Color.black
            .↓persistentSystemOverlays(.hidden)
            .↓defersSystemGestures(on: .bottom)`,
    ),
    homeView(
      'wired',
      'Board().↓prefersHomeIndicatorAutoHidden(true)',
      viewFile('Board', 'Color.black.↓defersSystemGestures(on: .all)'),
    ),
    homeView(
      'swiftui-app',
      'VStack {\n    Text("Score").↓persistentSystemOverlays(.hidden)\n    Color.black.↓defersSystemGestures(on: .vertical)\n}',
    ),
    { app: 'swiftui-app', files: { 'GameController.swift': CONTROLLER } },
  ],
  clean: [
    homeView('swiftui-app', 'Color.black.defersSystemGestures(on: .bottom)'),
    homeView('swiftui-app', 'Color.black.persistentSystemOverlays(.hidden).defersSystemGestures(on: .top)'),
    homeView('wired', 'Color.black.prefersHomeIndicatorAutoHidden(false).defersSystemGestures(on: .bottom)'),
    homeView(
      'swiftui-app',
      'if playing {\n    Color.black.persistentSystemOverlays(.hidden)\n} else {\n    Color.black.defersSystemGestures(on: .bottom)\n}',
    ),
    homeView(
      'swiftui-app',
      'Color.black\n    .sheet(isPresented: $playing) { Color.black.persistentSystemOverlays(.hidden) }\n    .defersSystemGestures(on: .bottom)',
    ),
    {
      app: 'swiftui-app',
      files: { 'GameController.swift': CONTROLLER.replaceAll('↓', '').replace('.all', '[.left, .right]') },
    },
  ],
  check(app) {
    const uses = judgedUsesOf(app.program).map(({ use }) => use);
    const byNode = new Map<Node, Violation>();
    const report = (node: Node, other: Node, message: string): void => {
      const related = [{ location: focusOf(other), message: `${spelled(other)} is on the same screen` }];
      if (!byNode.has(node)) byNode.set(node, { location: focusOf(node), message, related });
    };
    for (const { hiding, deferral } of hiddenDeferrals(app.program, uses)) {
      report(
        deferral,
        hiding,
        `${spelled(deferral)} does not defer the bottom edge while ${spelled(hiding)} (${placeOf(hiding)}) hides the home indicator.`,
      );
      report(
        hiding,
        deferral,
        `${spelled(hiding)} hides the home indicator, which keeps ${spelled(deferral)} (${placeOf(deferral)}) from deferring the bottom edge.`,
      );
    }
    return [...byNode.values()];
  },
};

function spelled(node: Node): string {
  if (node.kind === 'call' || node.kind === 'member' || node.kind === 'name') return labelOf({ node });
  return 'name' in node ? node.name : 'the request';
}
