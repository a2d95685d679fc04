import { multitasksOnIPad } from '../../flow/launch/allowances';
import { homeView } from '../example';
import type { Example, Rule } from '../rule';
import { delegateMaskFile, EVERY_ORIENTATION, infoPlist, IPAD_LIST, PORTRAIT } from './example-parts';
import { firstLock } from './first-lock';

const LOCKED = 'Color.black.supportedOrientations(.landscape)';

function example(body: string, files: Example['files'] = {}, settings: Example['settings'] = {}): Example {
  return {
    ...homeView('wired', body, files),
    settings: { TARGETED_DEVICE_FAMILY: '1,2', [IPAD_LIST]: EVERY_ORIENTATION, ...settings },
  };
}

export const ipadIgnoresLock: Rule = {
  id: 'ipad-ignores-lock',
  severity: 'info',
  summary: 'An iPad app that can share the screen is not asked for its orientations.',
  documentation: {
    what: "An orientation lock in a target that multitasks on iPad: it runs there, lists all four orientations, and does not set `UIRequiresFullScreen`. It is reported once a target, at the first use, or at the delegate's mask or a controller's override where no view asks.",
    why: "Under multitasking the window's shape belongs to the user, so UIKit consults neither controllers nor the delegate.",
    fix: 'None. `UIRequiresFullScreen` opts out, but is deprecated from iPadOS 26. Lay the screen out for any size instead.',
    limits: 'A clean result is no promise: newer systems may resize an app whatever it asks.',
  },
  triggering: [
    example('Color.black.↓supportedOrientations(.landscape)'),
    example(`if playing {\n    Text("Clips").↓supportedOrientations(.portrait)\n} else {\n    ${LOCKED}\n}`),
    example('Color.black', {
      'AppDelegate+Mask.swift': Object.values(delegateMaskFile('Self.lock')).join().replace('func ', 'func ↓'),
    }),
  ],
  clean: [
    example('Color.black', {
      'AppDelegate+Mask.swift': Object.values(delegateMaskFile('Self.lock'))
        .join()
        .replace('= .portrait', '= UIDevice.current.userInterfaceIdiom == .pad ? .all : .portrait'),
    }),
    { ...homeView('wired', LOCKED), settings: { TARGETED_DEVICE_FAMILY: '1' } },
    example(LOCKED, infoPlist('UIRequiresFullScreen', true)),
    example(LOCKED, {}, { INFOPLIST_KEY_UIRequiresFullScreen: 'YES' }),
    example(LOCKED, {}, { [IPAD_LIST]: `${PORTRAIT} UIInterfaceOrientationLandscapeLeft` }),
    example('Color.black.supportedOrientations(.all).prefersHomeIndicatorAutoHidden(true)'),
    example('Color.black', delegateMaskFile('UIDevice.current.userInterfaceIdiom == .pad ? .all : .portrait')),
  ],
  check(app) {
    const first = multitasksOnIPad(app.program) ? firstLock(app.program) : undefined;
    if (!first) return [];
    const { name, info } = app.program.target;
    const list = info?.orientations.ipad?.location;
    return [
      {
        location: first.location,
        message: `${first.label} is ignored on iPad, like every orientation lock in ${name}: the app can share the screen there, so UIKit does not ask.`,
        related: list ? [{ location: list, message: 'all four orientations are allowed on iPad' }] : [],
      },
    ];
  },
};
