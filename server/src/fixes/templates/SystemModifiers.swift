import SwiftUI

extension View {
    //# part home-indicator
    @ViewBuilder public func hidesHomeIndicator(_ hidden: Bool) -> some View {
        if #available(iOS 16, *) {
            persistentSystemOverlays(hidden ? .hidden : .automatic)
        } else {
            self
        }
    }
    //# end

    //# part deferred-edges
    @ViewBuilder public func defersScreenEdges(_ edges: UIRectEdge) -> some View {
        if #available(iOS 16, *) {
            // Which side leads depends on the language, so either side defers both.
            let matches: [(UIRectEdge, Edge.Set)] = [(.top, .top), (.bottom, .bottom), ([.left, .right], .horizontal)]
            defersSystemGestures(on: matches.reduce([]) { edges.isDisjoint(with: $1.0) ? $0 : $0.union($1.1) })
        } else {
            self
        }
    }
    //# end

    //# part status-bar-hidden
    public func hidesStatusBar(_ hidden: Bool) -> some View {
        statusBarHidden(hidden)
    }
    //# end
}
