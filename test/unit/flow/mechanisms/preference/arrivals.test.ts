import assert from 'node:assert/strict';
import { followTogether } from '../../../../../server/src/flow/mechanisms/preference/arrivals';
import { allUses } from '../../../../../server/src/flow/mechanisms/preference/uses';
import { programOf } from '../../../../support/program';
import { app, home } from '../../verdicts';

describe('the search for conflicts', () => {
  /** In a chain of views, each of which makes a request. */
  function placesVisited(depth: number) {
    const views = Array.from({ length: depth }, (_, index) => {
      const request = `Text("").supportedOrientations(${index % 2 ? '.portrait' : '.landscape'})`;
      return `struct Level${index}: View { var body: some View { VStack {\n${request}\nLevel${index + 1}()\n} } }`;
    });
    const program = programOf(app('wired', { 'HomeView.swift': home('Level0()'), 'Levels.swift': views.join('\n') }));
    const uses = allUses(program);
    assert.equal(uses.length, depth);
    let visits = 0;
    followTogether(
      program,
      uses[0].key,
      uses,
      ({ value }) => value.name,
      () => visits++,
    );
    return visits;
  }

  it('grows with the requests, and not with their depth too', () => {
    const [few, many] = [placesVisited(40), placesVisited(160)];
    assert.ok(few > 40 && many < 4.5 * few, `${few} places, then ${many}`);
  });
});
