import assert from 'node:assert/strict';
import { nameSceneDelegate, setInfoFlag } from '../../../server/src/project/edit';
import {
  appIn,
  delegatesOf,
  demo as template,
  edit,
  LEFT,
  manifest,
  ORIENTATIONS_SETTING,
  plist,
  PORTRAIT,
  read,
} from './fixtures';

/** Xcode's template, without its own list of orientations. */
const demo = (contents, options: { settings?: object; xcconfig?: string } = {}) =>
  template(contents, { ...options, settings: { [ORIENTATIONS_SETTING]: undefined, ...options.settings } });
const orientations = (...names) =>
  plist(
    `<key>UISupportedInterfaceOrientations</key><array>${names.map((name) => `<string>${name}</string>`).join('')}</array>\n`,
  );
const allowed = (files) => appIn(files).info.orientations.iphone?.value;
const reasons = (files) => read(files).skipped.map(({ file, reason }) => `${file}: ${reason}`);
const configured = (text, others = {}, contents = {}) => ({
  ...demo(contents, { xcconfig: 'Config/App.xcconfig' }),
  'Config/App.xcconfig': text,
  ...others,
});
const BOTH = ['portrait', 'landscapeLeft'];
const PORTRAIT_TOO = `${ORIENTATIONS_SETTING} = $(inherited) ${PORTRAIT}`;

describe('an xcconfig include', () => {
  const left = `${ORIENTATIONS_SETTING} = ${LEFT}`;

  it("is found beside the file, then in the project's folder, with or without its extension", () => {
    for (const path of ['Turns.xcconfig', 'Turns', 'Config/Turns.xcconfig', 'Config/Turns'])
      assert.deepEqual(
        allowed(configured(`#include "${path}"\n${PORTRAIT_TOO}`, { 'Config/Turns.xcconfig': left })),
        BOTH,
      );
    const rivals = { 'Config/Turns.xcconfig': left, 'Turns.xcconfig': '' };
    assert.deepEqual(allowed(configured(`#include "Turns.xcconfig"\n${PORTRAIT_TOO}`, rivals)), BOTH);
  });

  it('is found beside any file that led to it', () => {
    const nested = { 'Config/Deep/More.xcconfig': '#include "Turns.xcconfig"', 'Config/Turns.xcconfig': left };
    assert.deepEqual(allowed(configured(`#include "Deep/More.xcconfig"\n${PORTRAIT_TOO}`, nested)), BOTH);
  });

  it('is listed where it is absent, and leaves unknown only what builds on it', () => {
    const inheriting = configured(`#include "Turns.xcconfig"\n${PORTRAIT_TOO}`);
    assert.equal(allowed(inheriting), undefined);
    assert.equal(reasons(inheriting)[0], 'Config/Turns.xcconfig: it holds settings of Demo, but does not exist');
    assert.equal(allowed(configured(`#include "Turns"\n${ORIENTATIONS_SETTING} = ${PORTRAIT} $(MORE)`)), undefined);
    assert.deepEqual(allowed(configured(`#include "Turns"\n${left}`)), ['landscapeLeft']);
  });

  it("is not missed where it is optional, or CocoaPods'", () => {
    for (const line of ['#include? "Local.xcconfig"', '#include "../Pods/Target Support Files/Pods.xcconfig"']) {
      const files = configured(`${line}\n${PORTRAIT_TOO}`);
      assert.deepEqual([allowed(files), reasons(files)], [['portrait'], []]);
    }
  });
});

describe('a build setting', () => {
  it('that nothing sets is empty, unless Xcode may supply it', () => {
    assert.deepEqual(allowed(configured(`${ORIENTATIONS_SETTING} = $(MORE) ${PORTRAIT}`)), ['portrait']);
    assert.deepEqual(allowed(configured('', {}, { 'Info.plist': orientations(LEFT, '$(MORE)') })), ['landscapeLeft']);
    const supplied = configured(`${ORIENTATIONS_SETTING} = $(TURNS_$(XCODE_VERSION_MAJOR)) ${PORTRAIT}`);
    assert.equal(allowed(supplied), undefined);
    assert.match(
      reasons(supplied)[0],
      /App.xcconfig: its UISupportedInterfaceOrientations for Demo cannot be worked out/,
    );
  });

  it('excludes the sources that it names beside ones that are unknown', () => {
    const text = '#include "Gone"\nEXCLUDED_SOURCE_FILE_NAMES = $(inherited) $(MORE) $(BUILD_DIR)/* Mac*.swift';
    assert.deepEqual(appIn(configured(text, {}, { 'MacApp.swift': '' })).modules[0].files, ['Demo/App.swift']);
  });

  const conditions = {
    'sdk=iphone*': BOTH,
    'sdk=iphone*.?': BOTH,
    'target=De?o': BOTH,
    'sdk=macosx26*': ['portrait'],
    'sdk=iphoneos9.*': ['portrait'],
    'target=Other': ['portrait'],
    'sdk=iphone*26.*': undefined,
    'sdk=iphoneos*': undefined,
  };
  for (const [condition, expected] of Object.entries(conditions)) {
    it(`under [${condition}] gives ${expected ?? 'no one answer, and says so'}`, () => {
      const files = configured(`${PORTRAIT_TOO}\n${ORIENTATIONS_SETTING}[${condition}] = $(inherited) ${LEFT}`);
      assert.deepEqual([allowed(files), reasons(files).length], [expected, expected ? 0 : 1]);
    });
  }

  it('continues after a backslash that spaces or a comment follow', () => {
    for (const rest of ['  ', ' // films'])
      assert.deepEqual(allowed(configured(`${ORIENTATIONS_SETTING} = ${PORTRAIT} \\${rest}\n  ${LEFT}`)), BOTH);
  });

  it('generates only the keys that Xcode knows', () => {
    const key = 'UIViewControllerBasedStatusBarAppearance';
    const files = demo({ 'Info.plist': plist() }, { settings: { [`INFOPLIST_KEY_${key}`]: 'NO' } });
    assert.equal(appIn(files).info.controllerBasedStatusBar.value, true);
    assert.deepEqual(edit(files, (draft, app) => setInfoFlag(draft, app, key, false)).changed, ['Demo/Info.plist']);
  });
});

