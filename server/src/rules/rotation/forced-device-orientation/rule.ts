import { GEOMETRY_VERSION } from '../../../flow/mechanisms/device-key';
import { lowestVersionAt } from '../../../fixes/platforms';
import { focusOf } from '../../../swift/walk';
import { homeView } from '../../example';
import type { Severity } from '../../finding';
import type { Example, Rule } from '../../rule';
import { forcedTurns, type TurnResult } from './find';
import { removeKey, replaceKey } from './fix';

const FORCE = 'UIDevice.current.setValue(UIInterfaceOrientation.landscapeRight.rawValue, forKey: "orientation")';
const MARKED = FORCE.replace('setValue', '↓setValue');
const REQUEST = 'scene.requestGeometryUpdate(.iOS(interfaceOrientations: .landscapeRight))';

function turning(statements: string, rest = ''): Example {
  const text = `import UIKit\n\n@MainActor func turn(_ scene: UIWindowScene) {\n${statements.replace(/^/gm, '    ')}\n}\n${rest}`;
  const button =
    'Button("Turn") {\n    if let scene = UIApplication.shared.connectedScenes.first as? UIWindowScene { turn(scene) }\n}';
  return {
    ...homeView('swiftui-app', button, { 'Turning.swift': text }),
    settings: { IPHONEOS_DEPLOYMENT_TARGET: '15.0' },
  };
}

const LEVELS: Readonly<Record<TurnResult, readonly [Severity, string]>> = {
  missed: ['warning', 'Ask the window scene, with requestGeometryUpdate.'],
  'may-be-made': ['info', 'A mask beside it may make the turn; requestGeometryUpdate is sure to ask for it.'],
  unchanged: [
    'info',
    'It is given the value that it has; to make UIKit ask again, call setNeedsUpdateOfSupportedInterfaceOrientations().',
  ],
  locked: ['hint', 'The lock beside it makes the turn, once UIKit asks again.'],
  listed: ['hint', "The target's list already asks for the same."],
  made: ['hint', 'The screen gets the same result without it.'],
  dead: ['hint', 'Nothing runs this code.'],
};

export const forcedDeviceOrientation: Rule = {
  id: 'forced-device-orientation',
  severity: 'warning',
  summary: '`UIDevice`\'s "orientation" key is set on a path that iOS 16 or later takes.',
  documentation: {
    what: 'A `setValue(_:forKey: "orientation")` on the current device that no `#available`, `#unavailable` or early return keeps to iOS 15 and earlier, either there or at every call of its function.\n\nThe level is info where a lock or an override beside it may make the turn, and where the key is given the value that it has. It is hint where a geometry request, a lock or the target’s list asks for the same, and in code that never runs.',
    why: 'Setting the key was never supported, and from iOS 16 it does not turn the screen. The window scene has `requestGeometryUpdate` for that.',
    fix: "Requests the same orientation from the app's window scenes, after any lock that is set beside the key, and adds it to the app's mask if that rules it out. Where a lock beside the key forces the turn, it only makes UIKit ask again. Below a deployment target of iOS 16 the old call stays, in the `else` of an `#available`; from iOS 16 a key whose turn is made anyway is removed. A `UIDeviceOrientation` has left and right swapped, and the fix swaps them back. Unsafe: the screen starts to turn.",
    limits:
      "A path behind a version test of the app's own, such as one on `systemVersion`, is not reported, nor is a function that `@available` retires by iOS 16. There is no fix where the value is the device's own or its type is not written down, or in a file that an app extension builds.",
  },
  triggering: [
    turning(MARKED),
    turning(
      'let value = UIDeviceOrientation.landscapeLeft.rawValue\nlet device = UIDevice.current\ndevice.↓setValue(value, forKey: "orientation")',
    ),
    turning('let key = "orientation"\nUIDevice.current.↓setValue(3, forKeyPath: key)'),
    turning('UIDevice.current.↓setValue(3, forKey: #keyPath(UIDevice.orientation))'),
    turning(`if #available(iOS 16, *) {\n    ${REQUEST}\n}\n${MARKED}`),
    turning(`if #available(iOS 16, *) {\n    ${MARKED}\n}`),
    turning(`if #available(iOS 17, *) {\n    ${REQUEST}\n} else {\n    ${MARKED}\n}`),
    turning(`if #unavailable(iOS 16) { force() }\nforce()`, `\n@MainActor func force() {\n    ${MARKED}\n}\n`),
    turning(
      'UIDevice.current.force(.portrait)',
      '\nextension UIDevice {\n    func force(_ side: UIInterfaceOrientation) {\n        ↓setValue(side.rawValue, forKey: "orientation")\n    }\n}\n',
    ),
  ],
  clean: [
    turning(`if #available(iOS 16, *) {\n    ${REQUEST}\n} else {\n    ${FORCE}\n}`),
    turning(`if #unavailable(iOS 16) {\n    DispatchQueue.main.async { ${FORCE} }\n}`),
    turning(`guard #available(iOS 16.0, *) else {\n    ${FORCE}\n    return\n}\n${REQUEST}`),
    turning(`guard #unavailable(iOS 16) else { return }\n${FORCE}`),
    turning(`if #available(iOS 16, *) {\n    ${REQUEST}\n    return\n}\n${FORCE}`),
    turning(
      `if #available(iOS 16, *), let scene = scene.keyWindow?.windowScene {\n    ${REQUEST}\n} else {\n    ${FORCE}\n}`,
    ),
    turning(
      `if #available(iOS 16, *) {\n    ${REQUEST}\n} else {\n    force()\n}`,
      `\n@MainActor func force() {\n    ${FORCE}\n}\n`,
    ),
    turning(`if ProcessInfo.processInfo.operatingSystemVersion.majorVersion < 16 {\n    ${FORCE}\n}`),
    turning('print(scene)', `\n@available(iOS, deprecated: 16)\n@MainActor func force() {\n    ${FORCE}\n}\n`),
    turning('UserDefaults.standard.setValue(UIDevice.current.orientation.rawValue, forKey: "orientation")'),
    turning('UIDevice.current.setValue(true, forKey: "batteryMonitoringEnabled")'),
  ],
  check: (app) =>
    forcedTurns(app.program).map(({ call, result }) => {
      const [severity, advice] = LEVELS[result];
      // Older systems still need it.
      const isNeedless = result === 'made' && lowestVersionAt(app, call) >= GEOMETRY_VERSION;
      return {
        location: focusOf(call),
        severity,
        isNeedless,
        message: `Setting UIDevice's "orientation" key does not turn the screen on iOS 16 or later. ${advice}`,
        fixes() {
          if (isNeedless) return [removeKey(app, call)];
          return ['made', 'unchanged', 'dead'].includes(result) ? [] : [replaceKey(app, call)];
        },
      };
    }),
};
