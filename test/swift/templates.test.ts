import assert from 'node:assert/strict';
import { controllerMembers, hostingController, updateCall } from '../../server/src/fixes/templates/controller';
import * as masks from '../../server/src/fixes/templates/delegate-masks';
import * as delegates from '../../server/src/fixes/templates/delegates';
import { qualifyShadowedTypes, swiftFile } from '../../server/src/fixes/templates/file';
import { geometryUpdate } from '../../server/src/fixes/templates/geometry-update';
import * as keyTemplates from '../../server/src/fixes/templates/keys';
import { orientationRequests } from '../../server/src/fixes/templates/orientation-requests';
import { hostedCover } from '../../server/src/fixes/templates/presentation';
import { isSystemProperty, systemModifier } from '../../server/src/fixes/templates/system-modifiers';
import { PROPERTY_FACTS, SCREEN_PROPERTIES } from '../../server/src/flow/screen-property';
import { CONTENT_VIEW, filesUnder } from './sources';
import { assertAppCompiles, compile } from './toolchain';

const { generatedKey, keyDeclaration, requestModifier, viewExtension } = keyTemplates;

const GENERATED_KEYS = SCREEN_PROPERTIES.map((property) => generatedKey(property));
const CONTROLLER = { name: 'Host', label: 'rootView' };
const DEFAULTS = { iphone: ['portrait'], ipad: ['portrait', 'landscapeLeft'] };
const SUPPORT = [
  CONTENT_VIEW,
  ...GENERATED_KEYS.map((key) => keyDeclaration(key)),
  viewExtension(GENERATED_KEYS.map((key) => requestModifier(key))),
];

function rootControllerApp(keys, deploymentTarget, delegateSuppliesMask = false) {
  const duties = [
    delegates.buildingRootView('ContentView()'),
    delegates.connectingSceneDelegate('Scenes'),
    delegates.recoveringSavedSession('Scenes'),
  ];
  return [
    hostingController('Host', { keys, defaultOrientations: DEFAULTS, deploymentTarget, delegateSuppliesMask }),
    delegates.sceneDelegate({
      name: 'Scenes',
      controller: CONTROLLER,
      rootView: 'Launcher.rootView',
      injectsScenePhase: deploymentTarget >= 14,
    }),
    delegates.appDelegate('Launcher', { isMain: true, duties }),
    hostedCover(CONTROLLER),
  ];
}

function lifecycleApp(keys, deploymentTarget) {
  const answer = masks.requestOr(
    'Store',
    'window?.windowScene',
    'application.supportedInterfaceOrientations(for: window)',
  );
  const duties = [delegates.answeringOrientations(answer), delegates.connectingSceneDelegate('MaskScenes')];
  const modifiers = GENERATED_KEYS.filter(({ property }) => isSystemProperty(property)).flatMap(
    ({ property, name }, n) =>
      [undefined, name].map((key, k) =>
        systemModifier(property, { name: `system${n}${k}` }, { deploymentTarget, isPublic: false, key }),
      ),
  );
  return [
    viewExtension(modifiers),
    orientationRequests({ store: 'Store', modifier: 'holds', deploymentTarget }),
    hostingController('HeldHost', { keys, defaultOrientations: DEFAULTS, deploymentTarget, store: 'Store' }),
    masks.orientationSceneDelegate('MaskScenes', masks.requestOr('Store', 'windowScene', '.portrait')),
    delegates.appDelegate('Adapted', { isMain: false, duties }),
    `struct Films: App {
      ${masks.adaptorProperty('Adapted')}
      var body: some Scene { WindowGroup { ContentView().holds(.landscape) } }
    }`,
  ];
}

const bothApps = (keys, target) => [...rootControllerApp(keys, target), ...lifecycleApp(keys, target)];
const filesOf = (declarations) => Object.fromEntries(declarations.map((it, n) => [`File${n}.swift`, swiftFile([it])]));
const oneFileOf = (declarations) => ({ 'App.swift': swiftFile(declarations) });

function ownKey(property, isOptional, name) {
  const { valueType } = PROPERTY_FACTS[property];
  const type = isOptional ? `${valueType}?` : valueType;
  const value = isOptional ? 'nil' : ({ Bool: 'true', UIStatusBarStyle: '.default' }[valueType] ?? '.all');
  const declaration = `struct ${name}: PreferenceKey {
    static var defaultValue: ${type} { ${value} }
    static func reduce(value: inout ${type}, nextValue: () -> ${type}) { value = nextValue() }
  }`;
  return { property, isOptional, name, declaration };
}

