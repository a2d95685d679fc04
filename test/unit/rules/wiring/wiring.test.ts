import assert from 'node:assert/strict';
import { ROTATION_RULES, WIRING_RULES } from '../../../../server/src/rules/all';
import type { Example } from '../../../../server/src/rules/rule';
import {
  adapted,
  ADAPTOR_LINE,
  demoApp,
  manifestNaming,
  WRITTEN_MANIFEST,
} from '../../../../server/src/rules/wiring/examples';
import { analyse, workspaceOf, type Files } from '../../../support/apps';
import { findingsOfRule, fixedWhile, withFix } from '../../../support/fixing';
import { ROTATION_REPAIRS, setting, turning } from '../rotation/repairs';
import { delegate, home, lockDelegate, MAIN_DELEGATE, swiftUIApp, WIRING_REPAIRS } from './repairs';

const IDS = [...WIRING_RULES, ...ROTATION_RULES].map(({ id }) => id);
const found = (files: Files) =>
  analyse(files)
    .findings.filter(({ rule }) => IDS.includes(rule))
    .map(({ rule, severity }) => `${rule} ${severity}`);

function without(files: Files, ending: string): Files {
  return Object.fromEntries(Object.entries(files).filter(([file]) => !file.endsWith(ending)));
}

/** The example beside a second target, `Other`, that shares some of its files. */
function beside(example: Example, shared: string[], own: Files, productType?: string): Files {
  const other = { name: 'Other', files: Object.keys(own), shared: shared.map((file) => `Demo/${file}`), productType };
  return {
    ...workspaceOf(example, { otherTargets: [other] }),
    ...Object.fromEntries(Object.entries(own).map(([file, text]) => [`Other/${file}`, text])),
  };
}

describe('the fixes of the wiring and rotation rules', () => {
  for (const { rule, name, files, has, lacks } of [...WIRING_REPAIRS, ...ROTATION_REPAIRS]) {
    it(`${rule} ${name}`, () => {
      const [first] = findingsOfRule(files, rule);
      const after = fixedWhile(withFix(files, first?.fixes()[0]), (finding) => finding.rule === rule);
      const text = Object.values(without(after, '.pbxproj')).join('\n');
      assert.deepEqual(found(after), []);
      for (const part of has) assert.ok(text.includes(part), `${part}\nis not in\n${text}`);
      for (const part of lacks) assert.ok(!text.includes(part), `${part}\nis still in\n${text}`);
    });
  }

  const lock = (head: string, members = '') =>
    swiftUIApp({ 'Lock.swift': lockDelegate(head).replace('    static', `${members}    static`) });
  const PLAIN = 'class Lock: NSObject, UIApplicationDelegate';
  const refusals: [string, Files, RegExp][] = [
    ['app-delegate-not-connected', workspaceOf(lock(`private ${PLAIN}`)), /is private/],
    ['app-delegate-not-connected', workspaceOf(lock(`@available(iOS 17, *) ${PLAIN}`)), /availability/],
    ['app-delegate-not-connected', workspaceOf(lock(PLAIN, '    init(name: String) {}\n')), /init\(\)/],
    ['app-delegate-not-connected', workspaceOf(lock(PLAIN, '    static let shared = Lock()\n')), /makes an instance/],
    [
      'app-delegate-not-connected',
      workspaceOf(swiftUIApp({ 'Lock.swift': `#if DEBUG\n${lockDelegate()}#endif\n` })),
      /some builds/,
    ],
    ['app-delegate-not-connected', beside(lock(PLAIN), ['DemoApp.swift', 'HomeView.swift'], {}), /also built by Other/],
    [
      'app-delegate-not-connected',
      workspaceOf(adapted({ 'Lock.swift': lockDelegate(PLAIN, 'mask()') })),
      /more than a constant/,
    ],
    [
      'app-delegate-not-connected',
      workspaceOf(
        adapted({
          'Lock.swift': lockDelegate(),
          'AppDelegate.swift': lockDelegate(PLAIN.replace('Lock', 'AppDelegate')),
        }),
      ),
      /answer of its own/,
    ],
    ['misplaced-adaptor', workspaceOf(adapted(home(ADAPTOR_LINE, 'appDelegate.lock = .all'))), /is in use/],
    [
      'misplaced-adaptor',
      workspaceOf(adapted({ ...home(ADAPTOR_LINE.replace('(AppDelegate', '(Lock')), 'Lock.swift': lockDelegate() })),
      /one delegate/,
    ],
    [
      'duplicate-entry-point',
      beside(swiftUIApp({ 'AppDelegate.swift': MAIN_DELEGATE }), ['AppDelegate.swift'], {}),
      /also built by Other/,
    ],
    [
      'delegate-cast-under-adaptor',
      workspaceOf(
        adapted({
          ...home('', 'print(UIApplication.shared.delegate as! AppDelegate)'),
          'AppDelegate.swift': delegate('', 'class AppDelegate: VendorDelegate'),
        }),
      ),
      /VendorDelegate/,
    ],
    ['forced-device-orientation', workspaceOf(turning(setting('side'), 'side: Any')), /cannot be worked out/],
    [
      'forced-device-orientation',
      workspaceOf(turning(setting('side?.rawValue'), 'side: UIDeviceOrientation?')),
      /cannot be worked out/,
    ],
    [
      'forced-device-orientation',
      workspaceOf(turning(setting('UIDeviceOrientation.unknown.rawValue'))),
      /cannot be worked out/,
    ],
    ['forced-device-orientation', workspaceOf(turning(`${setting('1')}; print(1)`)), /same line/],
    [
      'forced-device-orientation',
      workspaceOf(turning(`var boxed = 1 as NSNumber\n${setting('boxed')}`)),
      /cannot be worked out/,
    ],
    ['forced-device-orientation', workspaceOf(turning(`return ${setting('1')}`)), /not a statement/],
    [
      'forced-device-orientation',
      beside(turning(setting('1')), ['Turning.swift'], {}, 'app-extension'),
      /no UIApplication/,
    ],
  ];
  for (const [rule, files, reason] of refusals) {
    it(`${rule} refuses: ${reason.source}`, () => {
      const [fix, ...others] = findingsOfRule(files, rule)[0].fixes();
      assert.match(fix.kind === 'refused' ? fix.reason : 'ready', reason);
      assert.deepEqual(others, []);
    });
  }
});

