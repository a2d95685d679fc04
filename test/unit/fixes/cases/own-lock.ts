import { swift } from '../../../../server/src/rules/example';
import type { FixCase, RefusalCase } from '../repair';
import { adapted, home, maskMethod, IOS, LANDSCAPE } from './parts';

const MASK = 'UIInterfaceOrientationMask';

function answering(answer: string, member: string, others = ''): FixCase {
  return {
    app: 'swiftui-app',
    files: {
      ...LANDSCAPE,
      ...adapted([member, maskMethod(answer)].filter(Boolean).join('\n\n')),
      ...(others && { 'Turning.swift': `import Combine\nimport SwiftUI\n\n${others}\n` }),
    },
    run: 'fix',
    reaches: 'Demo/HomeView.swift',
  };
}

const feeding = (lock: string): Partial<FixCase> => ({
  has: [new RegExp(`\\{ ${lock} = lock\\.written`)],
  lacks: [/mask\(for/, /onPreferenceChange/],
  touches: ['OrientationRequests.swift', 'project.pbxproj'],
  note: new RegExp(`Requests set ${lock} and put it back`),
});

const BEHIND: Partial<FixCase> = { has: [/mask\(for: window\?\.windowScene\) \?\? /], lacks: [/lock\.written/] };
const STATIC_LOCK = answering('Self.lock', `static var lock = ${MASK}.portrait`);

export const FIXES: Record<string, FixCase> = {
  "feeds the delegate's static lock": { ...STATIC_LOCK, ...feeding('Launcher.lock') },
  'feeds a lock that the app sets too, before iOS 16': {
    ...STATIC_LOCK,
    ...feeding('Launcher.lock'),
    files: {
      ...STATIC_LOCK.files,
      ...home('Text("Film")\n    .supportedOrientations(.landscape)'),
      'Launching.swift':
        'import UIKit\n\nextension Launcher {\n    func applicationWillTerminate(_: UIApplication) { Self.lock = .portrait }\n}\n',
    },
    settings: IOS(15),
  },
  "feeds a shared object's lock": {
    ...answering(
      'return Turning.shared.mask',
      '',
      `@MainActor final class Turning: ObservableObject {\n    static let shared = Turning()\n    @Published var mask: ${MASK} = .portrait\n}`,
    ),
    ...feeding('Turning.shared.mask'),
  },
  'feeds a global lock': {
    ...answering('allowedMask', '', `@MainActor var allowedMask: ${MASK} = .portrait`),
    ...feeding('allowedMask'),
  },
  'feeds the lock beside a controller that SwiftUI embeds, which UIKit does not ask': {
    ...STATIC_LOCK,
    files: {
      ...STATIC_LOCK.files,
      ...home('Wide().supportedOrientations(.landscape)'),
      'Wide.swift': swift`
        import SwiftUI

        final class WideHost: UIHostingController<Text> {
            override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .landscape }
        }

        struct Wide: UIViewControllerRepresentable {
            func makeUIViewController(context: Context) -> WideHost { WideHost(rootView: Text("Wide")) }
            func updateUIViewController(_ host: WideHost, context: Context) {}
        }`,
    },
    ...feeding('Launcher.lock'),
    run: /keeping the SwiftUI life cycle/,
    leaves: ['override-in-representable'],
  },
  'goes before a lock that only its owner may set, in both delegates': {
    ...answering('Self.lock', `private(set) static var lock = ${MASK}.portrait`),
    ...BEHIND,
    has: [/\?\? Self\.lock/, /mask\(for: windowScene\) \?\? Launcher\.lock/],
  },
  "goes before a lock in the delegate's instance": { ...answering('lock', `var lock = ${MASK}.portrait`), ...BEHIND },
  'goes before a lock in a constant struct': {
    ...answering(
      'Turning.shared.mask',
      '',
      `struct Turning {\n    static let shared = Turning()\n    var mask: ${MASK} = .portrait\n}`,
    ),
    ...BEHIND,
  },
  "leaves a lock alone that is saved as the user's setting": {
    ...answering(
      'Self.lock',
      `static var lock = ${MASK}.portrait { didSet { saveSetting(lock) } }`,
      `func saveSetting(_ mask: ${MASK}) {}`,
    ),
    ...BEHIND,
  },
};

export const REFUSALS: Record<string, RefusalCase> = {};
