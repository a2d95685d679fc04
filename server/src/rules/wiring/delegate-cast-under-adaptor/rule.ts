import { placeOf } from '../../../swift/place';
import { focusOf } from '../../../swift/walk';
import { homeView, swift } from '../../example';
import type { Example, Rule } from '../../rule';
import { adapted } from '../examples';
import { delegateCasts } from '../../../flow/launch/delegate-casts';
import { referToDelegate } from './fix';

function onTap(statements: string): Example['files'] {
  return homeView('swiftui-app', `Button("Turn") {\n${statements.replace(/^/gm, '    ')}\n}`).files;
}

export const delegateCastUnderAdaptor: Rule = {
  id: 'delegate-cast-under-adaptor',
  severity: 'warning',
  summary: "`UIApplication.shared.delegate` is cast to the adaptor's class, which it never is.",
  documentation: {
    what: "`as?` or `as!` from the application's `delegate` to the class that the `App`'s `@UIApplicationDelegateAdaptor` attaches, or to a superclass of your own.",
    why: "Under the SwiftUI life cycle the application's delegate is an object of SwiftUI's, which forwards to yours. `as?` gives nil, so the lock is silently not set, and `as!` crashes.",
    fix: 'Has the delegate store itself in a static property at launch, or reuses one that it has, and reads that in place of each cast. Unsafe: the code behind the cast starts to run.',
    limits:
      "Nothing is reported in an app that assigns to the application's `delegate`. Casts to a protocol are not checked, and one that is only the fallback of a static property of the delegate is left alone.",
  },
  triggering: [
    adapted(onTap('(↓UIApplication.shared.delegate as? AppDelegate)?.lock = .landscape')),
    adapted(onTap('let delegate = ↓UIApplication.shared.delegate as! AppDelegate\ndelegate.lock = .all')),
    adapted(
      onTap(
        'guard let delegate = ↓UIApplication.shared.delegate as? AppDelegate else { return }\ndelegate.lock = .all',
      ),
    ),
    adapted(
      onTap(
        'let application = UIApplication.shared\nlet delegate = ↓application.delegate as? AppDelegate\ndelegate?.lock = .all',
      ),
    ),
    adapted({
      'Shared.swift': swift`
        import UIKit

        extension AppDelegate {
            static var shared: AppDelegate? { ↓UIApplication.shared.delegate as? AppDelegate }
        }

        extension UIApplication {
            var own: AppDelegate? { ↓delegate as? AppDelegate }
        }`,
    }),
  ],
  clean: [
    adapted({
      'AppDelegate.swift': swift`
        import UIKit

        final class AppDelegate: NSObject, UIApplicationDelegate {
            static var lock: UIInterfaceOrientationMask = .portrait
        }`,
      ...onTap('AppDelegate.lock = .landscape'),
    }),
    adapted(onTap('let delegate = AppDelegate.shared ?? (UIApplication.shared.delegate as? AppDelegate)')),
    adapted(
      onTap(
        'guard let delegate = AppDelegate.shared else { return print(UIApplication.shared.delegate as! AppDelegate) }',
      ),
    ),
    { app: 'wired', files: onTap('print(UIApplication.shared.delegate as? AppDelegate as Any)') },
    adapted(onTap('print(UIApplication.shared.connectedScenes.first?.delegate as? AppDelegate as Any)')),
    adapted(onTap('print(UIApplication.shared.delegate as? NSObject as Any)')),
  ],
  check: (app) =>
    delegateCasts(app.program).map(({ cast, adaptor, delegate }) => ({
      location: focusOf(cast),
      message: `This cast ${cast.operator === 'as!' ? 'crashes' : 'always gives nil'}: under the adaptor (${placeOf(adaptor.property)}) the application's delegate is SwiftUI's own, which only forwards to ${delegate.name}.`,
      related: [{ location: focusOf(adaptor.property), message: `This attaches ${delegate.name}.` }],
      fixes: () => [referToDelegate(app, cast, delegate)],
    })),
};
