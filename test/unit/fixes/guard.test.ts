import assert from 'node:assert/strict';
import { resultOfAll } from '../../../server/src/fixes/fix';
import { combined, resultOf } from '../../../server/src/fixes/screen-changes';
import { homeView } from '../../../server/src/rules/example';
import { viewFile } from '../../../server/src/rules/requests/example-parts';
import {
  LOCKING_DELEGATE,
  TELLING_DELEGATE,
  turn,
  withDelegate,
} from '../../../server/src/rules/requests/lock-examples';
import { analyse, workspaceOf } from '../../support/apps';
import { FULL_SCREEN, overriding, showing } from '../rules/cures/controller-cases';
import { firstFix, refuses } from '../rules/cures/cure-tests';
import { button, PORTRAIT_ONLY, WIDEN } from '../rules/cures/lock-cases';
import { repaired } from './repair';

const PUSHES = 'NavigationStack {\n    NavigationLink("Play") { PlayerView() }\n}';
const HOLDS = `Color.black.onAppear { ${WIDEN} }.onDisappear { AppDelegate.lock = .portrait }`;
const UNREAD = TELLING_DELEGATE.replace(/\n\n +func [^]*/, '\n}\n');
const UPRIGHT = LOCKING_DELEGATE.replace(/ +static var.*\n\n/, '').replace('Self.lock', '.portrait');

describe('the screens before and after a fix', () => {
  it('name the one screen that changes', () => {
    const example = { ...withDelegate(UNREAD, PUSHES, viewFile('PlayerView', HOLDS)), settings: PORTRAIT_ONLY };
    assert.deepEqual(resultOfAll([firstFix('lock-not-read', example)]), [
      'PlayerView: portrait → landscape. No other screen changes.',
    ]);
  });

  it('follow the root through the move of the entry point', () => {
    const example = homeView('swiftui-app-with-keys', 'Color.black.supportedOrientations(.landscape)');
    const { fixes } = repaired({ ...example, settings: PORTRAIT_ONLY, run: { strategy: 'root-controller' } });
    assert.deepEqual(resultOfAll(fixes), ['HomeView: portrait → landscape. No other screen changes.']);
  });

  it('stay as they are for a presenter that the fix pins', () => {
    const example = { ...showing(overriding('.landscape'), FULL_SCREEN), settings: PORTRAIT_ONLY };
    assert.deepEqual(resultOfAll([firstFix('orientation-not-allowed', example)]), [
      'PageController: portrait → landscape. No other screen changes.',
    ]);
  });

  it('follow a root that the fix wraps in another view', () => {
    const example = {
      ...homeView('swiftui-app-with-keys', 'Color.black.supportedOrientations(.landscape)'),
      settings: PORTRAIT_ONLY,
    };
    assert.deepEqual(resultOfAll([analyse(workspaceOf(example)).scaffold({ strategy: 'root-controller' })]), [
      'HomeView: portrait → landscape. No other screen changes.',
    ]);
  });

  it("all change for a mask that is the whole app's", () => {
    const example = homeView('swiftui-app', PUSHES, {
      ...viewFile('PlayerView', 'Color.black'),
      'AppDelegate.swift': UPRIGHT,
    });
    assert.deepEqual(resultOfAll([firstFix('app-delegate-not-connected', example)]), [
      'HomeView and PlayerView: portrait and landscape → portrait. No other screen changes.',
    ]);
  });

  refuses(
    "a lock whose first value would take another screen's rotation",
    'lock-not-read',
    withDelegate(UNREAD, PUSHES, viewFile('PlayerView', HOLDS)),
    /^It would change other screens too\. HomeView: portrait and landscape → portrait\.$/,
  );
  refuses(
    'a wider list, under which another screen would turn',
    'orientation-not-allowed',
    { ...homeView('swiftui-app', PUSHES, viewFile('PlayerView', button(turn('.landscape')))), settings: PORTRAIT_ONLY },
    /HomeView: portrait → portrait and landscape\. .*rootward scaffold/,
  );
  refuses(
    'a delegate that would block a turn that works',
    'app-delegate-not-connected',
    homeView('swiftui-app', button(turn('.landscape')), { 'AppDelegate.swift': UPRIGHT }),
    /requestGeometryUpdate.* would be blocked/,
  );
  refuses(
    'a cure that leaves its request blocked',
    'no-root-controller',
    homeView(
      'swiftui-app-with-keys',
      'Text("Menu").sheet(isPresented: $playing) { Color.black.prefersHomeIndicatorAutoHidden(true) }',
    ),
    /would be blocked/,
  );

  it('take in the cure of a second fault', () => {
    const delegate = LOCKING_DELEGATE.replace('static var', 'var').replace('Self.lock', 'lock');
    const example = withDelegate(
      delegate,
      button('(UIApplication.shared.delegate as? AppDelegate)?.lock = .landscape'),
    );
    const fix = firstFix('delegate-cast-under-adaptor', example);
    assert.match(fix.notes[0], /includes the fix “Make UIKit ask again/);
    assert.match(fix.changes.map(({ after }) => after).join(), /didSet[^]*AppDelegate\.current\?\.lock = \.landscape/);
  });
});

describe('the result line', () => {
  const change = (name, before, after, aspect = 'iphone') => ({ id: name, name, aspect, before, after });
  const effect = (changes, unknown = [], families = ['iphone']) => ({ changes, unknown, families });

  it('claims nothing of screens that cannot be worked out', () => {
    assert.equal(
      resultOf(effect([], ['A', 'B'])),
      'No screen is known to change what it allows; 2 cannot be worked out.',
    );
    assert.equal(
      resultOf(effect([change('A', 'portrait', undefined)], ['A', 'B'])),
      'A: portrait → unknown. No other screen is known to change; 1 cannot be worked out.',
    );
  });

  it('names the device only where the devices differ', () => {
    const [phone, pad] = ['iphone', 'ipad'].map((family) => change('A', 'portrait', 'landscape', family));
    const indicator = change('A', 'visible', 'hidden', 'home-indicator');
    const on = (...changes) => resultOf(effect(changes, [], ['iphone', 'ipad'])).split('.')[0];
    assert.equal(on(phone, pad), 'A: portrait → landscape');
    assert.equal(on(phone, indicator), 'A: portrait → landscape on iPhone, home indicator visible → hidden');
  });

  it('stays short for many screens', () => {
    const changes = [...'ABCDEF'].map((name) => change(name, 'portrait', 'landscape'));
    assert.equal(resultOf(effect(changes)), 'A, B, C and 3 more: portrait → landscape. No other screen changes.');
  });

  it('goes from before the first fix to after the last', () => {
    const first = effect([change('A', 'portrait', undefined), change('B', 'portrait', 'landscape')], ['A']);
    const second = effect([change('A', undefined, 'landscape'), change('B', 'landscape', 'portrait')]);
    assert.equal(resultOf(combined([first, second])), 'A: portrait → landscape. No other screen changes.');
  });
});
