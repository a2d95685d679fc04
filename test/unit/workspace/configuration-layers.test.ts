import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { isOffEverywhere, levelAt, presentersFor } from '../../../server/src/engine/configuration';
import { enclosingProject } from '../../../server/src/workspace/enclosing-project';
import { emptyFiles, scratchFolder, workspaceAt, writeFiles, type Files } from './scratch';

const [RULE, OTHER] = ['no-root-controller', 'uncertain-path'];
const setting = (level: string) => `rules:\n  ${RULE}: ${level}\n`;
const loaded = (files: Files, opened = '') => workspaceAt(path.join(scratchFolder(files), opened)).configuration();

describe('configuration files in several folders', () => {
  it('give a file the nearest level that is named for a rule', () => {
    const { configuration, problems } = loaded({
      '.rootward.yaml': `${setting('off')}  ${OTHER}: off`,
      'App/.rootward.yml': setting('error'),
      'App/Old/.rootward.yaml': setting('hint'),
      'App/New/.rootward.yml': '',
    });
    assert.deepEqual(problems, []);
    const files = ['A.swift', 'Apple/A.swift', 'App/A.swift', 'App/Old/Deep/A.swift', 'App/New/A.swift'];
    assert.deepEqual(
      files.map((file) => levelAt(configuration, RULE, file)),
      ['off', 'off', 'error', 'hint', 'error'],
    );
    assert.equal(levelAt(configuration, OTHER, 'App/Old/A.swift'), 'off');
    assert.deepEqual([isOffEverywhere(configuration, RULE), isOffEverywhere(configuration, OTHER)], [false, true]);
  });

  it('each exclude paths relative to their own folder', () => {
    const { configuration } = loaded({ '.rootward.yml': 'exclude: [Z.swift]', 'App/.rootward.yml': 'exclude: [/Old]' });
    const excluded = ['App/Old/A.swift', 'App/Z.swift'];
    assert.deepEqual([...excluded, 'Old/A.swift', 'App/Views/Old/A.swift'].filter(configuration.isExcluded), excluded);
  });

  it('give their presenters to the apps that have a file beneath them', () => {
    const { configuration } = loaded({ '.rootward.yml': 'presenters: [a]', 'One/.rootward.yml': 'presenters: [b]' });
    assert.deepEqual(presentersFor(configuration, [{ files: ['Kit/A.swift', 'One/A.swift'] }]), ['a', 'b']);
    assert.deepEqual(presentersFor(configuration, [{ files: ['Two/A.swift'] }]), ['a']);
  });

  it('have their mistakes reported, unless they lie in a dependency or an excluded folder', () => {
    const { problems } = loaded({
      '.rootward.yml': 'exclude: [Fixtures/]',
      ...Object.fromEntries(['App', 'Fixtures/Bad', 'Pods/Kit'].map((folder) => [`${folder}/.rootward.yml`, 'a: b'])),
    });
    assert.deepEqual(
      problems.map(({ location }) => location.file),
      ['App/.rootward.yml'],
    );
  });

  it('may not have both spellings in one folder', () => {
    const { configuration, problems } = loaded({ '.rootward.yml': setting('hint'), '.rootward.yaml': setting('off') });
    assert.equal(configuration.levels.get(RULE), 'hint');
    assert.equal(problems[0].location.file, '.rootward.yaml');
    assert.match(problems[0].message, /Keep one of the two/);
  });

  it('apply from above the opened folder, within its repository', () => {
    const files = {
      '.rootward.yml': `${setting('hint')}exclude: [ios/Old, demo]`,
      'ios/A.swift': '',
      'demo/A.swift': '',
    };
    const { configuration } = loaded({ ...files, '.git/HEAD': '' }, 'ios');
    assert.equal(levelAt(configuration, RULE, 'A.swift'), 'hint');
    assert.deepEqual(['Old/A.swift', 'A.swift'].filter(configuration.isExcluded), ['Old/A.swift']);
    assert.equal(loaded({ ...files, '.git/HEAD': '' }, 'demo').configuration.isExcluded('A.swift'), false);
    assert.equal(loaded(files, 'ios').configuration.levels.size, 0);
    assert.equal(loaded({ ...files, '.git/HEAD': '', 'ios/.git': '' }, 'ios').configuration.levels.size, 0);
  });

  it('are followed as they come, change and go', () => {
    const workspace = workspaceAt(scratchFolder(emptyFiles('App/A.swift')));
    const file = 'App/.rootward.yml';
    const levelAfter = (change: () => void) => {
      const before = workspace.report();
      change();
      workspace.changedOnDisk(file);
      assert.notEqual(workspace.report(), before);
      return levelAt(workspace.configuration().configuration, RULE, 'App/A.swift');
    };
    assert.equal(
      levelAfter(() => writeFiles(workspace.root, { [file]: setting('off') })),
      'off',
    );
    assert.equal(
      levelAfter(() => workspace.setBuffer(file, setting('hint'))),
      'hint',
    );
    workspace.closeBuffer(file);
    assert.equal(
      levelAfter(() => fs.rmSync(workspace.absolutePath(file))),
      undefined,
    );
  });

  const STARTS = {
    'the app around a nested one': [['App.xcodeproj/a', 'App/Old/.rootward.yml'], ''],
    'the outer of two': [['.rootward.yaml', 'App/Old/.rootward.yml'], ''],
    'one above the app': [['.rootward.yml', 'App/App.xcodeproj/a', 'App/Old/.rootward.yml'], ''],
    'one beside the app': [['.rootward.yml', 'App/App.xcodeproj/a', 'App/.rootward.yml'], 'App'],
    'the only one': [['.git/HEAD', 'App/.rootward.yml'], 'App'],
  } as const;
  for (const [name, [files, expected]] of Object.entries(STARTS)) {
    it(`let the analysis start at ${name}`, () => {
      const root = scratchFolder(emptyFiles('App/Old/A.swift', ...files));
      assert.equal(enclosingProject(path.join(root, 'App/Old'), 'repository'), path.join(root, expected));
    });
  }
});