describe('an Info.plist whose settings are not expanded', () => {
  const settings = { INFOPLIST_EXPAND_BUILD_SETTINGS: 'NO', [ORIENTATIONS_SETTING]: PORTRAIT };

  it('gets no generated keys, and keeps references as they are', () => {
    assert.deepEqual(allowed(demo({ 'Info.plist': orientations(LEFT) }, { settings })), ['landscapeLeft']);
    const app = appIn(demo({ 'Info.plist': plist(manifest('Scene')) }, { settings }));
    assert.deepEqual(delegatesOf(app), ['$(PRODUCT_MODULE_NAME).Scene']);
  });

  it('gets the module of a scene delegate spelled out', () => {
    const { app } = edit(demo({ 'Info.plist': plist() }, { settings }), (draft, app) =>
      nameSceneDelegate(draft, app, 'Scene'),
    );
    assert.deepEqual(delegatesOf(app), ['Demo.Scene']);
  });
});

describe('a preprocessed Info.plist', () => {
  const preprocessed = (text, settings) => ({
    ...demo({ 'Info.plist': text }, { settings: { INFOPLIST_PREPROCESS: 'YES', ...settings } }),
    'Keys.h': '#define Wide UIInterfaceOrientationLandscapeLeft\n',
  });
  const sources = [
    ['Wide', { INFOPLIST_PREPROCESSOR_DEFINITIONS: `A=1 Wide=${LEFT}` }],
    ['Wide', { INFOPLIST_OTHER_PREPROCESSOR_FLAGS: `-traditional -DWide=${LEFT}` }],
    ['Wide', { INFOPLIST_PREFIX_HEADER: 'Keys.h' }],
    ['WIDE', { INFOPLIST_PREFIX_HEADER: 'Absent.h' }],
  ];
  for (const [macro, settings] of sources) {
    it(`is unknown just where it uses a macro from ${Object.values(settings)}`, () => {
      const files = preprocessed(orientations(PORTRAIT, macro), settings);
      assert.deepEqual([allowed(files), reasons(files).length], [undefined, 1]);
      assert.equal(appIn(preprocessed(plist(manifest(macro)), settings)).info.manifest, undefined);
      assert.deepEqual(allowed(preprocessed(orientations(PORTRAIT), settings)), ['portrait']);
    });
  }
});

describe("a plist that only Apple's reader takes", () => {
  const text = orientations(LEFT);
  const forms = {
    'dashes in a comment': text.replace('<dict>', '<dict><!------ a -- b ----->'),
    'a comment before the declaration': `<!-- a -->\n${text}`,
    'text after the root': `${text}</dict>\n`,
    'a control character and ]]> in a string': text.replace('<dict>', '<dict><key>A</key><string>\x08]]></string>'),
    'the start of a comment in CDATA': text.replace('<dict>', '<dict><key>A</key><string><![CDATA[<!--]]></string>'),
  };
  for (const [form, content] of Object.entries(forms)) {
    it(`is read and edited with ${form}`, () => {
      const { app, text } = edit(demo({ 'Info.plist': content }), (draft, app) =>
        setInfoFlag(draft, app, 'UIRequiresFullScreen', true),
      );
      assert.deepEqual(app.info.orientations.iphone.value, ['landscapeLeft']);
      assert.equal(
        text('Demo/Info.plist')
          .replace(/\s*<key>UIRequiresFullScreen<\/key>\s*<true\/>/, '')
          .replace(/\s/g, ''),
        content.replace(/\s/g, ''),
      );
    });
  }
});

describe('a build setting', () => {
  it('in braces is empty where nothing sets it', () => {
    assert.deepEqual(allowed(configured(`${ORIENTATIONS_SETTING} = ${LEFT} \${MORE}`)), ['landscapeLeft']);
  });

  it('gives the interface style', () => {
    const { info } = appIn(demo({}, { settings: { INFOPLIST_KEY_UIUserInterfaceStyle: 'Dark' } }));
    assert.equal(info.interfaceStyle.value, 'Dark');
  });

  it('that adds keys of its own leaves the plist unknown, and says so', () => {
    const settings = { INFOPLIST_FILE_CONTENTS: `{UISupportedInterfaceOrientations = (${LEFT});}` };
    const files = demo({ 'Info.plist': orientations(PORTRAIT) }, { settings });
    assert.equal(appIn(files).info, undefined);
    assert.match(reasons(files).join(), /it adds keys with INFOPLIST_FILE_CONTENTS/);
  });

  it('that excludes a source makes its absence no gap', () => {
    const files = demo({ 'Mac.swift': '' }, { settings: { EXCLUDED_SOURCE_FILE_NAMES: 'Mac.swift' } });
    delete files['Demo/Mac.swift'];
    assert.deepEqual([appIn(files).gaps, reasons(files)], [[], []]);
  });
});
