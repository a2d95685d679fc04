import assert from 'node:assert/strict';
import { RULES } from '../../server/src/rules/all';
import { homeView, swift } from '../../server/src/rules/example';
import { delegateMaskFile, viewFile } from '../../server/src/rules/requests/example-parts';
import type { Example } from '../../server/src/rules/rule';
import { analyse, CONTROLLER, KEYS, unmarked, workspaceOf, type Files } from './apps';

const MOST_FIXES = 6;

export function findingsOfRule(rule: string, files: Files) {
  return analyse(files).findings.filter((finding) => finding.rule === rule);
}

/** Applies the rule's fixes, one at a time, until it finds nothing. */
export function fixedBy(rule: string, before: Files): Files {
  let files = unmarked(before);
  assert.notDeepEqual(findingsOfRule(rule, files), [], 'There is nothing to fix.');
  for (let count = 0; count < MOST_FIXES; count++) {
    const [finding] = findingsOfRule(rule, files);
    if (!finding) return files;
    const [fix] = finding.fixes();
    assert.ok(fix.kind === 'ready', fix.kind === 'refused' ? fix.reason : undefined);
    files = { ...files, ...Object.fromEntries(fix.changes.map(({ file, after }) => [file, after])) };
  }
  assert.fail(`The fixes of ${rule} do not cure it.`);
}

export interface FixCase {
  readonly rule: string;
  readonly name: string;
  readonly example: Example;
  /** Text that some file holds afterwards. */
  readonly leaves: string;
}

export function triggering(rule: string, number: number): Example {
  const example = RULES.find(({ id }) => id === rule)?.triggering[number - 1];
  assert.ok(example, `${rule} has no example ${number}`);
  return example;
}

export function onIOS14(example: Example): Example {
  return { ...example, settings: { ...example.settings, IPHONEOS_DEPLOYMENT_TARGET: '14.0' } };
}

export function casesOf(rule: string, cases: Record<string, [example: Example | number, leaves: string]>): FixCase[] {
  return Object.entries(cases).map(([name, [example, leaves]]) => ({
    rule,
    name,
    leaves,
    example: typeof example === 'number' ? triggering(rule, example) : example,
  }));
}

const PLAYER = viewFile('Player', 'Color.black.supportedOrientations(.landscape)');
const LOCKED = 'Color.black.supportedOrientations(.landscape)';
const UPDATE = 'setNeedsUpdateOfSupportedInterfaceOrientations()';

function withController(text: string, files: Files = {}): Example {
  return homeView('wired', LOCKED, { 'ScreenController.swift': text, ...files });
}

function withObservers(observers: string): Example {
  return withController(CONTROLLER.replace(`didSet { ${UPDATE} }`, observers));
}

const SHARED_MASK = withController(
  CONTROLLER.replace(/ *private var allowed[^]*?\n {4}}\n/, '')
    .replace('{ allowed }', '{ Lock.mask }')
    .replace('[weak self] value', 'value')
    .replace('self?.allowed', 'Lock.mask'),
  {
    'Lock.swift': swift`
      import UIKit

      struct Task {}

      @MainActor enum Lock {
          static var mask = UIInterfaceOrientationMask.all // Until a view asks.
      }`,
  },
);

