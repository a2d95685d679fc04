import SwiftUI

extension UIViewController {
    //# part apply
    private func applyOrientations() {
        //# slot scene
        let scene = viewIfLoaded?.window?.windowScene
        //# end
        if #available(iOS 16, *) {
            //# slot update
            setNeedsUpdateOfSupportedInterfaceOrientations()
            //# end
            scene?.requestGeometryUpdate(.iOS(interfaceOrientations: supportedInterfaceOrientations))
        } else {
            let turns: [UIInterfaceOrientation] = [.portrait, .landscapeRight, .landscapeLeft, .portraitUpsideDown]
            let allowed = turns.filter { supportedInterfaceOrientations.contains(.init(rawValue: 1 << $0.rawValue)) }
            if let current = scene?.interfaceOrientation, !allowed.contains(current), let turn = allowed.first {
                // Unsupported, but the only way to turn the screen before iOS 16.
                UIDevice.current.setValue(turn.rawValue, forKey: "orientation")
            }
            UIViewController.attemptRotationToDeviceOrientation()
        }
    }
    //# end

    private func announceOrientations() {
        //# part update-call
        if #available(iOS 16, *) {
            setNeedsUpdateOfSupportedInterfaceOrientations()
        } else {
            UIViewController.attemptRotationToDeviceOrientation()
        }
        //# end
    }

    private func turn(to mask: UIInterfaceOrientationMask) {
        //# part geometry-update
        if #available(iOS 16, *) {
            for case let windowScene as UIWindowScene in UIApplication.shared.connectedScenes {
                //# slot tell-root
                windowScene.keyWindow?.rootViewController?.setNeedsUpdateOfSupportedInterfaceOrientations()
                //# end
                windowScene.requestGeometryUpdate(.iOS(interfaceOrientations: mask))
            }
        } else {
            //# slot fallback
            UIViewController.attemptRotationToDeviceOrientation()
            //# end
        }
        //# end
    }
}
