import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { mock } from 'node:test';
import { readProjectsAgain } from '../../../server/src/engine/project-cache';
import { readProjects } from '../../../server/src/project/read-projects';
import { xcodeProject } from '../../support/xcode-project';
import { emptyFiles, scratchFolder, systemError, workspaceAt, writeFiles } from './scratch';

const SPEC = 'name: Demo\ntargets:\n  Demo:\n    type: application\n    platform: iOS\n    sources: [Demo]\n';
const PROJECTS = {
  'a synchronized folder': {
    'Demo.xcodeproj/project.pbxproj': xcodeProject({ files: ['App.swift'], synchronized: true }),
  },
  'an XcodeGen source': { 'project.yml': SPEC },
};

const sourcesOf = ({ apps }) => apps[0].modules[0].files;
const projectsAt = (root) => readProjects(workspaceAt(root));

for (const [kind, project] of Object.entries(PROJECTS)) {
  describe(`what is in ${kind}`, () => {
    afterEach(() => mock.restoreAll());
    const appWith = (files = {}) => scratchFolder({ ...project, 'Demo/App.swift': '', ...files });

    it('includes what git ignores, but no build output', () => {
      const files = emptyFiles(
        'Demo/Made/Deep/A.swift',
        'Demo/B.gen.swift',
        'Demo/Made/.build/C.swift',
        'Made/D.swift',
      );
      const root = appWith({ ...files, '.gitignore': 'Made/\n*.gen.swift\n' });
      assert.deepEqual(sourcesOf(projectsAt(root)), ['Demo/App.swift', 'Demo/B.gen.swift', 'Demo/Made/Deep/A.swift']);
    });

    it('includes what links lead to, once', () => {
      const root = appWith({ ...emptyFiles('Shared/A.swift', 'Hidden/B.swift'), '.gitignore': '/Hidden\n' });
      const links = { Shared: '../Shared', Again: '../Shared', Kept: '../Hidden', Loop: '.', Up: '..' };
      for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, 'Demo', link));
      assert.deepEqual(sourcesOf(projectsAt(root)), ['Demo/App.swift', 'Demo/Kept/B.swift', 'Shared/A.swift']);
    });

    it('has a gap for a link that leads nowhere, a folder that may not be read, and a submodule that was not fetched', () => {
      const root = appWith({ 'Demo/Locked/A.swift': '', '.gitmodules': '[submodule "Kit"]\n\tpath = Demo/Kit\n' });
      fs.symlinkSync('../Gone', path.join(root, 'Demo/Linked'));
      fs.mkdirSync(path.join(root, 'Demo/Kit'));
      const readdirSync = fs.readdirSync;
      mock.method(fs, 'readdirSync', (folder, options) => {
        if (folder.endsWith('Locked')) throw systemError('EACCES');
        return readdirSync(folder, options);
      });
      const { apps, skipped } = projectsAt(root);
      assert.deepEqual(skipped.map(({ file }) => file).sort(), ['Demo/Kit', 'Demo/Linked', 'Demo/Locked']);
      assert.equal(apps[0].gaps.length, 3);
    });

    it('follows an ignored file that comes and goes', () => {
      const root = appWith({ '.gitignore': 'Made/\n', 'Demo/Made/A.swift': '' });
      const workspace = workspaceAt(root);
      let reading = readProjectsAgain(workspace, undefined);
      const sourcesAfter = (file) => {
        workspace.changedOnDisk(file);
        reading = readProjectsAgain(workspace, reading);
        return sourcesOf(reading.projects);
      };
      writeFiles(root, emptyFiles('Demo/Made/B.swift'));
      assert.deepEqual(sourcesAfter('Demo/Made/B.swift'), ['Demo/App.swift', 'Demo/Made/A.swift', 'Demo/Made/B.swift']);
      fs.rmSync(path.join(root, 'Demo/Made/A.swift'));
      assert.deepEqual(sourcesAfter('Demo/Made/A.swift'), ['Demo/App.swift', 'Demo/Made/B.swift']);
    });
  });
}
