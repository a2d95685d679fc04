import type { App } from '../../../fixes/app';
import { labelOf } from '../../../flow/label';
import { DEVICE_NAMES, limitClause } from '../../../flow/outcome/limits';
import { spellMask, unite } from '../../../project/orientation';
import { placeOf } from '../../../swift/place';
import { focusOf } from '../../../swift/walk';
import { listed } from '../../../text/prose';
import { homeView } from '../../example';
import type { Example, Rule, Violation } from '../../rule';
import {
  delegateMaskFile,
  EVERY_ORIENTATION,
  IPAD_LIST,
  IPHONE_LIST,
  PORTRAIT,
  rootController,
  WHILE_MODIFIER,
} from '../example-parts';
import { heardUses } from '../heard-uses';
import { LOCKING_DELEGATE, TELL, turn, withDelegate } from '../lock-examples';
import { prohibitionsOn, type Prohibition } from './find';
import { allowRefused, allowRequested } from './fix';
import { earlyTurns, PREFERRED, refusedOverrides, refusedPreferences, refusedTurns, selfRefusedTurns } from './refused';
import { requestAfterLock } from './order-fix';

const PORTRAIT_ONLY = { [IPHONE_LIST]: PORTRAIT };
const UNIVERSAL = { ...PORTRAIT_ONLY, TARGETED_DEVICE_FAMILY: '1,2', [IPAD_LIST]: EVERY_ORIENTATION };

function example(body: string, settings: Example['settings'], files?: Example['files']): Example {
  return { ...homeView('wired', body, files), settings };
}

const LANDSCAPE = 'override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .landscape }';
const button = (...statements: string[]): string => `Button("Widen") {\n    ${statements.join('\n    ')}\n}`;

function presenting(preferred: string): Example {
  const stage = `import UIKit\n\nfinal class StageController: UIViewController {\n    ${LANDSCAPE}\n    override var ${preferred}\n}\n`;
  const show =
    'let stage = StageController()\n    stage.modalPresentationStyle = .fullScreen\n    present(stage, animated: true)';
  return rootController(`@IBAction func show() {\n    ${show}\n}`, { 'StageController.swift': stage });
}

