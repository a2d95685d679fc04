import Combine
import SwiftUI

//# part delegate
final class SceneDelegate: UIResponder, UIWindowSceneDelegate {
    var window: UIWindow?
    //# if scene-phase
    private let lifecycle = SceneLifecycle()
    //# end

    func scene(_ scene: UIScene, willConnectTo session: UISceneSession, options: UIScene.ConnectionOptions) {
        guard let scene = scene as? UIWindowScene else { return }
        showWindow(in: scene)
    }

    //# if saved-sessions
    /// Set-up belongs here: a session saved under the SwiftUI life cycle never gets `scene(_:willConnectTo:options:)`.
    //# end
    func showWindow(in scene: UIWindowScene) {
        guard window == nil else { return }
        //# slot content
        let content = ContentView()
        //# end
            //# if scene-phase
            .modifier(ScenePhaseProvider(lifecycle: lifecycle))
            //# end
        let window = UIWindow(windowScene: scene)
        window.rootViewController = ScreenController(rootView: content)
        self.window = window
        window.makeKeyAndVisible()
    }

    //# slot members
    //# end

    //# if scene-phase
    func sceneDidBecomeActive(_ scene: UIScene) { lifecycle.phase = .active }
    func sceneWillResignActive(_ scene: UIScene) { lifecycle.phase = .inactive }
    func sceneWillEnterForeground(_ scene: UIScene) { lifecycle.phase = .inactive }
    func sceneDidEnterBackground(_ scene: UIScene) { lifecycle.phase = .background }
    //# end
}

//# if scene-phase
private final class SceneLifecycle: ObservableObject {
    @Published var phase = ScenePhase.inactive
}

/// SwiftUI keeps `scenePhase` up to date only under its own life cycle.
private struct ScenePhaseProvider: ViewModifier {
    @ObservedObject var lifecycle: SceneLifecycle

    func body(content: Content) -> some View {
        content.environment(\.scenePhase, lifecycle.phase)
    }
}
//# end
//# end
