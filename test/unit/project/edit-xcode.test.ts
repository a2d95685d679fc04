import assert from 'node:assert/strict';
import { mock } from 'node:test';
import {
  addSource,
  allowOrientations,
  nameSceneDelegate,
  removeSceneDelegateName,
  setInfoFlag,
} from '../../../server/src/project/edit';
import { parseOpenStep } from '../../../server/src/project/formats/openstep';
import { renderValue } from '../../../server/src/project/formats/render';
import { Draft } from '../../../server/src/text/draft';
import { xcodeProject } from '../../support/xcode-project';
import {
  assertRefused,
  binaryPlist,
  delegatesOf,
  demo,
  edit,
  GENERATION,
  LEFT,
  manifest,
  ORIENTATIONS_SETTING,
  plainOf,
  plist,
  PORTRAIT,
  PROJECT,
} from './fixtures';

const SOURCE = { fileName: 'Scene.swift', text: 'class Scene {}\n', beside: 'Demo/App.swift' };
const add =
  (request = {}) =>
  (draft, target) =>
    addSource(draft, target, { ...SOURCE, ...request });
const name = (draft, target) => nameSceneDelegate(draft, target, 'Scene');
const allowLeft = (draft, target) => allowOrientations(draft, target, { iphone: ['landscapeLeft'] });
const GENERATED = { settings: { [GENERATION]: 'YES' } };
const MULTIPLATFORM = { SUPPORTED_PLATFORMS: 'iphoneos iphonesimulator macosx' };

/** Ids are arbitrary, and so is the order of the objects that they sort. */
const withoutIds = (project) =>
  project
    .replace(/\b[\dA-F]{24}\b/g, 'ID')
    .split('\n')
    .sort();

describe('adding a source', () => {
  it('writes what Xcode would, with objects in the order of their ids', () => {
    const { text, result } = edit(demo(), add());
    assert.equal(result, 'Demo/Scene.swift');
    assert.deepEqual(withoutIds(text(PROJECT)), withoutIds(xcodeProject({ files: ['App.swift', 'Scene.swift'] })));
    for (const [section] of text(PROJECT).matchAll(/Begin (\w+) section[^]*?End \1/g)) {
      const ids = section.match(/^\t\t\w{24}/gm);
      assert.deepEqual(ids, ids.toSorted());
    }
  });

  it('leaves one new version of the project to parse for each file', () => {
    const { mock: reads } = mock.method(Draft.prototype, 'read');
    try {
      edit(demo(), (draft, target) => ['A.swift', 'B.swift'].map((fileName) => add({ fileName })(draft, target)));
    } finally {
      reads.restore();
    }
    const versions = reads.calls.filter((call) => call.arguments[0] === PROJECT).map(({ result }) => result);
    assert.equal(new Set(versions).size, 3);
  });

  for (const synchronized of [false, true]) {
    it(`joins each target of its neighbour, on the same platforms, in ${synchronized ? 'folders' : 'groups'}`, () => {
      const otherTargets = [
        { name: 'Lite', files: [], shared: ['Demo/App.swift'] },
        { name: 'Widget', files: [], shared: ['Demo/Model.swift'], productType: 'app-extension' },
      ];
      const options = {
        synchronized,
        otherTargets,
        settings: MULTIPLATFORM,
        platformFilters: { 'App.swift': ['ios'] },
      };
      const { projects, text } = edit(demo({ 'Model.swift': '' }, options), add(), 'Demo');
      assert.deepEqual(projects.consumersOf('Demo/Scene.swift'), [
        { name: 'Demo', product: 'app', platforms: ['iOS'] },
        { name: 'Lite', product: 'app', platforms: ['iOS'] },
      ]);
      assert.equal(text('Demo/Scene.swift'), SOURCE.text);
    });
  }

  it('leaves the project alone for a synchronized folder, and needs none for loose sources', () => {
    assert.deepEqual(edit(demo({}, { synchronized: true }), add()).changed, ['Demo/Scene.swift']);
    assert.deepEqual(edit({ 'Demo/App.swift': '' }, add()).changed, ['Demo/Scene.swift']);
  });

  it('takes the next name if the module has that one, in any folder or letter case', () => {
    assert.equal(edit(demo({ 'Views/scene.swift': '', 'Scene2.swift': '' }), add()).result, 'Demo/Scene3.swift');
  });

  it('guards the file where a setting keeps only its neighbour from another platform', () => {
    const settings = { ...MULTIPLATFORM, 'EXCLUDED_SOURCE_FILE_NAMES[sdk=macosx*]': 'App.swift' };
    assert.equal(edit(demo({}, { settings }), add()).text('Demo/Scene.swift'), '#if os(iOS)\nclass Scene {}\n#endif\n');
  });

  it('quotes an odd name', () => {
    const fileName = 'Scène & "Co" *.swift';
    assert.deepEqual(edit(demo(), add({ fileName })).app.modules[0].files, ['Demo/App.swift', `Demo/${fileName}`]);
  });

  it('is refused beside a broken project, and in a dependency', () => {
    assertRefused({ ...demo(), [PROJECT]: '{' }, add(), /project\.pbxproj:1 cannot be read[^]*class Scene/);
    assertRefused(
      { ...demo(), 'Pods/Turn/Turn.swift': '' },
      add({ beside: 'Pods/Turn/Turn.swift' }),
      /belongs to a dependency/,
    );
  });
});

