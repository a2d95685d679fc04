import { placeOf } from '../../../swift/place';
import { locationOf } from '../../../swift/walk';
import { listed } from '../../../text/prose';
import type { Example, Rule } from '../../rule';
import { adapted, demoApp } from '../examples';
import { rivalEntries } from './find';
import { startFromApp } from './fix';

function delegate(attribute: string): string {
  return `import UIKit\n\n${attribute}\nfinal class AppDelegate: UIResponder, UIApplicationDelegate {}\n`;
}

function both(appAttribute: string, delegateAttribute: string): Example {
  return {
    app: 'swiftui-app',
    files: { 'DemoApp.swift': demoApp('', appAttribute), 'AppDelegate.swift': delegate(delegateAttribute) },
  };
}

export const duplicateEntryPoint: Rule = {
  id: 'duplicate-entry-point',
  severity: 'error',
  summary: "One target's iOS build has two entry points.",
  documentation: {
    what: "Each `@main` or `@UIApplicationMain` in a target whose iOS build has more than one. It is what pasting a recipe's app delegate into a SwiftUI app leaves.",
    why: 'A module can have only one entry point, so the target does not build.',
    fix: 'Between an `App` and an app delegate, keeps the `App` as the entry point and attaches the delegate with an adaptor. Unsafe: it chooses the life cycle.',
    limits:
      'Needs a project, since loose files may belong to several targets. Entry points under different `#if` conditions are taken to be alternatives. Top-level code in `main.swift` is not counted.',
  },
  triggering: [
    both('↓@main', '↓@main'),
    both('↓@main', '↓@UIApplicationMain'),
    both('↓@main', '#if os(iOS)\n↓@main\n#endif'),
    {
      app: 'swiftui-app',
      files: {
        'DemoApp.swift': demoApp('', '↓@main'),
        'OldApp.swift': demoApp('', '↓@main').replace('DemoApp', 'OldApp'),
      },
    },
  ],
  clean: [
    adapted({ 'AppDelegate.swift': delegate('').replace('\n\n\n', '\n\n') }),
    both('@main', '// @main'),
    both('@main', '#if os(tvOS)\n@main\n#endif'),
    both('#if !LEGACY\n@main\n#endif', '#if LEGACY\n@main\n#endif'),
    both('@main', '@MainActor'),
  ],
  check: (app) =>
    rivalEntries(app.program).map(({ entry, rivals }) => ({
      location: locationOf(entry.part, entry.attribute),
      message: `${app.program.target.name} does not build: it can have one entry point, and has ${listed([entry.type.name, ...rivals.map(({ type, part }) => `${type.name} (${placeOf(part)})`)])}.`,
      related: rivals.map(({ part, attribute }) => ({
        location: locationOf(part, attribute),
        message: 'Another entry point.',
      })),
      fixes: () => startFromApp(app, [entry, ...rivals]),
    })),
};
