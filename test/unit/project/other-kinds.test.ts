import assert from 'node:assert/strict';
import { addSource, allowOrientations, nameSceneDelegate, regenerationNotes } from '../../../server/src/project/edit';
import {
  appIn,
  assertRefused,
  delegatesOf,
  demo,
  edit,
  GENERATION,
  LEFT,
  manifest,
  modulesOf,
  plist,
  PORTRAIT,
  read,
} from './fixtures';
import { SAMPLES } from './samples';

const add =
  (beside = 'Demo/App.swift') =>
  (draft, target) =>
    addSource(draft, target, { fileName: 'Scene.swift', text: 'class Scene {}\n', beside });
const name = (draft, target) => nameSceneDelegate(draft, target, 'Scene');
const wire = (draft, target) => [add()(draft, target), name(draft, target)];
const allow = (orientation) => (draft, target) => allowOrientations(draft, target, { iphone: [orientation] });
const summary = (app) => [app.kind, app.deploymentTarget, app.info.deviceFamilies, app.info.orientations.iphone.value];

describe('a project.xcproj', () => {
  const file = 'Demo.xcodeproj/project.xcproj';

  it('gives members, exceptions and settings', () => {
    const app = appIn(SAMPLES.xcproj);
    assert.deepEqual(summary(app), ['xcproj', 16.04, ['iphone'], ['portrait']]);
    assert.deepEqual(modulesOf(app), { Demo: ['Demo/App.swift', 'Widget/Shared.swift'] });
  });

  it('gets a file reference, an Info.plist and its setting', () => {
    const expected = SAMPLES.xcproj[file]
      .replace(/.*"App.swift".*\n/, (line) => line + line.replace('App.swift', 'Scene.swift'))
      .replace(/.*"Desk.swift".*\n/, '$&        { "path": "Info.plist" },\n')
      .replace(/.*Generation.*\n.*\n/, '        "INFOPLIST_FILE": "Demo/Info.plist",\n');
    assert.equal(edit(SAMPLES.xcproj, wire).text(file), expected);
  });

  it("follows a phase's id, a name with a slash, and a path from a setting", () => {
    const forms = [
      (text) =>
        text
          .replace('[ "Demo/compile-sources",', '[ "id:A1",')
          .replace('"application",', '$& "build-phases": [ { "kind": "compile-sources", "id": "A1" } ],'),
      (text) =>
        text
          .replace('[ "Demo/compile-sources",', '[ { "build-phase": [ { "name": "A/B" }, "compile-sources" ] },')
          .replace(/("(?:name|target)": )"Demo"/g, '$1"A/B"'),
      (text) => text.replace('"App.swift"', '"<USER:SRCROOT>/Demo/App.swift"'),
    ];
    for (const form of forms) {
      const { app } = edit({ ...SAMPLES.xcproj, [file]: form(SAMPLES.xcproj[file]) }, add());
      assert.deepEqual(app.modules[0].files, ['Demo/App.swift', 'Demo/Scene.swift', 'Widget/Shared.swift']);
    }
  });

  it('gets exceptions for new files in a folder', () => {
    assert.match(
      edit(SAMPLES.xcproj, add('Widget/Shared.swift')).text(file),
      /"inclusions": \[ "Scene.swift", "Shared.swift" \]/,
    );
    const synchronized = SAMPLES.xcproj[file].replace(
      /"kind": "group",\s+"path": "Demo",[^]*?\n {6}\],/,
      '"kind": "folder", "path": "Demo", "target-membership": [ "Demo" ],',
    );
    const { text } = edit({ ...SAMPLES.xcproj, [file]: synchronized }, name);
    assert.match(
      text(file),
      /"target-membership": \[ "Demo" \],\s+"membership-exceptions": \[\s+\{ "target": "Demo", "exclusions": \[ "Info.plist" \] \}/,
    );
  });
});

