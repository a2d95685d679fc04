import UIKit

/// Connects the app delegate to the app's one scene.
//# if old-systems
@available(iOS 13.0, *)
//# end
final class SceneDelegate: UIResponder, UIWindowSceneDelegate {
    var window: UIWindow?
    //# if delegate
    private let appDelegate = UIApplication.shared.delegate as? AppDelegate
    //# end
    //# if forwards
    /// Gets the calls that UIKit now makes to the scene instead. One that is not passed on below never reaches it.
    private let receiver = UIApplication.shared.delegate
    //# end
    //# if finish-once
    private static var hasConnected = false
    //# end
    //# if applicationWillEnterForeground
    private static var hasEnteredBackground = false
    //# end

    //# if connects
    func scene(_ scene: UIScene, willConnectTo session: UISceneSession, options: UIScene.ConnectionOptions) {
        //# if built-window
        window = appDelegate?.ownWindow
        window?.windowScene = scene as? UIWindowScene
        //# end
        //# if storyboard-window
        appDelegate?.ownWindow = window
        //# end
        //# if finish-each
        appDelegate?.finishLaunchInScene()
        //# end
        //# if shows
        window?.makeKeyAndVisible()
        //# end
        //# if finish-once
        if !Self.hasConnected {
            Self.hasConnected = true
            appDelegate?.finishLaunchInScene()
        }
        //# end

        //# if open
        self.scene(scene, openURLContexts: options.urlContexts)
        //# end
        //# if continue
        for activity in options.userActivities {
            self.scene(scene, continue: activity)
        }
        //# end
        //# if performActionFor
        if let item = options.shortcutItem {
            receiver?.application?(.shared, performActionFor: item, completionHandler: { _ in })
        }
        //# end
    }
    //# end

    //# slot mask
    //# end

    //# if applicationDidBecomeActive
    func sceneDidBecomeActive(_ scene: UIScene) {
        receiver?.applicationDidBecomeActive?(.shared)
    }
    //# end

    //# if applicationWillResignActive
    func sceneWillResignActive(_ scene: UIScene) {
        receiver?.applicationWillResignActive?(.shared)
    }
    //# end

    //# if applicationWillEnterForeground
    func sceneWillEnterForeground(_ scene: UIScene) {
        // A scene also enters the foreground at launch, which the app delegate does not expect.
        guard Self.hasEnteredBackground else { return }
        receiver?.applicationWillEnterForeground?(.shared)
    }
    //# end

    //# if enters-background
    func sceneDidEnterBackground(_ scene: UIScene) {
        //# if applicationWillEnterForeground
        Self.hasEnteredBackground = true
        //# end
        //# if applicationDidEnterBackground
        receiver?.applicationDidEnterBackground?(.shared)
        //# end
    }
    //# end

    //# if open
    func scene(_ scene: UIScene, openURLContexts contexts: Set<UIOpenURLContext>) {
        for context in contexts {
            var options: [UIApplication.OpenURLOptionsKey: Any] = [.openInPlace: context.options.openInPlace]
            options[.sourceApplication] = context.options.sourceApplication
            options[.annotation] = context.options.annotation
            _ = receiver?.application?(.shared, open: context.url, options: options)
        }
    }
    //# end

    //# if willContinueUserActivityWithType
    func scene(_ scene: UIScene, willContinueUserActivityWithType type: String) {
        _ = receiver?.application?(.shared, willContinueUserActivityWithType: type)
    }
    //# end

    //# if continue
    func scene(_ scene: UIScene, continue activity: NSUserActivity) {
        _ = receiver?.application?(.shared, continue: activity, restorationHandler: { restorers in
            restorers?.forEach { $0.restoreUserActivityState(activity) }
        })
    }
    //# end

    //# if didFailToContinueUserActivityWithType
    func scene(_ scene: UIScene, didFailToContinueUserActivityWithType type: String, error: any Error) {
        receiver?.application?(.shared, didFailToContinueUserActivityWithType: type, error: error)
    }
    //# end

    //# if didUpdate
    func scene(_ scene: UIScene, didUpdate activity: NSUserActivity) {
        receiver?.application?(.shared, didUpdate: activity)
    }
    //# end

    //# if performActionFor
    func windowScene(
        _ windowScene: UIWindowScene,
        performActionFor item: UIApplicationShortcutItem,
        completionHandler: @escaping (Bool) -> Void
    ) {
        receiver?.application?(.shared, performActionFor: item, completionHandler: completionHandler)
    }
    //# end
}
