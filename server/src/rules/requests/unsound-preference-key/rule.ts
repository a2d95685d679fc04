import type { App } from '../../../fixes/app';
import { judgedUsesOf } from '../../../flow/mechanisms/preference/judged-uses';
import { reducerOf } from '../../../flow/mechanisms/preference/reducer';
import { spellValue } from '../../../flow/screen-values';
import { isBuilt } from '../../../flow/screens/route';
import { placeOf } from '../../../swift/place';
import { focusOf } from '../../../swift/walk';
import { homeView } from '../../example';
import type { Example, Rule, Violation } from '../../rule';
import { faultOf, type KeyFault } from './find';
import { keepEveryValue, rewriteReducer } from './fix';
import { lostValues, type LostValue } from './lost-values';

const MASK = 'UIInterfaceOrientationMask';
const INTERSECT = 'value = value.intersection(nextValue())';

/** `fallback` is all that follows the default's type. */
function example(name: string, type: string, fallback: string, reduce: string, isUsed = true): Example {
  const key = `import SwiftUI

struct ${name}: PreferenceKey {
    static ${fallback.startsWith('=') ? 'let' : 'var'} defaultValue: ${type} ${fallback}

    static func reduce(value: inout ${type}, nextValue: () -> ${type}) {
${reduce.replace(/^(?=.)/gm, '        ')}
    }
}
`;
  const value = type.startsWith('Bool') ? 'true' : type.startsWith(MASK) ? '.landscape' : '[]';
  const request = isUsed ? `.preference(key: ${name.replace('↓', '')}.self, value: ${value})` : '';
  return homeView('swiftui-app', `Color.black${request}`, { 'Key.swift': key });
}

/** A key that is not about the screen, set in the `siblings` of a stack and read outside it. */
function other(name: string, declared: string, siblings: string, reduce = 'value = nextValue()'): Example {
  const [type = '', fallback = ''] = declared.split(' = ');
  const body = `VStack {\n${siblings.replace(/^/gm, '    ')}\n}\n.onPreferenceChange(NoteKey.self) { print($0) }`;
  return homeView('swiftui-app', body, {
    'Key.swift': example(name, type, `= ${fallback}`, reduce).files['Key.swift'] ?? '',
  });
}

function note(value: string): string {
  return `Color.black.preference(key: NoteKey.self, value: ${value})`;
}

