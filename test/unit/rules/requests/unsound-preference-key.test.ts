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
  finds('does not judge a call that it cannot follow', reducing('value = merge(value, nextValue())'));
});
