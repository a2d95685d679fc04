import SwiftUI

//# part constant-controller
final class FixedScreenController: UIHostingController<AnyView> {
    override var supportedInterfaceOrientations: UIInterfaceOrientationMask { .landscape }
    override var prefersHomeIndicatorAutoHidden: Bool { true }
    override var childForHomeIndicatorAutoHidden: UIViewController? { nil }
}
//# end

//# part delegate-lock
final class AppDelegate: NSObject, UIApplicationDelegate {
    /// Replaces the target's list of orientations, in every scene.
    static var orientationLock: UIInterfaceOrientationMask = .portrait {
        didSet {
            for case let scene as UIWindowScene in UIApplication.shared.connectedScenes {
                guard let root = scene.keyWindow?.rootViewController else { continue }
                for controller in sequence(first: root, next: { $0.presentedViewController }) {
                    controller.setNeedsUpdateOfSupportedInterfaceOrientations()
                }
                scene.requestGeometryUpdate(.iOS(interfaceOrientations: orientationLock))
            }
        }
    }

    func application(
        _ application: UIApplication,
        supportedInterfaceOrientationsFor window: UIWindow?
    ) -> UIInterfaceOrientationMask {
        Self.orientationLock
    }
}
//# end

//# part forced-orientations
struct ForcedOrientationsKey: PreferenceKey {
    nonisolated static var defaultValue: UIInterfaceOrientationMask? { nil }

    nonisolated static func reduce(value: inout UIInterfaceOrientationMask?, nextValue: () -> UIInterfaceOrientationMask?) {
        value = nextValue() ?? value
    }
}

extension View {
    /// Apply it to a detail, whose list would otherwise narrow its request.
    func forcedOrientations(_ orientations: UIInterfaceOrientationMask) -> some View {
        modifier(ForcedOrientations(orientations: orientations))
    }

    /// Apply it around the navigation container.
    func honorsForcedOrientations() -> some View {
        modifier(ForcedOrientationsResolver())
    }
}

private struct ForcedOrientations: ViewModifier {
    let orientations: UIInterfaceOrientationMask
    // A popped detail can go on contributing preferences.
    @State private var isOnScreen = false

    func body(content: Content) -> some View {
        content
            .preference(key: ForcedOrientationsKey.self, value: isOnScreen ? orientations : nil)
            .onAppear { isOnScreen = true }
            .onDisappear { isOnScreen = false }
    }
}

private struct ForcedOrientationsResolver: ViewModifier {
    @State private var forced: UIInterfaceOrientationMask?

    func body(content: Content) -> some View {
        content
            .onPreferenceChange(ForcedOrientationsKey.self) { value in
                MainActor.assumeIsolated { forced = value }
            }
            .transformPreference(SupportedOrientationsKey.self) { value in
                if let forced { value = forced }
            }
    }
}
//# end

//# part guarded-modifiers
extension View {
    @ViewBuilder func hidesSystemOverlays(_ hidden: Bool = true) -> some View {
        if #available(iOS 16, *) {
            persistentSystemOverlays(hidden ? .hidden : .automatic)
        } else {
            self
        }
    }

    @ViewBuilder func defersEdgeGestures(on edges: Edge.Set) -> some View {
        if #available(iOS 16, *) {
            defersSystemGestures(on: edges)
        } else {
            self
        }
    }
}
//# end

//# part locking-controller
/// Asks the system to keep whichever orientation the scene has. The system may decline.
@available(iOS 26, *)
final class LockingController: UIHostingController<AnyView> {
    var locksOrientation = true {
        didSet { setNeedsUpdateOfPrefersInterfaceOrientationLocked() }
    }

    override var prefersInterfaceOrientationLocked: Bool { locksOrientation }
}
//# end
