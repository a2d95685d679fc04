import { sceneDelegateFile, swift } from '../example';
import type { Example } from '../rule';

export const PORTRAIT = 'UIInterfaceOrientationPortrait';
export const EVERY_ORIENTATION = `${PORTRAIT} ${PORTRAIT}UpsideDown UIInterfaceOrientationLandscapeLeft UIInterfaceOrientationLandscapeRight`;
export const IPHONE_LIST = 'INFOPLIST_KEY_UISupportedInterfaceOrientations_iPhone';
export const IPAD_LIST = 'INFOPLIST_KEY_UISupportedInterfaceOrientations_iPad';

/** A file with one view, which has this body. */
export function viewFile(name: string, body: string): Record<string, string> {
  return {
    [`${name}.swift`]: `import SwiftUI\n\nstruct ${name}: View {\n    var body: some View {\n        ${body}\n    }\n}\n`,
  };
}

/** A file that adds one method to `View`. */
export function modifierFile(signature: string, body: string): Record<string, string> {
  return {
    'View+Screen.swift': `import SwiftUI\n\nextension View {\n    func ${signature} -> some View {\n        ${body}\n    }\n}\n`,
  };
}

/** A file in which the starting app's delegate supplies a mask. */
export function delegateMaskFile(body: string): Record<string, string> {
  const text = swift`
    import UIKit

    extension AppDelegate {
        static var lock: UIInterfaceOrientationMask = .portrait

        func application(
            _ application: UIApplication,
            supportedInterfaceOrientationsFor window: UIWindow?
        ) -> UIInterfaceOrientationMask {
            BODY
        }
    }`.replace('BODY', body);
  return { 'AppDelegate+Mask.swift': body.includes('lock') ? text : text.replace(/ *static var lock.*\n\n/, '') };
}

export function infoPlist(key: string, value: boolean): Record<string, string> {
  const entry = `    <key>${key}</key>\n    <${value}/>`;
  return {
    'Info.plist': `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0">\n<dict>\n${entry}\n</dict>\n</plist>\n`,
  };
}

export const WHILE_MODIFIER = modifierFile(
  'supportedOrientations(_ mask: UIInterfaceOrientationMask, while isOn: Bool)',
  'transformPreference(OrientationKey.self) { value in if isOn { value = mask } }',
);

/** An app whose window's root is a `RootController` with these members. */
export function rootController(members: string, files: Example['files'] = {}): Example {
  const text = `import UIKit\n\nfinal class RootController: UIViewController {\n${members.replace(/^(?=.)/gm, '    ')}\n}\n`;
  const scene = sceneDelegateFile(
    'UIResponder',
    'window = UIWindow(windowScene: scene)',
    'window?.rootViewController = RootController()',
    'window?.makeKeyAndVisible()',
  );
  return { app: 'wired', files: { 'RootController.swift': text, ...scene, ...files } };
}

/** The same, where the controller runs `statement` as it loads. */
export function loading(statement: string, files: Example['files'] = {}): Example {
  return rootController(`override func viewDidLoad() {\n    super.viewDidLoad()\n    ${statement}\n}`, files);
}