describe('an XcodeGen spec', () => {
  const spec = (target) => ({
    'project.yml': `name: Demo\ntargets:\n  Demo:\n    type: application\n    platform: iOS\n${target}`,
    'Demo/App.swift': '',
  });

  it('gives its targets through includes, templates and groups, in place of its output', () => {
    const { apps, otherTargets } = read({ ...demo(), ...SAMPLES.xcodegen });
    assert.deepEqual(summary(apps[0]), ['xcodegen', 15, ['iphone'], ['portrait']]);
    assert.deepEqual(apps.map(modulesOf), [{ Demo: ['Demo/App.swift'] }, { Other: ['Other/Main.swift'] }]);
    assert.deepEqual(
      otherTargets.map(({ name }) => name),
      ['Other_tvOS'],
    );
    assert.deepEqual(regenerationNotes(apps[0]), ['Run `xcodegen generate` to regenerate the Xcode project.']);
  });

  it("gets additions in the target's own mapping, not in a template that others share", () => {
    const { text, changed, projects } = edit(SAMPLES.xcodegen, wire, 'Demo');
    const info = `    info:
      properties:
        UIApplicationSceneManifest:
          UIApplicationSupportsMultipleScenes: false
          UISceneConfigurations:
            UIWindowSceneSessionRoleApplication:
              - UISceneConfigurationName: Default Configuration
                UISceneDelegateClassName: $(PRODUCT_MODULE_NAME).Scene
`;
    const expected = SAMPLES.xcodegen['project.yml']
      .replace('entry point\n', '$&      - Demo/Scene.swift\n')
      .replace('[phone]\n', (line) => line + info);
    assert.equal(text('project.yml'), expected);
    assert.deepEqual(
      [changed, projects.apps.map(delegatesOf)],
      [
        ['Demo/Scene.swift', 'project.yml'],
        [['Demo.Scene'], []],
      ],
    );
  });

  it('is widened in the file that has the list', () => {
    assert.ok(
      edit(SAMPLES.xcodegen, allow('landscapeLeft'), 'Demo')
        .text('Specs/shared.yml')
        .includes(`[${PORTRAIT}, ${LEFT}]`),
    );
  });

  it('can have empty properties, a lone source, or generated keys', () => {
    const bare = edit(
      spec('    sources: Demo/App.swift\n    info:\n      path: Info.plist\n      properties:\n'),
      wire,
    );
    assert.deepEqual([delegatesOf(bare.app), bare.app.modules[0].files.length], [['Demo.Scene'], 2]);
    const generated = spec(
      `    sources: [Demo]\n    settings:\n      GENERATE_INFOPLIST_FILE: YES\n      ${GENERATION}: true\n`,
    );
    assert.match(
      edit(generated, name).text('project.yml'),
      /settings:\n {6}GENERATE_INFOPLIST_FILE: YES\n {6}INFOPLIST_FILE: Demo\/Info.plist\n$/,
    );
  });

  it('leaves the edit to a hand-written Info.plist among its sources', () => {
    const { changed } = edit({ ...spec('    sources: [Demo]\n'), 'Demo/Info.plist': plist(manifest('Old')) }, name);
    assert.deepEqual(changed, ['Demo/Info.plist']);
  });

  it('is not edited through an alias that another target shares', () => {
    const shared = `    sources: [Demo/App.swift]\n    settings: &all { GENERATE_INFOPLIST_FILE: YES }\n  Kit: { type: framework, platform: iOS, settings: *all }\n`;
    assertRefused(spec(shared), name, /shares its settings with another target/);
  });

  it('survives includes and templates that loop', () => {
    const files = spec(
      '    templates: [A]\ntargetTemplates: { A: { templates: [A], sources: [Demo] } }\ninclude: [project.yml]\n',
    );
    assert.deepEqual(modulesOf(appIn(files)), { Demo: ['Demo/App.swift'] });
  });

  it('is reported where it is broken, lacks an include, or has aliases that loop or explode', () => {
    const doubling = Array.from(
      { length: 40 },
      (_, index) => `a${index + 1}: &a${index + 1} [*a${index}, *a${index}]`,
    ).join('\n');
    const cases = [
      ['    sources: [Demo\n  x: y\n', 6, /flow sequence/],
      ['include: gone.yml\n', undefined, /its include gone\.yml does not exist/],
      ['loop: &loop [*loop]\n', 6, /alias \*loop/],
      [`a0: &a0 x\n${doubling}\n`, 22, /more than 200000 values/],
    ];
    for (const [text, line, reason] of cases) {
      const { apps, skipped } = read({ ...demo(), ...spec(text) });
      assert.deepEqual([apps[0].kind, skipped[0].file, skipped[0].line], ['loose', 'project.yml', line]);
      assert.match(skipped[0].reason, reason);
    }
  });
});

