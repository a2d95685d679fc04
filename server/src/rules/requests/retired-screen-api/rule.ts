import type { App } from '../../../fixes/app';
import { removeDeadRequest } from '../../../fixes/removal';
import { applicationSetters, statusBarInPlist } from '../../../flow/application-status-bar';
import { PROPERTY_FACTS } from '../../../flow/screen-property';
import { mayRun } from '../../../program/reachability';
import { runsFrom } from '../../../program/system-versions';
import { focusOf } from '../../../swift/walk';
import { homeView } from '../../example';
import type { Rule, Violation } from '../../rule';
import {
  delegateMaskFile,
  EVERY_ORIENTATION,
  infoPlist,
  IPAD_LIST,
  IPHONE_LIST,
  loading,
  PORTRAIT,
  rootController,
} from '../example-parts';
import { firstLock } from '../first-lock';
import { CONTROLLER_BASED_KEY } from '../status-bar-not-controller-based/fix';
import { autorotations, RETIRING_SDK, statusBarOrientationReads } from './find';
import { readSceneOrientation } from './fix';

const NO_AUTOROTATION = 'override var ↓shouldAutorotate: Bool { false }';
const AUTOROTATION_UNTIL = 16;
const ON_IPAD = { TARGETED_DEVICE_FAMILY: '1,2', [IPAD_LIST]: EVERY_ORIENTATION };
const FULL_SCREEN = infoPlist('UIRequiresFullScreen', true);

export const retiredScreenApi: Rule = {
  id: 'retired-screen-api',
  severity: 'warning',
  summary: 'A lock or a status bar rests on an API that newer systems ignore.',
  documentation: {
    what: "`shouldAutorotate` as a screen's only lock; a read of `UIApplication`'s `statusBarOrientation`; and `UIApplication`'s status bar setters, in an app whose Info.plist lets them act. As an info, once a target: an orientation lock that holds on iPad only through `UIRequiresFullScreen`.",
    why: `iOS 16 and later do not ask \`shouldAutorotate\`. In an app built with the iOS ${RETIRING_SDK} SDK the status bar setters do nothing, and \`statusBarOrientation\` gives nothing useful. \`UIRequiresFullScreen\` is deprecated from iPadOS 26.`,
    fix: "Replaces `statusBarOrientation` with the window scene's orientation, in an app with one scene, and removes a `shouldAutorotate` that a mask makes needless. Both are unsafe. The rest needs a choice: which orientations the screen may have, or which controller answers for the status bar.",
    limits:
      'It is a hint where a mask holds the screen anyway or may, where Info.plist gives the status bar the same look, and where the code never runs. A branch for older systems is not reported. While controllers decide the status bar, the setters are reported as `status-bar-not-controller-based`.',
  },
  triggering: [
    rootController(NO_AUTOROTATION),
    rootController('var isSteering = false\n\noverride var ↓shouldAutorotate: Bool { !isSteering }'),
    rootController(
      `${NO_AUTOROTATION}\noverride var supportedInterfaceOrientations: UIInterfaceOrientationMask { .portrait }`,
    ),
    loading('view.isHidden = UIApplication.shared.↓statusBarOrientation.isLandscape'),
    loading('UIApplication.shared.↓isStatusBarHidden = true', infoPlist(CONTROLLER_BASED_KEY, false)),
    loading(
      'UIApplication.shared.↓setStatusBarStyle(.lightContent, animated: true)',
      infoPlist(CONTROLLER_BASED_KEY, false),
    ),
    { ...homeView('wired', 'Color.black.↓supportedOrientations(.landscape)', FULL_SCREEN), settings: ON_IPAD },
  ],
  clean: [
    rootController('override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .portrait }'),
    rootController('override var shouldAutorotate: Bool { true }'),
    rootController('override var shouldAutorotate: Bool { children.last?.shouldAutorotate ?? false }'),
    rootController('struct Import {\n    var shouldAutorotate: Bool { false }\n}'),
    loading(
      'view.isHidden = (view.window?.windowScene?.interfaceOrientation ?? UIApplication.shared.statusBarOrientation).isLandscape',
    ),
    loading('if #unavailable(iOS 13) { view.isHidden = UIApplication.shared.statusBarOrientation.isLandscape }'),
    loading('UIApplication.shared.isStatusBarHidden = true'),
    { ...homeView('wired', 'Color.black', FULL_SCREEN), settings: ON_IPAD },
    {
      ...homeView('wired', 'Color.black', { ...FULL_SCREEN, ...delegateMaskFile('.portrait') }),
      settings: { [IPHONE_LIST]: PORTRAIT },
    },
  ],
  check: (app) => [...ofAutorotation(app), ...ofOrientationReads(app), ...ofSetters(app), ...ofFullScreen(app)],
};

