import assert from 'node:assert/strict';
import {
  appIn,
  binaryPlist,
  delegatesOf,
  demo,
  GENERATION,
  LEFT,
  manifest,
  ORIENTATIONS_SETTING,
  plist,
  PORTRAIT,
  read,
} from './fixtures';

const list = (key, ...names) =>
  `<key>${key}</key><array>${names.map((name) => `<string>${name}</string>`).join('')}</array>\n`;
const textAt = (files, { file, start, end }) => files[file].slice(start, end);

describe('build settings', () => {
  const withXcconfig = (xcconfigs, options = {}) => ({
    ...demo({}, { xcconfig: 'App.xcconfig', settings: { IPHONEOS_DEPLOYMENT_TARGET: undefined }, ...options }),
    ...xcconfigs,
  });

  it('come from the target, then its xcconfig, then the project', () => {
    const projectSettings = { IPHONEOS_DEPLOYMENT_TARGET: '13.0' };
    const xcconfig = { 'App.xcconfig': 'IPHONEOS_DEPLOYMENT_TARGET = 14.5 // why' };
    assert.equal(appIn(withXcconfig({}, { projectSettings })).deploymentTarget, 13);
    assert.equal(appIn(withXcconfig(xcconfig, { projectSettings })).deploymentTarget, 14.05);
    assert.equal(appIn(withXcconfig(xcconfig, { projectSettings, settings: {} })).deploymentTarget, 16);
  });

  it('follow includes, conditions, nested references and inherited values', () => {
    const files = withXcconfig({
      'App.xcconfig':
        '#include? "Local.xcconfig"\r\n#include "config/base.xcconfig"\r\nMAJOR = $(inherited)5\r\nMAJOR[sdk=macosx*] = 9',
      'Config/Base.xcconfig':
        '#include "../App.xcconfig"\nMAJOR = 1\nV_Debug = 17.0\nV_Release = ${MAJOR}.2;\nIPHONEOS_DEPLOYMENT_TARGET = $(V_$(CONFIGURATION))',
    });
    assert.equal(appIn(files).deploymentTarget, 15.02);
  });

  it('are unknown where they loop or double without end', () => {
    const doubling = Array.from({ length: 60 }, (_, index) => `A${index} = $(A${index + 1})$(A${index + 1})`).join(
      '\n',
    );
    for (const text of ['A0 = $(B)\nB = $(A0)', `${doubling}\nA60 = 1`]) {
      const files = withXcconfig({ 'App.xcconfig': `IPHONEOS_DEPLOYMENT_TARGET = 1$(A0)\n${text}` });
      assert.equal(appIn(files).deploymentTarget, undefined);
    }
  });

  it('stop at a limit where includes multiply', () => {
    const include = (index) => `#include "${index}.xcconfig"\n`.repeat(2);
    const chain = Array.from({ length: 40 }, (_, index) => [`${index}.xcconfig`, include(index + 1)]);
    const { skipped } = read(withXcconfig({ 'App.xcconfig': include(0), ...Object.fromEntries(chain) }));
    assert.match(skipped[0].reason, /limit of 200 includes/);
  });

  it('leave unknown whatever a broken xcconfig could have set', () => {
    const { apps, skipped } = read(withXcconfig({ 'App.xcconfig': 'A = 1\nwhat is this' }, { settings: {} }));
    assert.deepEqual(skipped, [{ file: 'App.xcconfig', line: 2, reason: 'expected a setting or an #include' }]);
    assert.deepEqual([apps[0].deploymentTarget, apps[0].info], [16, undefined]);
  });
});

