import assert from 'node:assert/strict';
import { homeView } from '../../../../server/src/rules/example';
import { infoPlist, loading, rootController } from '../../../../server/src/rules/requests/example-parts';
import { automaticFix } from '../../../../server/src/workspace/fix-all';
import { workspaceOf } from '../../../support/apps';
import { findingsOfRule, onIOS14, triggering } from '../../../support/request-fixes';
import { finds } from '../requests/finds';
import { cures, refuses } from './cure-tests';
import { ALWAYS_HIDDEN, KEY, PORTRAIT_OVERRIDE, STATUS_BAR_CASES } from './status-bar-cases';

const STATUS_BAR = 'status-bar-not-controller-based';
const RETIRED = 'retired-screen-api';
const HIDE = 'UIApplication.shared.isStatusBarHidden = true';
const NO_AUTOROTATION = 'override var shouldAutorotate: Bool { false }';
const REPEATED = homeView('swiftui-app', 'Color.black.statusBarHidden()', ALWAYS_HIDDEN);

describe('the status bar, and retired APIs', () => {
  describe('levels', () => {
    finds('a setter that nothing stands in for', loading(HIDE), `warning ${STATUS_BAR} RootController`);
    finds('a modifier that Info.plist repeats', REPEATED, `hint ${STATUS_BAR} HomeView`);
    finds(
      'a setter that never runs',
      rootController(`private func hide() { ${HIDE} }`),
      `hint ${STATUS_BAR} RootController`,
    );
    finds(
      'a setter that Info.plist lets act',
      loading(HIDE, infoPlist(KEY, false)),
      `warning ${RETIRED} RootController`,
    );
    finds('a setter that Info.plist repeats', loading(HIDE, ALWAYS_HIDDEN), `hint ${RETIRED} RootController`);
    finds('shouldAutorotate alone', rootController(NO_AUTOROTATION), `warning ${RETIRED} RootController`);
    finds(
      'shouldAutorotate beside a mask',
      rootController(`${NO_AUTOROTATION}\n${PORTRAIT_OVERRIDE}`),
      `hint ${RETIRED} RootController`,
    );
    finds(
      'an orientation that is only printed',
      loading('print(UIApplication.shared.statusBarOrientation)'),
      `hint ${RETIRED} RootController`,
    );
  });

  describe('fixes', () => {
    cures(STATUS_BAR_CASES);

    it('applies a removal only with the unsafe fixes', () => {
      const [finding] = findingsOfRule(STATUS_BAR, workspaceOf(REPEATED));
      assert.equal(automaticFix(finding, false), undefined);
      assert.equal(automaticFix(finding, true)?.title, 'Remove .statusBarHidden()');
    });

    it('keeps a shouldAutorotate that older systems still ask', () => {
      const example = onIOS14(rootController(`${NO_AUTOROTATION}\n${PORTRAIT_OVERRIDE}`));
      assert.deepEqual(findingsOfRule(RETIRED, workspaceOf(example))[0].fixes(), []);
    });

    refuses('a setter in an action', STATUS_BAR, rootController(`@IBAction func hide() { ${HIDE} }`), /cannot be told/);
    refuses(
      'to leave an empty block',
      STATUS_BAR,
      loading('if isEditing {\n        UIApplication.shared.statusBarStyle = .default\n    }'),
      /empty block/,
    );
    refuses(
      'to show the status bar on every other screen',
      STATUS_BAR,
      rootController('override var preferredStatusBarStyle: UIStatusBarStyle { .lightContent }', ALWAYS_HIDDEN),
      /would lose the UIStatusBarHidden/,
    );
    refuses(
      'a style',
      'cover-escapes-root',
      triggering('cover-escapes-root', 4),
      /no modifier for the status bar's style/,
    );
    refuses(
      'a modifier that is too new',
      'cover-escapes-root',
      onIOS14(triggering('cover-escapes-root', 1)),
      /needs iOS 16/,
    );
    refuses(
      'a comparison',
      'delegate-window-is-nil',
      triggering('delegate-window-is-nil', 4),
      /cannot simply be swapped/,
    );
  });
});
