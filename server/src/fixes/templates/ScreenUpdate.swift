import SwiftUI

/// For a value that is stored outside the controller, and so has no controller at hand.
private func announceChange() {
    //# part broadcast
    Task { @MainActor in
        //# part at-once
        //# if orientations
        if #available(iOS 16, *) {
            //# part controllers
            for case let scene as UIWindowScene in UIApplication.shared.connectedScenes {
                for root in scene.windows.compactMap(\.rootViewController) {
                    for controller in sequence(first: root, next: { $0.presentedViewController }) {
                        controller.setNeedsUpdateOfSupportedInterfaceOrientations()
                    }
                }
            }
            //# end
        } else {
            UIViewController.attemptRotationToDeviceOrientation()
        }
        //# end
        //# slot other-property
        //# end
        //# end
    }
    //# end
}
