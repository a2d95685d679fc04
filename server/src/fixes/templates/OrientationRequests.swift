import SwiftUI

//# part requests
extension View {
    /// Keeps the screen to `orientations` while this view is in a window. Nil asks for nothing.
    public func holdsOrientations(_ orientations: UIInterfaceOrientationMask?) -> some View {
        transformEnvironment(\.self) { $0[OrientationRequestDepth.self] += 1 }
            .background(OrientationRequest(orientations: orientations ?? []).allowsHitTesting(false))
    }

    //# slot spellings
    //# part spelling
    public func otherSpelling(_ orientations: UIInterfaceOrientationMask?) -> some View {
        holdsOrientations(orientations)
    }
    //# end
    //# end
}

/// The newest request wins, and of those that come together, the innermost.
@MainActor public enum OrientationRequests {
    private static var held: [OrientationRequestView] = []
    private static var changed: [OrientationRequestView] = []
    //# if own-lock
    /// What the app last set itself, which comes back when no view asks, and what was last set here.
    private static var lock = (unasked: AppDelegate.orientationLock, written: AppDelegate.orientationLock)
    //# end
    //# if per-scene
    private static var isAskingController = false

    /// Nil too while a controller is up that cannot take the request, such as the camera: UIKit can crash on that.
    public static func mask(for scene: UIWindowScene?) -> UIInterfaceOrientationMask? {
        guard let view = held.last(where: { scene == nil || $0.scene == scene }) else { return nil }
        guard !isAskingController, var top = view.window?.rootViewController else { return view.orientations }
        while let next = top.presentedViewController, !next.isBeingDismissed { top = next }
        isAskingController = true // Its answer may in turn come from here.
        defer { isAskingController = false }
        return top.supportedInterfaceOrientations.isDisjoint(with: view.orientations) ? nil : view.orientations
    }
    //# end

    fileprivate static func update(_ view: OrientationRequestView) {
        changed.append(view)
        Task { // Once the views have settled, so that one screen taking another's place is one change.
            // No controller takes upside down alone on an iPhone, so that is no request.
            let possible: UIInterfaceOrientationMask = UIDevice.current.userInterfaceIdiom == .pad ? .all : .allButUpsideDown
            held += changed.filter { !held.contains($0) }.sorted { $0.depth < $1.depth }
            held.removeAll { $0.window?.windowScene == nil || $0.orientations.isDisjoint(with: possible) }
            changed = []
            //# if own-lock
            if AppDelegate.orientationLock != lock.written { lock.unasked = AppDelegate.orientationLock }
            lock.written = held.last?.orientations ?? lock.unasked
            if AppDelegate.orientationLock != lock.written { AppDelegate.orientationLock = lock.written }
            //# end
            if #available(iOS 16, *) {
                for root in view.scene?.windows.compactMap(\.rootViewController) ?? [] {
                    for controller in sequence(first: root, next: { $0.presentedViewController }) {
                        controller.setNeedsUpdateOfSupportedInterfaceOrientations()
                    }
                }
            //# if before-16
            } else if let scene = view.scene {
                // Through the responder chain, so that an app extension can compile this too.
                let app = sequence(first: scene as UIResponder, next: { $0.next }).first { $0 is UIApplication } as? UIApplication
                let mask = app.flatMap { $0.delegate?.application?($0, supportedInterfaceOrientationsFor: scene.windows.first) }
                let turns: [UIInterfaceOrientation] = [.portrait, .landscapeRight, .landscapeLeft, .portraitUpsideDown]
                let allowed = turns.filter { mask?.contains(.init(rawValue: 1 << $0.rawValue)) == true }
                if !allowed.contains(scene.interfaceOrientation), let turn = allowed.first {
                    // Unsupported, but the only way to turn the screen before iOS 16.
                    UIDevice.current.setValue(turn.rawValue, forKey: "orientation")
                }
                UIViewController.attemptRotationToDeviceOrientation()
            //# end
            }
        }
    }
}

private struct OrientationRequest: UIViewRepresentable {
    let orientations: UIInterfaceOrientationMask

    func makeUIView(context: Context) -> OrientationRequestView { OrientationRequestView() }

    func updateUIView(_ view: OrientationRequestView, context: Context) {
        view.depth = context.environment[OrientationRequestDepth.self]
        if view.orientations != orientations { view.orientations = orientations }
    }
}

private final class OrientationRequestView: UIView {
    var orientations: UIInterfaceOrientationMask = [] { didSet { OrientationRequests.update(self) } }
    var depth = 0
    weak var scene: UIWindowScene?

    override func didMoveToWindow() {
        scene = window?.windowScene ?? scene
        OrientationRequests.update(self)
    }
}

private struct OrientationRequestDepth: EnvironmentKey { nonisolated static var defaultValue: Int { 0 } }
//# end
