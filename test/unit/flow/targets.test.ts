import assert from 'node:assert/strict';
import { CONTROLLER, KEYS, SWIFTUI_APP, workspaceOf } from '../../support/apps';
import { assertVerdicts, home, player } from './verdicts';

const MANIFEST = `// swift-tools-version: 5.9
import PackageDescription
let package = Package(
    name: "Kit",
    products: [.library(name: "Films", targets: ["Films"])],
    targets: [.target(name: "Screens"), .target(name: "Films", dependencies: ["Screens"])]
)`;
const published = (code: string) => code.replace(/^(struct|final class|extension)/gm, 'public $1');

describe('local packages', () => {
  const withPackage = (app, body: string, mark: string) => ({
    ...workspaceOf(
      {
        app,
        files: {
          'HomeView.swift': `import SwiftUI\nimport Films\n${home(body)}`,
          'ScreenKeys.swift': '',
          'ScreenController.swift': '',
        },
      },
      { packages: ['Kit'], products: ['Films'] },
    ),
    'Kit/Package.swift': MANIFEST,
    'Kit/Sources/Screens/Keys.swift': published(KEYS),
    'Kit/Sources/Screens/Controller.swift': published(CONTROLLER),
    'Kit/Sources/Films/Player.swift': `import SwiftUI\nimport Screens\n${published(player(mark))}`,
  });

  it('hold keys, views and controllers like the app itself', () => {
    assertVerdicts(withPackage('wired', 'Player()', 'reaches'));
    assertVerdicts(withPackage('wired', 'Text("").sheet(isPresented: $on) { Player() }', 'finds: behind-presentation'));
    assertVerdicts(withPackage('swiftui-app', 'Player()', 'finds: controller-not-installed'));
  });

  it('get no warning for a view that this app never shows', () => {
    assertVerdicts(withPackage('swiftui-app', 'Text("")', 'unshown'));
  });
});

describe('a view that two targets build', () => {
  const beside = (app, body: string, mark: string, other) => ({
    ...workspaceOf(
      { app, files: { 'HomeView.swift': home(body), 'Player.swift': player(mark) } },
      {
        otherTargets: [
          { name: 'Lite', files: ['Lite.swift'], shared: ['Demo/Player.swift', 'Demo/ScreenKeys.swift'], ...other },
        ],
      },
    ),
    'Lite/Lite.swift': SWIFTUI_APP.replace('HomeView', 'Player'),
  });

  it('is judged for each app, and the message names the one that fails', () => {
    const { findings } = assertVerdicts(beside('wired', 'Player()', 'reaches // finds: no-root-controller', {}));
    assert.match(findings[0].message, /This holds for Lite\.$/);
  });

  it('gets no warning where only an extension shows it', () => {
    assertVerdicts(beside('swiftui-app-with-keys', 'Text("")', 'unshown', { productType: 'app-extension' }));
  });
});

describe('a file that two frameworks of one app compile', () => {
  const framework = (name: string, files: string[], shared: string[] = []) => ({
    name,
    files,
    shared,
    productType: 'framework',
  });

  for (const dependencies of [
    ['Chat', 'Films'],
    ['Films', 'Chat'],
  ])
    it(`is seen from both, in the order ${dependencies.join(', ')}`, () => {
      const files = { 'HomeView.swift': `import SwiftUI\nimport Chat\nimport Films\n${home('Player()')}` };
      const otherTargets = [
        framework('Chat', ['Keys.swift']),
        framework('Films', ['Player.swift'], ['Chat/Keys.swift']),
      ];
      assertVerdicts({
        ...workspaceOf({ app: 'swiftui-app', files }, { dependencies, otherTargets }),
        'Chat/Keys.swift': KEYS,
        'Films/Player.swift': `import SwiftUI\n${published(player('finds: no-root-controller'))}`,
      });
    });
});
