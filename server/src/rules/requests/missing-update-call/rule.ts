import { PROPERTY_FACTS } from '../../../flow/screen-property';
import { placeOf } from '../../../swift/place';
import { focusOf, nameLocation } from '../../../swift/walk';
import { homeView, SILENT_CONTROLLER, swift, withObserver } from '../../example';
import type { Example, Rule } from '../../rule';
import { silentAnswers } from './find';
import { addUpdateCall } from './fix';

const UPDATE = 'setNeedsUpdateOfSupportedInterfaceOrientations()';

const SILENT = SILENT_CONTROLLER.replace('override var ', '$&↓');

const BOXED = swift`
  import SwiftUI

  @MainActor final class Box {
      var hides = false
  }

  final class ScreenController: UIHostingController<AnyView> {
      private let box: Box

      init(showing content: some View) {
          let box = Box()
          self.box = box
          super.init(rootView: AnyView(content.onPreferenceChange(IndicatorKey.self) { value in
              MainActor.assumeIsolated { box.hides = value }
          }))
      }

      required init?(coder: NSCoder) { nil }

      override var ↓prefersHomeIndicatorAutoHidden: Bool { box.hides }
  }`;

const GALLERY = swift`
  import UIKit

  final class GalleryController: UIViewController {
      private var mask: UIInterfaceOrientationMask = .portrait

      override var supportedInterfaceOrientations: UIInterfaceOrientationMask { mask }

      func turn() {
          mask = .landscape
          setNeedsUpdateOfSupportedInterfaceOrientations()
      }
  }`;

function example(controller: string, files: Example['files'] = {}): Example {
  const request = controller.includes('IndicatorKey')
    ? 'prefersHomeIndicatorAutoHidden(true)'
    : 'supportedOrientations(.landscape)';
  return homeView('wired', `Color.black.${request}`, { 'ScreenController.swift': controller, ...files });
}

const observing = (statement: string): string => withObserver(SILENT, statement);

export const missingUpdateCall: Rule = {
  id: 'missing-update-call',
  severity: 'warning',
  summary: "A controller's answer changes, and nothing tells UIKit to ask again.",
  documentation: {
    what: "A controller's override that depends on what a listener hears, where nothing calls the matching `setNeedsUpdate…` method. The level is info where the listener calls `requestGeometryUpdate`, or a target below iOS 16 calls `attemptRotationToDeviceOrientation`.",
    why: 'UIKit keeps the last answer. Preferences arrive after the first layout, and change as views come and go, so without the call a request waits until something else makes UIKit ask.',
    fix: "Adds the call in a `didSet` of the property that the listener sets, with the older call for systems below iOS 16. Where that property is outside the controller, every window's controllers are told. Unsafe: requests start to take effect at once.",
    limits:
      'Any call that may be on the controller counts, whether or not it runs at the right time. A key that no view sets is not checked.',
  },
  triggering: [
    example(SILENT),
    example(observing('setNeedsUpdateOfHomeIndicatorAutoHidden()')),
    example(BOXED),
    example(SILENT, { 'GalleryController.swift': GALLERY }),
  ],
  clean: [
    observing(UPDATE),
    SILENT.replace('self?.mask = value', `self?.mask = value; self?.${UPDATE}`),
    `${observing('refresh()')}\nextension UIViewController {\n    func refresh() { ${UPDATE} }\n}\n`,
    SILENT.replace('{ mask }', '{ .portrait }'),
  ]
    .map((controller) => example(controller.replace('↓', '')))
    .concat(homeView('wired', 'Color.black', { 'ScreenController.swift': SILENT.replace('↓', '') })) as [
    Example,
    ...Example[],
  ],
  check: (app) =>
    silentAnswers(app.program).map((silent) => {
      const { answer, key, listener, substitute } = silent;
      const { override, updateCall } = PROPERTY_FACTS[answer.property];
      const rest = substitute ? `, and ${substitute} may not be enough from iOS 16 on` : '';
      return {
        location: focusOf(answer.node),
        severity: substitute ? 'info' : 'warning',
        message: `UIKit is not told when ${override} of ${answer.owner.name} changes: it follows ${key.type.name} (${placeOf(listener.call)}), but nothing calls ${updateCall}() on it${rest}.`,
        related: [
          { location: nameLocation(listener.call), message: `the listener for ${key.type.name} changes the answer` },
        ],
        fixes: () => [addUpdateCall(app, silent)],
      };
    }),
};
