import { labelOf } from '../../../flow/label';
import { spellMask } from '../../../project/orientation';
import { focusOf } from '../../../swift/walk';
import { homeView } from '../../example';
import type { Rule } from '../../rule';
import { IPHONE_LIST, rootController } from '../example-parts';
import { TELLING_DELEGATE, turn, withDelegate } from '../lock-examples';
import { unheldTurns } from './find';

const onAppear = (statements: string): string => `Color.black.onAppear {\n    ${statements}\n}`;
const appearing = (statement: string): string =>
  `override func viewDidAppear(_ animated: Bool) {\n    super.viewDidAppear(animated)\n    ${statement}\n}`;

export const rotationNotHeld: Rule = {
  id: 'rotation-not-held',
  severity: 'info',
  summary: 'A geometry request is all that keeps a screen turned.',
  documentation: {
    what: 'A screen that asks for landscape with `requestGeometryUpdate` as it appears, while every mask in force still allows portrait.',
    why: 'The request turns the screen once and holds nothing, so the device turns it back at its next move.',
    fix: "Hold the orientation for as long as the screen is up, with the app delegate's lock, an override or a modifier.",
    limits: 'A request from a button or a gesture is meant to turn the screen once, and is not reported.',
  },
  triggering: [
    homeView('swiftui-app', onAppear(turn('.landscape', '↓'))),
    rootController(appearing(turn('.landscapeRight', '↓'))),
  ],
  clean: [
    homeView('swiftui-app', `Button("Widen") {\n    ${turn('.landscape')}\n}`),
    homeView('swiftui-app', onAppear(turn('.portrait'))),
    withDelegate(TELLING_DELEGATE, onAppear(`AppDelegate.lock = .landscape\n    ${turn('.landscape')}`)),
    rootController(
      `override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .landscape }\n\n${appearing(turn('.landscape'))}`,
    ),
    {
      ...homeView('swiftui-app', onAppear(turn('.landscape'))),
      settings: { [IPHONE_LIST]: 'UIInterfaceOrientationLandscapeLeft' },
    },
  ],
  check: ({ program }) =>
    unheldTurns(program).map(({ site, mask }) => ({
      location: focusOf(site),
      message: `${labelOf({ node: site })} turns the screen to ${spellMask(mask)} once, and nothing holds it there: portrait is still allowed, so the device turns it back.`,
    })),
};
