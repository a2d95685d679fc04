import { judgedUsesOf } from '../../../flow/mechanisms/preference/judged-uses';
import { reducerOf } from '../../../flow/mechanisms/preference/reducer';
import { spellValue } from '../../../flow/screen-values';
import { isBuilt } from '../../../flow/screens/route';
import { focusOf } from '../../../swift/walk';
import { homeView } from '../../example';
import type { Example, Rule } from '../../rule';
import { faultOf, type KeyFault } from './find';
import { rewriteReducer } from './fix';

const MASK = 'UIInterfaceOrientationMask';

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

export const unsoundPreferenceKey: Rule = {
  id: 'unsound-preference-key',
  severity: 'warning',
  summary: "A key's reducer loses requests, or lets its default count as one.",
  documentation: {
    what: 'A screen key in use whose reducer is empty, keeps the last value, or changes a request when it meets the default. The reducer is tried on every pair of values, so its spelling does not matter.',
    why: 'SwiftUI feeds `defaultValue` into `reduce` for siblings that ask for nothing, so the default must leave any other value as it is. A `.portrait` default intersects `.landscape` to an empty mask, `value = nextValue()` lets a later sibling erase a request, and an empty reducer keeps only the first view.',
    fix: 'Rewrites `reduce` so that it skips the default. The default itself stays, so screens that ask for nothing behave as before, and masks are intersected only if they were before. Unsafe: requests that were lost start to take effect.',
    limits:
      "A reducer with a `switch`, or one that calls the app's own functions, is not judged. Nor is a default that is not made of constants.",
  },
  triggering: [
    example('↓LockKey', MASK, '= .portrait', 'value.formIntersection(nextValue())'),
    example(
      '↓LockKey',
      MASK,
      '{ UIDevice.current.userInterfaceIdiom == .pad ? .all : .allButUpsideDown }',
      'value = value.intersection(nextValue())',
    ),
    example('↓LockKey', MASK, '= .all', 'value.formUnion(nextValue())'),
    example('↓LockKey', MASK, '= .all', ''),
    example('↓LockKey', `${MASK}?`, '= nil', 'let next = nextValue()\nvalue = next'),
    example('↓HomeIndicatorHiddenKey', 'Bool', '= false', 'value = nextValue()'),
    example('↓HomeIndicatorHiddenKey', 'Bool', '= false', 'value = value && nextValue()'),
    example('↓DeferredEdgesKey', 'UIRectEdge', '= .bottom', 'value.formUnion(nextValue())'),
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
  ],
  check(app) {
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
  },
};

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