describe('the effective Info.plist', () => {
  it("unites the file's list with the setting's, and prefers a family's own key", () => {
    const body = list('UISupportedInterfaceOrientations', LEFT) + list('UISupportedInterfaceOrientations~ipad', LEFT);
    const settings = { [ORIENTATIONS_SETTING]: PORTRAIT, TARGETED_DEVICE_FAMILY: '1,2' };
    const files = demo({ 'Info.plist': plist(body) }, { settings });
    const { orientations, deviceFamilies } = appIn(files).info;
    assert.deepEqual(deviceFamilies, ['iphone', 'ipad']);
    assert.deepEqual(
      [orientations.iphone.value, orientations.ipad.value],
      [['portrait', 'landscapeLeft'], ['landscapeLeft']],
    );
    assert.equal(textAt(files, orientations.iphone.location), `${ORIENTATIONS_SETTING} = ${PORTRAIT}`);
  });

  it('lets a setting win over a flag in the file, but only while the file is generated', () => {
    const flagWith = (settings) =>
      appIn(demo({ 'Info.plist': plist('<key>UIRequiresFullScreen</key><true/>') }, { settings })).info
        .requiresFullScreen.value;
    assert.equal(flagWith({ INFOPLIST_KEY_UIRequiresFullScreen: 'NO' }), false);
    assert.equal(flagWith({ INFOPLIST_KEY_UIRequiresFullScreen: 'NO', GENERATE_INFOPLIST_FILE: 'NO' }), true);
    assert.deepEqual(appIn(demo()).info.controllerBasedStatusBar, { value: true });
  });

  it('says nothing on which configurations disagree', () => {
    const { orientations } = appIn(
      demo({}, { settings: { [`${ORIENTATIONS_SETTING}[config=Debug]`]: PORTRAIT } }),
    ).info;
    assert.deepEqual(orientations, {});
  });

  it('names the scene delegate, unless manifest generation erases it', () => {
    const contents = { 'Info.plist': plist(manifest('Scene')) };
    const files = demo(contents, { settings: { PRODUCT_NAME: 'My App' } });
    assert.deepEqual(delegatesOf(appIn(files)), ['My_App.Scene']);
    assert.equal(textAt(files, appIn(files).info.manifest.delegates[0].location), '$(PRODUCT_MODULE_NAME).Scene');

    const settings = { [`${GENERATION}[sdk=iphoneos*]`]: 'YES', [`${GENERATION}[sdk=iphonesimulator*]`]: 'YES' };
    const { delegates, erased, multipleScenes } = appIn(demo(contents, { settings })).info.manifest;
    assert.deepEqual([delegates, erased.delegates[0].className, multipleScenes], [[], 'Scene', true]);
  });

  it("finds the main storyboard's initial controller, in the target's own folder", () => {
    const storyboard = (attributes) =>
      `<document initialViewController="a-1"><navigationController id="a-1" ${attributes}/></document>`;
    const files = (attributes) => ({
      ...demo({
        'Info.plist': plist('<key>UIMainStoryboardFile</key><string>Main</string>'),
        'Base.lproj/Main.storyboard': storyboard(attributes),
      }),
      'Another/Main.storyboard': storyboard('customClass="Wrong"'),
    });
    assert.equal(appIn(files('customClass="Shelf"')).info.storyboard.initialController.className, 'Shelf');
    assert.equal(appIn(files('')).info.storyboard.initialController.className, 'UINavigationController');
    assert.equal(appIn(files('')).info.manifest.present, false);
  });

  const configurations = { UIWindowSceneSessionRoleApplication: [{ UISceneDelegateClassName: 'Demo.Scène' }] };
  const forms = {
    'XML with comments, CDATA and entities': `\n${plist(manifest('<!-- 🎬 --><![CDATA[Sc]]>&#232;ne'))}`.replaceAll(
      '\n',
      '\r\n',
    ),
    'the old style': `/* c */ { UIApplicationSceneManifest = { UISceneConfigurations = { // c
      UIWindowSceneSessionRoleApplication = ({ UISceneDelegateClassName = "Demo.Sc\\U00e8ne"; }); }; }; Icon = <0a 1b>; }`,
    binary: binaryPlist({ UIApplicationSceneManifest: { UISceneConfigurations: configurations } }),
  };
  for (const [form, content] of Object.entries(forms)) {
    it(`is read from ${form}`, () =>
      assert.deepEqual(delegatesOf(appIn(demo({ 'Info.plist': content }))), ['Demo.Scène']));
  }

  it('is read at once from a binary file that shares objects 2^60 ways', () => {
    const shared = Array.from({ length: 60 }).reduce((inner) => [inner, inner], 'leaf');
    assert.equal(
      appIn(demo({ 'Info.plist': binaryPlist({ shared, UIRequiresFullScreen: true }) })).info.requiresFullScreen.value,
      true,
    );
  });

  const broken = [
    [plist('<key>🎬</key>\n<string>x</strung>\n'), 5, /end tag/],
    [plist('<key>A</key>\n'), 4, /"A" has no value/],
    [plist('<key>A</key><true/>\n\noops\n'), 6, /loose text/],
    ['<!DOCTYPE plist [<!ENTITY a "b">]>\n<plist><string>&a;</string></plist>', 2, /entity/i],
    [plist('<<<<<<< ours\n=======\n>>>>>>> theirs\n'), 4, /merge-conflict/],
    ['{\n A = 1\n}', 3, /expected ";"/],
    ['<plist><array/></plist>', 1, /not a dictionary/],
    [`{ A = ${'('.repeat(100_000)}`, 1, /nested more than 200 deep/],
    ['<array>'.repeat(100_000), 1, /nested more than 200 deep/],
    [binaryPlist({ A: true }).slice(0, 30), undefined, /damaged/],
  ];
  for (const [content, line, reason] of broken) {
    it(`is unknown, and the file is reported, for ${reason.source}`, () => {
      const { apps, skipped } = read(demo({ 'Info.plist': content }));
      assert.deepEqual(
        [apps[0].info, skipped.length, skipped[0].file, skipped[0].line],
        [undefined, 1, 'Demo/Info.plist', line],
      );
      assert.match(skipped[0].reason, reason);
    });
  }

  it('is unknown, and says so, where the preprocessor makes it', () => {
    const { apps, skipped } = read(
      demo({ 'Info.plist': plist('#if DEBUG\n#endif\n') }, { settings: { INFOPLIST_PREPROCESS: 'YES' } }),
    );
    assert.deepEqual([apps[0].info, skipped.length], [undefined, 1]);
    assert.match(skipped[0].reason, /preprocessor/);
  });
});
