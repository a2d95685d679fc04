import type { App } from '../../../fixes/app';
import { FLAWS } from '../../../flow/launch/links';
import { nameOfLock } from '../../../flow/mechanisms/delegate-lock/mechanism';
import { focusOf } from '../../../swift/walk';
import type { Rule, Violation } from '../../rule';
import { LOCKING_DELEGATE, TELLING_DELEGATE, withDelegate } from '../lock-examples';
import { callersOf } from '../shared-writes';
import { uncalledMethods, unreadWrites } from './find';
import { repairMaskMethod, returnLock } from './fix';

const WIDENS = 'Color.black.onAppear { AppDelegate.lock = .landscape }';
const MARKED = TELLING_DELEGATE.replace('func ', '$&↓');
const NO_METHOD = TELLING_DELEGATE.replace(/\n\n +func [^]*/, '\n}\n');
const IDLE = ' The screens would be the same if it were.';

export const lockNotRead: Rule = {
  id: 'lock-not-read',
  severity: 'warning',
  summary: 'No method that UIKit calls returns the mask.',
  documentation: {
    what: "An attempt at `application(_:supportedInterfaceOrientationsFor:)` that UIKit never calls: it has old labels or another result type, is static or nested, or stands outside an app delegate. Also a write of a lock that no such method returns. The level is hint where the target's list gives the same result.",
    why: 'The method is an optional requirement, so a near miss compiles, often with no warning. The lock is then set and never read.',
    fix: "Gives the method its right signature, moves a simple answer to the app's delegate, or adds a method that returns the lock. Where nothing makes UIKit ask again, it adds that too. Unsafe: the mask replaces the target's orientations. A new method is not offered where the lock's first value would change screens that ask for nothing.",
    limits:
      "A variable counts as a lock only if it stands in the app delegate or has `lock` in its own or its type's name, and nothing else takes its value. Nothing is reported where the delegate, or a superclass of it, has no source here.",
  },
  triggering: [
    withDelegate(NO_METHOD, WIDENS.replace('AppDelegate', '↓$&')),
    withDelegate(MARKED.replace('For window', 'ForWindow window').replace('_ application', 'application'), WIDENS),
    withDelegate(MARKED.replace('func ', 'static func '), WIDENS),
    withDelegate(
      MARKED.replace('-> UIInterfaceOrientationMask', '-> Int').replace('Self.lock', 'Int(Self.lock.rawValue)'),
      WIDENS,
    ),
  ],
  clean: [
    withDelegate(TELLING_DELEGATE, WIDENS),
    withDelegate(LOCKING_DELEGATE.replace('_ application:', '_:').replace('For window', 'For _'), 'Color.black'),
    withDelegate(NO_METHOD, 'Color.black'),
    withDelegate(NO_METHOD.replace('NSObject', 'KitAppDelegate'), WIDENS),
  ],
  check: (app) => [...methodViolations(app), ...writeViolations(app)],
};

function methodViolations(app: App): Violation[] {
  const { program } = app;
  return uncalledMethods(program).map(({ method, isIdle }) => ({
    location: focusOf(method.node),
    severity: isIdle ? 'hint' : 'warning',
    message: `This method of ${method.owner.name} is never called: ${FLAWS[method.flaw]}.${isIdle ? IDLE : ''}`,
    fixes: () => (isIdle ? [] : [repairMaskMethod(app, method)]),
  }));
}

function writeViolations(app: App): Violation[] {
  const { program } = app;
  return unreadWrites(program).map((unread) => ({
    location: focusOf(unread.node),
    severity: unread.isIdle ? 'hint' : 'warning',
    message: `${nameOfLock(program, unread.writes[0].lock)} is never read by UIKit: no application(_:supportedInterfaceOrientationsFor:) returns it.${unread.isIdle ? IDLE : ''}`,
    related: callersOf(unread),
    fixes: () => (unread.isIdle ? [] : [returnLock(app, unread.writes[0].lock)]),
  }));
}
