import { CONTROLLER_CASES, FULL_SCREEN, overriding, OWN_STACK, rootedIn, showing } from './controller-cases';
import { cures, refuses } from './cure-tests';

const RULE = 'override-not-asked';

describe('the fixes of overrides', () => {
  cures(CONTROLLER_CASES);

  refuses(
    'a container with an answer of its own',
    RULE,
    rootedIn(OWN_STACK, `\nfinal class Stack: UINavigationController {\n    ${overriding('.all')}\n}\n`),
    /answer of its own/,
  );
  refuses(
    'a sheet that is meant as one',
    RULE,
    showing(overriding('.portrait'), FULL_SCREEN.with(1, 'page.modalPresentationStyle = .formSheet')),
    /on purpose/,
  );
  refuses(
    'one child of several',
    RULE,
    showing('override var prefersHomeIndicatorAutoHidden: Bool { true }', [
      'addChild(PageController())',
      'addChild(UIViewController())',
    ]),
    /Which of its children/,
  );
});
