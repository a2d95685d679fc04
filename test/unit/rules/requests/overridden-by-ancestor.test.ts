import assert from 'node:assert/strict';
import { swift } from '../../../../server/src/rules/example';
import { modifierFile, viewFile } from '../../../../server/src/rules/requests/example-parts';
import { CONTROLLER, sceneDelegate } from '../../../support/apps';
import { declaring, finds, requestFindings, screens } from './finds';

describe('overridden-by-ancestor', () => {
  const WARNING = 'warning overridden-by-ancestor Player';

  it('names the outer use and its place', () => {
    const [{ message, related }] = requestFindings(screens('Player().supportedOrientations(.portrait)'));
    assert.equal(
      message,
      '.supportedOrientations(.landscape) has no effect: the outer .supportedOrientations(.portrait) (HomeView.swift:5) replaces it.',
    );
    assert.deepEqual(
      related.map(({ location }) => location.file),
      ['Demo/HomeView.swift'],
    );
  });

  finds(
    'sees an outer use in the scene delegate',
    screens('Player()', {
      'SceneDelegate.swift': sceneDelegate(
        'window.rootViewController = ScreenController(showing: HomeView().supportedOrientations(.portrait))',
      ),
    }),
    WARNING,
  );
  finds(
    'sees an outer use inside the controller',
    screens('Player()', {
      'ScreenController.swift': CONTROLLER.replace('= content', '= content.supportedOrientations(.portrait)'),
    }),
    WARNING,
  );
  finds(
    "sees an outer use inside the app's own container",
    screens(
      'Page { Player() }',
      declaring(swift`
      struct Page<Content: View>: View {
          @ViewBuilder let content: Content
          var body: some View { VStack { content }.supportedOrientations(.portrait) }
      }`),
    ),
    WARNING,
  );
  finds(
    'sees an outer ViewModifier',
    screens(
      'Player().modifier(Lock(mask: .portrait))',
      declaring(swift`
      struct Lock: ViewModifier {
          let mask: UIInterfaceOrientationMask
          func body(content: Content) -> some View { content.supportedOrientations(mask) }
      }`),
    ),
    WARNING,
  );
  finds(
    'only notes a destination that may not get to the outer use',
    screens('NavigationStack { NavigationLink("Play") { Player() } }.supportedOrientations(.portrait)'),
    'info overridden-by-ancestor Player',
  );
  finds(
    'is quiet about a wrapper that asks only sometimes',
    screens(
      'Player().upright(playing)',
      modifierFile(
        'upright(_ isOn: Bool)',
        'guard isOn else { return AnyView(self) }\n        return AnyView(supportedOrientations(.portrait))',
      ),
    ),
  );
  finds(
    'is quiet about a transform that narrows',
    screens('Player().transformPreference(OrientationKey.self) { $0.formIntersection(.allButUpsideDown) }'),
  );
  finds(
    'is quiet about an outer use in a view that is never shown',
    screens('Player()', viewFile('Spare', 'Player().supportedOrientations(.portrait)')),
  );
  finds(
    'leaves a sheet to behind-presentation',
    screens('Text("A").sheet(isPresented: $playing) { Player() }.supportedOrientations(.portrait)'),
  );
  finds('leaves an app where nothing listens to the flow rules', {
    ...screens('Player().supportedOrientations(.portrait)'),
    app: 'swiftui-app-with-keys',
  });
});