export const FIX_CASES: readonly FixCase[] = [
  ...casesOf('overridden-by-ancestor', {
    'an enclosing view': [1, 'if value == OrientationKey.defaultValue { value = .portrait }'],
    'a Boolean key': [4, 'if value == IndicatorKey.defaultValue { value = false }'],
    'a value that depends on state': [5, '{ value = playing ? .all : .portrait }'],
    'a wrapper that holds the value': [6, 'NavigationStack { Player() }.transformPreference(OrientationKey.self)'],
    'an optional key': [
      homeView('wired', 'Player()\n    .supportedOrientations(.portrait)', {
        ...PLAYER,
        'ScreenKeys.swift': KEYS.replace('Mask = .all', 'Mask? = nil')
          .replace(
            'Mask, nextValue: () -> UIInterfaceOrientationMask',
            'Mask?, nextValue: () -> UIInterfaceOrientationMask?',
          )
          .replace('value.formIntersection(nextValue())', 'value = nextValue() ?? value'),
        'ScreenController.swift': CONTROLLER.replace('self?.allowed = value', 'self?.allowed = value ?? .all'),
      }),
      '            .transformPreference(OrientationKey.self) { value in\n                if value == nil { value = .portrait }\n            }\n',
    ],
    'a constant named like the parameter': [
      homeView(
        'wired',
        'let value = UIInterfaceOrientationMask.portrait\nPlayer().supportedOrientations(value)',
        PLAYER,
      ),
      '{ inherited = value }',
    ],
  }),
  ...casesOf('orientation-not-allowed', {
    'a build setting': [
      1,
      'UIInterfaceOrientationPortrait UIInterfaceOrientationLandscapeLeft UIInterfaceOrientationLandscapeRight',
    ],
    "a delegate's mask": [3, 'return [.portrait, .landscapeLeft]'],
    "a delegate's implicit return": [
      homeView('wired', LOCKED, delegateMaskFile('[.portrait]')),
      '        .allButUpsideDown\n',
    ],
  }),
  ...casesOf('unsound-preference-key', {
    'a portrait default': [
      1,
      'if next == defaultValue { return }\n        value = value == defaultValue ? next : value.intersection(next)\n    }',
    ],
    'an empty reducer': [4, 'if next == defaultValue { return }\n        value = next\n    }'],
    'an optional mask': [5, 'value = nextValue() ?? value'],
    'a union': [3, 'value == defaultValue ? next : value.union(next)'],
    'a Boolean': [6, 'value = value || nextValue()'],
    'edges that default to one': [8, 'value.union(next)'],
    'parameters without names': [
      homeView('wired', LOCKED, {
        'ScreenKeys.swift': KEYS.replace(
          /value: inout (\w+), nextValue(.*)\{\n.*\n.*/,
          'value _: inout $1, nextValue _$2{}',
        ),
      }),
      'reduce(value: inout UIInterfaceOrientationMask, nextValue: () -> UIInterfaceOrientationMask) {\n        let next',
    ],
  }),
  ...casesOf('missing-update-call', {
    'a property with no observer': [5, `= .all {\n        didSet { ${UPDATE} }\n    }\n`],
    'a target below iOS 16': [
      onIOS14(triggering('missing-update-call', 5)),
      '            } else {\n                UIViewController.attemptRotationToDeviceOrientation()',
    ],
    'a didSet on one line': [
      6,
      `didSet {\n            ${UPDATE}\n            setNeedsUpdateOfHomeIndicatorAutoHidden()\n        }`,
    ],
    'a didSet that returns early': [
      withObservers(
        'didSet(old) {\n            guard old == .all else { return }\n            print(old)\n        }\n        willSet { print(newValue) }',
      ),
      `didSet(old) {\n            ${UPDATE}\n            guard`,
    ],
    'a willSet alone': [
      withObservers('willSet { print(newValue) }'),
      `print(newValue) }\n        didSet { ${UPDATE} }\n`,
    ],
    'a box': [7, 'controller.setNeedsUpdateOfHomeIndicatorAutoHidden()'],
    'a static property off the main actor, beside a type named Task': [
      {
        ...SHARED_MASK,
        files: {
          ...SHARED_MASK.files,
          'Lock.swift':
            'import UIKit\n\nstruct Task {}\n\nfinal class Lock: @unchecked Sendable {\n    static let shared = Lock()\n    var mask = UIInterfaceOrientationMask.all\n}\n',
          'ScreenController.swift': SHARED_MASK.files['ScreenController.swift'].replaceAll(
            'Lock.mask',
            'Lock.shared.mask',
          ),
        },
      },
      '_Concurrency.Task { @MainActor in\n                for case let scene',
    ],
    'a static property': [SHARED_MASK, 'didSet {\n            for case let scene'],
    'a static property below iOS 16': [onIOS14(SHARED_MASK), 'if #available(iOS 16, *) {'],
  }),
  ...casesOf('override-in-representable', {
    'the home indicator': [1, 'Game()\n            .persistentSystemOverlays(.hidden)'],
    'orientations in a wired app': [2, '.supportedOrientations(.landscape)'],
    'orientations in an app with no modifier': [
      3,
      'func supportedOrientations(_ orientations: UIInterfaceOrientationMask?)',
    ],
    'the status bar': [onIOS14(triggering('override-in-representable', 4)), 'ZStack { Game().statusBarHidden(true) }'],
    edges: [5, '.defersSystemGestures(on: [.top, .bottom])'],
  }),
  ...casesOf('status-bar-not-controller-based', { 'Info.plist': [1, '<true/>'] }),
];

export function fixedCase({ rule, example }: FixCase): Files {
  return fixedBy(rule, workspaceOf(example));
}
