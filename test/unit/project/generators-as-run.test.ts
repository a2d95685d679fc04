import assert from 'node:assert/strict';
import { addSource, allowOrientations } from '../../../server/src/project/edit';
import { parseYaml } from '../../../server/src/project/formats/yaml';
import {
  appIn,
  edit,
  LEFT,
  modulesOf,
  ORIENTATIONS_SETTING,
  packageManifest,
  plainOf,
  plist,
  PORTRAIT,
  read,
} from './fixtures';

const ONLY_LEFT = plist(`<key>UISupportedInterfaceOrientations</key><array><string>${LEFT}</string></array>\n`);
const allowed = (files) => appIn(files).info.orientations.iphone?.value;
const allowRight = (draft, app) => allowOrientations(draft, app, { iphone: ['landscapeRight'] });

describe('YAML that libyaml takes', () => {
  const forms = [
    ['a:\n  b: [\n  c,\nd e, {f:\n g}\n]\n  h: i', { a: { b: ['c', 'd e', { f: 'g' }], h: 'i' } }],
    ['a:\n  - b: "c\nd"\n    e: \'f\n  g\'', { a: [{ b: 'c d', e: 'f g' }] }],
    ['a:\n  b: [\n\tc, # d\n\te\n  ]\n  f: g', { a: { b: ['c', 'e'], f: 'g' } }],
    ['a: "b"# c\nd: [e]#f', { a: 'b', d: ['e'] }],
    ['a:\n  b: |\n    ["\n  "c": d', { a: { b: '["\n', c: 'd' } }],
  ] as const;
  for (const [text, expected] of forms)
    it(`is read: ${JSON.stringify(text)}`, () => assert.deepEqual(plainOf(parseYaml('a.yml', text)), expected));

  it('does not include a list that is never closed, or two documents', () => {
    assert.throws(() => parseYaml('a.yml', 'a: [b\nc: d\n'));
    assert.throws(() => parseYaml('a.yml', 'a: b\n---\nc: d\n'), /more than one document/);
  });
});

describe('an XcodeGen spec, as XcodeGen runs it', () => {
  const spec = (target, rest = '') => ({
    'project.yml': `name: Demo\n${rest}\ntargets:\n  Demo:\n    type: application\n    platform: iOS\n    sources: [Demo]\n    ${target}\n`,
    'Demo/App.swift': '',
  });
  const groups = `settingGroups:
  upright: {GENERATE_INFOPLIST_FILE: YES, ${ORIENTATIONS_SETTING}: ${PORTRAIT}}
  wide: {groups: [upright, wide], base: {${ORIENTATIONS_SETTING}: $(inherited) ${LEFT}}}`;

  it('applies a setting group each time that it is named, and keeps only the last value', () => {
    assert.deepEqual(allowed(spec('settings: {groups: [upright, wide, upright]}', groups)), ['portrait']);
    assert.deepEqual(allowed(spec('settings: {groups: [wide], configs: {e: {groups: [upright]}}}', groups)), [
      'portrait',
    ]);
    assert.deepEqual(allowed(spec('settings: {groups: [upright, wide]}', groups)), ['landscapeLeft']);
  });

  it('works out groups that double at each step at once', () => {
    const chain = Array.from(
      { length: 60 },
      (_, index) => `\n  g${index}: {groups: [g${index + 1}, g${index + 1}, upright]}`,
    );
    assert.deepEqual(allowed(spec('settings: {groups: [g0]}', groups + chain.join(''))), ['portrait']);
  });

  it('shows the app without an include that is absent, and lists it', () => {
    const { apps, skipped } = read(spec('', 'include: [signing.yml]'));
    assert.deepEqual([apps[0].kind, apps[0].gaps, skipped.map(({ file }) => file)], ['xcodegen', [], ['signing.yml']]);
  });

  it('is not read where an absent include holds a part of a target', () => {
    const { apps, skipped } = read(spec('templates: [Shared]', 'include: [shared.yml]'));
    assert.equal(apps[0].kind, 'loose');
    assert.deepEqual(skipped, [{ file: 'project.yml', reason: 'its include shared.yml does not exist' }]);
  });

  it('may include a file that is empty', () => {
    const { apps, skipped } = read({ ...spec('', 'include: [local.yml]'), 'local.yml': '# Yours\n' });
    assert.deepEqual([apps[0].kind, skipped], ['xcodegen', []]);
  });

  it("fills in a template's attributes in keys too, and takes `on` for true", () => {
    const template = `targetTemplates: {Turning: {settings: {GENERATE_INFOPLIST_FILE: on, "\${key}": ${LEFT}}}}`;
    const target = `templates: [Turning]\n    templateAttributes: {key: ${ORIENTATIONS_SETTING}}`;
    assert.deepEqual(allowed(spec(target, template)), ['landscapeLeft']);
  });

  it('builds for iOS where it builds for Catalyst', () => {
    assert.deepEqual(appIn(spec('supportedDestinations: [macCatalyst, tvOS]')).otherPlatforms, ['tvOS']);
  });

  it('may be JSON, and stays strict JSON when it is edited', () => {
    const info = { path: 'Demo/Info.plist', properties: { UISupportedInterfaceOrientations: [LEFT] } };
    const targets = { Demo: { type: 'application', platform: 'iOS', sources: ['Demo'], info } };
    const files = { 'project.json': JSON.stringify({ name: 'Demo', targets }, null, 2), 'Demo/App.swift': '' };
    const { properties } = JSON.parse(edit(files, allowRight).text('project.json')).targets.Demo.info;
    assert.deepEqual(properties.UISupportedInterfaceOrientations, [LEFT, 'UIInterfaceOrientationLandscapeRight']);
  });

  it("is not another tool's project.json", () => {
    const files = { 'project.json': '{"targets": {"run": {"options": {"platform": "ios"}}}}', 'App.swift': '' };
    assert.deepEqual([appIn(files).kind, read(files).skipped], ['loose', []]);
  });

  it('uses the plist that it writes only where INFOPLIST_FILE names that one', () => {
    const withSetting = (path) => ({
      ...spec(
        `info: {path: Demo/Info.plist, properties: {UISupportedInterfaceOrientations: [${PORTRAIT}]}}\n    settings: {INFOPLIST_FILE: ${path}}`,
      ),
      'Demo/Own.plist': ONLY_LEFT,
    });
    assert.deepEqual(allowed(withSetting('$(SRCROOT)/$(TARGET_NAME)/Info.plist')), ['portrait']);
    assert.deepEqual(allowed(withSetting('$(TARGET_NAME)/Own.plist')), ['landscapeLeft']);
  });

  it("takes the module's name from PRODUCT_NAME at any level", () => {
    assert.equal(appIn(spec('', 'settings: {PRODUCT_NAME: Films}')).modules[0].name, 'Films');
  });
});

