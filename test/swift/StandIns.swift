// Just enough of UIKit and SwiftUI, with behaviour, to run the generated logic. It records calls and draws nothing.

struct UIInterfaceOrientationMask: OptionSet {
    let rawValue: UInt
    static let portrait = Self(rawValue: 1 << 1)
    static let portraitUpsideDown = Self(rawValue: 1 << 2)
    static let landscapeRight = Self(rawValue: 1 << 3)
    static let landscapeLeft = Self(rawValue: 1 << 4)
    static let landscape: Self = [.landscapeLeft, .landscapeRight]
    static let allButUpsideDown: Self = [.portrait, .landscape]
    static let all: Self = [.allButUpsideDown, .portraitUpsideDown]
}

struct UIRectEdge: OptionSet {
    let rawValue: UInt
    static let top = Self(rawValue: 1)
    static let bottom = Self(rawValue: 4)
}

enum UIStatusBarStyle { case `default`, lightContent, darkContent }
enum UIUserInterfaceIdiom { case phone, pad }
enum GeometryPreferences { case iOS(interfaceOrientations: UIInterfaceOrientationMask) }

@MainActor enum Record {
    static var calls: [String] = []
    static var listeners: [ObjectIdentifier: Any] = [:]

    static func send<Key: PreferenceKey>(_ key: Key.Type, _ value: Key.Value) {
        calls = []
        (listeners[ObjectIdentifier(key)] as! (Key.Value) -> Void)(value)
    }
}

protocol PreferenceKey {
    associatedtype Value
    static var defaultValue: Value { get }
    static func reduce(value: inout Value, nextValue: () -> Value)
}

extension PreferenceKey {
    static func merging(_ values: Value...) -> Value {
        values.reduce(into: defaultValue) { value, next in reduce(value: &value) { next } }
    }
}

@MainActor protocol View {}
struct EmptyView: View {}
struct AnyView: View { init(_ view: some View) {} }

extension View {
    func onPreferenceChange<Key: PreferenceKey>(_ key: Key.Type, perform: @escaping (Key.Value) -> Void) -> some View {
        Record.listeners[ObjectIdentifier(key)] = perform
        return self
    }
}

final class NSCoder {}

@MainActor final class UIDevice {
    static let current = UIDevice()
    var userInterfaceIdiom = UIUserInterfaceIdiom.phone
}

struct AppDelegate {
    var application: ((UIApplication, UIWindow?) -> UIInterfaceOrientationMask)?
}

@MainActor final class UIApplication {
    var delegate: AppDelegate?
    static let shared = UIApplication()
    var listedOrientations = UIInterfaceOrientationMask.all
    func supportedInterfaceOrientations(for window: UIWindow?) -> UIInterfaceOrientationMask { listedOrientations }
}

@MainActor final class UIWindowScene {
    var keyWindow: UIWindow?
    func requestGeometryUpdate(_ preferences: GeometryPreferences) { Record.calls.append("turn") }
}

@MainActor final class UIWindow {
    let windowScene: UIWindowScene? = UIWindowScene()
    var rootViewController: UIViewController?
}

@MainActor final class UIView { let window: UIWindow? = UIWindow() }

@MainActor class UIViewController {
    let viewIfLoaded: UIView? = UIView()
    var presentedViewController: UIViewController?
    var supportedInterfaceOrientations: UIInterfaceOrientationMask { .allButUpsideDown }
    var prefersHomeIndicatorAutoHidden: Bool { false }
    var preferredScreenEdgesDeferringSystemGestures: UIRectEdge { [] }
    var preferredStatusBarStyle: UIStatusBarStyle { .default }
    var prefersStatusBarHidden: Bool { false }
    var childForHomeIndicatorAutoHidden: UIViewController? { UIViewController() }
    var childForScreenEdgesDeferringSystemGestures: UIViewController? { UIViewController() }
    var childForStatusBarStyle: UIViewController? { UIViewController() }
    var childForStatusBarHidden: UIViewController? { UIViewController() }
    func setNeedsUpdateOfSupportedInterfaceOrientations() { Record.calls.append("orientations") }
    func setNeedsUpdateOfHomeIndicatorAutoHidden() { Record.calls.append("indicator") }
    func setNeedsUpdateOfScreenEdgesDeferringSystemGestures() { Record.calls.append("edges") }
    func setNeedsStatusBarAppearanceUpdate() { Record.calls.append("status bar") }
}

class UIHostingController<Content: View>: UIViewController {
    var rootView: Content
    init(rootView: Content) { self.rootView = rootView }
    required init?(coder: NSCoder) { fatalError("The subclass must not call this.") }
}
