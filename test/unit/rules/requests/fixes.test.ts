import assert from 'node:assert/strict';
import { REQUEST_RULES } from '../../../../server/src/rules/all';
import { homeView } from '../../../../server/src/rules/example';
import {
  IPAD_LIST,
  IPHONE_LIST,
  modifierFile,
  PORTRAIT,
  viewFile,
} from '../../../../server/src/rules/requests/example-parts';
import type { Example } from '../../../../server/src/rules/rule';
import { CONTROLLER, KEYS } from '../../../support/apps';
import { FIX_CASES } from '../../../support/request-fixes';
import { cures, firstFix } from '../cures/cure-tests';

const LOCKED = 'Color.black.supportedOrientations(.landscape)';
const PLAYER = viewFile('Player', LOCKED);

function assertRefused(rule: string, example: Example, reason: RegExp): void {
  const fix = firstFix(rule, example);
  assert.ok(fix.kind === 'refused', `${fix.title} was offered`);
  assert.match(fix.reason, reason);
}

describe('the fixes of the request rules', () => {
  cures(FIX_CASES);

  it('leaves an outer wrapper that does more than ask', () => {
    const wrapper = modifierFile('upright()', 'padding().supportedOrientations(.portrait)');
    assertRefused(
      'overridden-by-ancestor',
      homeView('wired', 'Player().upright()', { ...PLAYER, ...wrapper }),
      /does more/,
    );
  });

  it('makes no default where the inner view asks for the default', () => {
    const example = homeView('wired', 'Color.black.supportedOrientations(.all).supportedOrientations(.portrait)');
    assertRefused('overridden-by-ancestor', example, /cannot be told from asking for nothing/);
  });

  it('leaves a reducer that could not read an isolated default', () => {
    const keys = KEYS.replace(
      'static let defaultValue: UIInterfaceOrientationMask = .all',
      (text) => `@MainActor ${text.replace('.all', '.portrait')}`,
    );
    assertRefused('unsound-preference-key', homeView('wired', LOCKED, { 'ScreenKeys.swift': keys }), /by hand/);
  });

  it('leaves a reducer that does more than combine', () => {
    const keys = KEYS.replace('value.formIntersection(nextValue())', 'print(value)\nvalue = nextValue()');
    assertRefused('unsound-preference-key', homeView('wired', LOCKED, { 'ScreenKeys.swift': keys }), /does more/);
  });

  it('adds no observer to a subject', () => {
    const controller = CONTROLLER.replace(
      /private var allowed[^]*?\n {4}}/,
      'private let allowed = CurrentValueSubject<UIInterfaceOrientationMask, Never>(.all)',
    )
      .replace('{ allowed }', '{ allowed.value }')
      .replace('allowed = value', 'allowed.send(value)');
    assertRefused(
      'missing-update-call',
      homeView('wired', LOCKED, { 'ScreenController.swift': controller }),
      /plain stored/,
    );
  });

  it('moves no override to a modifier that a cover would stop', () => {
    const [, , inCover] = REQUEST_RULES.find(({ id }) => id === 'override-in-representable')?.triggering ?? [];
    assert.ok(inCover);
    assertRefused('override-in-representable', { ...inCover, app: 'wired' }, /not be sure to reach UIKit/);
  });

  it('widens the list only where screens that ask for nothing stay as they are', () => {
    const covering: Example = {
      ...homeView(
        'wired',
        'Text("Menu").fullScreenCover(isPresented: $playing) { Text("About") }\n    .supportedOrientations(.landscape)',
      ),
      settings: { [IPHONE_LIST]: PORTRAIT },
    };
    assertRefused('orientation-not-allowed', covering, /Cover in HomeView.*Answer UIKit with \.portrait/);
    assert.equal(
      firstFix('orientation-not-allowed', { ...homeView('wired', LOCKED), settings: { [IPHONE_LIST]: PORTRAIT } }).kind,
      'ready',
    );
  });

  it('says that a full list lets an iPad app share the screen', () => {
    const settings = { TARGETED_DEVICE_FAMILY: '2', [IPAD_LIST]: `${PORTRAIT} ${PORTRAIT}UpsideDown` };
    const fix = firstFix('orientation-not-allowed', { ...homeView('wired', LOCKED), settings });
    assert.ok(fix.kind === 'ready');
    assert.match(fix.notes.join('\n'), /share the screen on iPad/);
  });
});
