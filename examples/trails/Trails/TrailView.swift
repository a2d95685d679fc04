import SwiftUI

struct TrailView: View {
    let trail: Trail

    @State private var showsRoute = false

    var body: some View {
        List {
            NavigationLink("Elevation") {
                ElevationView(trail: trail)
            }
            Button("Route") { showsRoute = true }
        }
        .navigationTitle(trail.name)
        .fullScreenCover(isPresented: $showsRoute) {
            RouteView()
        }
    }
}

struct RouteView: View {
    @Environment(\.dismiss) private var dismiss

    var body: some View {
        VStack {
            Image(systemName: "map")
            Button("Done") { dismiss() }
        }
        .persistentSystemOverlays(.hidden)
        .onAppear { lockOrientation(.allButUpsideDown) }
        .onDisappear { lockOrientation(.portrait) }
    }
}