describe('a Tuist manifest, as Tuist runs it', () => {
  const target = (name, rest, product = 'app') =>
    `.target(name: "${name}", destinations: [.iPhone, .iPad, .mac], product: .${product}, bundleId: "a.b", ${rest})`;
  const project = (...targets) => ({
    'Project.swift': `import ProjectDescription\nlet project = Project(name: "Demo", targets: [${targets.join(', ')}])\n`,
    'Demo/App.swift': '',
    'Demo/Own.plist': ONLY_LEFT,
  });
  const app = (rest) => project(target('Demo', `${rest}, sources: ["Demo/**"]`));

  const namings = [
    'settings: .settings(base: ["INFOPLIST_FILE": "Demo/Own.plist"])',
    'infoPlist: .extendingDefault(with: [:]), settings: .settings(base: ["INFOPLIST_FILE": "$(SRCROOT)/Demo/Own.plist"])',
    'infoPlist: .variable("$(PLIST)"), settings: .settings(base: ["PLIST": "Demo/Own.plist"])',
    'infoPlist: "$(PLIST)", settings: .settings(base: ["PLIST": "Demo/Own.plist"])',
  ];
  for (const naming of namings) {
    it(`reads and edits the plist of ${naming}`, () => {
      assert.deepEqual(allowed(app(naming)), ['landscapeLeft']);
      assert.deepEqual(edit(app(naming), allowRight).changed, ['Demo/Own.plist']);
    });
  }

  it("lets the target's settings override what it derives, but not its xcconfig", () => {
    const configurations = 'configurations: [.debug(name: "Debug", xcconfig: "App.xcconfig")]';
    const familiesWith = (settings) =>
      appIn({
        ...app(`settings: .settings(${settings})`),
        'App.xcconfig': 'TARGETED_DEVICE_FAMILY = 2\nINFOPLIST_FILE = Gone.plist',
      }).info.deviceFamilies;
    assert.deepEqual(familiesWith(configurations), ['iphone', 'ipad']);
    assert.deepEqual(familiesWith(`base: ["TARGETED_DEVICE_FAMILY": "1"], ${configurations}`), ['iphone']);
  });

  it('claims no plist where settings that cannot be followed may name another', () => {
    const infoWith = (name) => appIn(app(`settings: .settings(base: signed(["${name}": "Demo/Own.plist"]))`)).info;
    assert.equal(infoWith('INFOPLIST_FILE'), undefined);
    assert.equal(infoWith('OTHER_FILE').orientations.iphone.value.length, 3);
  });

  it('misses only the globs that may match Swift', () => {
    const globs = '"Demo/**", "A/Bridge.m", "B/*.h", "C/**/*.{h,mm}", "D/*.{m,swift}"';
    assert.deepEqual(appIn(project(target('Demo', `sources: [${globs}]`))).gaps, ['D does not exist']);
  });

  it('follows the exceptions of folders, and adds to them', () => {
    const own =
      '.exception(excluded: ["Old/Draft.swift"], platformFilters: ["Mac.swift": [.macos], "App.swift": [.ios]])';
    const lent =
      '.exception(target: "Demo", included: ["Shared.swift", "Views"], platformFilters: ["Views/Tv.swift": [.tvos]])';
    const sources = [
      'Demo/Mac',
      'Demo/Old/Draft',
      'Widget/Shared',
      'Widget/Own',
      'Widget/Views/Row',
      'Widget/Views/Tv',
    ];
    const files = {
      ...project(
        target('Demo', `buildableFolders: [.folder("Demo", exceptions: .exceptions([${own}]))]`),
        target('Widget', `buildableFolders: [.folder("Widget", exceptions: [${lent}])]`, 'appExtension'),
      ),
      ...Object.fromEntries(sources.map((name) => [`${name}.swift`, ''])),
    };
    assert.deepEqual(modulesOf(appIn(files)), {
      Demo: ['Demo/App.swift', 'Widget/Shared.swift', 'Widget/Views/Row.swift'],
    });
    const { text } = edit(files, (draft, app) =>
      addSource(draft, app, { fileName: 'Scene.swift', text: 'class Scene {}\n', beside: 'Demo/App.swift' }),
    );
    assert.match(text('Demo/Scene.swift'), /^#if os\(iOS\)/);
  });

  it('guesses a platform only from hand-written code, and one that the manifests allow', () => {
    const platformsWith = (manifest, file, header = '') =>
      appIn({
        'Project.swift': `import ProjectDescription\nlet project = Project.app(${manifest})\n`,
        'Sources/App.swift': '@main\nstruct Demo: App {}\n',
        [file]: `${header}\n#if os(macOS) || os(tvOS)\n#endif\n`,
      }).otherPlatforms;
    assert.deepEqual(platformsWith('', 'Sources/Gap.swift'), ['macOS', 'tvOS']);
    assert.deepEqual(platformsWith('on: [.iPhone, .mac]', 'Sources/Gap.swift'), ['macOS']);
    assert.deepEqual(platformsWith('on: .iOS', 'Sources/Gap.swift'), []);
    assert.deepEqual(platformsWith('', 'Sources/Generated/Assets.swift'), []);
    assert.deepEqual(platformsWith('', 'Sources/Assets.swift', '// Generated by a tool'), []);
  });
});

describe('a local package, as SwiftPM reads it', () => {
  const kit = (path, tools = '6.0') =>
    packageManifest(
      `name: "Kit", products: [.library(name: "Kit", targets: ["Kit"])], targets: [.target(name: "Kit", path: "${path}")]`,
    ).replace('6.0', tools);
  const linking = (manifests) => ({
    'project.yml':
      'name: Demo\npackages: {Kit: {path: Kit}}\ntargets:\n  Demo: {type: application, platform: iOS, sources: [Demo], dependencies: [package: Kit]}',
    'Demo/App.swift': '',
    'Kit/New/A.swift': '',
    'Kit/Old/B.swift': '',
    ...manifests,
  });
  const sourcesWith = (manifests) => modulesOf(appIn(linking(manifests))).Kit;
  const withTargets = (targets) =>
    linking({ 'Kit/Package.swift': kit('').replace(/targets: \[\.target.*/, `targets: ${targets}`) });

  it('links no dependency that is for other platforms', () => {
    const namesFor = (platforms) => {
      const dependency = `.target(name: "Old", condition: .when(platforms: [${platforms}]))`;
      const targets = `[.target(name: "Kit", dependencies: [${dependency}], path: "New"), .target(name: "Old", path: "Old")]`;
      return Object.keys(modulesOf(appIn(withTargets(targets))));
    };
    assert.deepEqual(namesFor('.macOS'), ['Demo', 'Kit']);
    assert.deepEqual(namesFor('.macOS, .iOS'), ['Demo', 'Kit', 'Old']);
  });

  it('keeps the targets that can be followed, and is listed where none is found', () => {
    const { Kit } = modulesOf(appIn(withTargets('[.target(name: "Kit", path: "New")] + more()')));
    assert.deepEqual(Kit, ['Kit/New/A.swift']);
    assert.deepEqual(
      read(withTargets('more()')).skipped.map(({ file }) => file),
      ['Kit/Package.swift'],
    );
  });

  it('has the manifest for the newest toolchain', () => {
    const newer = { 'Kit/Package.swift': kit('Old', '5.9'), 'Kit/Package@swift-6.0.swift': kit('New') };
    const older = { 'Kit/Package.swift': kit('New'), 'Kit/Package@swift-5.9.swift': kit('Old', '5.9') };
    assert.deepEqual([sourcesWith(newer), sourcesWith(older)], [['Kit/New/A.swift'], ['Kit/New/A.swift']]);
  });

  it("takes an empty path for the package's folder", () => {
    for (const path of ['', '.'])
      assert.deepEqual(sourcesWith({ 'Kit/Package.swift': kit(path) }), ['Kit/New/A.swift', 'Kit/Old/B.swift']);
  });
});