describe('a Tuist manifest', () => {
  const withInfo = (infoPlist) => ({
    ...SAMPLES.tuist,
    'Project.swift': SAMPLES.tuist['Project.swift'].replace('sources: ["\\', `infoPlist: ${infoPlist},\n$&`),
  });

  it("gives its targets, with Tuist's default Info.plist", () => {
    const app = appIn({ ...demo(), ...SAMPLES.tuist });
    assert.deepEqual(summary(app), ['tuist', 17, ['iphone'], ['portrait', 'landscapeLeft', 'landscapeRight']]);
    assert.deepEqual(modulesOf(app), { Demo: ['Demo/App.swift'], Kit: ['Kit/Kit.swift'] });
  });

  it('gets an infoPlist argument in its place, and the new source', () => {
    const { text, app } = edit(SAMPLES.tuist, wire);
    assert.match(
      text('Project.swift'),
      /\.iOS\("17\.0"\),\n {12}infoPlist: \.extendingDefault\(with: \[\n {16}"UIApplicationSceneManifest"[^]*\n {12}\]\),\n {12}sources: \["\\\(name\)\/App.swift", "Demo\/Scene.swift"\]/,
    );
    assert.deepEqual(delegatesOf(app), ['Demo.Scene']);
  });

  it('is edited in each way of giving an Info.plist', () => {
    const wrapped = `.extendingDefault(with: ["UIApplicationSceneManifest": .dictionary(["UIApplicationSupportsMultipleScenes": .boolean(true)])])`;
    for (const form of ['.default', '.dictionary([:])', wrapped, '.file(path: "Info.plist")', '"Info.plist"']) {
      const { app, changed } = edit({ ...withInfo(form), 'Info.plist': plist() }, name);
      assert.deepEqual([delegatesOf(app), app.info.manifest.multipleScenes], [['Demo.Scene'], form === wrapped]);
      assert.deepEqual(changed, [form.includes('Info.plist') ? 'Info.plist' : 'Project.swift']);
    }
  });

  it('keeps the default orientations when it gets a list', () => {
    assert.equal(edit(SAMPLES.tuist, allow('portraitUpsideDown')).app.info.orientations.iphone.value.length, 4);
  });

  it('claims nothing of a computed Info.plist, and prints the Swift to add', () => {
    const files = withInfo('.extendingDefault(with: sharedKeys())');
    assert.equal(appIn(files).info, undefined);
    assertRefused(files, name, /"UISceneDelegateClassName": "\$\(PRODUCT_MODULE_NAME\)\.Scene"/);
  });

  it('falls back on folders and imports where helpers build the targets', () => {
    const helperMade = (project) => `import ProjectDescription\nlet project = Project.module(name: "${project}")\n`;
    const files = {
      'Demo/Project.swift': helperMade('Demo'),
      'Demo/Sources/App.swift': 'import FeatureHome\n@main\nstruct Demo: App {}\n',
      'Demo/Tests/AppTests.swift': '',
      'Home/Project.swift': helperMade('Home'),
      'Home/Sources/Home.swift': '',
      'Shop/Project.swift': helperMade('Shop'),
      'Shop/Sources/Shop.swift': '',
    };
    const { app } = edit(files, add('Demo/Sources/App.swift'));
    assert.deepEqual(modulesOf(app), {
      Demo: ['Demo/Sources/App.swift', 'Demo/Sources/Scene.swift'],
      Home: ['Home/Sources/Home.swift'],
    });
    assert.deepEqual(
      [app.info, regenerationNotes(app)],
      [undefined, ['Run `tuist generate` in Demo to regenerate the Xcode project.']],
    );
    assertRefused(files, name, /code that cannot be followed/);
  });
});

describe('a Swift Playgrounds package', () => {
  it('gives the orientations of each family', () => {
    const app = appIn(SAMPLES.playgrounds);
    assert.deepEqual(summary(app), ['playgrounds', 16, ['iphone', 'ipad'], ['portrait']]);
    assert.deepEqual(
      [app.info.orientations.ipad.value, modulesOf(app)],
      [['portrait', 'landscapeLeft'], { AppModule: ['Demo/App.swift'] }],
    );
  });

  it('is widened in its own terms', () => {
    const widened = (orientation) => edit(SAMPLES.playgrounds, allow(orientation)).text('Package.swift');
    assert.match(widened('landscapeLeft'), /\.portrait,\n +\.landscapeLeft\n/);
    assert.match(
      widened('landscapeRight'),
      /\[\.pad\]\)\),\n {16}\.landscapeRight\(\.when\(deviceFamilies: \[\.phone\]\)\)\n/,
    );
  });

  it('takes a source, but no scene manifest', () => {
    assert.deepEqual(edit(SAMPLES.playgrounds, add()).changed, ['Demo/Scene.swift']);
    assertRefused(SAMPLES.playgrounds, name, /Swift Playgrounds generates the Info\.plist/);
  });
});

describe('an xtool package', () => {
  it("lays the file at infoPath over xtool's defaults", () => {
    const app = appIn(SAMPLES.xtool);
    assert.deepEqual(summary(app), ['xtool', 17, ['iphone', 'ipad'], ['portrait']]);
    assert.deepEqual(
      [app.info.orientations.ipad.value, Object.keys(modulesOf(app))],
      [['landscapeLeft'], ['Demo_App', 'Kit']],
    );
  });

  it('names the module itself, since xtool expands no setting', () => {
    assert.match(edit(SAMPLES.xtool, name).text('Info.xml'), /<string>Demo_App\.Scene<\/string>/);
  });

  it('gets an Info.plist if it has none', () => {
    const { text, app } = edit({ ...SAMPLES.xtool, 'xtool.yml': 'version: 1\n' }, allow('landscapeLeft'));
    assert.deepEqual(
      [text('xtool.yml'), app.info.orientations.iphone.value],
      ['version: 1\ninfoPath: Info.plist\n', ['portrait', 'landscapeLeft']],
    );
  });

  it('takes no source where the package lists them one by one', () => {
    const listed = SAMPLES.xtool['Package.swift'].replace('path: "Demo"', '$&, sources: ["App.swift"]');
    assertRefused({ ...SAMPLES.xtool, 'Package.swift': listed }, add(), /Scene\.swift/);
  });
});
