import assert from 'node:assert/strict';
import { homeView } from '../../../../server/src/rules/example';
import { viewFile } from '../../../../server/src/rules/requests/example-parts';
import {
  LOCKING_DELEGATE,
  TELLING_DELEGATE,
  turn,
  withDelegate,
} from '../../../../server/src/rules/requests/lock-examples';
import { demoApp } from '../../../../server/src/rules/wiring/examples';
import { automaticFix } from '../../../../server/src/workspace/fix-all';
import { analyse, workspaceOf } from '../../../support/apps';
import { findingsOfRule, fixedBy, onIOS14, triggering } from '../../../support/request-fixes';
import { EMBEDDED } from './controller-cases';
import { cures, refuses } from './cure-tests';
import { button, key, LOCK_CASES, NO_METHOD, WIDEN } from './lock-cases';

const FORCED = 'forced-device-orientation';

describe('the fixes of locks and turns', () => {
  cures(LOCK_CASES);

  refuses('a result of another type', 'lock-not-read', triggering('lock-not-read', 4), /more than their labels/);
  refuses(
    'to widen a mask that a lock decides',
    'orientation-not-allowed',
    withDelegate(
      TELLING_DELEGATE,
      `${button(turn('.landscape'))}\n${button('AppDelegate.lock = .portraitUpsideDown')}`,
    ),
    /Set lock .* first/,
  );
  refuses(
    'to move a request past a return',
    'orientation-not-allowed',
    withDelegate(TELLING_DELEGATE, button(turn('.landscape'), 'if playing { return }', 'AppDelegate.lock = .all')),
    /cannot simply be swapped/,
  );
  refuses(
    'a turn before there is a scene',
    FORCED,
    homeView('swiftui-app', 'Color.black', { 'DemoApp.swift': demoApp(`init() {\n    ${key('landscapeLeft')}\n}`) }),
    /before any scene/,
  );
  refuses(
    'a turn that the lock beside it rules out',
    FORCED,
    withDelegate(TELLING_DELEGATE, button(WIDEN, key('portrait'))),
    /rules that orientation out/,
  );
  refuses(
    'to stand in for a lock that UIKit never reads',
    FORCED,
    withDelegate(NO_METHOD, button(WIDEN, key('landscapeLeft'))),
    /Cure that first/,
  );
  refuses(
    'a release that cannot tell whose the lock is',
    'lock-released-late',
    withDelegate(TELLING_DELEGATE, 'TabView {\n    ChartView()\n    PlayerView()\n}', {
      ...viewFile('ChartView', `Text("Chart").onAppear { ${WIDEN} }.onDisappear { AppDelegate.lock = .portrait }`),
      ...viewFile('PlayerView', `Color.black.onAppear { ${WIDEN} }`),
    }),
    /does not tell this screen's request from another's/,
  );

  it('keeps a key that older systems need', () => {
    const example = onIOS14(
      homeView('swiftui-app', button(`if #available(iOS 16, *) { ${turn('.landscape')} }`, key('landscapeLeft'))),
    );
    const [finding] = findingsOfRule(FORCED, workspaceOf(example));
    assert.deepEqual([finding.severity, finding.isNeedless, finding.fixes()], ['hint', false, []]);
  });

  it('adds no turn to a screen that a modifier holds, nor to code that never runs', () => {
    const turning = `Color.black.background(Turner()).onAppear { ${key('landscapeLeft')} }`;
    const held = fixedBy('override-in-representable', workspaceOf(homeView('swiftui-app', turning, EMBEDDED.files)));
    assert.deepEqual(
      findingsOfRule(FORCED, held).map((finding) => automaticFix(finding, true)),
      [undefined],
    );
    const unused = homeView('swiftui-app', 'Color.black', {
      'Turn.swift': `import UIKit\n\nfunc turn() { ${key('portrait')} }\n`,
    });
    assert.deepEqual(findingsOfRule(FORCED, workspaceOf(unused))[0].fixes(), []);
  });

  it('reports only the cast where a lock is written through one that fails', () => {
    const delegate = LOCKING_DELEGATE.replace('static var', 'var').replace('Self.lock', 'lock');
    const cast = 'UIApplication.shared.delegate as? AppDelegate';
    for (const write of [`(${cast})?.lock = .landscape`, `if let delegate = ${cast} { delegate.lock = .landscape }`]) {
      const { findings } = analyse(workspaceOf(withDelegate(delegate, button(write))));
      assert.deepEqual(
        findings.map(({ rule }) => rule),
        ['delegate-cast-under-adaptor'],
      );
    }
  });

  it('hops to the main queue where there are no tasks', () => {
    const delegate = LOCKING_DELEGATE.replace('static var', 'nonisolated(unsafe) static var');
    const example = { ...withDelegate(delegate, button(WIDEN)), settings: { IPHONEOS_DEPLOYMENT_TARGET: '12.0' } };
    const [fix] = findingsOfRule('missing-update-call', workspaceOf(example))[0].fixes();
    assert.match(fix.changes[0].after, /didSet \{\s+DispatchQueue\.main\.async \{\s+if #available/);
  });
});
