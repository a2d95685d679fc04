import { labelOf } from '../../../flow/label';
import { placeOf } from '../../../swift/place';
import { callOf, focusOf } from '../../../swift/walk';
import { swift } from '../../example';
import type { Example, Rule } from '../../rule';
import { lostWrites } from './find';

const HOME = swift`
  import SwiftUI

  struct HomeView: View {
      @State var isWide = false

      var body: some View { Text(isWide ? "Wide" : "Tall") }

      func turned() {
          isWide.toggle()
      }
  }`;

function calling(property: string, statement: string, home = HOME): Example {
  const delegate = swift`
    import SwiftUI

    final class SceneDelegate: UIResponder, UIWindowSceneDelegate {
        PROPERTY

        func sceneDidBecomeActive(_ scene: UIScene) {
            STATEMENT
        }
    }`;
  const text = delegate.replace('PROPERTY', property).replace('STATEMENT', statement.replaceAll('\n', '\n        '));
  return { app: 'wired', files: { 'SceneDelegate.swift': text, 'HomeView.swift': home } };
}

function following(copy: string, call: string): Example {
  const delegate = swift`
    import CoreLocation
    import SwiftUI

    final class Compass: NSObject, CLLocationManagerDelegate {
        let home: HomeView

        init(view: HomeView = HomeView()) { home = COPY }

        func locationManager(_ manager: CLLocationManager, didUpdateHeading heading: CLHeading) {
            home.CALL
        }
    }`;
  return {
    app: 'swiftui-app',
    files: { 'Compass.swift': delegate.replace('COPY', copy).replace('CALL', call), 'HomeView.swift': HOME },
  };
}

const withMethod = (statement: string): string => HOME.replace('isWide.toggle()', statement);

export const stateChangedOnViewCopy: Rule = {
  id: 'state-changed-on-view-copy',
  severity: 'warning',
  summary: 'A delegate changes `@State` through its own copy of a view.',
  documentation: {
    what: "A delegate, such as the app's or a scene's, that builds a view, keeps it, and calls a method of it that sets the view's `@State`, or sets that state directly. The `rootView` of a hosting controller that it keeps counts too.",
    why: 'A view is a value. SwiftUI gives storage for `@State` only to the copy that it shows, so a write through any other copy is dropped and the screen does not change.',
    fix: 'None. Move the value into an `ObservableObject` or `@Observable` class that the delegate owns and the view observes.',
    limits:
      'A copy that may have come from the view itself, as `self`, shares its state and is not reported. Nor is setting a property of the state, whose value may be an object.',
  },
  triggering: [
    calling('let home = HomeView()', 'home.↓turned()'),
    calling('var home: HomeView?', 'let view = HomeView()\nhome = view\nself.home?.↓turned()'),
    calling('var home: HomeView? = HomeView()', 'if let view = home { view.↓turned() }'),
    calling('let home = HomeView()', 'home.↓isWide = true'),
    calling('var host: UIHostingController<HomeView>?', 'host?.rootView.↓turned()'),
    calling(
      'let home = HomeView()',
      'home.↓turned()',
      withMethod('widen()\n    }\n\n    private func widen() {\n        withAnimation { self.isWide = true }'),
    ),
    following('HomeView()', '↓turned()'),
  ],
  clean: [
    calling(
      'let layout = Layout()',
      'layout.isWide.toggle()',
      swift`
        import SwiftUI

        final class Layout: ObservableObject {
            @Published var isWide = false
        }

        struct HomeView: View {
            @ObservedObject var layout: Layout

            var body: some View { Text(layout.isWide ? "Wide" : "Tall") }
        }`,
    ),
    calling('let home = HomeView()', 'home.turned()', withMethod('print(isWide)')),
    calling('let home = HomeView()', 'home.turned()', withMethod('var isWide = false\n        isWide.toggle()')),
    calling(
      'let home = HomeView()',
      'home.turned()',
      withMethod('model.isWide = true').replace('isWide = false', '$&\n    @State var model = Model()'),
    ),
    calling(
      'static var home = HomeView()',
      'Self.home.turned()',
      HOME.replace('"Tall")', '$&.onAppear { SceneDelegate.home = self }'),
    ),
    following('view', 'turned()'),
  ],
  check: ({ program }) =>
    lostWrites(program).map(({ delegate, copy, view, access, write }) => {
      const call = callOf(access);
      const act = call
        ? `${labelOf({ node: call })} does not change the screen: it sets @State ${write.name} (${placeOf(write)})`
        : `This does not change the screen: it sets @State ${write.name}`;
      return {
        location: focusOf(call ?? access),
        message: `${act} on ${delegate.name}'s own copy of ${view.name}, and only the copy that SwiftUI shows has that state.`,
        related: [
          { location: focusOf(copy), message: 'The copy is kept here.' },
          ...(call ? [{ location: focusOf(write), message: 'This write is dropped.' }] : []),
        ],
      };
    }),
};
