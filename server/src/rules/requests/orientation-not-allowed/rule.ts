import { labelOf } from '../../../flow/label';
import { spellMask, unite } from '../../../project/orientation';
import { placeOf } from '../../../swift/place';
import { focusOf } from '../../../swift/walk';
import { listed } from '../../../text/prose';
import { homeView } from '../../example';
import type { Example, Rule } from '../../rule';
import {
  delegateMaskFile,
  EVERY_ORIENTATION,
  IPAD_LIST,
  IPHONE_LIST,
  PORTRAIT,
  WHILE_MODIFIER,
} from '../example-parts';
import { heardUses } from '../heard-uses';
import { prohibitionsOn, type Prohibition } from './find';
import { allowRequested } from './fix';

const DEVICE_NAMES = { iphone: 'iPhone', ipad: 'iPad' } as const;
const PORTRAIT_ONLY = { [IPHONE_LIST]: PORTRAIT };
const UNIVERSAL = { ...PORTRAIT_ONLY, TARGETED_DEVICE_FAMILY: '1,2', [IPAD_LIST]: EVERY_ORIENTATION };

function example(body: string, settings: Example['settings'], files?: Example['files']): Example {
  return { ...homeView('wired', body, files), settings };
}

export const orientationNotAllowed: Rule = {
  id: 'orientation-not-allowed',
  severity: 'warning',
  summary: 'The app allows none of the orientations that the view asks for.',
  documentation: {
    what: "A request that shares nothing with the target's list for iPhone or for iPad, or with the constant mask of a delegate, which replaces that list. Where only one arm of a conditional request is ruled out, the level is info.",
    why: "UIKit intersects the controller's mask with the app's. A request cannot widen what the app allows, and an empty intersection can crash.",
    fix: "Adds the orientations where the list really comes from: the build setting, Info.plist, the generator's spec or the delegate's mask. Unsafe: the request starts to take effect. The fix says so if screens that ask for nothing may then turn too.",
    limits:
      'Nothing is reported where the delegate computes its mask or inherits from a class whose source is absent, or where configurations disagree. A request that one device family allows is not reported if it may depend on the device.',
  },
  triggering: [
    example('Color.black.↓supportedOrientations(.landscape)', PORTRAIT_ONLY),
    example('Color.black.↓supportedOrientations(.portraitUpsideDown)', {}),
    example('Color.black.↓supportedOrientations(.landscapeLeft)', {}, delegateMaskFile('return .portrait')),
    example('Color.black.↓supportedOrientations(.landscape)', UNIVERSAL),
    example('Color.black.↓supportedOrientations(.landscape)', { TARGETED_DEVICE_FAMILY: '1,2', [IPAD_LIST]: PORTRAIT }),
    example('Color.black.↓supportedOrientations(playing ? .landscape : .portrait)', PORTRAIT_ONLY),
    example('Color.black.↓supportedOrientations(.landscape, while: playing)', PORTRAIT_ONLY, WHILE_MODIFIER),
  ],
  clean: [
    example('Color.black.supportedOrientations(.landscape)', {
      [IPHONE_LIST]: `${PORTRAIT} UIInterfaceOrientationLandscapeLeft`,
    }),
    example('Color.black.supportedOrientations(.allButUpsideDown)', PORTRAIT_ONLY),
    example('Color.black.supportedOrientations(.landscape)', PORTRAIT_ONLY, delegateMaskFile('.allButUpsideDown')),
    example('Color.black.supportedOrientations(.landscape)', PORTRAIT_ONLY, delegateMaskFile('Self.lock')),
    example('Color.black.supportedOrientations(.landscape)', { [IPAD_LIST]: PORTRAIT }),
    example(
      'Color.black.supportedOrientations(UIDevice.current.userInterfaceIdiom == .pad ? .landscape : .portrait)',
      UNIVERSAL,
    ),
    example(
      'if UIDevice.current.userInterfaceIdiom == .pad {\n    Color.black.supportedOrientations(.landscape)\n}',
      UNIVERSAL,
    ),
  ],
  check: (app) =>
    heardUses(app).flatMap((use) => {
      const prohibitions = prohibitionsOn(app.program, use);
      if (prohibitions.length === 0) return [];
      const isTotal = prohibitions.some((each) => each.isTotal);
      const masks = spellMask(unite(...prohibitions.flatMap((each) => each.masks)));
      const clauses = new Map(
        prohibitions.map((each) => [limitClause(app.program.target.name, each), each.allowance.location]),
      );
      return {
        location: focusOf(use.node),
        severity: isTotal ? 'warning' : 'info',
        message: `${labelOf(use)} cannot be met${isTotal ? '' : ` while it asks for ${masks}`}: ${listed([...clauses.keys()])}.`,
        related: [...clauses].flatMap(([message, location]) => (location ? { location, message } : [])),
        fixes: () => [allowRequested(app, use.key, prohibitions)],
      };
    }),
};

function limitClause(target: string, { allowance: { delegate, family, orientations } }: Prohibition): string {
  const only = `allows only ${spellMask(orientations)}`;
  return delegate
    ? `the mask of ${delegate.owner?.name} (${placeOf(delegate.node)}) ${only}`
    : `${target} ${only} on ${DEVICE_NAMES[family]}`;
}
