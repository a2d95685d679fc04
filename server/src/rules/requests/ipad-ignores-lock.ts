import type { App } from '../../fixes/app';
import { labelOf } from '../../flow/label';
import { delegateMasks, multitasksOnIPad } from '../../flow/launch/allowances';
import { contributionOf } from '../../flow/mechanisms/preference/contributions';
import { judgedUsesOf } from '../../flow/mechanisms/preference/judged-uses';
import { relayedAnswers } from '../../flow/mechanisms/preference/keys';
import { possibleValues, spellValue, type ScreenValue } from '../../flow/screen-values';
import { isBuilt } from '../../flow/screens/route';
import { fileOf, focusOf, statementsOf } from '../../swift/walk';
import { compareLocations, type Location } from '../../text/location';
import { homeView } from '../example';
import type { Example, Rule } from '../rule';
import { delegateMaskFile, EVERY_ORIENTATION, infoPlist, IPAD_LIST, PORTRAIT } from './example-parts';

interface Lock {
  readonly location: Location;
  readonly label: string;
}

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
    what: "An orientation lock in a target that multitasks on iPad: it runs there, lists all four orientations, and does not set `UIRequiresFullScreen`. It is reported once a target, at the first use, or at the delegate's mask where no view asks.",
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
    { ...homeView('wired', LOCKED), settings: { TARGETED_DEVICE_FAMILY: '1' } },
    example(LOCKED, infoPlist('UIRequiresFullScreen', true)),
    example(LOCKED, {}, { INFOPLIST_KEY_UIRequiresFullScreen: 'YES' }),
    example(LOCKED, {}, { [IPAD_LIST]: `${PORTRAIT} UIInterfaceOrientationLandscapeLeft` }),
    example('Color.black.supportedOrientations(.all).prefersHomeIndicatorAutoHidden(true)'),
    example('Color.black', delegateMaskFile('UIDevice.current.userInterfaceIdiom == .pad ? .all : .portrait')),
  ],
  check(app) {
    const first = multitasksOnIPad(app.program)
      ? (firstOf(lockingUses(app)) ?? firstOf(lockingDelegates(app)))
      : undefined;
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

function lockingUses(app: App): Lock[] {
  return judgedUsesOf(app.program)
    .filter(({ use, routes }) => use.property === 'orientations' && routes.some(isBuilt))
    .filter(({ use }) => mayLock(contributionOf(app.program, use).values))
    .map(({ use }) => ({ location: focusOf(use.node), label: labelOf(use) }));
}

function lockingDelegates({ program }: App): Lock[] {
  const relays = relayedAnswers(program, 'orientations');
  return delegateMasks(program).flatMap((answer) => {
    if (answer.kind !== 'delegate' || relays.includes(answer) || program.files.isDependency(fileOf(answer.node).path))
      return [];
    const { text } = fileOf(answer.node);
    // A delegate that tells the devices apart knows about iPad already.
    const isAware = /idiom|\bi?pad\b|isi?pad/i.test(text.slice(answer.node.start, answer.node.end));
    const locks = !isAware && mayLock(possibleValues(program, 'orientations', statementsOf(answer.node)));
    return locks ? { location: focusOf(answer.node), label: `The mask of ${answer.owner.name}` } : [];
  });
}

function mayLock(values: readonly ScreenValue[] | undefined): boolean {
  return !values || values.some((value) => value !== null && spellValue(value) !== '.all');
}

function firstOf(locks: Lock[]): Lock | undefined {
  return locks.sort((a, b) => compareLocations(a.location, b.location))[0];
}
