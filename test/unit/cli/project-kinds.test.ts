import assert from 'node:assert/strict';
import { readProjects } from '../../../server/src/project/read-projects';
import { textOf } from '../../../server/src/text/file-tree';
import { scratchFolder, snapshot, workspaceAt } from '../workspace/scratch';
import { problemsIn, rootward, succeeding } from './command';
import { MULTIPLATFORM, SWIFTUI_KINDS, TWO_FLAVOURS, UIKIT_KINDS } from './kinds';

/** Scaffolds Demo, which must cure it and put each new source into it and no other kind of target. */
function scaffolded(files, strategy: string, left: string[] = []) {
  const root = scratchFolder(files);
  succeeding(root, 'scaffold', '--target', 'Demo', '--strategy', strategy);
  const { findings, skipped } = JSON.parse(rootward(root, 'check', '--format', 'json').stdout);
  const rules = findings.filter(({ severity }) => severity !== 'info').map(({ rule }) => rule);
  assert.deepEqual([rules, skipped], [left, []]);

  const workspace = workspaceAt(root);
  const projects = readProjects(workspace);
  const added = workspace.paths().filter((file) => file.endsWith('.swift') && !(file in files));
  for (const file of added) assert.deepEqual(projects.consumersOf(file), projects.consumersOf('Demo/App.swift'), file);
  return { root, apps: projects.apps, texts: added.map((file) => textOf(workspace, file)) };
}

function assertFound(files): void {
  const { status, stdout } = rootward(scratchFolder(files), 'check', '--format', 'json');
  assert.equal(status, 1);
  assert.match(
    problemsIn(stdout).join('\n'),
    /^warning (no-root-controller|controller-not-listening) Demo\/App.swift:/m,
  );
}

function assertRefused(files, strategy: string, reason: RegExp): void {
  const root = scratchFolder(files);
  const before = snapshot(root);
  const { status, stderr } = rootward(root, 'scaffold', '--strategy', strategy);
  assert.deepEqual([status, snapshot(root)], [2, before]);
  assert.match(stderr, reason);
}

describe('each kind of project, through the command', () => {
  for (const [kind, files] of Object.entries(SWIFTUI_KINDS)) {
    describe(kind, () => {
      it('has its request found', () => assertFound(files));

      it('is cured by root-controller, which leaves the list of orientations alone', () => {
        const { root, apps, texts } = scaffolded(files, 'root-controller');
        assert.ok(texts.some((text) => text.includes('UIHostingController<')));
        const [before] = readProjects(workspaceAt(scratchFolder(files))).apps;
        assert.deepEqual(apps[0].info.orientations.iphone.value, before.info.orientations.iphone.value);
        const [{ uses }] = JSON.parse(rootward(root, 'explain', '--format', 'json').stdout).apps;
        assert.deepEqual(
          uses.flatMap(({ orientations }) => orientations?.iphone ?? []),
          ['landscapeLeft', 'landscapeRight'],
        );
      });

      it('is cured by app-lifecycle', () => assert.notDeepEqual(scaffolded(files, 'app-lifecycle').texts, []));
    });
  }

  for (const [kind, files] of Object.entries(UIKIT_KINDS)) {
    it(`${kind} is cured by root-controller alone`, () => {
      assertFound(files);
      const hasScenes = Object.values(files).join().includes('UISceneDelegateClassName');
      scaffolded(files, 'root-controller', hasScenes ? [] : ['no-scene-life-cycle']);
      assertRefused(files, 'app-lifecycle', /with no SwiftUI App/);
    });
  }

  it('a multiplatform app keeps its entry point, and gets code that is guarded', () => {
    assertFound(MULTIPLATFORM);
    assertRefused(MULTIPLATFORM, 'root-controller', /also starts the app on macOS/);
    const { texts } = scaffolded(MULTIPLATFORM, 'app-lifecycle');
    assert.ok(texts.length > 0 && texts.every((text) => text.includes('#if os(iOS)')));
  });

  for (const strategy of ['root-controller', 'app-lifecycle']) {
    it(`two apps that share an entry point are both cured by ${strategy}`, () => {
      assertRefused(TWO_FLAVOURS, strategy, /several iOS apps[^]*"Demo" or "Staging"/);
      assert.equal(scaffolded(TWO_FLAVOURS, strategy).apps.length, 2);
    });
  }
});