describe('naming the scene delegate', () => {
  for (const synchronized of [false, true]) {
    it(`creates Info.plist as Xcode would, in ${synchronized ? 'a folder' : 'a group'}`, () => {
      const settings = { [`${GENERATION}[sdk=iphoneos*]`]: 'YES', [`${GENERATION}[sdk=iphonesimulator*]`]: 'YES' };
      const { text } = edit(demo({}, { synchronized, settings }), name);
      assert.deepEqual(
        withoutIds(text(PROJECT)),
        withoutIds(xcodeProject({ files: ['App.swift', 'Info.plist'], synchronized })),
      );
      assert.equal(text('Demo/Info.plist').replace(/<!DOCTYPE.*\n/, ''), plist(manifest('Scene', true)));
    });
  }

  it('leaves a file that names the class as it is', () => {
    const { changed, app } = edit(demo({ 'Info.plist': plist(manifest('Scene')) }, GENERATED), name);
    assert.deepEqual([changed, delegatesOf(app)], [[PROJECT], ['Demo.Scene']]);
  });

  it('replaces a stale name, and keeps the multiple scenes that generation gave', () => {
    const contents = { 'Info.plist': plist(manifest('Old')) };
    assert.equal(edit(demo(contents), name).text('Demo/Info.plist'), plist(manifest('Scene')));
    assert.equal(edit(demo(contents, GENERATED), name).text('Demo/Info.plist'), plist(manifest('Scene', true)));
  });

  it('removes generation at every level', () => {
    const options = { ...GENERATED, projectSettings: { [GENERATION]: 'YES' }, xcconfig: 'App.xcconfig' };
    const { text, app } = edit({ ...demo({}, options), 'App.xcconfig': `A = 1\r\n${GENERATION} = YES\r\nB = 2` }, name);
    assert.deepEqual(
      [text('App.xcconfig'), text(PROJECT).includes(GENERATION), delegatesOf(app)],
      ['A = 1\r\nB = 2', false, ['Demo.Scene']],
    );
  });

  it('overrides generation that another app or platform relies on', () => {
    const options = {
      projectSettings: { [GENERATION]: 'YES' },
      otherTargets: [{ name: 'Lite', files: ['Lite.swift'] }],
    };
    const { projects } = edit(demo({}, options), name, 'Demo');
    assert.deepEqual(projects.apps.map(delegatesOf), [['Demo.Scene'], []]);
    assert.equal(projects.apps[1].info.manifest.present, true);

    const { text } = edit(demo({}, { settings: { [GENERATION]: 'YES', SUPPORTED_PLATFORMS: 'iphoneos xros' } }), name);
    assert.ok(text(PROJECT).includes(`${GENERATION} = YES;\n\t\t\t\t"${GENERATION}[sdk=iphoneos*]" = NO;`));
  });

  it('does not take over an Info.plist that the target does not use', () => {
    const { changed } = edit({ ...demo(), 'Demo/Info.plist': plist() }, name);
    assert.deepEqual(changed, [PROJECT, 'Demo/Demo-Info.plist']);
  });

  it('keeps the line ends and the form of the project', () => {
    const files = demo({}, GENERATED);
    const both = (draft, target) => [add()(draft, target), name(draft, target)];
    const plain = edit(files, both).text(PROJECT);
    assert.equal(
      edit({ ...files, [PROJECT]: files[PROJECT].replaceAll('\n', '\r\n') }, both).text(PROJECT),
      plain.replaceAll('\n', '\r\n'),
    );
    const data = plainOf(parseOpenStep(PROJECT, files[PROJECT]));
    const expected = plainOf(parseOpenStep(PROJECT, plain));
    assert.deepEqual(JSON.parse(edit({ ...files, [PROJECT]: JSON.stringify(data) }, both).text(PROJECT)), expected);
    const xml = renderValue(data, { syntax: 'xml', indentUnit: '\t', oneLine: false });
    assert.deepEqual(delegatesOf(edit({ ...files, [PROJECT]: xml }, both).app), ['Demo.Scene']);
  });

  it('is refused whole, with the lines to add, where it cannot be done', () => {
    const lines = /<key>UISceneDelegateClassName<\/key>\s+<string>\$\(PRODUCT_MODULE_NAME\)\.Scene</;
    const cases = [
      [demo({ 'Info.plist': binaryPlist({ A: true }) }, GENERATED), /binary property list/],
      [demo({ 'Info.plist': '<plist>' }), /Info\.plist:1 cannot be read/],
      [demo({}, { settings: { INFOPLIST_FILE: '../Info.plist' } }), /outside the workspace/],
      [{ ...demo({}, { settings: { INFOPLIST_FILE: 'Pods/Info.plist' } }), 'Pods/Info.plist': plist() }, /dependency/],
      [{ 'App.swift': '' }, /No project/],
    ];
    for (const [files, reason] of cases) assertRefused(files, name, new RegExp(`${reason.source}[^]*${lines.source}`));
  });

  it('is refused where another app shares the file and lacks the class', () => {
    const lite = { name: 'Lite', files: ['Lite.swift'], settings: { INFOPLIST_FILE: 'Demo/Info.plist' } };
    const files = demo({ 'Info.plist': plist(), 'Scene.swift': SOURCE.text }, { otherTargets: [lite] });
    assertRefused(files, name, /Lite shares its Info\.plist with Demo, but does not compile Scene/, 'Demo');
  });

  it('is undone by removing that name, and no other', () => {
    const files = demo({ 'Info.plist': plist(manifest('Old')) });
    const remove = (className) => edit(files, (draft, target) => removeSceneDelegateName(draft, target, className));
    assert.equal(
      remove('Old').text('Demo/Info.plist'),
      files['Demo/Info.plist'].replace(/.*UISceneDelegateClassName.*\n.*\n/, ''),
    );
    assert.deepEqual(remove('Scene').changed, []);
  });
});

