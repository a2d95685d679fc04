import { locationOf } from '../../../swift/walk';
import { homeView, homeViewWith, swift } from '../../example';
import type { Rule } from '../../rule';
import { orientationReads } from './find';

const LABEL = 'Text(isWide ? "Wide" : "Tall")';
const STATE = '@State private var isWide = false';
const IS_WIDE = 'UIDevice.current.orientation.isLandscape';

export const deviceOrientationForLayout: Rule = {
  id: 'device-orientation-for-layout',
  severity: 'info',
  summary: "A view's body or initial state reads `UIDevice.current.orientation`.",
  documentation: {
    what: "A read of the device's orientation while a view or view modifier is created or drawn: in a property's first value, in `init`, in `body`, or in a member that `body` uses. The value must get as far as `body`. A shorthand such as `UIDevice.isLandscape` counts too.",
    why: 'The value is unknown at launch, is face up or face down on a table, and follows the device even while the interface is locked. Nothing draws the view again when it changes.',
    fix: "None. Use a size class, a `GeometryReader` or the window scene's orientation, which all follow the interface.",
    limits:
      'Reads in actions and event handlers are not reported, nor are those in a model that the view observes. Nor is a value that cannot go stale: in an app that does not turn, in state that a rotation handler sets again, or in a view that a `GeometryReader`, a size class or such state draws again.',
  },
  triggering: [
    homeView('swiftui-app', `if ↓${IS_WIDE} {\n    Text("Wide")\n} else {\n    Text("Tall")\n}`),
    homeView('swiftui-app', `VStack {\n    Text("Film").padding(↓${IS_WIDE} ? 40 : 8)\n}`),
    homeViewWith(`@State private var isWide = ↓${IS_WIDE}`, LABEL),
    homeViewWith(`let isWide: Bool\n\ninit() {\n    isWide = ↓${IS_WIDE}\n}`, LABEL),
    homeViewWith(`private var isWide: Bool { ↓${IS_WIDE} }`, LABEL),
    homeView('swiftui-app', 'Text(↓UIDevice.isWide ? "Wide" : "Tall")', {
      'Device.swift':
        'import UIKit\n\nextension UIDevice {\n    static var isWide: Bool {\n        current.orientation.isLandscape\n    }\n}\n',
    }),
  ],
  clean: [
    homeViewWith(STATE, 'let isWide = Bool.random()\nText(isWide ? "Wide" : "Tall")'),
    homeViewWith('@Environment(\\.verticalSizeClass) private var height', 'Text(height == .compact ? "Wide" : "Tall")'),
    homeViewWith(
      STATE,
      swift`
        Text(isWide ? "Wide" : "Tall")
            .onReceive(NotificationCenter.default.publisher(for: UIDevice.orientationDidChangeNotification)) { _ in
                isWide = UIDevice.current.orientation.isLandscape
            }`,
    ),
    homeViewWith(`@State private var isWide = ${IS_WIDE}`, 'Button("Log") { print(isWide) }'),
    homeViewWith(`@State private var isWide = ${IS_WIDE}`, 'Text("Film").onChange(of: isWide) { print($0) }'),
    homeViewWith(`@State private var isWide = ${IS_WIDE}`, `${LABEL}.onRotate { isWide = $0.isLandscape }`),
    homeView(
      'swiftui-app',
      `GeometryReader { proxy in\n    Color.red.frame(width: ${IS_WIDE} ? proxy.size.width : 80)\n}`,
    ),
    {
      ...homeView('swiftui-app', `Image("Shutter").rotationEffect(.degrees(${IS_WIDE} ? 90 : 0))`),
      settings: { INFOPLIST_KEY_UISupportedInterfaceOrientations_iPhone: 'UIInterfaceOrientationPortrait' },
    },
    homeViewWith(
      `private var mask: UIInterfaceOrientationMask { ${IS_WIDE} ? .landscape : .portrait }`,
      'Text("Film").environment(\\.mask, mask)',
    ),
    homeViewWith(STATE, `Button("Check") { isWide = ${IS_WIDE} }`),
    homeViewWith(
      `${STATE}\n\nprivate func check() { isWide = ${IS_WIDE} }`,
      'Button("Check", action: check).onAppear { check() }',
    ),
    {
      app: 'swiftui-app',
      files: { 'Camera.swift': `import SwiftUI\n\nfinal class Camera: UIView {\n    var isWide = ${IS_WIDE}\n}\n` },
    },
  ],
  check: ({ program }) =>
    orientationReads(program).map(({ read, view, time }) => ({
      location: locationOf(read),
      message: `${view.name} ${time === 'body' ? 'is laid out by' : 'starts from'} the device's orientation, which is unknown at launch, may be face up or down, and does not redraw the view. Use a size class or a GeometryReader.`,
    })),
};
