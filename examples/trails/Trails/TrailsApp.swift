import SwiftUI

@main
struct TrailsApp: App {
    @UIApplicationDelegateAdaptor(AppDelegate.self) private var appDelegate

    var body: some Scene {
        WindowGroup {
            HomeView()
        }
    }
}

struct HomeView: View {
    var body: some View {
        TabView {
            TrailList()
                .tabItem { Label("Trails", systemImage: "figure.hiking") }
            SettingsView()
                .tabItem { Label("Settings", systemImage: "gear") }
        }
    }
}

struct SettingsView: View {
    @AppStorage("usesMiles") private var usesMiles = false

    var body: some View {
        Form {
            Toggle("Distances in miles", isOn: $usesMiles)
        }
    }
}