export const unsoundPreferenceKey: Rule = {
  id: 'unsound-preference-key',
  severity: 'warning',
  summary: "A key's reducer loses requests, or lets its default count as one.",
  documentation: {
    what: 'A screen key in use whose reducer is empty, keeps the last value, or changes a request when it meets the default. The reducer is tried on every pair of values, so its spelling does not matter. Any other key of the app is reported where the view tree proves the loss: its reducer keeps one value, and a writer has a later conditional sibling, or several writers stand under one reader. Where the reader tests the value before it takes it, a conditional sibling is a hint.',
    why: 'SwiftUI feeds `defaultValue` into `reduce` for siblings that ask for nothing, so the default must leave any other value as it is. A `.portrait` default intersects `.landscape` to an empty mask, `value = nextValue()` lets a later sibling erase a request, and an empty reducer keeps only the first view.',
    fix: 'Rewrites `reduce` so that it skips the default. The default itself stays, so screens that ask for nothing behave as before, and masks are intersected only if they were before. For another key, it joins collections and skips a default; it does not choose between two sizes. Unsafe: requests that were lost start to take effect.',
    limits:
      "A reducer with a `switch`, or one that calls the app's own functions, is not judged. Nor is a default that is not made of constants. A default that leaves out only upside down counts only where a view asks for that, and the app allows it. Like views that each report one measure are taken to agree.",
  },
  triggering: [
    example('↓LockKey', MASK, '= .portrait', 'value.formIntersection(nextValue())'),
    example('↓LockKey', MASK, '{ UIDevice.current.userInterfaceIdiom == .pad ? .all : .portrait }', INTERSECT),
    example('↓LockKey', MASK, '= .all', 'value.formUnion(nextValue())'),
    example('↓LockKey', MASK, '= .all', ''),
    example('↓LockKey', `${MASK}?`, '= nil', 'let next = nextValue()\nvalue = next'),
    example('↓HomeIndicatorHiddenKey', 'Bool', '= false', 'value = nextValue()'),
    example('↓HomeIndicatorHiddenKey', 'Bool', '= false', 'value = value && nextValue()'),
    example('↓DeferredEdgesKey', 'UIRectEdge', '= .bottom', 'value.formUnion(nextValue())'),
    other('↓NoteKey', 'String? = nil', `${note('"A"')}\nif playing { Text("Playing") }`),
    other('↓NoteKey', 'CGFloat = 0', `${note('1')}\nif playing { Text("Playing") }`),
    other('↓NoteKey', 'CGFloat = 0', `${note('1')}\n${note('2')}`),
    other('↓NoteKey', '[Int] = []', `ForEach(0..<3) { ${note('[$0]')} }`),
    other('↓NoteKey', '[Int: Int] = [:]', `${note('[1: 1]')}\n${note('[2: 2]')}`, ''),
    other('↓NoteKey', 'Int? = nil', `ForEach(0..<3) { ${note('$0 == 1 ? 1 : nil')} }`),
  ],
  clean: [
    example('LockKey', MASK, '= .all', 'value.formIntersection(nextValue())'),
    example('LockKey', MASK, '= []', 'value = value.union(nextValue())'),
    example('LockKey', MASK, '= .portrait', 'let next = nextValue()\nif next != Self.defaultValue { value = next }'),
    example('LockKey', `${MASK}?`, '= nil', 'value = nextValue() ?? value'),
    example('LockKey', `${MASK}?`, '= nil', 'if value == nil { value = nextValue() }'),
    example(
      'LockKey',
      `${MASK}?`,
      '= nil',
      'guard let next = nextValue() else { return }\nvalue = value?.intersection(next) ?? next',
    ),
    example('HomeIndicatorHiddenKey', 'Bool', '= false', 'value = nextValue() || value'),
    example('HomeIndicatorHiddenKey', 'Bool', '= true', 'value = value && nextValue()'),
    example('LockKey', MASK, '= .portrait', 'value = nextValue()', false),
    example('IsEditingKey', 'Bool', '= false', 'value = nextValue()'),
    example('LockKey', MASK, '= .allButUpsideDown', INTERSECT),
    example('LockKey', MASK, '{ UIDevice.current.userInterfaceIdiom == .pad ? .all : .allButUpsideDown }', INTERSECT),
    other('NoteKey', 'CGFloat = 0', `${note('1')}\nText("Playing")`),
    other('NoteKey', 'CGFloat = 0', `if playing { Text("Playing") }\n${note('1')}`),
    other('NoteKey', 'CGFloat = 0', `if playing { ${note('1')} } else { ${note('2')} }`),
    other('NoteKey', 'CGFloat = 0', `if playing { ${note('1')} }\nif !playing { Text("Paused") }`),
    other('NoteKey', 'CGFloat = 0', `ForEach(0..<3) { _ in ${note('1')} }`),
    other('NoteKey', 'CGFloat = 0', `TabView {\n${note('1')}\n${note('2')}\n}`),
    other('NoteKey', 'String? = nil', `${note('"A"')}\nif playing { Text("Playing") }`, 'value = nextValue() ?? value'),
  ],
  check: (app) => [...unsoundScreenKeys(app), ...lostValues(app.program).map((lost) => lossOf(app, lost))],
};

function lossOf(app: App, lost: LostValue): Violation {
  const { key, reducer, keeps, writer, to, isSkipped } = lost;
  const rival = {
    conditional: `the conditional view after it (${placeOf(to.node)}) puts the default back`,
    writer: `another view sets the key too (${placeOf(to.node)})`,
    row: `every row of a ForEach (${placeOf(to.node)}) sets the key`,
  }[to.kind];
  return {
    location: focusOf(key.type),
    severity: isSkipped ? 'hint' : 'warning',
    message: `${key.type.name} loses the value set at ${placeOf(writer)}: its reduce keeps only the ${keeps} value, and ${rival}.${isSkipped ? ' Its reader tests the value first, and may keep an earlier one.' : ''}`,
    related: [
      { location: focusOf(reducer), message: 'reduce combines the values of sibling views' },
      { location: focusOf(writer), message: 'this value is lost' },
    ],
    fixes: () => [keepEveryValue(app, lost)],
  };
}

function unsoundScreenKeys(app: App): Violation[] {
  const keys = judgedUsesOf(app.program).flatMap(({ use, routes }) => (routes.some(isBuilt) && use.key) || []);
  return [...new Set(keys)].flatMap((key) => {
    const [fault, reducer] = [faultOf(app.program, key), reducerOf(app.program, key)];
    if (!fault || !reducer) return [];
    return {
      location: focusOf(key.type),
      message: `${key.type.name} can lose requests: ${faultClause(fault)}.`,
      related: [{ location: focusOf(reducer), message: 'reduce combines the values of sibling views' }],
      fixes: () => [rewriteReducer(app, key)],
    };
  });
}

function faultClause(fault: KeyFault): string {
  switch (fault.kind) {
    case 'keeps-first':
      return "its reduce ignores the next value, so only the first sibling's counts";
    case 'keeps-last':
      return 'its reduce keeps the last value, so a later sibling that asks for nothing can put the default back';
    case 'default-counts':
      return `a sibling that asks for nothing feeds in the default, ${spellValue(fault.fallback)}, and reduce then turns ${spellValue(fault.request)} into ${spellValue(fault.result)}`;
  }
}
