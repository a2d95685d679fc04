import assert from 'node:assert/strict';
import { DEFAULT_CONFIGURATION } from '../../../../server/src/engine/configuration';
import { Engine } from '../../../../server/src/engine/engine';
import type { FixOutcome } from '../../../../server/src/fixes/fix';
import { STRATEGIES } from '../../../../server/src/fixes/scaffold-options';
import { REQUEST_RULES } from '../../../../server/src/rules/all';
import { homeView } from '../../../../server/src/rules/example';
import { analyse, unmarked, workspaceOf, type Files } from '../../../support/apps';
import { memoryTree } from '../../../support/memory-tree';
import { isOfRequestRule, LOCKED, PORTRAIT_ONLY, screens } from './finds';

describe('the request rules', () => {
  const REQUESTS = `${LOCKED}.prefersHomeIndicatorAutoHidden(true)`;
  const applied = (files: Files, fix: FixOutcome): Files => {
    assert.ok(fix.kind === 'ready', fix.title);
    return { ...files, ...Object.fromEntries(fix.changes.map(({ file, after }) => [file, after])) };
  };
  const messagesIn = (files: Files) =>
    analyse(files)
      .findings.filter(isOfRequestRule)
      .map(({ message }) => message);

  for (const strategy of STRATEGIES) {
    it(`find nothing in what the ${strategy} scaffold writes`, () => {
      const files = workspaceOf({ ...homeView('swiftui-app', REQUESTS), settings: PORTRAIT_ONLY });
      assert.deepEqual(messagesIn(applied(files, analyse(files).scaffold({ strategy }))), []);
    });
  }

  it('find nothing in what any cure for a cover writes', () => {
    const files = workspaceOf(screens(`Clips().fullScreenCover(isPresented: $playing) { ${REQUESTS} }`));
    const fixes = analyse(files).findings.flatMap((finding) =>
      finding.rule === 'behind-presentation' ? finding.fixes() : [],
    );
    assert.equal(fixes.length, 2);
    for (const fix of fixes) assert.deepEqual(messagesIn(applied(files, fix)), [], fix.title);
  });

  it('find the same whether or not every file is parsed', () => {
    for (const example of REQUEST_RULES.flatMap(({ triggering, clean }) => [...triggering, ...clean])) {
      const tree = memoryTree(unmarked(workspaceOf(example)));
      const [lazy, eager] = [false, true].map((parseEverything) =>
        new Engine({ parseEverything }).analyse(tree, DEFAULT_CONFIGURATION).findings.map(({ message }) => message),
      );
      assert.deepEqual(lazy, eager);
    }
  });
});