export const orientationNotAllowed: Rule = {
  id: 'orientation-not-allowed',
  severity: 'warning',
  summary: 'The app allows none of the orientations that a request asks for.',
  documentation: {
    what: "A modifier, an override or a geometry request that shares nothing with the target's list for iPhone or for iPad, or with the mask of a delegate, which replaces that list. Where only one arm of a conditional request is ruled out, the level is info.\n\nAlso a geometry request outside its own controller's constant mask, or outside the lock that has just been set. Also one that is made before the lock is widened, which is a hint where the new mask turns the screen anyway, and a presented controller whose preferred orientation is outside its own mask.",
    why: "UIKit intersects the controller's mask with the app's. A request cannot widen what the app allows, and an empty intersection can crash.",
    fix: "Adds the orientations where the list really comes from: the build setting, Info.plist, the generator's spec or the delegate's mask. Up to three other controllers that UIKit asks get an override that keeps them as they are; where other screens would still turn, it is not offered. A geometry request that is made too early is moved behind the lock and the update call. Unsafe: the request starts to take effect.",
    limits:
      'Nothing is reported where the mask of the delegate cannot be worked out, where it inherits from a class whose source is absent, or where configurations disagree. A request that one device family allows is not reported if it may depend on the device.',
  },
  triggering: [
    example('Color.black.↓supportedOrientations(.landscape)', PORTRAIT_ONLY),
    example('Color.black.↓supportedOrientations(.portraitUpsideDown)', {}),
    example('Color.black.↓supportedOrientations(.landscapeLeft)', {}, delegateMaskFile('return .portrait')),
    example('Color.black.↓supportedOrientations(.landscape)', UNIVERSAL),
    example('Color.black.↓supportedOrientations(.landscape)', { TARGETED_DEVICE_FAMILY: '1,2', [IPAD_LIST]: PORTRAIT }),
    example('Color.black.↓supportedOrientations(playing ? .landscape : .portrait)', PORTRAIT_ONLY),
    example('Color.black.↓supportedOrientations(.landscape, while: playing)', PORTRAIT_ONLY, WHILE_MODIFIER),
    { ...rootController(LANDSCAPE.replace('var ', '$&↓')), settings: PORTRAIT_ONLY },
    { ...homeView('swiftui-app', button(turn('.landscape', '↓'))), settings: PORTRAIT_ONLY },
    withDelegate(LOCKING_DELEGATE, button(turn('.landscape', '↓'))),
    withDelegate(LOCKING_DELEGATE, button(turn('.landscape', '↓'), 'AppDelegate.lock = .all', TELL)),
    withDelegate(LOCKING_DELEGATE, button('AppDelegate.lock = .portrait', TELL, turn('.landscape', '↓'))),
    rootController(`${LANDSCAPE}\n\n@IBAction func standUp() {\n    ${turn('.portrait', '↓')}\n}`),
    presenting(`↓${PREFERRED}: UIInterfaceOrientation { .portrait }`),
  ],
  clean: [
    rootController(LANDSCAPE),
    withDelegate(LOCKING_DELEGATE, button('AppDelegate.lock = .all', TELL, turn('.landscape'))),
    presenting(`${PREFERRED}: UIInterfaceOrientation { .landscapeLeft }`),
    {
      ...homeView('swiftui-app', button(`if UIDevice.current.userInterfaceIdiom == .pad { ${turn('.landscape')} }`)),
      settings: UNIVERSAL,
    },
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
  check: (app) => [
    ...useViolations(app),
    ...refusalViolations(app),
    ...selfRefusalViolations(app),
    ...earlyViolations(app),
    ...preferenceViolations(app),
  ],
};

function useViolations(app: App): Violation[] {
  return heardUses(app).flatMap((use) => {
    const prohibitions = prohibitionsOn(app.program, use);
    if (prohibitions.length === 0) return [];
    const isTotal = prohibitions.some((each) => each.isTotal);
    const masks = spellMask(unite(...prohibitions.flatMap((each) => each.masks)));
    const clauses = new Map(
      prohibitions.map((each) => [allowanceClause(app.program.target.name, each), each.allowance.location]),
    );
    return {
      location: focusOf(use.node),
      severity: isTotal ? 'warning' : 'info',
      message: `${labelOf(use)} cannot be met${isTotal ? '' : ` while it asks for ${masks}`}: ${listed([...clauses.keys()])}.`,
      related: [...clauses].flatMap(([message, location]) => (location ? { location, message } : [])),
      fixes: () => [allowRequested(app, use, prohibitions)],
    };
  });
}

function allowanceClause(target: string, { allowance: { delegate, family, orientations } }: Prohibition): string {
  const only = `allows only ${spellMask(orientations)}`;
  return delegate
    ? `the mask of ${delegate.owner?.name} (${placeOf(delegate.node)}) ${only}`
    : `${target} ${only} on ${DEVICE_NAMES[family]}`;
}

function refusalViolations(app: App): Violation[] {
  const { program } = app;
  return [...refusedOverrides(program), ...refusedTurns(program)].map(({ node, label, refusals, isSure }) => {
    const clauses = new Map(refusals.map(({ limit }) => [limitClause(program, limit), limit.location]));
    const masks = spellMask(unite(...refusals.flatMap((each) => each.masks)));
    return {
      location: focusOf(node),
      severity: isSure ? 'warning' : 'info',
      message: `${label} cannot be met while it asks for ${masks}: ${listed([...clauses.keys()])}.`,
      related: [...clauses].flatMap(([message, location]) => (location ? { location, message } : [])),
      fixes: () => [allowRefused(app, node, refusals)],
    };
  });
}

function selfRefusalViolations({ program }: App): Violation[] {
  return selfRefusedTurns(program).map(({ node, by, mask }) => ({
    location: focusOf(node),
    message: `${labelOf({ node })} is refused: the mask in force (${placeOf(by)}) allows only ${spellMask(mask)}.`,
    related: [{ location: focusOf(by), message: `It allows only ${spellMask(mask)}.` }],
  }));
}

function earlyViolations(app: App): Violation[] {
  const { program } = app;
  const turns = earlyTurns(program).toSorted((a, b) => Number(a.isForcedAnyway) - Number(b.isForcedAnyway));
  return turns
    .filter(({ act }, index) => turns.findIndex((each) => each.act.statement === act.statement) === index)
    .map(({ act, write, isForcedAnyway }) => ({
      location: focusOf(act.statement),
      severity: isForcedAnyway ? 'hint' : 'warning',
      message: `${labelOf({ node: act.statement })} is refused: the lock allows it only afterwards (${placeOf(write.statement)}).${isForcedAnyway ? ' The new mask turns the screen anyway.' : ''}`,
      related: [{ location: focusOf(write.statement), message: 'The lock is set here.' }],
      fixes: () => [requestAfterLock(app, act, write)],
    }));
}

function preferenceViolations({ program }: App): Violation[] {
  return refusedPreferences(program).map(({ node, preferred, override, allowed }) => ({
    location: focusOf(node),
    message: `${PREFERRED} is ${spellMask(preferred)}, but ${override.owner.name} allows only ${spellMask(allowed)} (${placeOf(override.node)}).`,
    related: [{ location: focusOf(override.node), message: `It allows only ${spellMask(allowed)}.` }],
  }));
}
