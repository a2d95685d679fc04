import type { App } from '../../../fixes/app';
import { removeDeadRequest } from '../../../fixes/removal';
import { labelOf } from '../../../flow/label';
import { askingsOfOverride } from '../../../flow/mechanisms/override';
import type { Hosted } from '../../../flow/mechanisms/system-modifier';
import { weakest, type Link } from '../../../flow/outcome/links';
import type { ScreenProperty } from '../../../flow/screen-property';
import { TAB_BAR } from '../../../flow/screens/uikit/controllers';
import { focusOf } from '../../../swift/walk';
import { capitalised } from '../../../text/prose';
import { homeView, sceneDelegateFile } from '../../example';
import type { RelatedLocation, Severity } from '../../finding';
import type { Example, Rule, Violation } from '../../rule';
import { IPHONE_LIST, PORTRAIT, rootController } from '../example-parts';
import { isHarmless, RESULT_WORDS, type Result } from '../unasked';
import { keptModifiers, keptOverrides } from './find';
import { letQuestionThrough } from './fix';

const UPRIGHT = 'override var ↓supportedInterfaceOrientations: UIInterfaceOrientationMask { .portrait }';
const HIDES_BAR = 'override var ↓prefersStatusBarHidden: Bool { true }';
const HIDES_INDICATOR = 'override var ↓prefersHomeIndicatorAutoHidden: Bool { true }';
const unmarked = (member: string): string => member.replace('↓', '');

function page(member: string, rest = ''): Example['files'] {
  return {
    'PageController.swift': `import UIKit\n\nfinal class PageController: UIViewController {\n    ${member}\n}\n${rest}`,
  };
}

function under(root: string, member: string, rest?: string): Example {
  const scene = sceneDelegateFile(
    'UIResponder',
    'window = UIWindow(windowScene: scene)',
    `window?.rootViewController = ${root}(rootViewController: PageController())`,
    'window?.makeKeyAndVisible()',
  );
  return { app: 'wired', files: { ...page(member, rest), ...scene } };
}

function shownBy(member: string, ...statements: string[]): Example {
  const body = ['let page = PageController()', ...statements].join('\n    ');
  return rootController(`@IBAction func show() {\n    ${body}\n}`, page(member));
}

const PRESENT = 'present(page, animated: true)';
const RELAY = `
final class Relay: UINavigationController {
    override var supportedInterfaceOrientations: UIInterfaceOrientationMask {
        topViewController?.supportedInterfaceOrientations ?? .all
    }
}
`;

export const overrideNotAsked: Rule = {
  id: 'override-not-asked',
  severity: 'warning',
  summary: "A container or a presentation keeps UIKit's question from the controller.",
  documentation: {
    what: "An override, or one of Apple's modifiers, in a controller that is only ever in a container that does not pass that question on, in a sheet, or in a presentation that does not capture the status bar.\n\nThe level is info under a `UITabBarController`, for the status bar's style in a sheet, for a modifier in SwiftUI's `sheet`, which fills an iPhone's window in landscape, and where another request may give the same result. It is hint where the app's mask, the container or the root under the presentation asks for the same.",
    why: "UIKit asks the window's root controller, or the topmost presented one that fills the window. A navigation or tab bar controller passes on the home indicator and the status bar, but not the orientations. A container of your own passes on nothing unless it names a child.",
    fix: "Makes each container on the way pass the question on, through a small subclass where it is UIKit's own. Presents a sheet full screen, unless its style is set on purpose, or lets the presentation capture the status bar. Unsafe: the request starts to take effect, and a full-screen controller cannot be swiped away. An override whose result holds anyway is removed.",
    limits:
      'Nothing is reported for a controller that is also handed to code that cannot be followed, or in an app that swizzles or forwards that question anywhere.',
  },
  triggering: [
    under('UINavigationController', UPRIGHT),
    shownBy(UPRIGHT, PRESENT),
    shownBy(HIDES_BAR, 'page.modalPresentationStyle = .overFullScreen', PRESENT),
    shownBy(HIDES_INDICATOR, 'addChild(page)'),
    homeView(
      'swiftui-app',
      'Text("Menu").sheet(isPresented: $playing) { Color.black.↓persistentSystemOverlays(.hidden) }',
    ),
    { ...under('UINavigationController', UPRIGHT), settings: { [IPHONE_LIST]: PORTRAIT } },
  ],
  clean: [
    under('Relay', unmarked(UPRIGHT), RELAY),
    under('UINavigationController', unmarked(HIDES_INDICATOR)),
    shownBy(unmarked(UPRIGHT), 'page.modalPresentationStyle = .fullScreen', PRESENT),
    shownBy(
      unmarked(HIDES_BAR),
      'page.modalPresentationStyle = .overFullScreen',
      'page.modalPresentationCapturesStatusBarAppearance = true',
      PRESENT,
    ),
    shownBy(unmarked(UPRIGHT), 'Router.shared.open(page)'),
    homeView('swiftui-app', 'Text("Menu").fullScreenCover(isPresented: $playing) { Color.black.statusBarHidden() }'),
  ],
  check: (app) => [...overrideViolations(app), ...modifierViolations(app)],
};

function overrideViolations(app: App): Violation[] {
  const { program } = app;
  return keptOverrides(program).map(({ answer, stops, result }) => {
    const broken = askingsOfOverride(program, answer).flatMap(({ links }) => weakest(links) ?? []);
    return {
      location: focusOf(answer.node),
      severity: levelOf(result, answer.property, stops),
      isNeedless: result === 'holds',
      message: `${answer.node.name} has no effect: ${broken[0]?.message}.${RESULT_WORDS[result]}`,
      related: relatedTo(broken),
      fixes: () => [
        result === 'holds'
          ? removeDeadRequest(app, answer.node, answer.node.name)
          : letQuestionThrough(app, answer.property, stops),
      ],
    };
  });
}

function modifierViolations(app: App): Violation[] {
  const { program } = app;
  return keptModifiers(program).map(({ request: { site, property }, hosted: { links, stop }, result }) => {
    const broken = weakest(links);
    const inUIKit = stop?.kind === 'swiftui-sheet' ? undefined : stop;
    return {
      location: focusOf(site),
      severity: levelOf(result, property, stop ? [stop] : []),
      message: `${labelOf({ node: site })} has no effect: ${broken?.message}.${RESULT_WORDS[result]}`,
      related: relatedTo(broken ? [broken] : []),
      fixes: () => (inUIKit && result !== 'holds' ? [letQuestionThrough(app, property, [inUIKit])] : []),
    };
  });
}

function levelOf(result: Result, property: ScreenProperty, stops: readonly NonNullable<Hosted['stop']>[]): Severity {
  if (isHarmless(result)) return 'hint';
  // Reports on tab bar controllers are old, and over a sheet the system picks a style that can be read.
  // SwiftUI's sheet fills an iPhone's window in landscape.
  const isDisputed = (stop: (typeof stops)[number]): boolean =>
    stop.kind === 'swiftui-sheet' ||
    (stop.kind === 'container'
      ? stop.container.base === TAB_BAR
      : stop.kind === 'sheet' && property === 'status-bar-style');
  return result === 'may-hold' || stops.some(isDisputed) ? 'info' : 'warning';
}

function relatedTo(links: readonly Link[]): RelatedLocation[] {
  const places = new Map(
    links.flatMap(({ site, location, message }) => {
      const place = site ?? location;
      return place
        ? [[`${place.file}:${place.start}`, { location: place, message: capitalised(message) }] as const]
        : [];
    }),
  );
  return [...places.values()];
}
