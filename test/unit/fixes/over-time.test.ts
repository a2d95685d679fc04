import assert from 'node:assert/strict';
import { DEFAULT_CONFIGURATION } from '../../../server/src/engine/configuration';
import { Engine } from '../../../server/src/engine/engine';
import { analyse } from '../../support/apps';
import { memoryTree } from '../../support/memory-tree';
import { view, BOTH, INDICATOR } from './cases/parts';
import { attempt, filesOf, repaired, withChanges } from './repair';

describe('fixes, as an app grows', () => {
  for (const strategy of ['app-lifecycle', 'root-controller']) {
    it(`serve a property that is first used after ${strategy} was applied`, () => {
      const { files } = repaired({
        app: 'swiftui-app',
        files: INDICATOR,
        run: { strategy, properties: ['home-indicator'] },
      });
      const grown = { ...files, 'Demo/HomeView.swift': BOTH['HomeView.swift'] };
      const report = analyse(withChanges(grown, attempt(grown, 'fix').changes));
      assert.deepEqual(report.findings, []);
      assert.deepEqual(
        report
          .traces()
          .flatMap(({ uses }) => uses.flatMap(({ property, verdict }) => (property === 'orientations' ? verdict : []))),
        ['reaches'],
      );
    });
  }

  it('give the same answer whichever files happen to have been parsed', () => {
    const huge = `${view('Table', 'Text("Rows")')}let rows = ${'['.repeat(2000)}${']'.repeat(2000)}\n`;
    const files = filesOf({ app: 'swiftui-app', files: { 'Table.swift': huge }, run: {} });
    const reports = [false, true].map((parseEverything) =>
      new Engine({ parseEverything }).analyse(memoryTree(files), DEFAULT_CONFIGURATION),
    );
    assert.deepEqual(
      reports.map((report) => [report.skipped.length, report.scaffold({}).kind]),
      [
        [0, 'ready'],
        [1, 'ready'],
      ],
    );
  });
});
