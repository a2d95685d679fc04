import SwiftUI

//# part scene-delegate
/// Builds no window: SwiftUI does.
final class OrientationSceneDelegate: NSObject, UIWindowSceneDelegate {
    //# part scene-mask
    /// UIKit asks here from the iOS 27 SDK on, and the app delegate before.
    func supportedInterfaceOrientations(for windowScene: UIWindowScene) -> UIInterfaceOrientationMask {
        OrientationRequests.mask(for: windowScene) ?? .portrait
    }
    //# end
}
//# end

@MainActor
private func ownMask(for windowScene: UIWindowScene) -> UIInterfaceOrientationMask {
    //# part request-first
    if let requested = OrientationRequests.mask(for: windowScene) { return requested }
    //# end
    return .portrait
}

struct AdaptedApp: App {
    //# part adaptor
    @UIApplicationDelegateAdaptor(AppDelegate.self) private var appDelegate
    //# end

    var body: some Scene {
        WindowGroup { ContentView() }
    }
}
