import assert from 'node:assert/strict';
import { hostingController } from '../../server/src/fixes/templates/controller';
import { generatedKey, keyDeclaration } from '../../server/src/fixes/templates/keys';
import { SCREEN_PROPERTIES } from '../../server/src/flow/screen-property';
import standIns from './StandIns.swift';
import { runSwift } from './toolchain';

const KEYS = SCREEN_PROPERTIES.map((property) => generatedKey(property));
const OPTIONS = {
  keys: KEYS,
  defaultOrientations: { iphone: ['portrait'], ipad: ['landscapeLeft', 'landscapeRight'] },
  deploymentTarget: 16,
};
const HOST = [hostingController('Host', OPTIONS), 'let host = Host(rootView: EmptyView())'];

/** Runs each step's statement, if it has one, and then requires its condition. */
function assertSteps(setUp, steps) {
  const lines = steps.map((step) => `${step.slice(0, -1).join('')}\nprint(${step.at(-1)})`);
  const results = runSwift([standIns, ...KEYS.map((key) => keyDeclaration(key)), ...setUp, ...lines].join('\n')).split(
    '\n',
  );
  const failed = steps.filter((_, index) => results[index] !== 'true');
  assert.deepEqual(failed, []);
}

describe('generated logic, run against stand-ins', () => {
  it('merges requests, with each default as the identity', () => {
    assertSteps(
      [],
      [
        ['SupportedOrientationsKey.merging(nil, nil) == nil'],
        ['SupportedOrientationsKey.merging(nil, .all, nil) == .all'],
        ['SupportedOrientationsKey.merging(.allButUpsideDown, nil, .landscape) == .landscape'],
        ['SupportedOrientationsKey.merging(.portrait, .landscape) == []'],
        ['HomeIndicatorAutoHiddenKey.merging(false, true, false)'],
        ['!HomeIndicatorAutoHiddenKey.merging(false)'],
        ['StatusBarHiddenKey.merging(true, false)'],
        ['DeferredScreenEdgesKey.merging(.top, [], .bottom) == [.top, .bottom]'],
        ['StatusBarStyleKey.merging(.darkContent, .lightContent, nil) == .lightContent'],
      ],
    );
  });

  it('answers with the request or the default, never with an empty or a forbidden mask', () => {
    const ask = (mask) => `Record.send(SupportedOrientationsKey.self, ${mask})`;
    const answers = (mask) => `host.supportedInterfaceOrientations == ${mask}`;
    assertSteps(HOST, [
      [answers('.portrait')],
      [ask('.landscape'), answers('.landscape')],
      ['Record.calls == ["orientations", "turn"]'],
      [ask('.all'), answers('.all')],
      [ask('[]'), answers('.portrait')],
      [ask('nil'), answers('.portrait')],
      ['UIDevice.current.userInterfaceIdiom = .pad', answers('.landscape')],
      ['UIApplication.shared.listedOrientations = [.portrait, .landscapeLeft]', answers('.landscapeLeft')],
      [ask('.landscapeRight'), answers('.landscapeLeft')],
      ['UIApplication.shared.listedOrientations = .portraitUpsideDown', answers('.portraitUpsideDown')],
    ]);
  });

  it('answers in place of a child only while there is a request', () => {
    const cases = [
      ['HomeIndicatorAutoHiddenKey', 'true', 'prefersHomeIndicatorAutoHidden', 'HomeIndicatorAutoHidden', 'indicator'],
      [
        'DeferredScreenEdgesKey',
        '.top',
        'preferredScreenEdgesDeferringSystemGestures',
        'ScreenEdgesDeferringSystemGestures',
        'edges',
      ],
      ['StatusBarStyleKey', '.lightContent', 'preferredStatusBarStyle', 'StatusBarStyle', 'status bar'],
      ['StatusBarHiddenKey', 'true', 'prefersStatusBarHidden', 'StatusBarHidden', 'status bar'],
    ];
    const steps = cases.flatMap(([key, value, answer, child, call]) => [
      [`Record.send(${key}.self, ${value})`, `host.${answer} == ${value} && host.childFor${child} == nil`],
      [`Record.calls == ["${call}"]`],
      [`Record.send(${key}.self, ${key}.defaultValue)`, `host.${answer} != ${value} && host.childFor${child} != nil`],
    ]);
    assertSteps(HOST, [...steps, ['Host(coder: NSCoder()) == nil']]);
  });

  it("takes the default of an app's own key as no request, and hears each of several keys", () => {
    const keys = [{ property: 'orientations', name: 'OwnKey', isOptional: false }, generatedKey('orientations')];
    const setUp = [
      `struct OwnKey: PreferenceKey {
        static let defaultValue = UIInterfaceOrientationMask.all
        static func reduce(value: inout Value, nextValue: () -> UIInterfaceOrientationMask) {}
        typealias Value = UIInterfaceOrientationMask
      }`,
      hostingController('Host', { ...OPTIONS, keys }),
      'let host = Host(rootView: EmptyView())',
    ];
    assertSteps(setUp, [
      ['Record.send(OwnKey.self, .all)', 'host.supportedInterfaceOrientations == .portrait'],
      ['Record.send(SupportedOrientationsKey.self, .landscape)', 'host.supportedInterfaceOrientations == .landscape'],
      ['Record.send(OwnKey.self, .landscapeLeft)', 'host.supportedInterfaceOrientations == .landscapeLeft'],
    ]);
  });

  it("lets a request that is held in the window come first, and never contradicts the app's mask", () => {
    const setUp = [
      '@MainActor enum Store {',
      'static var held: UIInterfaceOrientationMask?',
      'static func mask(for scene: UIWindowScene?) -> UIInterfaceOrientationMask? { held } }',
      // Only Objective-C has optional methods, so the stand-in has a closure, which takes no label.
      hostingController('Host', { ...OPTIONS, store: 'Store' }).replace('supportedInterfaceOrientationsFor: ', ''),
      'let host = Host(rootView: EmptyView())',
      'UIApplication.shared.listedOrientations = [.portrait, .landscapeLeft]',
    ];
    assertSteps(setUp, [
      ['host.supportedInterfaceOrientations == .all'],
      ['Record.send(SupportedOrientationsKey.self, .portrait)', 'host.supportedInterfaceOrientations == .portrait'],
      ['Store.held = .landscape', 'host.supportedInterfaceOrientations == .landscape'],
      ['Store.held = nil', 'host.supportedInterfaceOrientations == .portrait'],
      ['Record.send(SupportedOrientationsKey.self, .landscapeRight)', 'host.supportedInterfaceOrientations == .all'],
    ]);
  });
});
