import { locationOf } from '../../../swift/walk';
import { homeView, homeViewWith, swift } from '../../example';
import type { Rule } from '../../rule';
import { staleSizes } from './find';

const DRAWER = 'Text("Drawer").offset(y: offset)';
const STATE = '@State private var offset = UIScreen.main.bounds.height';

export const staleScreenSize: Rule = {
  id: 'stale-screen-size',
  severity: 'info',
  summary: 'View state starts from `UIScreen.main.bounds`, in an app that can rotate.',
  documentation: {
    what: "`@State` or `@StateObject` whose first value, in its declaration or in `init`, reads the screen's bounds, directly or through a constant or an extension of the app's, and which the view's body uses.",
    why: 'State is initialised once. After a rotation it still holds the width or height of the other orientation.',
    fix: 'None. Keep in the state what the user chose, and take the size from a `GeometryReader` as the view is laid out.',
    limits:
      "Needs a project that allows both portrait and landscape, or a delegate whose mask changes. State that a rotation or size handler sets again, or that is replaced as the view appears, is left alone, and so is the screen's shorter or longer side.",
  },
  triggering: [
    homeViewWith('@State private var offset = ↓UIScreen.main.bounds.height', DRAWER),
    homeViewWith('@State var offset: CGFloat = -↓UIScreen.main.bounds.size.width / 2 + 40', DRAWER),
    homeViewWith(
      '@State private var offset: CGFloat\n\ninit() {\n    _offset = State(initialValue: ↓UIScreen.main.bounds.height)\n}',
      DRAWER,
    ),
    homeViewWith('@State private var offset = ↓UIScreen.height', DRAWER, {
      'Screen.swift':
        'import UIKit\n\nextension UIScreen {\n    static var height: CGFloat { main.bounds.height }\n}\n',
    }),
    homeViewWith('@State private var offset = ↓screen.height', DRAWER, {
      'Screen.swift': 'import UIKit\n\n@MainActor let screen = UIScreen.main.bounds\n',
    }),
    homeViewWith(STATE.replace('= ', '= ↓'), `${DRAWER}.onTapGesture { offset = 0 }`),
    homeViewWith(
      `${STATE.replace('= ', '= ↓')}\n\nprivate var half: CGFloat { offset / 2 }`,
      'Color.red.frame(height: half)',
    ),
    homeViewWith('@State private var offset: CGFloat = { ↓UIScreen.main.bounds.height }()', DRAWER),
    homeViewWith(
      '@StateObject private var drawer = Drawer(height: ↓UIScreen.main.bounds.height)',
      'Text(drawer.title)',
    ),
  ],
  clean: [
    homeViewWith(
      '@State private var isOpen = false',
      swift`
        GeometryReader { proxy in
            Text("Drawer").offset(y: isOpen ? 0 : proxy.size.height)
        }`,
    ),
    {
      ...homeViewWith(STATE, DRAWER),
      settings: { INFOPLIST_KEY_UISupportedInterfaceOrientations_iPhone: 'UIInterfaceOrientationPortrait' },
    },
    homeViewWith('@State private var offset = min(UIScreen.main.bounds.width, UIScreen.main.bounds.height)', DRAWER),
    homeViewWith('@State private var offset = UIScreen.main.scale', DRAWER),
    homeViewWith(STATE, `${DRAWER}\n    .onAppear { withAnimation { offset = 0 } }`),
    homeViewWith(`${STATE}\n\nprivate func enter() { offset = 0 }`, `${DRAWER}.onAppear(perform: enter)`),
    homeViewWith(STATE, `${DRAWER}\n    .onAppear { withAnimation { offset -= UIScreen.main.bounds.height * 2 } }`),
    homeViewWith(STATE, 'Button("Log") { print(offset) }'),
    homeViewWith(STATE, `${DRAWER}\n    .onRotate { _ in offset = UIScreen.main.bounds.height }`),
    homeView('swiftui-app', 'Text(playing ? "On" : "Off").frame(width: UIScreen.main.bounds.width)'),
  ],
  check: ({ program }) =>
    staleSizes(program).map(({ state, read }) => ({
      location: locationOf(read),
      message: `${state.name} keeps the screen's size from when the view was first shown, and the app can rotate. Take the size from a GeometryReader.`,
    })),
};