describe('changing a value of Info.plist', () => {
  const unset = { [ORIENTATIONS_SETTING]: undefined };

  it("widens a setting, an xcconfig or the file, whichever has the family's list", () => {
    const settings = { [`${ORIENTATIONS_SETTING}_iPhone`]: PORTRAIT, [ORIENTATIONS_SETTING]: PORTRAIT };
    const { orientations } = edit(demo({}, { settings }), allowLeft).app.info;
    assert.deepEqual(
      [orientations.iphone.value, orientations.ipad.value],
      [['portrait', 'landscapeLeft'], ['portrait']],
    );

    const configured = {
      ...demo({}, { settings: unset, xcconfig: 'App.xcconfig' }),
      'App.xcconfig': `${ORIENTATIONS_SETTING} = ${PORTRAIT} // upright`,
    };
    assert.equal(
      edit(configured, allowLeft).text('App.xcconfig'),
      `${ORIENTATIONS_SETTING} = ${PORTRAIT} ${LEFT} // upright`,
    );

    const oldStyle = demo(
      { 'Info.plist': `{ UISupportedInterfaceOrientations = (${PORTRAIT}); }` },
      { settings: unset },
    );
    assert.equal(
      edit(oldStyle, allowLeft).text('Demo/Info.plist'),
      `{ UISupportedInterfaceOrientations = (${PORTRAIT}, ${LEFT}); }`,
    );
  });

  it('writes no list where UIKit allows the orientation without one', () => {
    assert.deepEqual(edit(demo({}, { settings: unset }), allowLeft).changed, []);
  });

  it('sets a flag in the setting that wins, or else in the file', () => {
    const set = (draft, target) => setInfoFlag(draft, target, 'UIRequiresFullScreen', true);
    const flag = (value) => ({
      'Info.plist': plist(`\t<key>UIRequiresFullScreen</key>\n\t<${value}/> <!-- why -->\n`),
    });
    assert.equal(edit(demo(flag(false)), set).text('Demo/Info.plist'), flag(true)['Info.plist']);
    assert.deepEqual(edit(demo(flag(false), { settings: { INFOPLIST_KEY_UIRequiresFullScreen: 'NO' } }), set).changed, [
      PROJECT,
    ]);
    assert.equal(edit(demo(), set).app.info.requiresFullScreen.value, true);
  });
});
