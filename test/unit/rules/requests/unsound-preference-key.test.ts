import assert from 'node:assert/strict';
import { homeView } from '../../../../server/src/rules/example';
import type { Example } from '../../../../server/src/rules/rule';
import { KEYS } from '../../../support/apps';
import { finds, LOCKED, requestFindings } from './finds';

describe('unsound-preference-key', () => {
  it("shows the loss on one of the app's own requests", () => {
    const [{ message }] = requestFindings(
      homeView('wired', LOCKED, { 'ScreenKeys.swift': KEYS.replace('= .all', '= .portrait') }),
    );
    assert.equal(
      message,
      'OrientationKey can lose requests: a sibling that asks for nothing feeds in the default, .portrait, and reduce then turns .landscape into [].',
    );
  });

  const reducing = (code: string): Example =>
    homeView('wired', LOCKED, {
      'ScreenKeys.swift': KEYS.replace('= .all', '= .portrait').replace('value.formIntersection(nextValue())', code),
    });
  finds(
    'sees through a fallback for an empty intersection',
    reducing('let next = nextValue()\nvalue = value.isDisjoint(with: next) ? next : value.intersection(next)'),
    'warning unsound-preference-key ScreenKeys',
  );
  finds(
    'accepts a guard against the default',
    reducing('let next = nextValue()\nguard next != .portrait else { return }\nvalue = next'),
  );
  const measuring = (reader: string): Example =>
    homeView(
      'swiftui-app',
      `VStack {\nText("").preference(key: HeightKey.self, value: 9)\nif playing { Text("More") }\n}\n.onPreferenceChange(HeightKey.self) { height in ${reader} }`,
      {
        'HeightKey.swift':
          'import SwiftUI\nstruct HeightKey: PreferenceKey {\nstatic let defaultValue: CGFloat = 0\nstatic func reduce(value: inout CGFloat, nextValue: () -> CGFloat) { value = nextValue() }\n}\n',
      },
    );
  finds('warns of a conditional sibling', measuring('print(height)'), 'warning unsound-preference-key HeightKey');
  finds(
    'only hints where the reader skips the default',
    measuring('if height > 0 { print(height) }'),
    'hint unsound-preference-key HeightKey',
  );
  finds('does not judge a call that it cannot follow', reducing('value = merge(value, nextValue())'));
});
