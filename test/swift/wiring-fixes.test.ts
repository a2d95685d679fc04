import assert from 'node:assert/strict';
import { unmarked, workspaceOf } from '../support/apps';
import { fixedWhile } from '../support/fixing';
import { adapted } from '../../server/src/rules/wiring/examples';
import { ROTATION_REPAIRS } from '../unit/rules/rotation/repairs';
import { delegate, WIRING_REPAIRS } from '../unit/rules/wiring/repairs';
import { assertAppCompiles, compile } from './toolchain';

describe('an app after a wiring or rotation fix', () => {
  for (const { rule, name, files, deploymentTarget } of [...WIRING_REPAIRS, ...ROTATION_REPAIRS]) {
    it(`compiles where ${rule} ${name}`, () => {
      const after = fixedWhile(files, (finding) => finding.rule === rule);
      assert.notDeepEqual(after, unmarked(files));
      assertAppCompiles(after, deploymentTarget);
    });
  }

  for (const attribute of ['', '@MainActor ']) {
    it(`still lets Swift 5 code off the main actor reach a ${attribute}delegate`, () => {
      const files = workspaceOf(
        adapted({
          'AppDelegate.swift': delegate('', `${attribute}final class AppDelegate: NSObject, UIApplicationDelegate`),
          'Finding.swift':
            'import UIKit\n\nfunc find() -> AppDelegate? { UIApplication.shared.delegate as? AppDelegate }\n\nfinal class Model {\n    let delegate = UIApplication.shared.delegate as! AppDelegate\n}\n',
        }),
      );
      const after = fixedWhile(files, ({ rule }) => rule === 'delegate-cast-under-adaptor');
      assert.match(after['Demo/Finding.swift'], /\{ AppDelegate\.current \}/);
      const { succeeded, output } = compile(after, { deploymentTarget: 16, languageMode: 5 });
      assert.ok(succeeded, output);
    });
  }
});
