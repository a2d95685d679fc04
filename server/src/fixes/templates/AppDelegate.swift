import SwiftUI

//# part delegate
//# if main
@main
//# end
final class AppDelegate: UIResponder, UIApplicationDelegate {
    //# slot members
    //# part root-view
    static let rootView = ContentView()
    //# end

    //# part launch
    func application(
        _ application: UIApplication,
        didFinishLaunchingWithOptions launchOptions: [UIApplication.LaunchOptionsKey: Any]? = nil
    ) -> Bool {
        //# slot launch-statements
        //# part build-root-view
        _ = Self.rootView // Runs its initializer now, even on a launch that shows no scene.
        //# end
        //# part observe-scenes
        NotificationCenter.default.addObserver(
            self, selector: #selector(adoptRestoredScene), name: UIScene.willConnectNotification, object: nil
        )
        //# end
        //# end
        return true
    }
    //# end

    //# part configuration
    func application(
        _ application: UIApplication,
        configurationForConnecting session: UISceneSession,
        options: UIScene.ConnectionOptions
    ) -> UISceneConfiguration {
        //# part configuration-body
        let configuration = UISceneConfiguration(name: nil, sessionRole: session.role)
        if session.role == .windowApplication {
            configuration.delegateClass = SceneDelegate.self
        }
        return configuration
        //# end
    }
    //# end

    //# part adopt-scene
    /// A session saved under the SwiftUI life cycle comes back with SwiftUI's delegate, and a black window.
    @objc private func adoptRestoredScene(_ notification: Notification) {
        guard let scene = notification.object as? UIWindowScene,
              scene.session.role == .windowApplication,
              !(scene.delegate is SceneDelegate)
        else { return }
        let delegate = SceneDelegate()
        scene.delegate = delegate
        delegate.showWindow(in: scene)
    }
    //# end

    //# part mask
    func application(
        _ application: UIApplication,
        supportedInterfaceOrientationsFor window: UIWindow?
    ) -> UIInterfaceOrientationMask {
        OrientationRequests.mask(for: window?.windowScene) ?? .portrait
    }
    //# end
    //# end
}
//# end
