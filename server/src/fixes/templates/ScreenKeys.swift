import SwiftUI

//# part orientations-key
public struct SupportedOrientationsKey: PreferenceKey {
    /// No request, which leaves the app's default in force.
    public nonisolated static var defaultValue: UIInterfaceOrientationMask? { nil }

    public nonisolated static func reduce(value: inout UIInterfaceOrientationMask?, nextValue: () -> UIInterfaceOrientationMask?) {
        guard let next = nextValue() else { return }
        value = value?.intersection(next) ?? next
    }
}
//# end

//# part home-indicator-key
public struct HomeIndicatorAutoHiddenKey: PreferenceKey {
    public nonisolated static var defaultValue: Bool { false }

    public nonisolated static func reduce(value: inout Bool, nextValue: () -> Bool) {
        value = value || nextValue()
    }
}
//# end

//# part deferred-edges-key
public struct DeferredScreenEdgesKey: PreferenceKey {
    public nonisolated static var defaultValue: UIRectEdge { [] }

    public nonisolated static func reduce(value: inout UIRectEdge, nextValue: () -> UIRectEdge) {
        value.formUnion(nextValue())
    }
}
//# end

//# part status-bar-style-key
public struct StatusBarStyleKey: PreferenceKey {
    public nonisolated static var defaultValue: UIStatusBarStyle? { nil }

    public nonisolated static func reduce(value: inout UIStatusBarStyle?, nextValue: () -> UIStatusBarStyle?) {
        value = nextValue() ?? value
    }
}
//# end

//# part status-bar-hidden-key
public struct StatusBarHiddenKey: PreferenceKey {
    public nonisolated static var defaultValue: Bool { false }

    public nonisolated static func reduce(value: inout Bool, nextValue: () -> Bool) {
        value = value || nextValue()
    }
}
//# end

//# part extension
extension View {
    //# slot modifiers
    //# part modifier
    public func supportedOrientations(_ orientations: UIInterfaceOrientationMask) -> some View {
        preference(key: SupportedOrientationsKey.self, value: orientations)
            //# if holder
            .holdsOrientations(orientations)
            //# end
    }
    //# end
    //# end
}
//# end
