import SwiftUI

//# part controller
/// Answers UIKit with the screen preferences of the views inside it.
final class ScreenController: UIHostingController<AnyView> {
    //# slot properties
    //# part default-orientations
    /// The orientations of every screen that asks for none.
    private var defaultOrientations: UIInterfaceOrientationMask { .portrait }
    //# end

    private var requestedOrientations = SupportedOrientationsKey.defaultValue
    //# if delegate-mask
    //# part delegate-flag
    private var isAskingDelegate = false
    //# end
    //# end

    //# part request
    private var hidesHomeIndicator = HomeIndicatorAutoHiddenKey.defaultValue {
        didSet { setNeedsUpdateOfHomeIndicatorAutoHidden() }
    }
    //# end
    //# end

    init(rootView content: some View) {
        super.init(rootView: AnyView(EmptyView()))
        rootView = AnyView(
            content
                //# slot listeners
                //# part listener
                .onPreferenceChange(HomeIndicatorAutoHiddenKey.self) { [weak self] value in
                    MainActor.assumeIsolated { self?.hidesHomeIndicator = value }
                }
                //# end
                //# end
        )
    }

    required init?(coder: NSCoder) {
        return nil
    }

    //# slot answers
    //# part orientations-answer
    override var supportedInterfaceOrientations: UIInterfaceOrientationMask {
        let wanted = requestedOrientations ?? defaultOrientations
        //# slot allowed
        let allowed = UIApplication.shared.supportedInterfaceOrientations(for: viewIfLoaded?.window)
        //# end
        // UIKit can crash on a mask that shares nothing with the app's.
        return [wanted, defaultOrientations].map { $0.intersection(allowed) }.first { !$0.isEmpty } ?? allowed
    }
    //# end

    //# part answer
    override var prefersHomeIndicatorAutoHidden: Bool {
        hidesHomeIndicator || super.prefersHomeIndicatorAutoHidden
    }
    //# end

    //# part child
    override var childForHomeIndicatorAutoHidden: UIViewController? {
        hidesHomeIndicator ? nil : super.childForHomeIndicatorAutoHidden
    }
    //# end
    //# end

    //# if delegate-mask
    private func orientationsAllowedByDelegate(wanted: UIInterfaceOrientationMask) -> UIInterfaceOrientationMask {
        //# part allowed-by-delegate
        //# if may-recurse
        // The app delegate's answer may in turn come from this controller.
        if isAskingDelegate { return wanted.isEmpty ? .all : wanted }
        isAskingDelegate = true
        defer { isAskingDelegate = false }
        //# end
        let (app, window) = (UIApplication.shared, viewIfLoaded?.window)
        var allowed = app.delegate?.application?(app, supportedInterfaceOrientationsFor: window)
            ?? app.supportedInterfaceOrientations(for: window)
        //# if scene-mask
        if #available(iOS 27, *), let scene = window?.windowScene, let delegate = scene.delegate as? OrientationSceneDelegate {
            allowed = delegate.supportedInterfaceOrientations(for: scene)
        }
        //# end
        //# end
        return allowed
    }
    //# end
}
//# end

private final class HeldScreenController: UIViewController {
    private var requestedOrientations: UIInterfaceOrientationMask?

    //# part held-orientations-answer
    override var supportedInterfaceOrientations: UIInterfaceOrientationMask {
        if let requested = OrientationRequests.mask(for: viewIfLoaded?.window?.windowScene) { return requested }
        guard let wanted = requestedOrientations else { return .all }
        //# slot allowed-beside-holder
        let allowed = UIInterfaceOrientationMask.all
        //# end
        // UIKit can crash on a mask that shares nothing with the app's.
        return wanted.isDisjoint(with: allowed) ? .all : wanted
    }
    //# end
}
