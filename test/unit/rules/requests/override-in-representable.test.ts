import { homeView } from '../../../../server/src/rules/example';
import type { Example } from '../../../../server/src/rules/rule';
import { declaring, finds } from './finds';

describe('override-in-representable', () => {
  const game = (make: string, controllers: string): Example =>
    homeView('swiftui-app', 'Game()', {
      ...declaring(
        `struct Game: UIViewControllerRepresentable {\n    func makeUIViewController(context: Context) -> UIViewController {\n${make}\n    }\n}\n`,
      ),
      'Controllers.swift': `import UIKit\n\n${controllers}`,
    });
  const BASE = 'class Base: UIViewController {\n    override var prefersHomeIndicatorAutoHidden: Bool { true }\n}\n';
  const WARNING = 'warning override-in-representable Controllers';

  finds(
    'follows a local',
    game('let controller = Base()\ncontroller.title = "Game"\nreturn controller', BASE),
    WARNING,
  );
  finds(
    'takes no extension for a place that shows the controller',
    game(
      'Base()',
      `${BASE}typealias Screen = Base\n\nextension Screen {\n    func warn() { present(UIAlertController(), animated: true) }\n}\n`,
    ),
    WARNING,
  );
  finds('follows a bare .init', game('let controller: Base = .init()\nreturn controller', BASE), WARNING);
  finds(
    "only notes the status bar's style, which SwiftUI may pass on",
    game(
      'Base()',
      BASE.replace(
        'prefersHomeIndicatorAutoHidden: Bool { true }',
        'preferredStatusBarStyle: UIStatusBarStyle { .lightContent }',
      ),
    ),
    WARNING.replace('warning', 'info'),
  );
  finds('follows a subclass', game('Level()', `${BASE}final class Level: Base {}\n`), WARNING);
  finds(
    'is quiet where a subclass is presented',
    game(
      'let level = Level()\nlevel.modalPresentationStyle = .fullScreen\ntop.present(level, animated: true)\nreturn Base()',
      `${BASE}final class Level: Base {}\n`,
    ),
  );
  finds(
    'is quiet where the representable presents it',
    game(
      'let anchor = UIViewController()\nlet game = Base()\ngame.modalPresentationStyle = .fullScreen\nanchor.present(game, animated: true)\nreturn anchor',
      BASE,
    ),
  );
  finds(
    'is quiet where the app reads the override itself',
    game('Base()', `${BASE}func hides(_ shown: UIViewController) -> Bool { shown.prefersHomeIndicatorAutoHidden }\n`),
  );
});
