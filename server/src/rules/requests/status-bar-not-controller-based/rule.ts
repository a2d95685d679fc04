import type { App } from '../../../fixes/app';
import type { FixOutcome } from '../../../fixes/fix';
import { removeDeadRequest } from '../../../fixes/removal';
import { applicationSetters } from '../../../flow/application-status-bar';
import { focusOf } from '../../../swift/walk';
import { homeView, swift } from '../../example';
import type { RelatedLocation } from '../../finding';
import type { Example, Rule, Violation } from '../../rule';
import { infoPlist, loading, rootController } from '../example-parts';
import { excuseOfRequest, excuseOfSetter } from './excuses';
import { unaskedRequests } from './find';
import { answerInController, CONTROLLER_BASED_KEY, letControllersSetStatusBar } from './fix';

const NOT_BY_CONTROLLERS = infoPlist(CONTROLLER_BASED_KEY, false);
const STYLE_KEY = swift`
  import SwiftUI

  struct StyleKey: PreferenceKey {
      static let defaultValue: UIStatusBarStyle? = nil
      static func reduce(value: inout UIStatusBarStyle?, nextValue: () -> UIStatusBarStyle?) { value = nextValue() ?? value }
  }

  extension View {
      func statusBarStyle(_ style: UIStatusBarStyle) -> some View { preference(key: StyleKey.self, value: style) }
  }`;

function example(body: string, isControllerBased: boolean): Example {
  const key = body.includes('Style') ? { 'StyleKey.swift': STYLE_KEY } : undefined;
  return homeView('swiftui-app', body, { ...key, ...infoPlist(CONTROLLER_BASED_KEY, isControllerBased) });
}

export const statusBarNotControllerBased: Rule = {
  id: 'status-bar-not-controller-based',
  severity: 'warning',
  summary: 'The status bar is set in the one way that Info.plist rules out.',
  documentation: {
    what: `A request for the status bar's style or visibility, through a key, an override or SwiftUI's \`statusBarHidden\`, in a target whose \`${CONTROLLER_BASED_KEY}\` is false. Also the reverse: \`UIApplication\`'s status bar setters where that key is true or absent.`,
    why: "With the key false UIKit asks no view controller. Otherwise it asks only them, and `UIApplication`'s setters do nothing.",
    fix: 'Sets the key to true, in the file or setting that it comes from, unless other screens rest on the style or visibility in Info.plist, or on the setters. In the reverse case, a constant that a controller sets as it is shown becomes an override. The key is never set to false, since the setters do nothing in apps built with the iOS 27 SDK. A request whose result holds anyway is removed. All three are unsafe.',
    limits:
      "It is a hint where Info.plist, another request or the colour scheme gives the same result or may, and where the code never runs. A key whose listener may use `UIApplication`'s own setters is not reported, since those need the key to be false.",
  },
  triggering: [
    example('Color.black.↓statusBarHidden(true)', false),
    example('Color.black.↓statusBar(hidden: playing).onTapGesture { playing.toggle() }', false),
    example('Color.black.↓statusBarStyle(.lightContent)', false),
    rootController('override var ↓preferredStatusBarStyle: UIStatusBarStyle { .lightContent }', NOT_BY_CONTROLLERS),
    loading('UIApplication.shared.↓isStatusBarHidden = true'),
    loading('UIApplication.shared.↓setStatusBarStyle(.lightContent, animated: false)'),
  ],
  clean: [
    example('Color.black.statusBarHidden(true)', true),
    homeView('swiftui-app', 'Color.black.statusBarHidden(true)'),
    example('Color.black.statusBarHidden(false)', false),
    example('Color.black.persistentSystemOverlays(.hidden)', false),
    example(
      swift`
        Color.black
            .statusBarStyle(.lightContent)
            .onPreferenceChange(StyleKey.self) { UIApplication.shared.statusBarStyle = $0 ?? .default }`,
      false,
    ),
    rootController(
      'override var prefersStatusBarHidden: Bool { children.last?.prefersStatusBarHidden ?? false }',
      NOT_BY_CONTROLLERS,
    ),
    rootController(
      'var isStatusBarHidden = false\n\n@IBAction func hide() {\n    UIApplication.shared.isIdleTimerDisabled = true\n    isStatusBarHidden = true\n}',
    ),
    loading('UIApplication.shared.isStatusBarHidden = true', NOT_BY_CONTROLLERS),
  ],
  check(app) {
    const flag = app.program.target.info?.controllerBasedStatusBar;
    if (!flag) return [];
    const related = flag.location
      ? [{ location: flag.location, message: `${CONTROLLER_BASED_KEY} is ${flag.value}` }]
      : [];
    return flag.value ? ofSetters(app, related) : ofRequests(app, related);
  },
};

function ofRequests(app: App, related: readonly RelatedLocation[]): Violation[] {
  const { program } = app;
  let cure: FixOutcome | undefined;
  return unaskedRequests(program).map((request) => {
    const { node, label } = request;
    const excuse = excuseOfRequest(program, request);
    return {
      location: focusOf(node),
      message: `${label} has no effect: ${program.target.name} sets ${CONTROLLER_BASED_KEY} to false, so UIKit asks no controller about the status bar.${excuse ? ` ${excuse.clause}.` : ''}`,
      severity: excuse ? 'hint' : 'warning',
      related,
      isNeedless: excuse?.isProven,
      fixes: () => [
        excuse?.isProven ? removeDeadRequest(app, node, label) : (cure ??= letControllersSetStatusBar(app)),
      ],
    };
  });
}

function ofSetters(app: App, related: readonly RelatedLocation[]): Violation[] {
  const { program } = app;
  return applicationSetters(program).map((setter) => {
    const label = `UIApplication's ${setter.reference.name}`;
    const excuse = excuseOfSetter(program, setter);
    return {
      location: focusOf(setter.reference),
      message: `${label} has no effect: in ${program.target.name}, view controllers decide the status bar.${excuse ? ` ${excuse.clause}.` : ''}`,
      severity: excuse ? 'hint' : 'warning',
      related,
      isNeedless: excuse?.isProven,
      fixes() {
        if (!excuse) return [answerInController(app, setter)];
        return excuse.isProven ? [removeDeadRequest(app, setter.node, label)] : [];
      },
    };
  });
}
