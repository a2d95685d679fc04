import type { App } from '../../../fixes/app';
import { nameOfLock, tellingClause } from '../../../flow/mechanisms/delegate-lock/mechanism';
import { PROPERTY_FACTS } from '../../../flow/screen-property';
import { placeOf } from '../../../swift/place';
import { focusOf, nameLocation } from '../../../swift/walk';
import { homeView, SILENT_CONTROLLER, swift, withObserver } from '../../example';
import type { Example, Rule, Violation } from '../../rule';
import { LOCKING_DELEGATE, TELL, TELLING_DELEGATE, turn, withDelegate } from '../lock-examples';
import { callersOf } from '../shared-writes';
import { silentAnswers } from './find';
import { addUpdateCall, announceLock } from './fix';
import { silentWrites } from './silent-writes';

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
  summary: "A delegate's lock or a controller's answer changes, and nothing tells UIKit to ask again.",
  documentation: {
    what: "A write of the app delegate's lock, or an override that depends on what a listener hears, where nothing calls the matching `setNeedsUpdate…` method. A lock is reported at its assignment, once for all the callers of a helper.\n\nThe level is info where something else may make UIKit ask: the write is in an appear or disappear callback or beside a transition, only `requestGeometryUpdate` or `attemptRotationToDeviceOrientation` follows, or a presented screen tells only the root.",
    why: "UIKit keeps the last answer, and from iOS 16 the delegate's mask too. Without the call, a request waits until something else makes UIKit ask.",
    fix: "Adds the call in a `didSet` of the lock, or of the property that the listener sets, with the older call for systems below iOS 16. Where that property is outside the controller, every window's root and presented controllers are told. Unsafe: requests start to take effect at once.",
    limits:
      'Any call that may be on the controller counts, whether or not it runs at the right time. A key that no view sets is not checked, nor a lock that is set before the first window.',
  },
  triggering: [
    withDelegate(LOCKING_DELEGATE, 'Button("Widen") { ↓AppDelegate.lock = .landscape }'),
    withDelegate(LOCKING_DELEGATE, 'Color.black.onAppear { ↓AppDelegate.lock = .landscape }'),
    withDelegate(
      LOCKING_DELEGATE,
      `Button("Widen") {\n    ↓AppDelegate.lock = .landscape\n    ${turn('.landscape')}\n}`,
    ),
    withDelegate(
      LOCKING_DELEGATE.replace(
        /}\n$/,
        '\n    static func hold(_ mask: UIInterfaceOrientationMask) {\n        ↓lock = mask\n    }\n}\n',
      ),
      'Button("Widen") { AppDelegate.hold(.landscape) }\nButton("Narrow") { AppDelegate.hold(.portrait) }',
    ),
    example(SILENT),
    example(observing('setNeedsUpdateOfHomeIndicatorAutoHidden()')),
    example(BOXED),
    example(SILENT, { 'GalleryController.swift': GALLERY }),
  ],
  clean: [
    withDelegate(TELLING_DELEGATE, 'Button("Widen") { AppDelegate.lock = .landscape }'),
    withDelegate(LOCKING_DELEGATE, `Button("Widen") {\n    AppDelegate.lock = .landscape\n    ${TELL}\n}`),
    withDelegate(LOCKING_DELEGATE, 'Button("Narrow") { AppDelegate.lock = .portrait }'),
    ...[
      observing(UPDATE),
      SILENT.replace('self?.mask = value', `self?.mask = value; self?.${UPDATE}`),
      `${observing('refresh()')}\nextension UIViewController {\n    func refresh() { ${UPDATE} }\n}\n`,
      SILENT.replace('{ mask }', '{ .portrait }'),
    ].map((controller) => example(controller.replace('↓', ''))),
    homeView('wired', 'Color.black', { 'ScreenController.swift': SILENT.replace('↓', '') }),
  ],
  check: (app) => [...overrideViolations(app), ...lockViolations(app)],
};

function overrideViolations(app: App): Violation[] {
  return silentAnswers(app.program).map((silent) => {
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
  });
}

function lockViolations(app: App): Violation[] {
  return silentWrites(app.program).map((silent) => {
    const { node, writes, telling, isProven } = silent;
    const lock = nameOfLock(app.program, writes[0].lock);
    const cure = telling.kind === 'root-only' ? 'on the presented controller too' : 'after it';
    return {
      location: focusOf(node),
      severity: isProven ? 'warning' : 'info',
      message: `A change of ${lock} ${isProven ? 'does' : 'may'} not take effect: ${tellingClause(telling)}. Call ${UPDATE} ${cure}.`,
      related: callersOf(silent),
      fixes: () => [announceLock(app, writes[0])],
    };
  });
}
