import { home, repairsBy, swiftUIApp, type Repair } from '../wiring/repairs';

export function turning(statements: string, parameters = '', settings = {}) {
  const text = `import UIKit\n\n@MainActor func turn(${parameters}) {\n${statements.replace(/^/gm, '    ')}\n}\n`;
  return swiftUIApp({ 'Turning.swift': text, ...home('', '_ = turn') }, settings);
}

export const setting = (value: string) => `UIDevice.current.setValue(${value}, forKey: "orientation")`;
const asks = (mask: string) => `windowScene.requestGeometryUpdate(.iOS(interfaceOrientations: ${mask}))`;
const shifted = (number: string) => asks(`UIInterfaceOrientationMask(rawValue: 1 << ${number})`);
const FORCE = setting('UIInterfaceOrientation.landscapeLeft.rawValue');
const ATTEMPT = 'UIViewController.attemptRotationToDeviceOrientation()';
const turns = repairsBy('forced-device-orientation');

export const ROTATION_REPAIRS: readonly Repair[] = [
  turns('replaces the call', turning(`${FORCE}\n${ATTEMPT}`), [asks('.landscapeLeft')], {
    lacks: ['setValue', 'attempt', '#available'],
  }),
  turns(
    'keeps the call for iOS 15',
    turning(`${FORCE}\n${ATTEMPT}`),
    ['    if #available(iOS 16, *) {\n', `    } else {\n        ${FORCE}\n        ${ATTEMPT}\n    }\n}`],
    { version: 15 },
  ),
  turns(
    'does not test the version twice',
    turning(`if #available(iOS 16, *) {\n    ${FORCE}\n}`),
    [asks('.landscapeLeft')],
    {
      version: 15,
      lacks: ['else'],
    },
  ),
  turns("swaps a device's left and right", turning(setting('UIDeviceOrientation.landscapeLeft.rawValue')), [
    asks('.landscapeRight'),
  ]),
  turns('reads a raw value', turning(setting('3')), [asks('.landscapeRight')]),
  turns('reads a mask', turning(setting('Int(UIInterfaceOrientationMask.landscape.rawValue)')), [asks('.landscape')]),
  turns(
    'takes away the constants that it no longer needs',
    turning(
      'let side = UIInterfaceOrientation.portrait\nlet value = UIInterfaceOrientation.portrait.rawValue\nlet device = UIDevice.current\ndevice.setValue(value, forKey: "orientation")\nprint(side)',
    ),
    [asks('.portrait'), 'let side'],
    { lacks: ['let value', 'let device'] },
  ),
  turns('follows a parameter', turning(setting('side.rawValue'), 'to side: UIInterfaceOrientation'), [
    shifted('side.rawValue'),
  ]),
  turns('follows an unwrapped one', turning(setting('side!.rawValue'), 'to side: UIDeviceOrientation?'), [
    shifted('side!.rawValue'),
  ]),
  turns(
    'follows a number',
    turning(
      `let value = wide ? UIInterfaceOrientation.landscapeRight.rawValue : UIInterfaceOrientation.portrait.rawValue\n${setting('value')}`,
      'wide: Bool',
    ),
    [shifted('value'), 'let value'],
  ),
  turns('keeps a choice', turning(setting('wide ? 3 : 1'), 'wide: Bool'), [asks('wide ? .landscapeRight : .portrait')]),
  turns('opens up a closure on one line', turning(`Task { @MainActor in ${FORCE} }`), [
    '    Task { @MainActor in\n        for case let',
    '        }\n    }\n}\n',
  ]),
  turns('opens up a branch on one line', turning(`if wide { ${FORCE} } else { ${setting('1')} }`, 'wide: Bool'), [
    '    if wide {\n        for case let',
    '    } else {\n        for case let',
  ]),
  turns('works in a case', turning(`switch count {\ncase 1: ${FORCE}\ndefault: break\n}`, 'count: Int'), [
    '    case 1:\n        for case let',
  ]),
  turns(
    'keeps the request from tvOS',
    turning(FORCE, '', { SDKROOT: 'auto', SUPPORTED_PLATFORMS: 'iphoneos appletvos' }),
    ['    #if os(iOS)\n', `    #else\n    ${FORCE}\n    #endif`],
  ),
];
