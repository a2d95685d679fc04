import { attributeOf, runningApp } from '../../../flow/launch/adaptors';
import { placeOf } from '../../../swift/place';
import { focusOf, locationOf } from '../../../swift/walk';
import type { Rule } from '../../rule';
import { adapted, ADAPTOR_LINE, demoApp, PLAIN_DELEGATE } from '../examples';
import { misplacedAdaptors } from './find';
import { keepOneAdaptor } from './fix';

function homeWith(property: string): string {
  return `import SwiftUI\n\nstruct HomeView: View {\n    ${property}\n\n    var body: some View { Text("Film") }\n}\n`;
}

const PUSH_DELEGATE = 'import UIKit\n\nfinal class PushDelegate: NSObject, UIApplicationDelegate {}\n';
const PUSH_ADAPTOR = '@UIApplicationDelegateAdaptor(PushDelegate.self) private var pushDelegate';

export const misplacedAdaptor: Rule = {
  id: 'misplaced-adaptor',
  severity: 'warning',
  summary: 'An `@UIApplicationDelegateAdaptor` is a second one, or is outside the `App`.',
  documentation: {
    what: 'An adaptor in a view, a scene or any other type that is not an `App`, and each adaptor after the first in an `App`.',
    why: 'An app has one delegate. SwiftUI expects its adaptor once, in the `App`, and reports any other as an error at run time. A lock that is set through the other one may never be what UIKit reads.',
    fix: 'Deletes an adaptor that nothing uses, and gives the `App` one if it has none. A view that uses it reads the delegate from the environment instead, if the delegate is an `ObservableObject` or `@Observable`. Two different delegates have to be merged by hand. Unsafe: it can change which delegate runs.',
    limits: 'Two adaptors under different `#if` conditions are taken to be alternatives.',
  },
  triggering: [
    adapted({ 'HomeView.swift': homeWith(`↓${ADAPTOR_LINE}`) }),
    adapted({ 'DemoApp.swift': demoApp(`${ADAPTOR_LINE}\n↓${PUSH_ADAPTOR}`), 'Push.swift': PUSH_DELEGATE }),
    adapted({
      'DemoApp.swift': demoApp(),
      'HomeView.swift': homeWith('↓@UIApplicationDelegateAdaptor var delegate: AppDelegate'),
    }),
    adapted({ 'Model.swift': `import SwiftUI\n\nfinal class Model {\n    ↓${ADAPTOR_LINE}\n}\n` }),
    { app: 'wired', files: { 'HomeView.swift': homeWith(`↓${ADAPTOR_LINE}`) } },
  ],
  clean: [
    adapted({
      'AppDelegate.swift': PLAIN_DELEGATE.replace('UIKit', 'SwiftUI').replace(
        'UIApplicationDelegate',
        '$&, ObservableObject',
      ),
      'HomeView.swift': homeWith('@EnvironmentObject private var appDelegate: AppDelegate'),
    }),
    adapted({
      'DemoApp.swift': demoApp(`#if DEBUG\n${PUSH_ADAPTOR}\n#else\n${ADAPTOR_LINE}\n#endif`),
      'Push.swift': PUSH_DELEGATE,
    }),
    adapted({
      'DemoApp.swift': demoApp(`#if os(tvOS)\n${PUSH_ADAPTOR}\n#endif\n${ADAPTOR_LINE}`),
      'Push.swift': PUSH_DELEGATE,
    }),
    adapted({ 'TestApp.swift': demoApp(ADAPTOR_LINE, '').replace('DemoApp', 'TestApp') }),
    adapted({ 'DemoApp.swift': `${demoApp(ADAPTOR_LINE).replace(': App', '')}\nextension DemoApp: SwiftUI.App {}\n` }),
  ],
  check: (app) =>
    misplacedAdaptors(app.program).map(({ adaptor, first }) => {
      const { property, owner } = adaptor;
      const swiftUIApp = first?.owner ?? runningApp(app.program);
      return {
        location: locationOf(property, attributeOf(adaptor)),
        message: first
          ? `${owner?.name} already has an adaptor (${placeOf(first.property)}), and an app has only one delegate.`
          : `${owner?.name} is not an App, and an adaptor works only there${swiftUIApp ? `: declare it once, in ${swiftUIApp.name} (${placeOf(swiftUIApp)})` : ''}.`,
        related: first ? [{ location: focusOf(first.property), message: 'The first adaptor.' }] : [],
        fixes: () => (swiftUIApp ? [keepOneAdaptor(app, adaptor, swiftUIApp)] : []),
      };
    }),
};