function ofAutorotation(app: App): Violation[] {
  const isDeadEverywhere = (app.program.target.deploymentTarget ?? 0) >= AUTOROTATION_UNTIL;
  return autorotations(app.program).map(({ node, owner, state }) => {
    const ignored = `${owner.name}.shouldAutorotate is ignored from iOS ${AUTOROTATION_UNTIL}`;
    const rest = {
      'only-lock': ', and nothing else keeps the screen from turning. Override supportedInterfaceOrientations instead.',
      held: '. A mask holds the screen anyway.',
      unproven: '. Only a mask keeps a screen from turning there.',
    }[state];
    const isNeedless = state === 'held' && isDeadEverywhere;
    return {
      location: focusOf(node),
      isNeedless,
      message: ignored + rest,
      severity: state === 'only-lock' ? 'warning' : 'hint',
      fixes: () => (isNeedless ? [removeDeadRequest(app, node, node.name)] : []),
    };
  });
}

function ofOrientationReads(app: App): Violation[] {
  return statusBarOrientationReads(app.program).map(({ node, matters }) => ({
    location: focusOf(node),
    message: `statusBarOrientation no longer follows the interface once the app is built with the iOS ${RETIRING_SDK} SDK. Read the window scene's orientation.`,
    severity: matters ? 'warning' : 'hint',
    fixes: () => [readSceneOrientation(app, node)],
  }));
}

function ofSetters({ program }: App): Violation[] {
  if (program.target.info?.controllerBasedStatusBar?.value !== false) return [];
  return applicationSetters(program)
    .filter(({ node }) => runsFrom(program, RETIRING_SDK, node))
    .map(({ node, reference, property, value }) => ({
      location: focusOf(reference),
      message: `UIApplication's ${reference.name} does nothing once the app is built with the iOS ${RETIRING_SDK} SDK. Set ${CONTROLLER_BASED_KEY} to true, and override ${PROPERTY_FACTS[property].override}.`,
      severity:
        mayRun(program, node) && (value === undefined || value !== statusBarInPlist(program, property))
          ? 'warning'
          : 'hint',
    }));
}

function ofFullScreen({ program }: App): Violation[] {
  const { info } = program.target;
  const key = info?.deviceFamilies?.includes('ipad') ? info.requiresFullScreen : undefined;
  const lock = key?.value ? firstLock(program) : undefined;
  if (!lock) return [];
  const ending = info?.fullScreenIgnoredFrom?.value ? info.fullScreenIgnoredFrom : undefined;
  const fate = ending
    ? `which Info.plist switches off from iPadOS ${ending.value}`
    : `which is deprecated from iPadOS 26, and does not keep an app built with the ${RETIRING_SDK} SDK from being resized`;
  const location = ending?.location ?? key?.location;
  return [
    {
      location: lock.location,
      message: `${lock.label} holds on iPad only through UIRequiresFullScreen, ${fate}. Lay the screen out for any size.`,
      severity: 'info',
      related: location
        ? [{ location, message: ending ? 'the opt-out ends here' : 'UIRequiresFullScreen is true' }]
        : [],
    },
  ];
}
