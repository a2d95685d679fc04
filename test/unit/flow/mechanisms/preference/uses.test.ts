import { swift } from '../../../../../server/src/rules/example';
import { KEYS } from '../../../../support/apps';
import { app, assertVerdicts, home } from '../../verdicts';

const UNHEARD = '// finds: no-root-controller';

describe('uses', () => {
  const unheard = (body: string, declarations = '') =>
    assertVerdicts(app('swiftui-app-with-keys', { 'HomeView.swift': home(body), 'More.swift': declarations }));

  it('include a key that is set directly', () => {
    unheard(`Text("").preference(key: OrientationKey.self, value: .landscape) ${UNHEARD}`);
    unheard(`Text("").transformPreference(OrientationKey.self) { $0 = .landscape } ${UNHEARD}`);
  });

  it('are where a wrapper is applied, however deep', () => {
    unheard(
      `Text("").cinema() ${UNHEARD}`,
      swift`
        struct Wide: ViewModifier {
            func body(content: Content) -> some View { content.supportedOrientations(.landscape) }
        }
        extension View {
            func wide() -> some View { modifier(Wide()) }
            func cinema() -> some View { self.wide().padding() }
        }`,
    );
  });

  it('include a wrapper that is a property, or asks from a background', () => {
    unheard(`Text("").wide ${UNHEARD}`, 'extension View { var wide: some View { supportedOrientations(.landscape) } }');
    unheard(
      `Text("").wide() ${UNHEARD}`,
      'extension View { func wide() -> some View { background(Color.clear.supportedOrientations(.landscape)) } }',
    );
  });

  it('include a wrapper whose work depends on the platform', () => {
    unheard(
      `Text("").wide() ${UNHEARD}`,
      'extension View { func wide() -> some View {\n#if os(iOS)\nsupportedOrientations(.landscape)\n#else\nself\n#endif\n} }',
    );
  });

  it('get only a hint where the modifier also acts by other means', () => {
    const wrapper = (rest: string) =>
      `extension View { func bare(_ hides: Bool) -> some View { prefersHomeIndicatorAutoHidden(hides)${rest} } }`;
    const covered = 'Text("").sheet(isPresented: $on) {\nText("").bare(true) // finds: uncertain-path\n}';
    unheard(covered, wrapper('.persistentSystemOverlays(.hidden)'));
    unheard(covered, wrapper('.onAppear { Chrome.shared.hides = hides }'));
    unheard(covered, wrapper('.onAppear { Chrome.update(hides: hides) }'));
    unheard(`Text("").bare(true) ${UNHEARD}`, wrapper('.animation(.default, value: hides)'));
  });

  it('leave out a wrapper that nothing applies, comments, strings and other platforms', () => {
    unheard(
      '// Text("").supportedOrientations(.all)\nText(".supportedOrientations(.all)")\n#if os(macOS)\n.supportedOrientations(.all)\n#endif',
      'extension View { func wide() -> some View { supportedOrientations(.landscape) } }',
    );
  });

  it('are known by the value of the key, whatever the names', () => {
    const keys = KEYS.replaceAll('OrientationKey', 'Tilt').replace('supportedOrientations', 'tilting');
    assertVerdicts(
      app('swiftui-app', { 'Keys.swift': keys, 'HomeView.swift': home(`Text("").tilting(.landscape) ${UNHEARD}`) }),
    );
  });

  it('follow a key that is nested, private, optional or conforms in an extension', () => {
    const keys = swift`
      enum Screen { fileprivate struct Mask {} }
      extension Screen.Mask: PreferenceKey {
          typealias Value = UIInterfaceOrientationMask?
          static var defaultValue: Value { nil }
          static func reduce(value: inout Value, nextValue: () -> Value) { value = nextValue() ?? value }
      }
      extension View { func turning(to mask: UIInterfaceOrientationMask) -> some View { preference(key: Screen.Mask.self, value: mask) } }`;
    assertVerdicts(
      app('swiftui-app', { 'Keys.swift': keys, 'HomeView.swift': home(`Text("").turning(to: .all) ${UNHEARD}`) }),
    );
  });

  it('leave out keys about other things', () => {
    const keys = swift`
      struct TabBarHidden: PreferenceKey {
          static let defaultValue = false
          static func reduce(value: inout Bool, nextValue: () -> Bool) { value = value || nextValue() }
      }`;
    const body = 'Text("").preference(key: TabBarHidden.self, value: true)';
    assertVerdicts(app('swiftui-app', { 'Keys.swift': keys, 'HomeView.swift': home(body) }));
  });

  it('leave out a usual name that works by other means', () => {
    const lock =
      'extension View { func supportedOrientations(_ mask: UIInterfaceOrientationMask) -> some View { onAppear { Lock.mask = mask } } }';
    const body = 'Text("").sheet(isPresented: $on) { Text("").supportedOrientations(.all) }';
    assertVerdicts(app('swiftui-app', { 'Lock.swift': lock, 'HomeView.swift': home(body) }));
  });

  it('include a usual modifier that nothing defines', () => {
    const body = (rule: string) => home(`Text("").prefersHomeIndicatorAutoHidden(true) // finds: ${rule}`);
    assertVerdicts(app('swiftui-app', `import SwiftUI\nimport AVKit\n${body('undefined-modifier')}`));
    assertVerdicts(app('swiftui-app', `import SwiftUI\nimport Theatre\n${body('uncertain-path')}`));
  });

  it("leave out UIKit's own members of the usual names", () => {
    const code = swift`
      final class Menu: UIViewController {
          func read() -> UIInterfaceOrientationMask {
              _ = self.prefersHomeIndicatorAutoHidden
              return UIApplication.shared.supportedInterfaceOrientations(for: nil)
          }
      }`;
    assertVerdicts(app('swiftui-app', { 'Menu.swift': code }));
  });

  it('survive a syntax error in another declaration', () => {
    const damaged = `func broken( {{ let = \n}}\n${home(`Text("").supportedOrientations(.all) ${UNHEARD}`)}`;
    assertVerdicts(app('swiftui-app-with-keys', damaged));
  });
});
