import SwiftUI

//# part orientations
/// Lets views that are shared with iOS spell their request, which does nothing here.
public enum IgnoredOrientations: ExpressibleByArrayLiteral {
    case portrait, portraitUpsideDown, landscapeLeft, landscapeRight, landscape, allButUpsideDown, all

    public init(arrayLiteral elements: IgnoredOrientations...) { self = .all }
}
//# end

//# part deferred-edges
/// Lets views that are shared with iOS spell their request, which does nothing here.
public enum IgnoredScreenEdges: ExpressibleByArrayLiteral {
    case top, left, bottom, right, all

    public init(arrayLiteral elements: IgnoredScreenEdges...) { self = .all }
}
//# end

//# part status-bar-style
/// Lets views that are shared with iOS spell their request, which does nothing here.
public enum IgnoredStatusBarStyle {
    case `default`, lightContent, darkContent
}
//# end

extension View {
    //# part modifier
    public func ignoredRequest(_ value: Bool) -> some View { self }
    //# end
}