describe('templates', () => {
  it('compile as they stand', () => {
    const templates = filesUnder('server/src/fixes/templates', /\.swift$/);
    const lock = 'extension AppDelegate { static var orientationLock = UIInterfaceOrientationMask.all }';
    assertAppCompiles({ ...templates, ...oneFileOf([CONTENT_VIEW, lock]) }, 14);
  });

  it('wire a root controller for iOS 13', () => {
    assertAppCompiles(filesOf([...SUPPORT, ...rootControllerApp(GENERATED_KEYS, 13)]), 13);
  });

  for (const target of [14, 15, 15.04, 16, 17, 18, 26]) {
    it(`wire both strategies for iOS ${target}`, () => {
      assertAppCompiles(filesOf([...SUPPORT, ...bothApps(GENERATED_KEYS, target)]), target);
    });
  }

  it('compile in a library that is built for an older or the same system as the app', () => {
    for (const [app, library] of [
      [16, 13],
      [16, 16],
      [15, 13],
      [15, 15],
    ]) {
      const code = orientationRequests({ store: 'Store', modifier: 'holds', deploymentTarget: app, isInLibrary: true });
      assertAppCompiles(oneFileOf([code]), library);
    }
  });

  it('fail for an older target than they were rendered for', () => {
    const files = oneFileOf([...SUPPORT, ...bothApps(GENERATED_KEYS, 16)]);
    assert.match(compile(files, { deploymentTarget: 15, languageMode: 5 }).output, /only available in iOS 16/);
  });

  it('compile where the closure of onPreferenceChange is @Sendable', () => {
    const files = oneFileOf([...SUPPORT, ...bothApps(GENERATED_KEYS, 16)]);
    const outcome = compile(files, { deploymentTarget: 16, languageMode: 6, sendablePreferenceAction: true });
    assert.deepEqual(outcome, { succeeded: true, output: '' });
  });

  it('serve every subset of the properties', () => {
    const subsets = GENERATED_KEYS.reduce((all, key) => all.flatMap((keys) => [keys, [...keys, key]]), [[]]);
    const options = { defaultOrientations: DEFAULTS, deploymentTarget: 15 };
    const files = filesOf([
      ...SUPPORT,
      ...subsets.map((keys, n) => hostingController(`Host${n}`, { ...options, keys })),
    ]);
    assertAppCompiles(files, 15);
  });

  for (const optionals of [[false], [true], [true, false, true], [false, true, false]]) {
    it(`use the app's own keys: ${optionals.map((it) => (it ? 'optional' : 'plain')).join(', ')}`, () => {
      const keys = SCREEN_PROPERTIES.flatMap((property, p) =>
        optionals.map((isOptional, n) => ownKey(property, isOptional, `Own${p}${n}`)),
      );
      const modifiers = keys.map((key, n) => requestModifier(key, { spelling: { name: `ask${n}` } }));
      const support = [...SUPPORT, ...keys.map((key) => key.declaration), viewExtension(modifiers)];
      assertAppCompiles(oneFileOf([...support, ...bothApps(keys, 16)]), 16);
    });
  }

  it('ask a delegate that supplies a mask', () => {
    assertAppCompiles(oneFileOf([...SUPPORT, ...rootControllerApp(GENERATED_KEYS, 16, true)]), 16);
  });

  it('give way to types that the app declares under the same names', () => {
    const names = ['Notification', 'Color', 'Edge', 'Environment', 'State', 'Task', 'EmptyView', 'Binding'];
    const generated = bothApps(GENERATED_KEYS, 16).map((it) => qualifyShadowedTypes(it, (n) => names.includes(n)));
    assertAppCompiles(oneFileOf([...SUPPORT, ...names.map((name) => `struct ${name} {}`), ...generated]), 16);
  });

  for (const target of [13, 16]) {
    it(`add members and statements to the app's own code for iOS ${target}`, () => {
      const takenNames = ['defaultOrientations', 'applyOrientations', 'hidesStatusBar'];
      const options = { keys: GENERATED_KEYS, defaultOrientations: ['portrait'], deploymentTarget: target, takenNames };
      const members = SCREEN_PROPERTIES.map((property) => controllerMembers(property, options));
      const controller = `final class Own: UIHostingController<AnyView> {
        ${takenNames.map((name) => `let ${name} = 0`).join('\n')}
        ${members.flatMap((it) => [...it.properties, ...it.methods, it.answer, it.childAnswer ?? '']).join('\n')}
        func listen() { rootView = AnyView(rootView\n${members.flatMap((it) => it.listeners).join('\n')}) }
        func announce() { ${SCREEN_PROPERTIES.map((property) => updateCall(property, target)).join('\n')} }
        func turn() { ${geometryUpdate('.landscape', 'UIDevice.current.setValue(3, forKey: "orientation")', target)} }
      }`;
      assertAppCompiles(oneFileOf([...SUPPORT, controller]), target);
    });
  }

  it('take the calls that fullScreenCover takes', () => {
    const presenter = `struct Film: Identifiable { let id: Int }
      struct Shelf: View {
        @State private var playing = false
        @State private var film: Film?
        var body: some View {
          Text("Shelf")
            .hostedFullScreenCover(isPresented: $playing) { Text("Title"); ContentView() }
            .hostedFullScreenCover(isPresented: $playing, onDismiss: { film = nil }, content: ContentView.init)
            .hostedFullScreenCover(item: $film) { playing = false } content: { film in Text("\\(film.id)") }
        }
      }`;
    assertAppCompiles(oneFileOf([...SUPPORT, ...rootControllerApp(GENERATED_KEYS, 16), presenter]), 16);
  });
});