describe('what the wiring rules claim', () => {
  const twoEntries = swiftUIApp({ 'AppDelegate.swift': MAIN_DELEGATE });
  const missing = { 'Info.plist': manifestNaming('$(PRODUCT_MODULE_NAME).Gone') };
  const onUIKit: Example = { app: 'wired', files: { ...missing, 'AppDelegate.swift': MAIN_DELEGATE } };
  const unattached = swiftUIApp({ 'Lock.swift': lockDelegate() });
  const launcher = (statements: string) =>
    `import UIKit\n\n@main\nenum Launcher {\n    static func main() { ${statements} }\n}\n`;
  const launched = (statements: string) =>
    adapted({
      ...home('', 'print(UIApplication.shared.delegate as! AppDelegate)'),
      'DemoApp.swift': demoApp(ADAPTOR_LINE, ''),
      'Launcher.swift': launcher(statements),
    });
  const cases: Record<string, [Files, string[]]> = {
    'two entry points are two errors': [
      workspaceOf(twoEntries),
      ['duplicate-entry-point error', 'duplicate-entry-point error'],
    ],
    'but not without a project': [without(workspaceOf(twoEntries), '.pbxproj'), []],
    'nor where one is filtered to another platform': [
      workspaceOf(twoEntries, { platformFilters: { 'AppDelegate.swift': ['tvos'] } }),
      [],
    ],
    "nor where one is a widget's": [
      beside(swiftUIApp({}), [], { 'Widgets.swift': '@main struct Widgets: WidgetBundle {}' }, 'app-extension'),
      [],
    ],
    'a missing scene delegate is a warning on UIKit': [workspaceOf(onUIKit), ['manifest-names-missing-class warning']],
    'an info under an App': [workspaceOf(swiftUIApp(missing, WRITTEN_MANIFEST)), ['manifest-names-missing-class info']],
    'an info beside a delegateClass': [
      workspaceOf({ app: 'wired', files: missing }),
      ['manifest-names-missing-class info'],
    ],
    'and nothing while a member is absent': [without(workspaceOf(onUIKit), 'SceneDelegate.swift'), []],
    'a class on disk must also be a member': [
      { ...workspaceOf(onUIKit), 'Demo/Gone.swift': 'class Gone: UIResponder, UIWindowSceneDelegate {}' },
      ['manifest-names-missing-class warning'],
    ],
    'an unattached delegate needs no project': [
      without(workspaceOf(unattached), '.pbxproj'),
      ['app-delegate-not-connected warning'],
    ],
    'but needs an entry point': [without(without(workspaceOf(unattached), '.pbxproj'), 'DemoApp.swift'), []],
    'and every member': [without(workspaceOf(unattached), 'HomeView.swift'), []],
    'a main() of its own may start it': [
      workspaceOf(
        swiftUIApp({
          ...unattached.files,
          'DemoApp.swift': launcher('UIApplicationMain(0, CommandLine.unsafeArgv, nil, "Demo.Lock")'),
        }),
      ),
      [],
    ],
    'another app may attach it': [
      beside(unattached, ['Lock.swift', 'HomeView.swift'], {
        'OtherApp.swift': demoApp('@UIApplicationDelegateAdaptor var lock: Lock'),
      }),
      [],
    ],
    'a main() that only starts the App is under its adaptor': [
      workspaceOf(launched('DemoApp.main()')),
      ['delegate-cast-under-adaptor warning'],
    ],
    'one that may start UIKit is not': [
      workspaceOf(launched('if old { UIApplicationMain(0, nil, nil, nil) } else { DemoApp.main() }')),
      [],
    ],
    'a stale size needs the orientations of a project': [
      without(workspaceOf(swiftUIApp(home('@State var width = UIScreen.main.bounds.width'))), '.pbxproj'),
      [],
    ],
  };
  for (const [name, [files, expected]] of Object.entries(cases))
    it(name, () => assert.deepEqual(found(files), expected));

  for (const strategy of ['root-controller', 'app-lifecycle'] as const) {
    for (const version of ['14.0', '16.0']) {
      it(`nothing in what ${strategy} writes for iOS ${version}`, () => {
        for (const start of [swiftUIApp({}), adapted({})]) {
          const files = workspaceOf({ ...start, settings: { IPHONEOS_DEPLOYMENT_TARGET: version } });
          assert.deepEqual(found(withFix(files, analyse(files).scaffold({ strategy }))), []);
        }
      });
    }
  }

  it('parses no file for merely using the same names', () => {
    const bystander = (index: number) => `import SwiftUI
      struct Row${index}: View {
          @State var isOn = false
          var body: some View {
              Text(UIDevice.current.name).frame(width: UIScreen.main.bounds.width)
                  .safeAreaInset(edge: .top) { Text("Top") }
                  .onAppear { player.delegate = model; UIApplication.shared.open(link) }
          }
      }`;
    const rows = Object.fromEntries([1, 2, 3].map((index) => [`Row${index}.swift`, bystander(index)]));
    assert.equal(analyse(workspaceOf(adapted(rows))).filesParsed, analyse(workspaceOf(adapted({}))).filesParsed);
  });
});
