import { labelOf } from '../../../flow/label';
import { judgedUsesOf } from '../../../flow/mechanisms/preference/judged-uses';
import { isBuilt } from '../../../flow/screens/route';
import { focusOf } from '../../../swift/walk';
import { homeView, swift } from '../../example';
import type { Example, Rule } from '../../rule';
import { infoPlist } from '../example-parts';
import { hidingModifiers, maySetApplication } from './find';
import { CONTROLLER_BASED_KEY, letControllersSetStatusBar } from './fix';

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
  summary: 'Info.plist stops controllers from setting the status bar.',
  documentation: {
    what: `A request for the status bar's style or visibility, through a key or SwiftUI's \`statusBarHidden\`, in a target whose \`${CONTROLLER_BASED_KEY}\` is false.`,
    why: 'Both kinds of request end in an answer from a view controller, and with that key false UIKit asks none.',
    fix: "Sets the key to true, in the file or setting that it comes from. Unsafe: the style and visibility in Info.plist then hold only during launch, and `UIApplication`'s status bar setters stop working.",
    limits:
      "A key whose listener may use `UIApplication`'s own setters is not reported, since those need the key to be false.",
  },
  triggering: [
    example('Color.black.↓statusBarHidden(true)', false),
    example('Color.black.↓statusBar(hidden: playing)', false),
    example('Color.black.↓statusBarStyle(.lightContent)', false),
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
  ],
  check(app) {
    const { program } = app;
    const flag = program.target.info?.controllerBasedStatusBar;
    if (flag?.value !== false) return [];
    const uses = judgedUsesOf(app.program)
      .filter(({ use, routes }) => use.property.startsWith('status-bar') && routes.some(isBuilt))
      .flatMap(({ use: { key, node } }) => (key && !maySetApplication(program, key) ? node : []));
    return [...uses, ...hidingModifiers(program)].map((node) => ({
      location: focusOf(node),
      message: `${labelOf({ node })} has no effect: ${program.target.name} sets ${CONTROLLER_BASED_KEY} to false, so UIKit asks no controller about the status bar.`,
      related: flag.location ? [{ location: flag.location, message: `${CONTROLLER_BASED_KEY} is false` }] : [],
      fixes: () => [letControllersSetStatusBar(app)],
    }));
  },
};
