import assert from 'node:assert/strict';
import { hostingController } from '../../../server/src/fixes/templates/controller';
import * as delegates from '../../../server/src/fixes/templates/delegates';
import { qualifyShadowedTypes, swiftFile } from '../../../server/src/fixes/templates/file';
import { generatedKey, keyDeclaration } from '../../../server/src/fixes/templates/keys';
import { orientationRequests } from '../../../server/src/fixes/templates/orientation-requests';
import { hostedCover } from '../../../server/src/fixes/templates/presentation';
import { SCREEN_PROPERTIES } from '../../../server/src/flow/screen-property';
import { parseSwift } from '../../../server/src/swift/parser';

const keys = SCREEN_PROPERTIES.map((property) => generatedKey(property));
const options = { keys, defaultOrientations: ['portrait'], deploymentTarget: 16 };
const controller = { name: 'Host', label: '_' };

describe('generated code', () => {
  it('has no syntax error for the parser that checks each fix', () => {
    const old = { ...options, deploymentTarget: 14, delegateSuppliesMask: true };
    const duties = [
      delegates.buildingRootView('Films()'),
      delegates.connectingSceneDelegate('Scenes'),
      delegates.recoveringSavedSession('Scenes'),
      delegates.answeringOrientations('.portrait'),
    ];
    for (const declaration of [
      ...keys.map((key) => keyDeclaration(key)),
      ...[options, old].flatMap((it) => [
        hostingController('Host', it),
        hostingController('Host', { ...it, store: 'Store', sceneWithMask: 'Scenes' }),
        orientationRequests({ ...it, store: 'Store', modifier: 'holds' }),
        orientationRequests({ ...it, store: 'Store', modifier: 'holds', lock: 'Launcher.lock' }),
      ]),
      delegates.sceneDelegate({ name: 'Scenes', controller, rootView: 'Films()', injectsScenePhase: true }),
      delegates.appDelegate('Launcher', { isMain: true, duties }),
      hostedCover(controller),
    ]) {
      assert.deepEqual(
        parseSwift('New.swift', swiftFile([declaration], { iOSOnly: true })).file.damage,
        [],
        declaration,
      );
    }
  });

  it('states the default orientations on one line', () => {
    const lineFor = (defaultOrientations) =>
      /var defaultOrientations: UIInterfaceOrientationMask \{\s+(.*?)\s+\}/.exec(
        hostingController('Host', { ...options, defaultOrientations }),
      )[1];
    assert.equal(lineFor(['landscapeLeft', 'portrait']), '[.portrait, .landscapeLeft]');
    assert.equal(lineFor({ iphone: ['portrait'], ipad: ['portrait'] }), '.portrait');
    assert.equal(
      lineFor({ iphone: ['portrait'], ipad: ['landscapeLeft', 'landscapeRight'] }),
      'UIDevice.current.userInterfaceIdiom == .pad ? .landscape : .portrait',
    );
    assert.throws(() => lineFor([]), /cannot be empty/);
  });

  it('has guards and fallbacks only below iOS 16', () => {
    assert.doesNotMatch(hostingController('Host', options), /#available|attemptRotation/);
    for (const deploymentTarget of [15.06, undefined]) {
      assert.match(hostingController('Host', { ...options, deploymentTarget }), /#available[^]*attemptRotation/);
    }
  });

  it("calls the app's controller with its own label", () => {
    const scene = (label) =>
      delegates.sceneDelegate({ name: 'S', controller: { name: 'Host', label }, rootView: 'A()' });
    assert.match(scene('_'), /= Host\(content\)/);
    assert.match(scene('showing'), /= Host\(showing: content\)/);
  });

  it('is kept from other platforms on request', () => {
    assert.equal(
      swiftFile(['let a = 1'], { iOSOnly: true, elsewhere: ['let a = 2'] }),
      'import SwiftUI\n\n#if os(iOS)\nlet a = 1\n#else\nlet a = 2\n#endif\n',
    );
  });

  it('qualifies only the framework types that the app hides', () => {
    assert.equal(
      qualifyShadowedTypes('@State var a: Edge.Set, b: Color, c: Film.State // State', (name) => name !== 'Color'),
      '@SwiftUI.State var a: SwiftUI.Edge.Set, b: Color, c: Film.State // State',
    );
  });
});
