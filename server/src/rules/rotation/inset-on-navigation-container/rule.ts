import { placeOf } from '../../../swift/place';
import { focusOf, nameLocation } from '../../../swift/walk';
import { homeView, homeViewWith } from '../../example';
import type { Rule } from '../../rule';
import { navigationInsets } from './find';

const INSET = 'safeAreaInset(edge: .bottom) { Text("Now playing") }';
const NAVIGATION = 'NavigationView {\n    List { Text("Track") }\n}';

export const insetOnNavigationContainer: Rule = {
  id: 'inset-on-navigation-container',
  severity: 'info',
  summary: '`safeAreaInset` is applied to a `NavigationView`.',
  documentation: {
    what: '`safeAreaInset` on a `NavigationView`, or on a property or view of yours that is nothing but one.',
    why: "The inset's content is shown, but the screens inside the container keep their old safe area, so the end of a list stays hidden behind it.",
    fix: 'None, as the inset has to go on each screen that the container can show.',
    limits: '`NavigationStack`, `NavigationSplitView` and `TabView` are not checked.',
  },
  triggering: [
    homeView('swiftui-app', `${NAVIGATION}\n.↓${INSET}`),
    homeView('swiftui-app', `${NAVIGATION}\n.navigationViewStyle(.stack)\n.↓${INSET}`),
    homeViewWith(`private var library: some View {\n${NAVIGATION.replace(/^/gm, '    ')}\n}`, `library.↓${INSET}`),
    homeView('swiftui-app', `LibraryView().↓${INSET}`, {
      'LibraryView.swift':
        homeView('swiftui-app', NAVIGATION).files['HomeView.swift']?.replace('HomeView', 'LibraryView') ?? '',
    }),
    homeView('swiftui-app', `SwiftUI.${NAVIGATION}\n.↓${INSET}`),
  ],
  clean: [
    homeView('swiftui-app', `NavigationView {\n    List { Text("Track") }\n        .${INSET}\n}`),
    homeView('swiftui-app', `NavigationStack {\n    List { Text("Track") }\n}\n.${INSET}`),
    homeView(
      'swiftui-app',
      `Text("Track")\n    .sheet(isPresented: $playing) { NavigationView { Text("Film") } }\n    .${INSET}`,
    ),
    homeView('swiftui-app', `NavigationView().${INSET}`, {
      'NavigationView.swift':
        'import SwiftUI\n\nstruct NavigationView: View {\n    var body: some View { Text("Route") }\n}\n',
    }),
  ],
  check: ({ program }) =>
    navigationInsets(program).map(({ inset, container }) => ({
      location: focusOf(inset),
      message: `safeAreaInset does not inset the screens inside the NavigationView (${placeOf(container)}). Apply it to each screen.`,
      related: [{ location: nameLocation(container), message: 'The screens in here keep their safe area.' }],
    })),
};
