// Just enough of UIKit and SwiftUI, with behaviour, to move views in and out of windows. It draws nothing.

enum UIUserInterfaceIdiom { case phone, pad }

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

@MainActor class NSObject: Equatable {
    nonisolated static func == (a: NSObject, b: NSObject) -> Bool { a === b }
}

final class UIDevice: NSObject {
    static let current = UIDevice()
    var userInterfaceIdiom = UIUserInterfaceIdiom.phone
}

@MainActor enum AppDelegate {
    static var answer: (UIWindow?) -> UIInterfaceOrientationMask = { _ in lock }
    static var lock = UIInterfaceOrientationMask.portrait
}

final class UIWindowScene: NSObject {
    var windows: [UIWindow] = []
}

final class UIWindow: NSObject {
    weak var windowScene: UIWindowScene?
    var rootViewController: UIViewController?
}

class UIView: NSObject {
    weak var window: UIWindow?
    func didMoveToWindow() {}
}

/// Like UIKit from iOS 16, it keeps the last answer until it is told to ask again.
final class UIViewController: NSObject {
    weak var window: UIWindow?
    var presentedViewController: UIViewController?
    var isBeingDismissed = false
    var answers: [UIInterfaceOrientationMask] = []
    var ownAnswer: @MainActor () -> UIInterfaceOrientationMask = { .all }
    var supportedInterfaceOrientations: UIInterfaceOrientationMask { ownAnswer() }

    func setNeedsUpdateOfSupportedInterfaceOrientations() {
        let answer = AppDelegate.answer(window)
        if answers.last != answer { answers.append(answer) }
    }
}

protocol EnvironmentKey {
    associatedtype Value
    static var defaultValue: Value { get }
}

struct EnvironmentValues {
    private var values: [ObjectIdentifier: Any] = [:]

    subscript<Key: EnvironmentKey>(key: Key.Type) -> Key.Value {
        get { values[ObjectIdentifier(key)] as? Key.Value ?? Key.defaultValue }
        set { values[ObjectIdentifier(key)] = newValue }
    }
}

/// Makes, or updates, the UIKit view at each position of the tree: those of the content before those around it.
@MainActor protocol View {
    func render(in environment: EnvironmentValues, views: inout [UIView], position: inout Int)
}

struct Rendering: View {
    let body: @MainActor (EnvironmentValues, inout [UIView], inout Int) -> Void
    func render(in environment: EnvironmentValues, views: inout [UIView], position: inout Int) {
        body(environment, &views, &position)
    }
}

struct Text: View {
    func render(in environment: EnvironmentValues, views: inout [UIView], position: inout Int) {}
}

extension View {
    func allowsHitTesting(_ enabled: Bool) -> some View { self }

    func background(_ other: some View) -> some View {
        Rendering {
            render(in: $0, views: &$1, position: &$2)
            other.render(in: $0, views: &$1, position: &$2)
        }
    }

    func transformEnvironment<Value>(
        _ path: WritableKeyPath<EnvironmentValues, Value>,
        transform: @escaping (inout Value) -> Void
    ) -> some View {
        Rendering {
            var environment = $0
            transform(&environment[keyPath: path])
            render(in: environment, views: &$1, position: &$2)
        }
    }
}

struct RepresentableContext { let environment: EnvironmentValues }

protocol UIViewRepresentable: View {
    associatedtype UIViewType: UIView
    typealias Context = RepresentableContext
    func makeUIView(context: Context) -> UIViewType
    func updateUIView(_ view: UIViewType, context: Context)
}

extension UIViewRepresentable {
    func render(in environment: EnvironmentValues, views: inout [UIView], position: inout Int) {
        let context = Context(environment: environment)
        if position == views.count { views.append(makeUIView(context: context)) }
        updateUIView(views[position] as! UIViewType, context: context)
        position += 1
    }
}

/// A view tree, as a hosting controller holds it.
@MainActor final class Screen {
    var views: [UIView] = []

    init(_ view: some View) { update(view) }

    func update(_ view: some View) {
        var position = 0
        view.render(in: EnvironmentValues(), views: &views, position: &position)
    }

    func move(to scene: Scene?) {
        for view in views {
            view.window = scene?.window
            view.didMoveToWindow()
        }
    }
}

/// A window scene with one window, and its root controller.
@MainActor final class Scene {
    let (scene, window, root) = (UIWindowScene(), UIWindow(), UIViewController())

    /// What the root was last told.
    var mask: UIInterfaceOrientationMask? { root.answers.last }

    init() {
        (scene.windows, window.windowScene) = ([window], scene)
        (window.rootViewController, root.window) = (root, window)
    }

    func present() -> UIViewController {
        let controller = UIViewController()
        (controller.window, root.presentedViewController) = (window, controller)
        return controller
    }
}

/// Lets the tasks that are waiting for the main actor run.
@MainActor func settle() async {
    await Task {}.value
}
